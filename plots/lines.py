"""Sorts a figure's jobs into panels, lines and points.

Jobs that differ in anything but x and their seed never share a line: what the figure does not name
becomes the line's `aside`, and is drawn as a dash pattern.
"""

import statistics
from dataclasses import dataclass
from typing import Any

from results import Job, Json, as_list, group_by, select
from units import is_number, spell_setting

SIZES = ("n", "records", "count")
IDENTITY = ("generator", "name", "path", "alphabet", "obtain")
DERIVED = ("label", "series", "checksum", "queries.n")
LIMITS = {"seconds": ("timeout", "seconds", 1), "peak_rss_bytes": ("out-of-memory", "memory_mib", 2**20)}


@dataclass
class Point:
    x: Any
    y: float
    low: float
    high: float
    at_limit: bool = False


@dataclass
class Line:
    series: Any
    aside: str
    example: Job
    points: list[Point]


def _last_part(key: str) -> str:
    return key.rpartition(".")[2]


class Layout:
    def __init__(self, spec: Json, jobs: list[Job]) -> None:
        self.x: str = spec["x"]
        self.y: str = spec.get("y", "seconds")
        self.facets: list[str] = as_list(spec.get("facet"))
        self.series: str = spec.get("series", "algorithm")
        self.jobs = [
            job
            for job in select(jobs, spec.get("where", {}))
            if self._x_of(job) is not None and (job.samples(self.y) or self._met_limit(job))
        ]
        self._named = {self.x, self.series, *self.facets}
        if self.series == "algorithm" and not any(self._named & job["options"].keys() for job in self.jobs):
            self.series = "variant"
        self.is_categorical = not all(is_number(self._x_of(job)) for job in self.jobs)

    def limit(self, job: Job) -> float | None:
        """The job's limit on y, if it has one."""
        _, key, unit = LIMITS.get(self.y, ("", "", 0))
        return job["limits"][key] * unit if key in job["limits"] else None

    def panels(self) -> dict[str, list[Line]]:
        settings = {job: self._unnamed_settings(job) for job in self.jobs}
        varying = self._varying(settings)
        panels = group_by(
            self.jobs,
            lambda job: ", ".join(
                spell_setting(name, job.field(name)) for name in self.facets if job.field(name) is not None
            ),
        )
        return {
            title: [
                Line(series, aside, jobs[0], self._points(jobs))
                for (series, aside), jobs in group_by(
                    panel, lambda job: (job.field(self.series), self._aside(settings[job], varying))
                ).items()
            ]
            for title, panel in panels.items()
        }

    def _x_of(self, job: Job) -> Any:
        return job["input"]["label"] if self.x == "input" else job.field(self.x)

    def _met_limit(self, job: Job) -> bool:
        return self.limit(job) is not None and bool(job["status"] == LIMITS[self.y][0])

    def _unnamed_settings(self, job: Job) -> Json:
        x_is_size = _last_part(self.x) in SIZES or self.x.startswith(("statistics.", "counters."))
        settings: Json = {"input": job["input"]["series"].partition("(")[0].partition(" ")[0]}
        for key, value in job["input"].items():
            part = _last_part(key)
            if key == "n" and "from.generator" in job["input"]:
                continue  # It follows from the other keys, and may vary with the seed.
            is_named_input = self.x == "input" or ("input" in self._named and part not in SIZES)
            if not (
                key in DERIVED or key in IDENTITY or part == "seed" or is_named_input or (x_is_size and part in SIZES)
            ):
                settings[key] = value
        settings.update(job["parameters"], threads=job["threads"])
        if "variant" not in (self.series, self.x, *self.facets):
            settings.update(job["options"], algorithm=job["algorithm"])
        return {key: value for key, value in settings.items() if key not in self._named}

    def _varying(self, settings: dict[Job, Json]) -> list[str]:
        """The fewest settings, taken in order, that tell apart the jobs that would share a point."""
        needed: list[str] = []
        for key in dict.fromkeys(key for own in settings.values() for key in own):
            places = group_by(
                self.jobs,
                lambda job: (
                    self._x_of(job) if key != "input" else None,
                    job.field(self.series),
                    *(job.field(name) for name in self.facets),
                    *(settings[job].get(name) for name in needed),
                ),
            )
            if any(len({settings[job].get(key) for job in jobs}) > 1 for jobs in places.values()):
                needed.append(key)
        return needed

    @staticmethod
    def _aside(settings: Json, varying: list[str]) -> str:
        return ", ".join(spell_setting(key, settings[key]) for key in varying if key in settings)

    def _points(self, jobs: list[Job]) -> list[Point]:
        points = []
        for x, repeats in group_by(jobs, self._x_of).items():
            samples = [sample for job in repeats for sample in job.samples(self.y)]
            if samples:
                points.append(Point(x, statistics.median(samples), min(samples), max(samples)))
            else:
                limit = self.limit(repeats[0]) or 0
                points.append(Point(x, limit, limit, limit, at_limit=True))
        return points if self.is_categorical else sorted(points, key=lambda point: float(point.x))
