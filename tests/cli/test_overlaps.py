import re
from pathlib import Path

import pytest
from conftest import nearmatch, read_fasta, refusal, write_fasta


def rows(command, *arguments):
    lines = nearmatch(command, *arguments, "--format", "tsv").stdout.splitlines()
    assert lines[0].startswith("#a\t")
    return [line.replace("\t", " ") for line in lines[1:]]


def reverse_complement(letters):
    return letters[::-1].translate(str.maketrans("ACGT", "TGCA"))


@pytest.fixture
def reads():
    nearmatch("generate", "uniform", "-n", 600, "-o", "g.fa")
    nearmatch(
        "generate",
        "reads",
        "--from",
        "g.fa",
        "--count",
        50,
        "--length",
        30,
        "--max-length",
        70,
        "--indel-rate",
        0.01,
        "-o",
        "r.fa",
    )
    return read_fasta(Path("r.fa").read_text())


def test_overlaps_allow_k_differences():
    write_fasta("r.fa", {"a": "GGGGACGTCA", "b": "ACGTCATTTT", "c": "ACCTCATTTT", "d": "ACGCATTTTT"})
    assert rows("overlaps", "r.fa", "-k", 0, "--min-length", 6) == ["a b 4"]
    assert rows("overlaps", "r.fa", "-k", 1, "--min-length", 6) == ["a b 4", "a c 4", "b c 0", "c b 0"]
    assert "a d 4" in rows("overlaps", "r.fa", "-k", 1, "--min-length", 6, "--metric", "edit")


def test_reads_may_share_names_or_lack_them():
    Path("r.fa").write_text(">r\nAACCGT\n>r\nCCGTTT\n")
    assert rows("overlaps", "r.fa", "-k", 0, "--min-length", 4) == ["r r 2"]
    assert nearmatch("common", "-", "-k", 0, "--min-length", 4, input="AACCGT\nCCGTTT\n").stdout.splitlines() == [
        "#a\tx\tb\ty\tlength",
        "1\t2\t2\t0\t4",
        "2\t0\t1\t2\t4",
    ]


def test_each_overlap_of_two_strands_is_reported_once():
    a, b = "GGGGACGTCA", "ACGTCATTTT"
    for first, second, expected in [
        (a, b, "a b 4 + +"),
        (a, reverse_complement(b), "a b 4 + -"),
        (reverse_complement(a), b, "a b 4 - +"),
        (reverse_complement(a), reverse_complement(b), "b a 4 + +"),
    ]:
        write_fasta("r.fa", {"a": first, "b": second})
        assert rows("overlaps", "r.fa", "-k", 0, "--min-length", 6, "--both-strands") == [expected]


@pytest.mark.parametrize("metric", ["hamming", "edit"])
def test_paf_describes_true_alignments(reads, metric):
    flags = ["r.fa", "-k", 2, "--min-length", 20, "--metric", metric, "--both-strands"]
    lines = [line.split("\t") for line in nearmatch("overlaps", *flags).stdout.splitlines()]
    assert len(lines) == len(rows("overlaps", *flags))
    assert {line[4] for line in lines} == {"+", "-"}
    for a, a_length, a_start, a_end, strand, b, b_length, b_start, b_end, same, columns, _, edits, cigar in lines:
        assert (int(a_length), int(b_length)) == (len(reads[a]), len(reads[b]))
        query, target = reads[a][int(a_start) : int(a_end)], list(reads[b][int(b_start) : int(b_end)])
        query = list(query if strand == "+" else reverse_complement(query))
        pairs = [
            (operation != "D" and query.pop(0), operation != "I" and target.pop(0))
            for length, operation in re.findall(r"(\d+)([MID])", cigar)
            for _ in range(int(length))
        ]
        differences = sum(x != y for x, y in pairs)
        assert not query and not target and differences <= 2
        assert (int(same), int(columns), edits) == (len(pairs) - differences, len(pairs), f"NM:i:{differences}")


@pytest.mark.parametrize("command", ["overlaps", "common"])
@pytest.mark.parametrize("metric", ["hamming", "edit"])
def test_algorithms_and_threads_agree(reads, command, metric):
    flags = [command, "r.fa", "-k", 1, "--min-length", 15, "--metric", metric]
    expected = rows(*flags, "--algorithm", "naive")
    assert len(expected) > 20
    for algorithm in ["auto", "edited-suffixes"]:
        assert rows(*flags, "--algorithm", algorithm, "-t", 3) == expected


def test_bad_usage_is_refused(reads):
    assert "min" in refusal("overlaps", "r.fa", "-k", 1, "--min-length", 0)
    assert "--both-strands" in refusal(
        "overlaps", "r.fa", "-k", 1, "--min-length", 9, "--both-strands", "--alphabet", "text"
    )
    assert "k <= 4" in refusal("common", "r.fa", "-k", 5, "--min-length", 9, "--algorithm", "edited-suffixes")
    assert "overwritten" in refusal("common", "r.fa", "-k", 1, "--min-length", 9, "-o", "r.fa")
