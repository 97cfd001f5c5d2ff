"""A fault never leaves a partial output that looks whole, nor harms an earlier one."""

import json
import os
import random
import resource
import signal
import subprocess
import time
from pathlib import Path

import pytest
from conftest import (
    FAULTY,
    PROGRAM,
    SOURCE,
    is_running,
    nearmatch,
    not_sanitized,
    read_results,
    refusal,
    run,
    start,
    wait_until,
    write_config,
)

LAMBDA = SOURCE / "data" / "lambda.fa.gz"
WRITERS = [
    ["mappability", LAMBDA, "-m", 8, "-k", 0, "--format", "bedgraph"],
    ["mappability", LAMBDA, "-m", 8, "-k", 0, "--format", "bigwig"],
    ["index", LAMBDA],
    ["search", LAMBDA, LAMBDA, "-k", 0, "--format", "sam"],
    ["search", LAMBDA, LAMBDA, "-k", 0, "--format", "bam"],
    ["generate", "lambda"],
]


def limited(kind, value):
    return lambda: resource.setrlimit(kind, (value, value))


@pytest.mark.parametrize("command", WRITERS, ids=lambda command: f"{command[0]}-{Path(str(command[-1])).name}")
def test_a_full_disk_keeps_the_earlier_output(command, monkeypatch):
    if "bam" in command:
        # htslib does not free a stream that it fails to close.
        monkeypatch.setenv("LSAN_OPTIONS", "detect_leaks=0")
    Path("out").write_text("earlier")
    assert (
        "cannot" in nearmatch(*command, "-o", "out", status=4, preexec_fn=limited(resource.RLIMIT_FSIZE, 5000)).stderr
    )
    assert os.listdir() == ["out"] and Path("out").read_text() == "earlier"
    assert "cannot write /dev/full" in nearmatch(*command, "-o", "/dev/full", status=4).stderr


def test_a_closed_pipe_is_a_failure():
    read_end, write_end = os.pipe()
    os.close(read_end)
    assert "Broken pipe" in nearmatch(*WRITERS[0], stdout=write_end, status=4).stderr


def test_an_unwritable_folder_is_a_failure():
    # Not even root may make a file there.
    assert "/sys/x" in nearmatch(*WRITERS[0], "-o", "/sys/x", status=4).stderr
    assert "/sys/x" in nearmatch("run", write_config(), "-o", "/sys/x", status=4).stderr


@not_sanitized
def test_lack_of_memory_is_a_failure():
    nearmatch("generate", "uniform", "-n", "2e7", "-o", "g.fa")
    result = nearmatch(
        "mappability",
        "g.fa",
        "-m",
        30,
        "-k",
        1,
        "-t",
        1,
        "-o",
        "out.bg",
        status=4,
        preexec_fn=limited(resource.RLIMIT_DATA, 80 << 20),
    )
    assert "out of memory" in result.stderr and os.listdir() == ["g.fa"]


@pytest.mark.parametrize("number", [signal.SIGTERM, signal.SIGINT, signal.SIGKILL])
def test_a_signal_keeps_the_earlier_output(number):
    Path("out.bg").write_text("earlier")
    process = start("mappability", "-", "-m", 8, "-k", 0, "-o", "out.bg", stdin=subprocess.PIPE)
    wait_until(lambda: len(os.listdir()) == 2)
    time.sleep(0.1)
    process.send_signal(number)
    assert process.wait() == -number and Path("out.bg").read_text() == "earlier"
    assert [name for name in os.listdir() if number != signal.SIGKILL or "unfinished" not in name] == ["out.bg"]


def test_a_link_is_written_through():
    Path("real.fa").write_text("earlier")
    Path("link.fa").symlink_to("real.fa")
    nearmatch("generate", "one-letter", "-n", 3, "-o", "link.fa")
    assert Path("link.fa").is_symlink() and Path("real.fa").read_text() == ">seq1\nAAA\n"


def start_hanging_run():
    config = write_config(algorithms=["naive", "auto", "hanging"])
    runner = start(
        "run", config, "-o", "out", "--plugin", FAULTY, env={**os.environ, "FAULTY_PID_FILE": os.path.abspath("pid")}
    )
    wait_until(lambda: Path("pid").exists() and Path("pid").read_text().endswith("\n"))
    return runner, int(Path("pid").read_text())


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM, signal.SIGKILL])
def test_no_worker_outlives_the_runner_and_finished_jobs_are_kept(number):
    runner, worker = start_hanging_run()
    runner.send_signal(number)
    assert runner.wait() == -number
    wait_until(lambda: not is_running(worker))
    kept = read_results()
    assert [record["algorithm"] for record in kept] == ["naive", "auto"]
    assert not json.load(open("out/manifest.json"))["complete"]
    assert [record["samples"] for record in run()] == [record["samples"] for record in kept]


def test_a_second_run_into_a_busy_folder_is_refused():
    runner, _ = start_hanging_run()
    before = Path("out/results.jsonl").read_bytes()
    assert "in use" in refusal("run", write_config("other.json"), "-o", "out")
    assert Path("out/results.jsonl").read_bytes() == before
    runner.kill()


def test_fifty_kills_end_in_the_answers_of_an_unbroken_run():
    def answers(records):
        return [(record["id"], record["status"], record["check"], record["digest"]) for record in records]

    started = time.monotonic()
    unbroken = run(folder="unbroken", inputs={"generator": "uniform", "n": 200, "seed": list(range(40))})
    longest_wait = (time.monotonic() - started) / 8
    moments = random.Random(1)
    kills = folders = 0
    while kills < 50:
        runner = start("run", "config.json", "-o", f"out{folders}", "--no-report", "--plugin", FAULTY)
        try:
            assert runner.wait(moments.uniform(0, longest_wait)) == 0
            assert answers(read_results(f"out{folders}")) == answers(unbroken)
            folders += 1
        except subprocess.TimeoutExpired:
            runner.kill()
            runner.wait()
            kills += 1
    subprocess.run(
        [PROGRAM, "run", "config.json", "-o", f"out{folders}", "--no-report", "--plugin", FAULTY], check=True
    )
    assert answers(read_results(f"out{folders}")) == answers(unbroken)
    assert sorted(os.listdir(f"out{folders}")) == sorted(os.listdir("unbroken"))


def test_a_run_that_fills_the_disk_resumes():
    config = write_config(inputs={"generator": "uniform", "n": 100, "seed": list(range(10))})
    assert (
        "cannot write"
        in nearmatch(
            "run", config, "-o", "out", "--no-report", status=4, preexec_fn=limited(resource.RLIMIT_FSIZE, 12000)
        ).stderr
    )
    kept = read_results()
    nearmatch("run", config, "-o", "out", "--no-report")
    assert 0 < len(kept) < len(read_results()) == 20 and read_results()[0]["samples"] == kept[0]["samples"]


@pytest.mark.parametrize(
    "name, damage, words",
    [
        ("results.jsonl", lambda text: text.replace("{", "", 1), "results.jsonl, line 1"),
        ("results.jsonl", lambda text: text[:-30], "results.jsonl, line 2"),
        ("results.jsonl", lambda text: text.splitlines(keepends=True)[0], "the manifest counts 2"),
        ("results.jsonl", lambda text: text.replace('"ok"', '"fine"'), "line 1: status"),
        (
            "manifest.json",
            lambda text: text.replace('"format_version": 1', '"format_version": 99'),
            "version 99 is newer",
        ),
        ("manifest.json", lambda text: '{"name": "a web app"}', "not a nearmatch-results file"),
    ],
)
def test_damaged_results_are_refused_and_left_alone(name, damage, words):
    run()
    path = Path("out") / name
    path.write_text(damage(path.read_text()))
    before = {file: file.read_bytes() for file in Path("out").iterdir()}
    for command in (
        ["report", "out"],
        ["compare", "out", "out"],
        ["merge", "out", "-o", "m"],
        ["run", "config.json", "-o", "out"],
    ):
        assert words in refusal(*command)
    assert {file: file.read_bytes() for file in Path("out").iterdir()} == before
