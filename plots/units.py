"""Field names and values as people read them."""

from typing import Any

TITLES = {
    "seconds": "time",
    "build_seconds": "build time",
    "query_seconds": "query time",
    "peak_rss_bytes": "peak memory",
    "loaded_rss_bytes": "memory after loading",
    "index_bytes": "index size",
    "n": "text length n",
    "sigma": "σ",
    "queries.length": "pattern length",
    "queries.count": "patterns",
    "queries.substitution_rate": "substitution rate",
    "count": "reads",
    "statistics.rows": "rows in the answer",
    "statistics.robinson_foulds": "Robinson-Foulds distance",
}


def is_number(value: Any) -> bool:
    return isinstance(value, (int, float)) and not isinstance(value, bool)


def title_of(field: str) -> str:
    if field in TITLES:
        return TITLES[field]
    group, _, member = field.partition(".")
    return (member if group in ("counters", "statistics", "accuracy") else field).replace("_", " ")


def _digits(number: float) -> str:
    return f"{number:.0f}" if abs(number) >= 100 else f"{number:.3g}"


def _scaled(number: float, units: list[tuple[float, str]]) -> str:
    size, unit = next(((size, unit) for size, unit in units if abs(number) >= size * 0.9995), units[-1])
    return _digits(number / size) + unit


def spell(field: str, value: Any, short: bool = False) -> str:
    """`short` abbreviates large counts, as on an axis."""
    if value is None:
        return ""
    if not is_number(value):
        return str(value).lower() if isinstance(value, bool) else str(value)
    if value == 0:
        return "0"
    if field.endswith("seconds"):
        return _scaled(value, [(1, " s"), (1e-3, " ms"), (1e-6, " µs")])
    if field.endswith("bytes"):
        return _scaled(value, [(2**30, " GiB"), (2**20, " MiB"), (2**10, " KiB"), (1, " B")])
    if short and abs(value) >= 1e3:
        return _scaled(value, [(1e12, "T"), (1e9, "G"), (1e6, "M"), (1e3, "k")])
    return f"{value:,.0f}" if value == int(value) or abs(value) >= 1e3 else f"{value:.3g}"


def spell_setting(field: str, value: Any) -> str:
    """As in a panel's title: "k = 2"."""
    if field in ("input", "algorithm", "variant", "metric"):
        return str(value)
    name = field if field == "n" else title_of(field)
    if isinstance(value, bool):
        return name if value else f"not {name}"
    return f"{name} = {spell(field, value)}"
