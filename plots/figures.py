"""Draws one entry of a config's `figures`: medians, with bars from the least sample to the greatest."""

import math
import textwrap
from collections import Counter
from typing import Any

from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.transforms import ScaledTranslation

from lines import Layout, Line
from results import Job, Json
from style import DASHES, MARKERS, Style, Styles, dress_axis, is_logarithmic, nth_style
from units import spell, spell_setting, title_of

PANEL_INCHES = (3.3, 2.6)
MOST_PANELS = 48
LIMIT_MARK_INCHES = 0.09
LIMIT_LINE: dict[str, Any] = {"color": "#888888", "linewidth": 0.8, "linestyle": (0, (2, 2))}


def default_figures(jobs: list[Job]) -> list[Json]:
    """For a config that asks for none."""
    parameters = [name for name in jobs[0]["parameters"] if len({job.field(name) for job in jobs}) > 1]
    is_scaling = len({job.field("n") for job in jobs}) > len({job.field("input") for job in jobs})
    return [{"x": "n", "facet": parameters} if is_scaling else {"x": "variant", "facet": ["input", *parameters]}]


def title_for(spec: Json) -> str:
    return str(spec.get("title", f"{title_of(spec.get('y', 'seconds')).capitalize()} by {title_of(spec['x'])}"))


class Drawing:
    def __init__(self, spec: Json, layout: Layout, styles: Styles) -> None:
        self._spec = spec
        self._layout = layout
        panels = layout.panels()
        self._panels_left_out = max(0, len(panels) - MOST_PANELS)
        self._panels = dict(list(panels.items())[:MOST_PANELS])
        self._lines = [line for lines in self._panels.values() for line in lines]
        self._points = [point for line in self._lines for point in line.points]
        self._asides = list(dict.fromkeys(line.aside for line in self._lines))
        self._categories = list(dict.fromkeys(point.x for point in self._points))
        self._styles = self._series_styles(styles)
        self._limits = {point.y for point in self._points if point.at_limit}

    def figure(self) -> Figure:
        count = len(self._panels)
        columns = count if count <= 3 else 2 if count == 4 else 3
        rows = math.ceil(count / columns)
        stretch = 1.4 if count == 1 else 1
        figure = Figure(
            figsize=(PANEL_INCHES[0] * columns * stretch, PANEL_INCHES[1] * rows * stretch**0.7 + 0.2),
            layout="constrained",
        )
        grid = list(figure.subplots(rows, columns, sharey=True, squeeze=False).flat)
        for index, (title, lines) in enumerate(self._panels.items()):
            self._draw_panel(grid[index], title, lines)
            if index % columns == 0:
                grid[index].set_ylabel(title_of(self._layout.y))
        if self._panels_left_out:
            figure.suptitle(f"{self._panels_left_out} more panels are left out; narrow the figure with 'where'")
        for unused in grid[count:]:
            unused.remove()

        values = [value for point in self._points for value in (point.low, point.high)]
        logarithmic = is_logarithmic(values, self._spec.get("y_scale", "auto"))
        dress_axis(grid[0], "y", self._layout.y, values, logarithmic)
        if not logarithmic and min(values) >= 0:
            grid[0].set_ylim(0, max(values) * 1.08 or 1)
        handles, labels = zip(*self._legend())
        # A label that starts with an underscore would be hidden.
        figure.legend(
            handles,
            [" " + textwrap.fill(label, 40) for label in labels],
            loc="center left",
            bbox_to_anchor=(1, 0.5),
            handlelength=2.6,
        )
        return figure

    def _series_styles(self, styles: Styles) -> dict[Any, Style]:
        chosen: dict[Any, Style] = {}
        for line in self._lines:
            if line.series in chosen:
                continue
            if self._layout.series not in ("algorithm", "variant"):
                chosen[line.series] = nth_style(len(chosen))
                continue
            # Variants keep their algorithm's colour, and take further markers.
            own = styles.of(line.example["problem"], line.example["algorithm"])
            free = (Style(own.colour, marker) for marker in [own.marker, "o", *MARKERS])
            chosen[line.series] = next((style for style in free if style not in chosen.values()), own)
        return chosen

    def _look(self, series: Any, aside: str) -> dict[str, Any]:
        style = self._styles[series]
        siblings = [other for other, its in self._styles.items() if its.colour == style.colour]
        variation = self._asides.index(aside) if len(self._asides) > 1 else siblings.index(series)
        return {
            "color": style.colour,
            "marker": style.marker,
            "markerfacecolor": "white" if variation % 2 else style.colour,
            "linestyle": "none" if self._layout.is_categorical else DASHES[variation % len(DASHES)],
        }

    def _draw_panel(self, axes: Any, title: str, lines: list[Line]) -> None:
        axes.set_title(textwrap.fill(title, 44))
        stopped: Counter[Any] = Counter()
        for line in lines:
            self._draw_line(axes, line, lines, stopped)
        for limit in self._limits:
            axes.axhline(limit, **LIMIT_LINE)
        if self._layout.is_categorical:
            labels = [spell(self._layout.x, category) for category in self._categories]
            slanted = {"rotation": 30, "ha": "right"} if len(labels) * max(map(len, labels)) > 40 else {}
            axes.set_xticks(range(len(labels)), [textwrap.fill(label, 36) for label in labels], **slanted)
            axes.set_xlim(-0.5, len(labels) - 0.5)
            axes.grid(False, axis="x")
        else:
            values = [point.x for line in lines for point in line.points]
            dress_axis(axes, "x", self._layout.x, values, is_logarithmic(values, self._spec.get("x_scale", "auto")))
            axes.set_xlabel(title_of(self._layout.x))

    def _draw_line(self, axes: Any, line: Line, panel: list[Line], stopped: Counter[Any]) -> None:
        def place(x: Any) -> Any:
            if not self._layout.is_categorical:
                return x
            # The points of one category stand side by side around its tick.
            sharing = [other for other in panel if any(point.x == x for point in other.points)]
            return self._categories.index(x) + 0.6 * ((sharing.index(line) + 0.5) / len(sharing) - 0.5)

        look = self._look(line.series, line.aside)
        done = [point for point in line.points if not point.at_limit]
        if done:
            spread = [[point.y - point.low for point in done], [point.high - point.y for point in done]]
            axes.errorbar(
                [place(point.x) for point in done], [point.y for point in done], spread, elinewidth=0.9, **look
            )
        for point in line.points:
            if point.at_limit:
                # Lines that stop at one place stand side by side.
                shift = ScaledTranslation(stopped[point.x] * LIMIT_MARK_INCHES, 0, axes.figure.dpi_scale_trans)
                [mark] = axes.plot(
                    [place(point.x)], [point.y], marker="x", markersize=6, color=look["color"], clip_on=False
                )
                mark.set_transform(axes.transData + shift)
                stopped[point.x] -= not self._layout.is_categorical

    def _legend(self) -> list[tuple[Line2D, str]]:
        entries = [
            (Line2D([], [], **self._look(series, self._asides[0])), spell_setting(self._layout.series, series))
            for series in self._styles
        ]
        for aside in self._asides if len(self._asides) > 1 else []:
            look = self._look(self._lines[0].series, aside)
            face = "white" if look["markerfacecolor"] == "white" else "#999999"
            entries.append(
                (Line2D([], [], **{**look, "color": "#999999", "marker": "o", "markerfacecolor": face}), aside)
            )
        if self._limits:
            entries.append((Line2D([], [], marker="x", markersize=6, **LIMIT_LINE), "stopped at the limit"))
        return entries


def draw(spec: Json, jobs: list[Job], styles: Styles) -> Figure | None:
    """None if no job has the figure's fields."""
    layout = Layout(spec, jobs)
    return Drawing(spec, layout, styles).figure() if layout.jobs else None
