"""One look for every figure, and one colour and marker for each algorithm."""

import io
import itertools
import math
import warnings
from dataclasses import dataclass
from typing import Any

import matplotlib
from matplotlib import ticker
from matplotlib.figure import Figure

from files import Output
from results import Run
from units import spell

# The colour-blind-safe schemes of Okabe and Ito, and of Paul Tol. Markers differ too, for print.
COLOURS = [
    "#0072B2",
    "#009E73",
    "#E69F00",
    "#CC79A7",
    "#56B4E9",
    "#332288",
    "#999933",
    "#882255",
    "#117733",
    "#AA4499",
    "#44AA99",
    "#661100",
    "#DDCC77",
    "#6699CC",
]
MARKERS = ["s", "^", "v", "P", "X", "<", ">", "p", "h", "d", "*"]
DASHES: list[Any] = ["-", (0, (4, 1.5)), (0, (1, 1.2)), (0, (5, 1.5, 1, 1.5)), (0, (8, 2)), (0, (3, 1, 1, 1, 1, 1))]

matplotlib.rcParams.update(
    {
        "text.parse_math": False,  # A $ in a name is a $.
        "font.size": 9,
        "axes.titlesize": 9,
        "axes.spines.top": False,
        "axes.spines.right": False,
        "axes.grid": True,
        "grid.color": "#e4e4e4",
        "grid.linewidth": 0.6,
        "axes.axisbelow": True,
        "legend.frameon": False,
        "lines.linewidth": 1.3,
        "lines.markersize": 4.5,
        "pdf.fonttype": 42,
        "svg.hashsalt": "nearmatch",
    }
)
warnings.filterwarnings("ignore", message="Glyph .* missing")


@dataclass(frozen=True)
class Style:
    colour: str
    marker: str


def nth_style(index: int) -> Style:
    return Style(COLOURS[index % len(COLOURS)], MARKERS[index % len(MARKERS)])


class Styles:
    """Follows the registry's order, so an algorithm looks the same whichever others take part."""

    def __init__(self, runs: list[Run]) -> None:
        self._rivals: dict[str, set[str]] = {}
        self._numbers: dict[str, int] = {}
        plugins = [plugin for run in runs for plugin in run.manifest["plugins"]]
        for plugin in plugins:
            self._rivals.setdefault(plugin["problem"], set()).add(plugin["name"])
        for plugin in plugins:
            self.of(plugin["problem"], plugin["name"])

    def of(self, problem: str, algorithm: str) -> Style:
        if algorithm == "naive":
            return Style("#444444", "o")
        if algorithm == "auto":
            return Style("#D55E00", "D")
        self._rivals.setdefault(problem, set()).add(algorithm)
        if algorithm not in self._numbers:
            # A name keeps its style in every problem, so it avoids those of its rivals in each.
            taken = {self._numbers.get(name) for names in self._rivals.values() if algorithm in names for name in names}
            self._numbers[algorithm] = next(number for number in itertools.count() if number not in taken)
        return nth_style(self._numbers[algorithm])


def is_logarithmic(values: list[float], wanted: str) -> bool:
    if not values or min(values) <= 0:
        return False
    return wanted == "log" or (wanted == "auto" and max(values) > 10 * min(values))


def dress_axis(axes: Any, which: str, field: str, values: list[float], logarithmic: bool) -> None:
    """Sets the scale of axis "x" or "y", with ticks in the field's unit."""
    axis = getattr(axes, f"{which}axis")
    in_bytes = field.endswith("bytes")
    distinct = sorted(set(values))
    if logarithmic:
        getattr(axes, f"set_{which}scale")("log")
        decades = math.log10(distinct[-1] / distinct[0])
        axis.set_major_locator(
            ticker.LogLocator(base=2 ** max(1, round(decades * 0.6)), numticks=30)
            if in_bytes
            else ticker.LogLocator(subs=(1,) if decades > 2 else (1, 2, 5), numticks=9)
        )
        axis.set_minor_locator(ticker.NullLocator())
    elif in_bytes and distinct and distinct[-1] > 0:
        axis.set_major_locator(ticker.MultipleLocator(2 ** math.floor(math.log2(distinct[-1] / 3))))
    elif all(value == int(value) for value in distinct):
        axis.set_major_locator(ticker.MaxNLocator(nbins=6, integer=True))
    if which == "x" and 0 < len(distinct) <= 9 and (len(distinct) == 1 or logarithmic and distinct[-1] < 1e3):
        axis.set_major_locator(ticker.FixedLocator(distinct))
    axis.set_major_formatter(ticker.FuncFormatter(lambda value, _: spell(field, value, short=True)))


def save(figure: Figure, stem: str, output: Output) -> bytes:
    """Writes SVG, PDF and PNG without dates, so that redrawing changes nothing. Returns the SVG."""
    drawn = {}
    for kind, metadata in (("svg", {"Date": None}), ("pdf", {"CreationDate": None}), ("png", {})):
        buffer = io.BytesIO()
        figure.savefig(buffer, format=kind, dpi=200, bbox_inches="tight", metadata=metadata)
        drawn[kind] = buffer.getvalue()
        output.write(f"figures/{stem}.{kind}", drawn[kind])
    return drawn["svg"]
