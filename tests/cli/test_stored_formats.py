"""What any release stored must open whole. Never regenerate a fixture: add a folder for a new format."""

import os
import shutil
from pathlib import Path

import pytest
from conftest import FAULTY, SOURCE, nearmatch, read_results, refusal


@pytest.fixture(params=sorted((SOURCE / "tests" / "fixtures").glob("format-*")), ids=lambda path: path.name)
def stored(request):
    shutil.copytree(request.param, ".", dirs_exist_ok=True)


def test_an_index_gives_the_hits_of_its_genome(stored):
    flags = ["-", "-k", 1, "--metric", "edit"]
    from_index, from_fasta = (
        nearmatch("search", genome, *flags, input="ACACAC\nGGTCAG\n").stdout for genome in ("genome.nmi", "genome.fa")
    )
    assert from_index == from_fasta and "\ttwo\t" in from_index


def test_results_report_merge_compare_and_resume(stored):
    records = read_results("results")
    nearmatch("report", "results", "-o", "report")
    assert "Cross-check passed" in Path("report/report.html").read_text()
    nearmatch("merge", "results", "-o", "merged", "--no-report")
    assert all(merged.items() >= record.items() for merged, record in zip(read_results("merged"), records, strict=True))

    nearmatch("run", "config.json", "-o", "results", "--no-report")
    assert [(new["id"], new["digest"]) for new in read_results("results")] == [
        (old["id"], old["digest"]) for old in records
    ]
    assert (
        "missing" not in nearmatch("compare", "merged", "results", "--deterministic", "--count-threshold", 1e9).stdout
    )


def test_a_counterexample_replays(stored):
    assert "wrong disagrees" in nearmatch("replay", "counterexample.json", "--plugin", FAULTY, status=1).stdout


@pytest.mark.parametrize(
    "folder", sorted(path.parent for path in (SOURCE / "results").glob("*/manifest.json")), ids=lambda path: path.name
)
def test_the_reference_results_open_and_agree(folder):
    assert "changed answer" not in nearmatch("compare", folder, folder, "--deterministic").stdout


def test_a_damaged_cached_data_set_is_refused():
    if Path("/usr/share/doc/bowtie/examples/genomes/NC_008253.fna.gz").exists():
        pytest.skip("the installed package is used before the cache")
    Path("cache/bowtie-examples").mkdir(parents=True)
    Path("cache/bowtie-examples/NC_008253.fna.gz").write_text(">other\nACGT\n")
    assert "has checksum" in refusal("generate", "ecoli", env={**os.environ, "NEARMATCH_CACHE": "cache"})
