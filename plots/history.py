"""The report over several runs: each benchmark's measures, by commit."""

import math
import statistics
import textwrap
from datetime import datetime
from typing import Any

from matplotlib.figure import Figure

from files import Output
from page import document, embedded, tag
from results import Job, Run, group_by
from style import Styles, dress_axis, is_logarithmic, save
from tables import Cell, Table, word
from units import title_of

MEASURES = ("seconds", "instructions", "peak_rss_bytes")
PANELS_IN_A_FIGURE = 12
MOST_TICKS = 12

# A job, and its run's place in the history.
Entry = tuple[int, Job]


def _moment(run: Run) -> tuple[float, str]:
    try:
        committed = datetime.fromisoformat(run.manifest["commit_date"]).timestamp()
    except ValueError:
        committed = math.inf
    return committed, run.manifest["started"]


def _label(run: Run) -> str:
    commit: str = run.manifest["commit"]
    return commit[:7] + "+" * commit.endswith("-dirty") if commit else run.folder.name


def _draw_panel(axes: Any, entries: list[Entry], measure: str, labels: list[str], styles: Styles) -> None:
    for entrant, own in group_by(entries, lambda entry: entry[1].entrant).items():
        style = styles.of(own[0][1]["problem"], own[0][1]["algorithm"])
        places = [place for place, _ in own]
        samples = [job.samples(measure) for _, job in own]
        axes.plot(
            places,
            [statistics.median(values) for values in samples],
            color=style.colour,
            marker=style.marker,
            label=" " + entrant,
        )
        axes.vlines(
            places,
            [min(values) for values in samples],
            [max(values) for values in samples],
            color=style.colour,
            linewidth=0.9,
        )
    values = [value for _, job in entries for value in job.samples(measure)]
    logarithmic = is_logarithmic(values, "auto")
    dress_axis(axes, "y", measure, values, logarithmic)
    if not logarithmic:
        axes.set_ylim(0, max(values) * 1.1 or 1)
    stride = math.ceil(len(labels) / MOST_TICKS)
    axes.set_xticks(range(0, len(labels), stride), labels[::stride], rotation=45, ha="right")
    axes.set_ylabel(title_of(measure))


def _draw(instances: list[tuple[str, list[Entry]]], measure: str, labels: list[str], styles: Styles) -> Figure:
    columns = min(3, len(instances))
    rows = math.ceil(len(instances) / columns)
    figure = Figure(figsize=(3.4 * columns, 2.8 * rows), layout="constrained")
    legend = {}
    for index, (instance, entries) in enumerate(instances, 1):
        axes = figure.add_subplot(rows, columns, index, title=textwrap.fill(instance, 44))
        _draw_panel(axes, entries, measure, labels, styles)
        legend.update({label: handle for handle, label in zip(*axes.get_legend_handles_labels())})
    figure.legend(legend.values(), legend.keys(), loc="center left", bbox_to_anchor=(1, 0.5))
    return figure


def _warnings(runs: list[Run], entries: list[Entry]) -> list[str]:
    answers = group_by((job for _, job in entries if job.ok), lambda job: (job["id"], job["input"]["checksum"]))
    changed = [jobs[0] for jobs in answers.values() if len({job["digest"] for job in jobs}) > 1]
    disagreeing = sum(job["check"] == "disagrees" for _, job in entries)
    parts = [
        tag("p", f"The answer of {job.entrant} on {job.instance} changed.", "verdict disagrees") for job in changed
    ]
    if disagreeing:
        parts.append(tag("p", f"Cross-check failed: {disagreeing} answers disagree.", "verdict disagrees"))
    parts = parts or [tag("p", "No answer changed between the runs, and none disagrees.", "verdict agrees")]
    if len({(run.manifest["cpu"], run.manifest["compiler"]) for run in runs}) > 1:
        parts.append(
            tag("p", "The runs come from different machines or compilers; a step may be due to that.", "verdict")
        )
    return parts


def history_page(runs: list[Run], output: Output) -> str:
    runs = sorted(runs, key=_moment)
    labels = [_label(run) for run in runs]
    styles = Styles(runs)
    entries = [(place, job) for place, run in enumerate(runs) for job in run.jobs]
    parts = _warnings(runs, entries)
    facts = ["commit_date", "started", "cpu", "compiler"]
    parts.append(
        Table(
            ["commit", *map(title_of, facts)],
            [[word(label), *(word(run.manifest[fact]) for fact in facts)] for label, run in zip(labels, runs)],
        ).html()
    )

    for experiment, own in group_by(entries, lambda entry: str(entry[1]["experiment"])).items():
        parts.append(tag("h2", experiment))
        for measure in MEASURES:
            instances = list(
                group_by((entry for entry in own if entry[1].samples(measure)), lambda entry: entry[1].instance).items()
            )
            for first in range(0, len(instances), PANELS_IN_A_FIGURE):
                figure = _draw(instances[first : first + PANELS_IN_A_FIGURE], measure, labels, styles)
                svg = save(figure, output.stem(f"{experiment} history {measure}"), output)
                parts.append(embedded(svg, f"{title_of(measure).capitalize()} by commit"))
        Table(
            ["commit", "instance", "algorithm", *map(title_of, MEASURES)],
            [
                [
                    word(labels[place]),
                    word(job.instance),
                    word(job.entrant),
                    *(Cell.of(name, job.field(name)) for name in MEASURES),
                ]
                for place, job in own
            ],
        ).export(f"{experiment} history", output)
    return document(f"nearmatch: history of {len(runs)} runs", parts)
