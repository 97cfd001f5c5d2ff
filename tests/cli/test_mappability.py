import csv
import gzip
import hashlib
import struct
import subprocess
from pathlib import Path

import pyBigWig
import pytest
from conftest import PROGRAM, SOURCE, nearmatch, not_sanitized, refusal, write_fasta

LAMBDA = SOURCE / "data" / "lambda.fa.gz"
SMALL = {"one": "AAAAACGTNAC", "short": "AC", "empty": "", "two": "GTTTT"}
FREQUENCIES = [[5, 5, 5, 2, 2, 2, 0, 0, 0, 0, 0], [0, 0], [], [2, 5, 5, 0, 0]]


def small(*flags, **options):
    return nearmatch("mappability", write_fasta("g.fa", SMALL), "-m", 3, "-k", 0, *flags, **options).stdout


def test_txt_has_a_value_for_each_base():
    expected = "".join(f">{name}\n{' '.join(map(str, values))}\n" for name, values in zip(SMALL, FREQUENCIES))
    assert small("--format", "txt", "--value", "frequency") == expected


def test_bedgraph_is_the_default_and_leaves_out_zeros():
    assert small().splitlines() == ["one\t0\t3\t0.2", "one\t3\t6\t0.5", "two\t0\t1\t0.5", "two\t1\t3\t0.2"]


def test_wig_counts_from_one():
    assert small("--format", "wig", "--value", "frequency").splitlines()[:4] == [
        "variableStep chrom=one span=3",
        "1 5",
        "4 2",
        "variableStep chrom=two span=1",
    ]


@pytest.mark.parametrize("name, code", [("x.raw16", "H"), ("x.raw32", "I")])
def test_the_extension_picks_a_raw_format(name, code):
    small("-o", name)
    values = sum(FREQUENCIES, [])
    assert Path(name).read_bytes() == struct.pack(f"<{len(values)}{code}", *values)


def test_gz_output_is_compressed():
    small("-o", "x.wig.gz")
    assert gzip.decompress(Path("x.wig.gz").read_bytes()).decode() == small("--format", "wig")


def test_bigwig_reads_back():
    rows = [line.split() for line in nearmatch("mappability", LAMBDA, "-m", 10, "-k", 1).stdout.splitlines()]
    nearmatch("mappability", LAMBDA, "-m", 10, "-k", 1, "-o", "x.bw")
    track = pyBigWig.open("x.bw")
    assert track.chroms() == {rows[0][0]: 48502}
    intervals = track.intervals(rows[0][0])
    assert [(start, end) for start, end, _ in intervals] == [(int(row[1]), int(row[2])) for row in rows]
    assert [value for _, _, value in intervals] == pytest.approx([float(row[3]) for row in rows], rel=1e-5)
    assert track.stats(rows[0][0])[0] == pytest.approx(track.stats(rows[0][0], exact=True)[0], rel=0.02)


@pytest.mark.parametrize("m, covered", [(3, 9), (30, 0)])
def test_bigwig_keeps_records_without_values(m, covered):
    nearmatch("mappability", write_fasta("g.fa", SMALL), "-m", m, "-k", 0, "-o", "x.bw")
    track = pyBigWig.open("x.bw")
    assert track.chroms() == {name: len(letters) for name, letters in SMALL.items()}
    assert track.header()["nBasesCovered"] == covered


def test_raw16_says_when_it_saturates_and_nothing_else_does():
    flags = ["mappability", write_fasta("g.fa", {"a": "A" * 70009}), "-m", 10, "-k", 1]
    assert "70000 frequencies" in nearmatch(*flags, "-o", "x.raw16").stderr
    assert Path("x.raw16").read_bytes()[:2] == b"\xff\xff"
    assert nearmatch(*flags, "--value", "frequency").stdout == "a\t0\t70000\t70000\n"


@pytest.mark.parametrize("m, k", [(12, 1), (1000, 20), (8000, 100)])
def test_output_depends_on_neither_threads_nor_algorithm(m, k):
    nearmatch(
        "generate",
        "interspersed",
        "-n",
        60000,
        "--length",
        9000,
        "--families",
        1,
        "--share",
        0.9,
        "--noise",
        0.006,
        "-o",
        "g.fa",
    )
    outputs = {
        nearmatch("mappability", "g.fa", "-m", m, "-k", k, *flags).stdout
        for flags in (["-t", 1], ["-t", 4], ["--algorithm", "block-extension"])
    }
    assert len(outputs) == 1 and outputs.pop().count("\n") > 3


def test_genmap_cases(shared_data):
    cases = list(csv.DictReader((shared_data / "genmap-cases" / "cases.tsv").open(), delimiter="\t"))
    assert len(cases) == 18
    for case in cases:
        folder = shared_data / "genmap-cases" / case["case"]
        genomes = sorted(folder.glob("*.fa"))
        flags = ["mappability", *genomes, "-m", case["m"], "-k", case["k"], "-o", case["case"] + "/"]
        flags += ["--forward-only"] * int(case["forward_only"]) + ["--count-files"] * int(case["count_files"])
        flags += ["--regions", folder / "subset.bed"] * (folder / "subset.bed").exists()
        nearmatch(*flags)
        nearmatch(*flags, "--format", "txt", "--value", "frequency")
        for expected in [*folder.glob("txt_freq16/*.txt"), *folder.glob("bed_map/*.bedgraph")]:
            assert (
                Path(case["case"]) / expected.name.replace(".genmap", "")
            ).read_text() == expected.read_text(), expected


@pytest.fixture
def ecoli():
    if subprocess.run([PROGRAM, "generate", "ecoli", "-o", "ecoli.fa"], capture_output=True).returncode != 0:
        pytest.skip("Debian's bowtie-examples cannot be fetched")
    return "ecoli.fa"


@pytest.mark.parametrize("m, k, checksum", [(36, 2, "b40403f4eb82bb1c"), (101, 4, "0eb0aaf20ddbb412")])
def test_ecoli_equals_genmap_byte_for_byte(ecoli, m, k, checksum):
    output = nearmatch("mappability", ecoli, "-m", m, "-k", k, "--format", "raw16", text=False).stdout
    assert hashlib.sha256(output).hexdigest().startswith(checksum)


@not_sanitized
@pytest.mark.parametrize("flags, mib", [([], 64 + 200e6 / 2**20), (["--max-memory", "160M"], 160)])
def test_memory_stays_within_its_budget(flags, mib):
    nearmatch("generate", "interspersed", "-n", "2e7", "--families", 1000, "-o", "g.fa")
    peak = subprocess.run(
        [
            "/usr/bin/time",
            "-f",
            "%M",
            PROGRAM,
            "mappability",
            "g.fa",
            "-m",
            "30",
            "-k",
            "1",
            "-t",
            "2",
            "-o",
            "x.raw16",
            *flags,
        ],
        check=True,
        capture_output=True,
        text=True,
    ).stderr
    assert int(peak.split()[-1]) / 1024 <= mib


@pytest.mark.parametrize(
    "flags, words",
    [
        (["-m", 3, "-k", 3], "k must be less than m"),
        (["-m", 0, "-k", 0], "-m: must be at least 1"),
        (["-m", "x", "-k", 0], "expected an integer"),
        (["-m", 3], "-k is required"),
        (["-m", 3, "-k", 1, "--algorithm", "heavy-pth"], "did you mean 'heavy-path'"),
        (["-m", 3, "-k", 2, "--algorithm", "heavy-path"], "needs k = 1"),
        (["-m", 3, "-k", 1, "--foward-only"], "did you mean '--forward-only'"),
        (["-m", 3, "-k", 1, "--max-memory", "lots"], "not a size"),
        (["-m", 3, "-k", 1, "--max-memory", "1M"], "allow at least"),
        (["-m", 3, "-k", 1, "--format", "raw16", "--value", "mappability"], "holds frequencies"),
        (["-m", 3, "-k", 1, "-o", "g.fa"], "also an input"),
        (["-m", 3, "-k", 1, "-o", "nowhere/x.bg"], "No such file"),
        (["g.fa", "-m", 3, "-k", 1], "name a folder"),
        (["g.fa", "-m", 3, "-k", 1, "-o", "out"], "share an output"),
    ],
)
def test_bad_usage_is_named(flags, words):
    assert words in refusal("mappability", write_fasta("g.fa", SMALL), *flags)
