"""Fixtures that drive the built program as a user would."""

import json
import os
import subprocess
import time
from pathlib import Path

import pytest

SOURCE = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("NEARMATCH_BUILD", SOURCE / "build"))
PROGRAM = BUILD / "nearmatch"
FAULTY = BUILD / "tests" / "libfaulty_plugins.so"
SANITIZED = "NEARMATCH_SANITIZE:STRING=\n" not in (BUILD / "CMakeCache.txt").read_text()

not_sanitized = pytest.mark.skipif(SANITIZED, reason="sanitizers change memory use, and do not run under Valgrind")


def nearmatch(*arguments, status=0, text=True, **options):
    """Runs the program and checks its exit status."""
    options.setdefault("stdout", subprocess.PIPE)
    result = subprocess.run([PROGRAM, *map(str, arguments)], stderr=subprocess.PIPE, text=text, timeout=600, **options)
    assert result.returncode == status, result.stderr
    return result


def refusal(*arguments, **options):
    """The message of a command that must be refused as bad input."""
    result = nearmatch(*arguments, status=2, **options)
    assert result.stdout == ""
    return result.stderr


def start(*arguments, **options):
    return subprocess.Popen(
        [PROGRAM, *map(str, arguments)], stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL, **options
    )


def wait_until(condition):
    deadline = time.monotonic() + 60
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.01)


def is_running(process):
    try:
        return Path(f"/proc/{process}/stat").read_text().rpartition(")")[2].split()[0] != "Z"
    except OSError:
        return False


def write_fasta(path, records):
    Path(path).write_text("".join(f">{name}\n{letters}\n" for name, letters in records.items()))
    return path


def read_fasta(text):
    return {entry.split()[0]: "".join(entry.split("\n")[1:]) for entry in text.split(">")[1:]}


def write_config(path="config.json", **keys):
    """A small mappability experiment, with `keys` in place of its own."""
    config = {
        "problem": "mappability",
        "inputs": [{"generator": "uniform", "n": 300}],
        "parameters": {"m": 6, "k": 1},
        "algorithms": ["naive", "auto"],
        "repetitions": 2,
        **keys,
    }
    Path(path).write_text(json.dumps(config))
    return path


def read_results(folder="out"):
    return [json.loads(line) for line in (Path(folder) / "results.jsonl").read_text().splitlines()]


def run(*flags, status=0, folder="out", env=None, **keys):
    """Runs that experiment, with the faulty plug-ins loaded, and returns its records."""
    nearmatch(
        "run",
        write_config(**keys),
        "-o",
        folder,
        "--no-report",
        "--plugin",
        FAULTY,
        *flags,
        status=status,
        env=env and {**os.environ, **env},
    )
    return read_results(folder)


def by_algorithm(records, field):
    return {record["variant"]: record.get(field) for record in records}


@pytest.fixture(autouse=True)
def in_scratch_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def shared_data():
    """Other people's test files, which are kept beside the checkout."""
    folder = SOURCE.parent / "shared" / "data"
    if not folder.is_dir():
        pytest.skip(f"the public test data is not in {folder}")
    return folder
