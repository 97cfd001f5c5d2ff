import json
from pathlib import Path

import pytest
from conftest import FAULTY, nearmatch, read_results, refusal, run, write_config

SWEEP = {"inputs": {"generator": "uniform", "n": [200, 300, 400]}}


def run_shards(count, **keys):
    return [run("--shard", f"{index}/{count}", folder=f"part{index}", **SWEEP, **keys) for index in range(1, count + 1)]


def merge(*parts, status=0):
    return nearmatch("merge", *parts, "-o", "out", "--no-report", "--plugin", FAULTY, status=status)


def test_merged_shards_equal_the_whole_and_are_checked_across():
    assert {record["check"] for part in run_shards(2) for record in part} == {"unchecked"}
    merge("part2", "part1")
    whole = run(folder="whole", **SWEEP)
    assert [(r["id"], r["digest"], r["check"]) for r in read_results()] == [
        (r["id"], r["digest"], "agrees") for r in whole
    ]
    assert json.load(open("out/manifest.json"))["complete"]


def test_merge_names_what_is_missing():
    run_shards(3)
    message = merge("part1", "part3", status=2).stderr
    assert "Missing: auto on uniform(n=200), k=1, m=6" in message and "2 of 6 jobs are missing" in message
    merge("out", "part2")
    assert len(read_results()) == 6


def test_merge_finds_shrinks_and_scores_across_shards():
    run_shards(3, algorithms=["naive", "wrong", "rough"])
    merge("part1", "part2", "part3", status=1)
    _, wrong, rough = read_results()[:3]
    assert json.load(open(Path("out") / wrong["counterexample"]))["text"] == ["GAT"]
    assert rough["accuracy"]["fraction_correct"] < 1


def test_a_shard_may_be_empty():
    assert run("--shard", "9/9") == []


@pytest.mark.parametrize("shard", ["0/2", "3/2", "1", "1/x", "1/2/3"])
def test_a_wrong_shard_is_refused(shard):
    assert "I from 1 to N" in refusal("run", write_config(), "--shard", shard)
