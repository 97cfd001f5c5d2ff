"""Against a real Slurm: scripts/local-slurm ctest --preset release -R CommandLine.slurm"""

import json
import os
import subprocess
from pathlib import Path

import pytest
from conftest import FAULTY, PROGRAM, nearmatch, read_results, run, wait_until, write_config

pytestmark = pytest.mark.skipif("NEARMATCH_SLURM_ISOLATED" not in os.environ, reason="run it under scripts/local-slurm")

AWKWARD = "it's $(touch owned) 100%j"


def slurm(*command):
    return subprocess.run(command, capture_output=True, text=True, check=True).stdout


def test_an_array_gives_the_answers_of_a_local_run_whatever_the_names():
    local = run(
        folder="local",
        inputs={"generator": "uniform", "n": [200, 300]},
        algorithms=["naive", "auto", "hungry"],
        limits={"seconds": 20, "memory_mib": 300},
    )
    Path("config.json").rename(AWKWARD + ".json")
    nearmatch(
        "run", AWKWARD + ".json", "-o", AWKWARD, "--executor", "slurm", "--tasks", 2, "--plugin", FAULTY, "--no-report"
    )
    fields = ("algorithm", "status", "check", "digest")
    assert [[r[field] for field in fields] for r in read_results(AWKWARD)] == [
        [r[field] for field in fields] for r in local
    ]
    assert json.load(open(Path(AWKWARD, "manifest.json")))["complete"] and not list(Path().rglob("owned"))


def test_only_a_cancelled_task_is_submitted_again():
    gate = Path("gate").absolute()
    waits = {
        "query": ["sh", "-c", f"touch {gate}.reached; until [ -e {gate} ]; do sleep 0.1; done"],
        "format": "rows",
        "exact": False,
    }
    config = write_config(
        algorithms=["naive", {"name": "waits", "external": waits}, "auto"], limits={"seconds": 100, "memory_mib": 300}
    )
    command = ["run", config, "-o", "out", "--executor", "slurm", "--no-report"]
    first = subprocess.Popen([PROGRAM, *command], stderr=subprocess.PIPE, text=True)
    wait_until(Path("gate.reached").exists)
    task = Path("out/shards/running").read_text() + "_2"
    assert slurm("squeue", "--noheader", "--format=%m %l", "--jobs=" + task).split() == ["812M", "11:00"]
    slurm("scancel", task)
    message = first.communicate()[1]
    assert first.returncode == 4 and "Task 2 failed or was cancelled" in message and "Missing: waits on" in message
    before = read_results()

    gate.touch()
    assert "Submitted 1 of 3 tasks" in nearmatch(*command).stderr
    naive, waited, auto = read_results()
    assert [naive, auto] == before and waited["status"] == "ok"
    assert "Submitted" not in nearmatch(*command).stderr
