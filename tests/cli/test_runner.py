"""The runner, against plug-ins that are wrong, crash, hang or eat memory."""

import csv
import json
import os
import statistics
from pathlib import Path

import pytest
from conftest import FAULTY, by_algorithm, nearmatch, not_sanitized, read_results, refusal, run, write_config

DOUBLES = {"problem": "doubles", "parameters": {}}


def test_a_run_stores_every_sample_and_says_where_it_came_from():
    records = run(algorithms=["naive", "block-extension", "auto"], repetitions=3)
    assert {(record["status"], record["check"]) for record in records} == {("ok", "agrees")}
    assert len({record["digest"] for record in records}) == 1
    for record in records:
        totals = [build + query for build, query in zip(record["samples"]["build"], record["samples"]["query"])]
        assert len(totals) == 3 and record["seconds"] == statistics.median(totals)
        assert record["peak_rss_bytes"] >= record["loaded_rss_bytes"] > 0
    assert by_algorithm(records, "counters")["block-extension"]["pairs"] > 0
    assert len(list(csv.DictReader(open("out/results.csv")))) == 9
    assert len(json.load(open("out/benchmark.json"))["benchmarks"]) == 18
    manifest = json.load(open("out/manifest.json"))
    assert manifest["format_version"] == 1 and manifest["complete"] and manifest["config"]["repetitions"] == 3
    assert manifest["inputs"] == [{"label": "uniform(n=300)", "checksum": records[0]["input"]["checksum"]}]
    assert manifest["compiler"] and manifest["flags"] and manifest["cpu"]
    assert sorted(os.listdir("out")) == ["benchmark.json", "manifest.json", "results.csv", "results.jsonl"]


def test_the_closing_table_names_a_winner_for_each_instance():
    slow = {"name": "calibrated", "options": {"build_ms": 300}}
    config = write_config(algorithms=["naive", slow], parameters={"m": [5, 6], "k": 1}, repetitions=1)
    result = nearmatch("run", config, "-o", "out", "--no-report", "--plugin", FAULTY)
    assert [line.split()[3:5] for line in result.stdout.splitlines() if line.startswith("uniform")] == [
        ["agrees", "naive"]
    ] * 2
    assert "[4/4]" in result.stderr and "\r" not in result.stderr


def test_phases_are_apart_and_counters_are_for_one_repetition():
    [record] = run(algorithms={"name": "calibrated", "options": {"build_ms": 200, "mib": 3}})
    assert min(record["samples"]["build"]) >= 0.2 > max(record["cpu_samples"]["build"])
    assert record["index_bytes"] == 3 << 20 and record["counters"] == {"queries": 1}


@not_sanitized
def test_peak_memory_is_the_workers_own():
    # The runner has held 100 MB of input by the time the last job starts.
    inputs = [{"generator": "one-letter", "n": 100e6}, {"generator": "uniform", "n": 300}]
    small, large = run(
        inputs=inputs, algorithms={"name": "calibrated", "options": {"mib": [0, 64]}}, limits={"seconds": 1}
    )[2:]
    assert small["peak_rss_bytes"] < 40 << 20
    assert large["peak_rss_bytes"] - small["peak_rss_bytes"] == pytest.approx(64 << 20, rel=0.1)


def test_an_answer_that_nobody_confirmed_is_unchecked():
    records = run(algorithms=[{"name": "auto", "options": {"origin": [0, 64]}}, "one-map"], parameters={"m": 6, "k": 2})
    assert [(record["status"], record["check"]) for record in records] == [("ok", "unchecked")] * 2 + [
        ("unsupported", "unchecked")
    ]
    assert records[2]["reason"] == "needs k = 1"


def test_a_wrong_answer_is_shrunk_to_a_counterexample_that_replays():
    records = run(algorithms=["naive", "wrong", "auto"], inputs={"generator": "uniform", "n": 3000}, status=1)
    assert by_algorithm(records, "check") == {"naive": "agrees", "wrong": "disagrees", "auto": "agrees"}
    assert "against naive, it has (count=" in records[1]["difference"]
    path = Path("out") / records[1]["counterexample"]
    stored = json.loads(path.read_text())
    assert stored["text"] == ["GAT"] and (stored["parameters"]["m"], stored["parameters"]["k"]) == (1, 0)
    assert "at position 0" in nearmatch("replay", path, "--plugin", FAULTY, status=1).stdout
    assert "--plugin" in refusal("replay", path)

    stored["suspect"]["algorithm"]["name"] = "auto"
    path.write_text(json.dumps(stored))
    assert "auto agrees with naive" in nearmatch("replay", path).stdout


def test_without_a_majority_nobody_agrees():
    assert by_algorithm(run(algorithms=["wrong", "auto"], status=1), "check") == {
        "wrong": "disagrees",
        "auto": "disagrees",
    }


def test_order_does_not_matter_but_a_duplicate_does():
    records = run(**DOUBLES, algorithms=["naive", "backwards", "duplicate"], status=1)
    assert by_algorithm(records, "check") == {"naive": "agrees", "backwards": "agrees", "duplicate": "disagrees"}
    assert "duplicate row" in records[2]["difference"]
    assert len(json.load(open(Path("out") / records[2]["counterexample"]))["text"][0]) == 2


def test_a_duplicate_is_caught_with_nobody_to_compare():
    [record] = run(**DOUBLES, algorithms="duplicate", status=1)
    assert "duplicate row" in record["difference"]


def test_inexact_answers_are_scored_and_confirm_nothing():
    heuristic, naive = run(**DOUBLES, algorithms=["heuristic", "naive"], inputs={"generator": "one-letter", "n": 101})
    assert heuristic["accuracy"] == {"recall": 0.5, "precision": 1} and naive["check"] == "unchecked"
    rough = run(algorithms=["naive", "rough"], folder="list")[1]["accuracy"]
    assert 0 < rough["mean_error"] == pytest.approx(1 - rough["fraction_correct"])


def test_crashes_are_recorded_and_the_run_goes_on():
    records = run(algorithms=["crashing", "throwing", "quitting", "naive", "auto"], status=4)
    assert [record["status"] for record in records] == ["crashed"] * 3 + ["ok"] * 2
    assert "signal 6" in records[0]["reason"] and records[1]["reason"] == "no luck"


def test_a_timeout_skips_the_larger_inputs_of_its_series_only():
    inputs = [{"generator": "uniform", "n": [100, 300, 900, 150]}, {"generator": "fibonacci", "n": 400}]
    records = run(inputs=inputs, algorithms=["hanging", "auto"], limits={"seconds": 1})
    assert [record["status"] for record in records[::2]] == ["ok", "timeout", "skipped", "ok", "timeout"]
    assert "uniform(n=300)" in records[4]["reason"]
    assert {record["status"] for record in records[1::2]} == {"ok"}


def test_a_hungry_job_is_stopped():
    hungry, modest = run(algorithms=["hungry", "auto"], limits={"memory_mib": 200})
    assert (hungry["status"], modest["status"]) == ("out-of-memory", "ok")
    assert 200 << 20 < hungry["peak_rss_bytes"] < 1500 << 20


def test_resuming_is_keyed_on_content_and_settings():
    Path("g.fa").write_text(">a\nACGTTGCAACGTAGCT\n")
    keys = {"inputs": {"generator": "file", "path": "g.fa"}, "algorithms": ["naive"]}
    [first] = run(**keys)
    Path("g.fa").write_text(">renamed\nacgttgca\nacgtagct\n")
    kept, added = run(**{**keys, "algorithms": ["naive", "auto"]})
    assert kept["samples"] == first["samples"] and (first["check"], kept["check"], added["check"]) == (
        "unchecked",
        "agrees",
        "agrees",
    )

    Path("g.fa").write_text(">a\nACGTTGCAACGTAGCA\n")
    [changed] = run(**keys)
    assert changed["key"] != first["key"] and changed["samples"] != first["samples"]
    assert [json.loads(line)["samples"] for line in open("out/superseded.jsonl")] == [
        first["samples"],
        added["samples"],
    ]


def test_resuming_is_keyed_on_the_binary():
    before = run()
    nearmatch("run", "config.json", "-o", "out", "--no-report")
    assert all(old["samples"] != new["samples"] for old, new in zip(before, read_results()))


def test_a_difference_is_named_against_a_resumed_answer():
    run(algorithms="naive")
    assert "at position" in run(algorithms=["naive", "wrong"], status=1)[1]["difference"]


@pytest.mark.skipif(len(os.sched_getaffinity(0)) < 2, reason="needs two processors")
def test_jobs_side_by_side_are_pinned_and_say_so():
    show_cpus = ["sh", "-c", "sed -n 's/^Cpus_allowed_list:.//p' /proc/self/status; sleep 0.5"]
    tools = [{"name": name, "external": {"query": show_cpus, "format": "rows", "exact": False}} for name in "ab"]
    records = run("-j", 2, **DOUBLES, algorithms=tools, repetitions=1)
    assert [record["parallel_jobs"] for record in records] == [2, 2]
    assert {record["status"] for record in records} == {"ok"} and records[0]["digest"] != records[1]["digest"]
    assert "processors" in refusal("run", "config.json", "--plugin", FAULTY, "-j", 4096)
