"""Runs the manual's examples: every ```sh block, a page's blocks in order in one empty folder."""

import os
import re
import subprocess
from pathlib import Path

import pytest
from conftest import BUILD, SOURCE, nearmatch

PAGES = [SOURCE / "README.md", *sorted((SOURCE / "docs").glob("*.md"))]
COMMANDS = re.findall(r"^  ([a-z]+)  ", nearmatch("--help").stdout, re.MULTILINE)


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", page.read_text(), re.MULTILINE | re.DOTALL)


@pytest.mark.parametrize(
    "page", [page for page in PAGES if blocks(page, "sh") or blocks(page, "json")], ids=lambda page: page.name
)
def test_the_examples_run(page):
    Path("configs").symlink_to(SOURCE / "configs")
    Path("results").symlink_to(SOURCE / "results")
    for config in blocks(page, "json"):
        Path("example.json").write_text(config)
        nearmatch("run", "example.json", "--dry-run")
    subprocess.run(
        ["bash", "-euo", "pipefail", "-c", "\n".join(blocks(page, "sh"))],
        check=True,
        env={**os.environ, "PATH": f"{BUILD}:{os.environ['PATH']}"},
    )


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    targets = re.findall(r"\]\((?!https?:|#)([^)#]+)", page.read_text())
    assert [target for target in targets if not (page.parent / target).exists()] == []


def test_the_manual_has_every_command_and_flag():
    manual = "".join(page.read_text() for page in PAGES)
    assert len(COMMANDS) > 10
    for command in COMMANDS:
        flags = re.findall(r"^  (?:-\w,)?--([a-z-]+)", nearmatch(command, "--help").stdout, re.MULTILINE)
        # The flags of generate are the generators' keys, which the manual spells as configs do.
        missing = [flag for flag in flags if f"--{flag}" not in manual and f"`{flag.replace('-', '_')}`" not in manual]
        assert f"nearmatch {command}" in manual and missing == []


def test_the_manual_has_every_algorithm():
    manual = (SOURCE / "docs" / "algorithms.md").read_text()
    names = re.findall(r"^  ([a-z][a-z-]+)  ", nearmatch("list").stdout, re.MULTILINE)
    assert len(names) > 20 and [name for name in names if f"`{name}`" not in manual] == []
