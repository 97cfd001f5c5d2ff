"""Verdicts on stored runs. Times are written into the records, so that no test depends on the clock."""

import json
import os
import shutil
from pathlib import Path
from xml.etree import ElementTree

import pytest
from conftest import FAULTY, PROGRAM, nearmatch, not_sanitized, read_results, refusal, run, write_config

STEADY = [1.00, 1.01, 0.99, 1.02, 0.98, 1.00, 1.01, 0.99]


def rewrite(folder, change, **manifest):
    records = read_results(folder)
    change(records)
    Path(folder, "results.jsonl").write_text("".join(json.dumps(record) + "\n" for record in records))
    path = Path(folder, "manifest.json")
    path.write_text(json.dumps({**json.loads(path.read_text()), "records": len(records), **manifest}))


def timed(times, factor=1):
    samples = {"build": [0] * len(times), "query": [seconds * factor for seconds in times]}
    return {"samples": samples, "cpu_samples": samples}


@pytest.fixture
def runs():
    run(folder="base", name="a|b <c>")
    common = {
        **timed(STEADY),
        "instructions": 1000,
        "instruction_counter": "valgrind",
        "index_bytes": 1000,
        "counters": {"pairs": 1000},
        "peak_rss_bytes": 100 << 20,
    }
    rewrite("base", lambda records: [record.update(common) for record in records])
    shutil.copytree("base", "new")


def verdict(status, *flags):
    return nearmatch("compare", "base", "new", *flags, status=status).stdout


@pytest.mark.parametrize(
    "change, status, words",
    [
        ({}, 0, "Verdicts: 2 same"),
        ({"digest": "0"}, 1, "1 changed answer"),
        ({"check": "disagrees"}, 1, "1 changed answer"),
        (timed(STEADY, 1.25), 3, "1 slower"),
        (timed(STEADY, 1.05), 0, "2 same"),
        (timed(STEADY, 0.7), 0, "1 better"),
        (timed([0.8, 1.3, 2.5, 0.9, 1.4]), 0, "1 inconclusive"),
        (timed([2.0]), 0, "1 inconclusive"),
        ({"instructions": 1050}, 3, "instructions +5.0%"),
        ({"instructions": 1010}, 0, "2 same"),
        ({"instructions": 2000, "instruction_counter": "hardware"}, 0, "do not compare"),
        ({"counters": {"pairs": 1100}}, 3, "counter pairs +10.0%"),
        ({"index_bytes": 1100}, 3, "1 hungrier"),
        ({"peak_rss_bytes": 130 << 20}, 3, "1 hungrier"),
        ({"status": "timeout"}, 3, "new timeout"),
        ({"status": "crashed"}, 4, "1 crashed"),
        ({"id": "other"}, 0, "1 missing, 1 new"),
    ],
)
def test_each_change_gets_its_verdict(runs, change, status, words):
    rewrite("new", lambda records: records[0].update(change))
    assert words in verdict(status)


def test_significance_allows_for_the_number_of_jobs(runs):
    for folder, factor in (("base", 1), ("new", 1.2)):
        rewrite(folder, lambda records: records[0].update(timed([0.97, 1, 1.03], factor)))
    assert "1 slower" in verdict(3)
    for folder in ("base", "new"):
        rewrite(folder, lambda records: records.extend({**records[1], "id": str(i)} for i in range(100)))
    assert "1 inconclusive" in verdict(0)


def test_the_deterministic_gate_ignores_time_and_memory(runs):
    rewrite("new", lambda records: records[0].update(timed(STEADY, 3), peak_rss_bytes=1 << 30))
    assert "2 same" in verdict(0, "--deterministic")


@pytest.mark.parametrize(
    "manifest, change", [({"cpu": "another"}, timed(STEADY, 2)), ({"compiler": "another"}, {"instructions": 2000})]
)
def test_another_machine_or_compiler_is_reported_not_failed(runs, manifest, change):
    rewrite("new", lambda records: records[0].update(change), **manifest)
    assert "The runs differ in" in verdict(0)
    rewrite("new", lambda records: records[0].update(digest="0"))
    verdict(1)


def test_markdown_and_junit_keep_names_as_text(runs):
    rewrite("new", lambda records: records[0].update(timed(STEADY, 2)))
    [row] = [line for line in verdict(3, "--format", "markdown").splitlines() if "**slower**" in line]
    assert row.count("|") == 4 and "<c>" not in row
    verdict(3, "-o", "verdicts.xml")
    suite = ElementTree.parse("verdicts.xml").getroot()
    assert (suite.get("tests"), suite.get("failures"), suite[0].get("classname"), suite[0][0].tag) == (
        "2",
        "1",
        "a|b <c>",
        "failure",
    )


def test_runs_with_nothing_in_common_are_refused(runs):
    run(folder="other")
    assert "no job in common" in refusal("compare", "base", "other")


@not_sanitized
def test_instruction_counts_repeat_and_show_a_planted_rise():
    keys = {
        "algorithms": {"name": "calibrated", "options": {"steps": 3e6}},
        "inputs": {"generator": "uniform", "n": 20},
        "measure": "instructions",
    }
    [base], [again] = run(folder="base", **keys), run(folder="again", **keys)
    assert 6e6 < base["instructions"] == pytest.approx(again["instructions"], rel=1e-3)
    run(folder="new", env={"FAULTY_EFFORT": "105"}, **keys)
    assert "instructions +5.0%" in verdict(3, "--deterministic")


def test_paired_builds_take_turns_and_pool_their_rounds():
    for side in ("base", "new"):
        Path(side).write_text(f'#!/bin/sh\necho {side} >> turns\nexec "{PROGRAM}" "$@"\n')
        os.chmod(side, 0o755)
    config = write_config(algorithms=["calibrated", "naive"])
    result = nearmatch(
        "pair",
        config,
        "./base",
        "./new",
        "--rounds",
        3,
        "--deterministic",
        "--base-plugin",
        FAULTY,
        "--new-plugin",
        FAULTY,
    )
    assert "2 same" in result.stdout
    assert Path("turns").read_text().split() == ["base", "new", "new", "base", "base", "new"]
    assert [len(record["samples"]["query"]) for record in read_results("runs/pair/new")] == [3, 3]
