"""A results folder, and the fields by which figures and tables address its jobs."""

import json
from collections.abc import Callable, Hashable, Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import Any, TypeVar

Json = dict[str, Any]
Item = TypeVar("Item")
Key = TypeVar("Key", bound=Hashable)

GROUPS = ("counters", "statistics", "accuracy")
SETTINGS = ("algorithm", "variant", "threads")
MEASURES = (
    "seconds",
    "build_seconds",
    "query_seconds",
    "peak_rss_bytes",
    "loaded_rss_bytes",
    "index_bytes",
    "instructions",
)


def as_list(value: Any) -> list[Any]:
    """Configs may give one item where a list is expected."""
    return value if isinstance(value, list) else [] if value is None else [value]


def group_by(items: Iterable[Item], key: Callable[[Item], Key]) -> dict[Key, list[Item]]:
    groups: dict[Key, list[Item]] = {}
    for item in items:
        groups.setdefault(key(item), []).append(item)
    return groups


def is_measured(name: str) -> bool:
    return name in MEASURES or name.partition(".")[0] in GROUPS


@dataclass(frozen=True, eq=False)
class Job:
    """One line of results.jsonl."""

    data: Json

    def __getitem__(self, key: str) -> Any:
        return self.data[key]

    @property
    def ok(self) -> bool:
        return bool(self["status"] == "ok")

    @property
    def instance(self) -> str:
        parameters = [
            name if value is True else f"{name}={value}"
            for name, value in self["parameters"].items()
            if value is not False
        ]
        return ", ".join([self["input"]["label"], *parameters])

    @property
    def entrant(self) -> str:
        return str(self["variant"]) + (f", {self['threads']} threads" if self["threads"] > 1 else "")

    def field(self, name: str) -> Any:
        """None if the job lacks it. The C++ judge of claims resolves names in the same order."""
        group, _, member = name.partition(".")
        if is_measured(name) and not self.ok:
            return None
        if group in GROUPS:
            return self.data.get(group, {}).get(member)
        if name in SETTINGS or name in MEASURES:
            return self.data.get(name)
        if name == "input":
            return self["input"]["series"]
        return next((part[name] for part in (self["parameters"], self["input"], self["options"]) if name in part), None)

    def samples(self, name: str) -> list[float]:
        """Every repetition's value for a time, and otherwise the one value."""
        if self.field(name) is None:
            return []
        build, query = self["samples"]["build"] or [0.0], self["samples"]["query"]
        if name == "seconds":
            return [build[min(i, len(build) - 1)] + seconds for i, seconds in enumerate(query)]
        return list({"build_seconds": build, "query_seconds": query}.get(name, [self.field(name)]))


def select(jobs: list[Job], where: Json) -> list[Job]:
    return [job for job in jobs if all(job.field(name) in as_list(values) for name, values in where.items())]


@dataclass
class Run:
    folder: Path
    manifest: Json
    jobs: list[Job]
    claims: list[Json]

    @staticmethod
    def load(folder: Path) -> "Run":
        claims = folder / "claims.json"
        lines = (folder / "results.jsonl").read_bytes().splitlines()
        return Run(
            folder,
            json.loads((folder / "manifest.json").read_bytes()),
            [Job(json.loads(line)) for line in lines],
            json.loads(claims.read_bytes()) if claims.exists() else [],
        )

    def jobs_of(self, experiment: str) -> list[Job]:
        return [job for job in self.jobs if job["experiment"] == experiment]
