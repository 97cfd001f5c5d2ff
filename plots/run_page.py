"""The report of one run: the cross-check's verdict first, then claims, then each experiment."""

from collections import Counter

from figures import default_figures, draw, title_for
from files import Output
from page import document, embedded, folded, tag
from results import Job, Json, Run, as_list, group_by
from style import Styles, save
from tables import Cell, Table, configured_table, published_table, word
from units import spell, title_of


def _verdict(run: Run) -> list[str]:
    checks = Counter(job["check"] for job in run.jobs if job.ok and job["exact"])
    if checks["disagrees"]:
        mood, text = "disagrees", f"Cross-check failed: {checks['disagrees']} answers disagree."
    elif checks["agrees"]:
        mood, text = "agrees", f"Cross-check passed: {checks['agrees']} answers agree and none disagrees."
    else:
        mood, text = "unchecked", "Cross-check: nothing was confirmed."
    if checks["unchecked"]:
        text += f" {checks['unchecked']} are unchecked, as no second exact algorithm finished."
    parts = [tag("p", text, f"verdict {mood}")]
    if not run.manifest["complete"]:
        parts.append(tag("p", "This is part of a run: some planned jobs have no result.", "verdict"))

    troubles = [
        [
            word(job["status"] if not job.ok else job["check"], "disagrees"),
            word(job.entrant),
            word(job.instance),
            word(job.data.get("difference") or job.data.get("reason", "")),
            word(job.data.get("counterexample", "")),
        ]
        for job in run.jobs
        if job["check"] == "disagrees" or job["status"] == "crashed"
    ]
    if troubles:
        parts.append(Table(["", "algorithm", "instance", "what happened", "counterexample"], troubles).html())
    statuses = Counter(job["status"] for job in run.jobs)
    return [
        *parts,
        tag("p", "Jobs: " + ", ".join(f"{count} {status}" for status, count in statuses.items()) + ".", "muted"),
    ]


def _claims(claims: list[Json], with_evidence: bool) -> Table:
    last = "evidence" if with_evidence else "experiment"
    return Table(
        ["verdict", "claim", "source", last],
        [
            [
                word(claim["verdict"], claim["verdict"]),
                word(claim["claim"]),
                word(claim["source"]),
                word(claim[last], "muted"),
            ]
            for claim in claims
        ],
    )


def _winners(jobs: list[Job]) -> Table:
    rows = []
    for instance, entrants in group_by(jobs, lambda job: job.instance).items():
        ranking = sorted(
            (job for job in entrants if job.ok and job["exact"] and job["check"] != "disagrees"),
            key=lambda job: float(job["seconds"]),
        )
        check = next(
            check for check in ("disagrees", "agrees", "unchecked") if any(job["check"] == check for job in entrants)
        )
        row = [word(instance), word(check, check)]
        for place in (0, 1):
            placed = place < len(ranking)
            row += (
                [word(ranking[place].entrant), Cell.of("seconds", ranking[place]["seconds"])]
                if placed
                else [word("")] * 2
            )
        rows.append(row)
    return Table(["instance", "check", "fastest, build plus query", "time", "runner-up", "time"], rows)


def _remarks(job: Job) -> str:
    numbers = {**job.data.get("accuracy", {}), **job["counters"]}
    texts = [
        job.data.get("reason"),
        job.data.get("version"),
        job.data.get("convention"),
        *(f"{title_of(name)} {spell(name, number)}" for name, number in numbers.items()),
    ]
    return "; ".join(filter(None, texts))


def _all_jobs(jobs: list[Job]) -> Table:
    fields = ["seconds", "build_seconds", "query_seconds", "peak_rss_bytes", "index_bytes"]
    fields += ["instructions"] * any(job.field("instructions") for job in jobs)

    def outcome(job: Job) -> str:
        return str(job["status"] if not job.ok else job["check"] if job["exact"] else "inexact")

    return Table(
        ["instance", "algorithm", "outcome", *map(title_of, fields), "remarks"],
        [
            [
                word(job.instance),
                word(job.entrant),
                word(outcome(job), outcome(job)),
                *(Cell.of(field, job.field(field)) for field in fields),
                word(_remarks(job), "muted"),
            ]
            for job in jobs
        ],
    )


def _experiment(name: str, config: Json, run: Run, styles: Styles, output: Output) -> list[str]:
    jobs = run.jobs_of(name)
    parts = [tag("h2", name), tag("p", config.get("description", ""))]
    for entry in as_list(config.get("algorithms")):
        if isinstance(entry, dict) and entry.get("external", {}).get("note"):
            parts.append(tag("p", f"{entry['name']}: {entry['external']['note']}", "muted"))
    if not jobs:
        return parts
    if claims := [claim for claim in run.claims if claim["experiment"] == name]:
        parts.append(_claims(claims, with_evidence=True).export(f"{name} claims", output))

    for number, spec in enumerate(as_list(config.get("figures", default_figures(jobs))), 1):
        if figure := draw(spec, jobs, styles):
            parts.append(embedded(save(figure, output.stem(f"{name} {number}"), output), title_for(spec)))
        else:
            parts.append(tag("p", f"{title_for(spec)}: no job has these fields.", "verdict"))
    for number, spec in enumerate(as_list(config.get("tables")), 1):
        parts += [tag("h3", spec["title"]), configured_table(spec, jobs).export(f"{name} table {number}", output)]
        if "published" in spec:
            parts += [
                tag("p", f"Published values, not measured here: {spec['published']['source']}", "muted"),
                published_table(spec["published"]).export(f"{name} table {number} published", output),
            ]
    return [
        *parts,
        folded("Fastest on each instance", _winners(jobs).export(f"{name} winners", output)),
        folded("Every job", _all_jobs(jobs).export(f"{name} jobs", output)),
    ]


def _provenance(run: Run) -> list[str]:
    used = {(job["problem"], job["algorithm"]) for job in run.jobs}
    columns = ["problem", "name", "summary", "time", "space", "source"]
    plugins = Table(
        columns,
        [
            [word(plugin.get(column, "")) for column in columns]
            for plugin in run.manifest["plugins"]
            if (plugin["problem"], plugin["name"]) in used
        ],
    )
    facts = ["version", "commit", "started", "cpu", "cpus", "vector_target", "parallel_jobs", "compiler", "flags"]
    machine = Table(
        ["", ""], [[word(title_of(fact)), word(str(run.manifest[fact]))] for fact in facts if fact in run.manifest]
    )
    return [
        tag("h2", "About this run"),
        tag(
            "p",
            "Points are medians; bars run from the least sample to the greatest. Time is build plus query, "
            "without loading the input. Memory is the peak resident size of a fresh process.",
            "muted",
        ),
        machine.html(),
        folded("Algorithms and their bounds", plugins.html()),
    ]


def run_page(run: Run, output: Output) -> str:
    experiments = run.manifest["experiments"]
    parts = _verdict(run)
    if run.claims and len(experiments) > 1:
        parts += [tag("h2", "Claims"), _claims(run.claims, with_evidence=False).export("claims", output)]
    styles = Styles([run])
    for experiment in experiments:
        parts += _experiment(experiment["name"], experiment["config"], run, styles, output)
    title = experiments[0]["name"] if len(experiments) == 1 else f"{len(experiments)} experiments"
    return document(f"nearmatch: {title}", parts + _provenance(run))
