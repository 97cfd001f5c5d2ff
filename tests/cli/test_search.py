import re
import subprocess
from pathlib import Path

import pytest
from conftest import nearmatch, read_fasta, refusal, write_fasta

GENOME = {"one": "TTACACACACGGAATTCCNGGA", "empty": "", "two": "GGTCAGTCCATG"}


def hits(reads, k, *flags):
    output = nearmatch(
        "search", write_fasta("g.fa", GENOME), write_fasta("r.fa", reads), "-k", k, "--format", "tsv", *flags
    ).stdout
    assert output.startswith("#read\trecord\tposition\tstrand\tdistance\n")
    return [" ".join(line.split("\t")[1:]) for line in output.splitlines()[1:]]


def alignments(text):
    return [line.split("\t") for line in text.splitlines() if not line.startswith("@")]


def samtools(*arguments):
    result = subprocess.run(["samtools", *arguments], capture_output=True, text=True, check=True)
    assert result.stderr == ""
    return result.stdout


def test_every_hit_is_reported_once():
    assert hits({"tandem": "ACAC"}, 0) == ["one 2 + 0", "one 4 + 0", "one 6 + 0"]
    assert hits({"palindrome": "GAATTC"}, 0) == ["one 11 + 0", "one 11 - 0"]
    assert hits({"palindrome": "GAATTC"}, 0, "--forward-only") == ["one 11 + 0"]
    assert hits({"across": "GGAGGTCA"}, 1) == []
    assert hits({"n": "TTCCNGGA", "a": "TTCCAGGA"}, 0) == []
    assert hits({"n": "TTCCNGGA"}, 1) == ["one 14 + 1"]


@pytest.fixture
def simulated():
    nearmatch(
        "generate", "interspersed", "-n", 60000, "--records", 3, "--noise", 0.02, "--alphabet", "dna", "-o", "g.fa"
    )
    nearmatch(
        "generate",
        "reads",
        "--from",
        "g.fa",
        "--count",
        1500,
        "--length",
        30,
        "--max-length",
        150,
        "--errors",
        4,
        "--or-fewer",
        "--indel-share",
        0.3,
        "-o",
        "r.fq",
        "--truth",
        "truth.tsv",
    )
    return read_fasta(Path("g.fa").read_text())


@pytest.mark.parametrize("metric", ["hamming", "edit"])
def test_sam_describes_true_alignments_in_input_order(simulated, metric):
    nearmatch("search", "g.fa", "r.fq", "-k", 3, "--metric", metric, "-o", "x.sam")
    records = alignments(samtools("view", "x.sam"))
    primary = {record[0]: record for record in records if not int(record[1]) & 256}
    assert [record[0] for record in records if not int(record[1]) & 256] == [f"read{i + 1}" for i in range(1500)]
    assert {record[1] for record in records} == {"0", "4", "16", "256", "272"}
    counts = {}
    for name, flags, chromosome, position, _, cigar, *_, distance, count in (
        record for record in records if record[1] != "4"
    ):
        read = primary[name][9]
        if (int(flags) ^ int(primary[name][1])) & 16:
            read = read[::-1].translate(str.maketrans("ACGT", "TGCA"))
        text, edits = simulated[chromosome][int(position) - 1 :][:200], 0
        for operation in "".join(operation * int(length) for length, operation in re.findall(r"(\d+)([MID])", cigar)):
            edits += operation != "M" or read[0] != text[0]
            read, text = read[operation != "D" :], text[operation != "I" :]
        assert read == "" and distance == f"NM:i:{edits}" >= primary[name][11]
        counts.setdefault(name, []).append(count)
    assert all(tags == [f"NH:i:{len(tags)}"] * len(tags) for tags in counts.values())

    for line in Path("truth.tsv").read_text().splitlines()[1:]:
        name, *_, substitutions, indels = line.split("\t")
        if int(substitutions) + int(indels) <= 3 and (metric == "edit" or indels == "0"):
            assert int(primary[name][11][5:]) <= int(substitutions) + int(indels)


def test_output_depends_on_neither_threads_index_nor_format(simulated):
    flags = ["r.fq", "-k", 3, "--metric", "edit"]
    expected = nearmatch("search", "g.fa", *flags, "-t", 1).stdout
    for threads in (1, 3):
        nearmatch("index", "g.fa", "-o", f"{threads}.nmi", "-t", threads)
        nearmatch("search", f"{threads}.nmi", *flags, "-t", threads, "-o", f"{threads}.bam")
    assert (
        Path("1.nmi").read_bytes() == Path("3.nmi").read_bytes()
        and Path("1.bam").read_bytes() == Path("3.bam").read_bytes()
    )
    samtools("quickcheck", "3.bam")
    assert (
        samtools("view", "-h", "--no-PG", "3.bam") == expected == nearmatch("search", "3.nmi", *flags, "-t", 4).stdout
    )


@pytest.mark.parametrize("alphabet", ["dna", "text"])
def test_any_algorithm_reads_an_index(alphabet):
    flags = ["-k", 1, "--alphabet", alphabet, "--format", "tsv"]
    expected = hits({"a": "CACG", "b": "GTCC"}, *flags[1:4])
    nearmatch("index", "g.fa", "-o", "g.nmi", "--alphabet", alphabet)
    for algorithm in ("auto", "naive"):
        lines = nearmatch("search", "g.nmi", "r.fa", *flags, "--algorithm", algorithm).stdout.splitlines()[1:]
        assert [" ".join(line.split("\t")[1:]) for line in lines] == expected != []


def test_edit_sam_keeps_local_bests_and_every_exact_hit():
    assert hits({"r": "GTCAGTCC"}, 1, "--metric", "edit") == ["two 0 + 1", "two 1 + 0", "two 2 + 1"]
    assert [
        record[3] for record in alignments(nearmatch("search", "g.fa", "r.fa", "-k", 1, "--metric", "edit").stdout)
    ] == ["2"]
    result = nearmatch("search", write_fasta("g.fa", {"a": "CAAAAAC"}), "-", "-k", 1, "--metric", "edit", input="AAA\n")
    assert [record[3] for record in alignments(result.stdout)] == ["2", "3", "4"]


def test_reads_that_are_empty_nameless_or_oddly_named_pass_samtools():
    Path("r.fq").write_text("@\nCTGACC\n+\nABCDEF\n@same\n\n+\n\n@same\nNNNNNN\n+\nIIIIII\n@@é\nGGTCAG\n+\nIIIIII\n")
    nearmatch("search", write_fasta("g.fa", GENOME), "r.fq", "-k", 0, "-o", "x.bam")
    assert [(r[0], r[1], r[9], r[10]) for r in alignments(samtools("view", "x.bam"))] == [
        ("1", "16", "GGTCAG", "FEDCBA"),
        ("same", "4", "*", "*"),
        ("same", "4", "NNNNNN", "IIIIII"),
        ("%40%C3%A9", "0", "GGTCAG", "IIIIII"),
    ]


def test_a_truncated_read_file_leaves_no_output(simulated):
    Path("r.fq").write_bytes(Path("r.fq").read_bytes()[:-20])
    assert "truncated" in refusal("search", "g.fa", "r.fq", "-k", 1, "-t", 3, "-o", "x.bam")
    assert not Path("x.bam").exists()
    with open("piped.bam", "wb") as piped:
        nearmatch("search", "g.fa", "r.fq", "-k", 1, "--format", "bam", stdout=piped, status=2)
    assert subprocess.run(["samtools", "quickcheck", "piped.bam"], capture_output=True).returncode != 0


@pytest.mark.parametrize(
    "damage, words",
    [
        (lambda index: index[:-8], "is truncated"),
        (lambda index: index[:40], "is truncated"),
        (lambda index: index[:5], "not a nearmatch index"),
        (lambda index: index + bytes(8), "is damaged"),
        (lambda index: index[:-12] + bytes([index[-12] ^ 1]) + index[-11:], "checksum does not match"),
        (lambda index: index[:8] + b"\x07" + index[9:], "version 7, newer"),
        (lambda index: bytes(range(1, 200)), "is this a sequence file?"),
    ],
)
def test_a_damaged_or_foreign_index_is_refused(damage, words):
    nearmatch("index", write_fasta("g.fa", GENOME), "-o", "g.nmi")
    Path("g.nmi").write_bytes(damage(Path("g.nmi").read_bytes()))
    message = refusal("search", "g.nmi", "g.fa", "-k", 1)
    assert "g.nmi" in message and words in message


def test_what_sam_cannot_hold_is_refused():
    reads = write_fasta("r.fa", {"r": "ACGT"})
    assert "--format tsv" in refusal("search", write_fasta("g.fa", {"*": "ACGT"}), reads, "-k", 0)
    assert "--format tsv" in refusal("search", reads, reads, "-k", 0, "--alphabet", "text", "--format", "sam")
    assert "--format tsv" in refusal("search", reads, write_fasta("long.fa", {"x" * 255: "A"}), "-k", 0, "-o", "x.sam")
