"""Outside programs as contenders."""

import json
import sys
from pathlib import Path

import pytest
from conftest import by_algorithm, is_running, nearmatch, refusal, run, start, wait_until, write_config

OURSELVES = ["{nearmatch}", "mappability", "{text}", "-m", "{m}", "-k", "{k}", "--format", "raw16"]
DNA = {"generator": "uniform", "n": 300, "records": 2, "alphabet": "dna"}
READS = {**DNA, "queries": {"generator": "reads", "count": 20, "length": 12, "errors": 1}}


def tool(query, name="tool", **keys):
    return {"name": name, "external": {"query": query, "format": "raw16", **keys}}


def test_a_program_is_built_timed_and_cross_checked():
    mapper = tool(
        ["{nearmatch}", "search", "{index}", "{queries_fastq}", "-k", "{k}", "-o", "{output}.sam"],
        format="sam",
        file="{output}.sam",
        build=["{nearmatch}", "index", "{text}", "-o", "{index}"],
        version=["{nearmatch}", "--version"],
    )
    _, record = run(problem="search", inputs=READS, parameters={"k": 2}, algorithms=["naive", mapper])
    assert record["check"] == "agrees" and record["version"].startswith("nearmatch ")
    assert (len(record["samples"]["build"]), len(record["samples"]["query"])) == (1, 2)
    assert record["index_bytes"] > 1200 and record["peak_rss_bytes"] > 1 << 20


def test_a_wrong_program_gets_a_counterexample_that_runs_only_when_allowed():
    _, record = run(inputs=DNA, algorithms=["naive", tool([*OURSELVES, "--forward-only"])], status=1)
    path = Path("out") / record["counterexample"]
    assert sum(map(len, json.loads(path.read_text())["text"])) == 2
    assert "--allow-programs" in refusal("replay", path)
    nearmatch("replay", path, "--allow-programs", status=1)


def test_a_declared_convention_allows_that_difference_and_no_other():
    capped = {"convention": "saturates-16-bits"}
    tools = [tool(OURSELVES, "declared", **capped), tool([*OURSELVES[:6], "0", *OURSELVES[7:]], "wrong", **capped)]
    Path("g.fa").write_text(">a\n" + "A" * 70000 + "\n>b\nCCCCCCG\n")
    records = run(inputs={"generator": "file", "path": "g.fa"}, algorithms=["auto", *tools], status=1)
    assert by_algorithm(records, "check") == {"auto": "unchecked", "declared": "agrees", "wrong": "disagrees"}
    assert records[0]["digest"] != records[1]["digest"]


def test_absent_failing_and_babbling_programs():
    tools = [
        tool(["no-such-mapper"], "absent"),
        tool(["sh", "-c", "echo no licence >&2; exit 7"], "failing"),
        tool(["echo", "hello"], "babbling"),
        tool(OURSELVES, "limited", supports={"k": [2, 3]}),
    ]
    records = run(inputs=DNA, algorithms=tools, status=4)
    assert [record["status"] for record in records] == ["skipped", "crashed", "crashed", "unsupported"]
    assert records[0]["reason"] == "no-such-mapper is not on PATH"
    assert "exit status 7: no licence" in records[1]["reason"] and "not raw16" in records[2]["reason"]


def test_arguments_never_meet_a_shell():
    name = Path("a b; $(touch owned) *").absolute()
    run(algorithms=tool(["touch", "{config_folder}/" + name.name], format="rows", exact=False))
    assert name.exists() and not list(Path().rglob("owned"))


def test_memory_is_that_of_the_whole_process_tree():
    hog = f"{sys.executable} -c 'import time; x = b\"x\" * (80 << 20); time.sleep(1.5)'"
    hogs = tool(["sh", "-c", f"{hog} & {hog}; wait"], format="rows", exact=False)
    assert run(algorithms=hogs, repetitions=1)[0]["peak_rss_bytes"] > 160 << 20
    assert run(algorithms=hogs, limits={"memory_mib": 130})[0]["status"] == "out-of-memory"


@pytest.mark.parametrize("ending", ["timeout", "kill"])
def test_no_grandchild_is_left_behind(ending):
    pid = Path("pid").absolute()
    config = write_config(
        algorithms=tool(["sh", "-c", f"sleep 600 & echo $! > {pid}; wait"]),
        limits={"seconds": 1 if ending == "timeout" else 600},
    )
    runner = start("run", config, "-o", "out", "--no-report")
    wait_until(lambda: pid.exists() and pid.read_text().endswith("\n"))
    if ending == "kill":
        runner.kill()
    assert runner.wait() == (0 if ending == "timeout" else -9)
    wait_until(lambda: not is_running(int(pid.read_text())))


@pytest.mark.parametrize(
    "entry, words",
    [
        (tool("mapper {text}"), "external.query: expected a list"),
        (tool(["mapper", "{txt}"]), "query[1]: unknown placeholder 'txt'; did you mean 'text'?"),
        (tool(["mapper"], format="sam"), "sam is a format for search"),
    ],
)
def test_a_wrong_declaration_is_refused(entry, words):
    assert words in refusal("run", write_config(algorithms=entry))
