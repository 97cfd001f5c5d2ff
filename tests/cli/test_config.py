import json
import resource
from pathlib import Path

import jsonschema
import pytest
from conftest import SOURCE, nearmatch, not_sanitized, read_results, refusal, write_config

SHIPPED = sorted((SOURCE / "configs").rglob("*.json"))


def plan(**keys):
    return nearmatch("run", write_config(**keys), "--dry-run").stdout.splitlines()[1:-1]


def uniform(**keys):
    return [{"generator": "uniform", "n": 100, **keys}]


def test_lists_and_ranges_sweep():
    jobs = plan(
        inputs=uniform(n={"from": 100, "to": 1e4, "factor": 10}),
        parameters={"m": {"from": 4, "to": 9, "step": 5}, "k": [0, 1]},
        algorithms=["naive", {"name": "auto", "options": {"origin": [0, 64]}}],
    )
    assert len(jobs) == 3 * 2 * 2 * 3
    assert jobs[-1].split()[1:5] == ["uniform(n=10000)", "k=1,", "m=9", "auto(origin=64)"]
    assert not Path("runs").exists()


def test_all_takes_every_registered_plugin():
    listed = [
        plugin["name"]
        for plugin in json.loads(nearmatch("list", "--json").stdout)
        if plugin["problem"] == "mappability"
    ]
    assert [job.split()[4] for job in plan(algorithms="all")] == listed and len(listed) > 5


def test_a_scale_replaces_keys():
    write_config(
        scales={"quick": {}, "paper": {"inputs": {"generator": "file", "path": "big.fa", "obtain": "the archive"}}}
    )
    assert "uniform(n=300)" in nearmatch("run", "config.json", "--dry-run").stdout
    assert "big.fa does not exist; get it from the archive" in refusal("run", "config.json", "--scale", "paper")
    assert "did you mean 'paper'" in refusal("run", "config.json", "--scale", "papers")


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_config_as_people_save_it(encoding):
    folder = Path("my experiments")
    folder.mkdir()
    (folder / "gé nome.fa").write_text(">a\n" + "ACGTTGCA" * 5)
    (folder / "c.json").write_bytes(
        """// a comment\r\n{"name": "Größe 🧬", "problem": "mappability", /* another */
        "inputs": {"generator": "file", "path": "gé nome.fa", "n": 2e1}, "parameters": {"m": 4, "k": 1},
        "algorithms": "naive"}""".encode(
            encoding
        )
    )
    nearmatch("run", folder / "c.json", "-o", "out", "--no-report")
    [record] = read_results()
    assert (record["experiment"], record["input"]["n"], record["status"]) == ("Größe 🧬", 20, "ok")


@pytest.mark.parametrize(
    "keys, words",
    [
        ({"repetitons": 2}, "repetitons: unknown key 'repetitons'; did you mean 'repetitions'?"),
        ({"problem": "mapability"}, "problem: unknown value 'mapability'; did you mean 'mappability'?"),
        ({"algorithms": ["naive", "atuo"]}, "algorithms[1]: unknown algorithm 'atuo'; did you mean 'auto'?"),
        ({"algorithms": [{"name": "auto", "options": {"orign": 0}}]}, "algorithms[0].options.orign"),
        ({"algorithms": ["auto", "auto"]}, "auto is listed twice"),
        ({"algorithms": []}, "algorithms: the list is empty"),
        ({"inputs": uniform(sigam=4)}, "inputs[0].sigam: unknown key 'sigam'; did you mean 'sigma'?"),
        ({"inputs": uniform(n=[10, 1.5])}, "inputs[0].n[1]: expected an integer, not 1.5"),
        ({"inputs": uniform(n=-1)}, "inputs[0].n: must be at least 1"),
        ({"inputs": uniform(n={"from": 5, "to": 9, "step": 0})}, "a step must be above 0"),
        ({"inputs": uniform(sigma=5, alphabet="dna")}, "inputs[0]: the dna alphabet has 4 letters"),
        ({"inputs": [{"generator": "uniform"}]}, "inputs[0]: missing key 'n'"),
        ({"inputs": [{"generator": "file", "path": "absent.fa"}]}, "inputs[0]: absent.fa does not exist"),
        ({"inputs": [{"generator": "reads", "count": 5}]}, "needs a source"),
        ({"problem": "search", "parameters": {"k": 1}}, "inputs[0]: missing key 'queries'"),
        ({"parameters": {"m": [4, 8], "k": 4}}, "parameters: k must be less than m, but k = 4 and m = 4"),
        ({"limits": {"seconds": "5"}}, "limits.seconds: expected a number"),
        ({"figures": [{"x": "n", "y": "second"}]}, "figures[0].y: unknown field 'second'; did you mean 'seconds'?"),
        ({"claims": [{"claim": "", "of": "naive", "grows_as": "n^"}]}, "claims[0].grows_as: expected a number"),
        ({"claims": [{"claim": "", "of": "heavy-path", "at_most": 1}]}, "unknown algorithm 'heavy-path'"),
    ],
)
def test_a_wrong_config_is_refused_before_any_work(keys, words):
    message = refusal("run", write_config(**keys), "-o", "out")
    assert "config.json: " in message and words in message
    assert not Path("out").exists()


@pytest.mark.parametrize(
    "text, words",
    [
        ("", "is empty"),
        ("<!DOCTYPE html><html>", "HTML page"),
        ('{"a": 1,\n"b" 2}', "line 2"),
        ('{"inputs": [{}, {"n": 1, "n": 2}]}', "inputs[1].n: duplicate key"),
        ("[]", "expected an object"),
        ("[" * 100000, "limit of 32"),
        ('{"name": "' + "x" * 2**21 + '"}', "1048576 bytes"),
    ],
    ids=lambda value: value[:12],
)
def test_text_that_is_no_config(text, words):
    Path("c.json").write_text(text)
    assert words in refusal("run", "c.json")


@not_sanitized
@pytest.mark.parametrize(
    "keys",
    [
        {"inputs": uniform(n={"from": 1, "to": 1e12})},
        {"inputs": uniform(n={"from": 1, "to": 9e4}, seed={"from": 1, "to": 9e4})},
        {"inputs": uniform(n={"from": 1, "to": 9e4}), "parameters": {"m": {"from": 2, "to": 9e4}, "k": 1}},
    ],
)
def test_a_vast_sweep_is_refused_in_little_memory(keys):
    def limit_memory():
        resource.setrlimit(resource.RLIMIT_DATA, (200 << 20, 200 << 20))

    assert "the limit is 100000" in refusal("run", write_config(**keys), preexec_fn=limit_memory)


def test_the_schema_takes_every_shipped_config_and_catches_mistakes():
    schema = json.loads(nearmatch("schema").stdout)
    jsonschema.Draft7Validator.check_schema(schema)
    validator = jsonschema.Draft7Validator(schema)
    for path in SHIPPED:
        config = json.loads("".join(line for line in path.open() if not line.lstrip().startswith("//")))
        for overrides in config.get("scales", {"": {}}).values():
            validator.validate({**config, **overrides})
    for keys in (
        {"algorithms": ["atuo"]},
        {"inputs": uniform(sigam=4)},
        {"parameters": {"m": "5", "k": 1}},
        {"limit": {}},
    ):
        assert not validator.is_valid(json.load(open(write_config(**keys))))


@pytest.mark.parametrize("path", SHIPPED, ids=lambda path: path.stem)
def test_every_shipped_config_plans(path):
    assert int(nearmatch("run", path, "--dry-run").stdout.split()[-2]) > 0
