"""Ordinary files give the same answer as clean ones; broken ones get exit 2 and their cause."""

import bz2
import gzip
import lzma
import os
import threading
from pathlib import Path

import pytest
from conftest import nearmatch, read_fasta, refusal, write_fasta

RECORDS = {"chr1": "ACGTTGCANNACGTTGCATTTT", "empty": "", "tiny": "A", "chr2": "AAAATGCAACGT"}
CLEAN = "".join(f">{name}\n{letters}\n" for name, letters in RECORDS.items())
FASTQ = "".join(f"@{name} x\n{letters}\n+\n{'@' * len(letters)}\n" for name, letters in RECORDS.items())


def on_letters(change):
    return "".join(f">{name}\n{change(letters)}\n" for name, letters in RECORDS.items())


def track(path, *flags, **options):
    return nearmatch("mappability", path, "-m", 4, "-k", 1, "--format", "txt", *flags, **options).stdout


@pytest.fixture
def expected():
    return track(write_fasta("clean.fa", RECORDS))


ORDINARY = {
    "lower case": on_letters(str.lower).encode(),
    "rna": on_letters(lambda letters: letters.replace("T", "U")).encode(),
    "iupac": CLEAN.replace("NN", "Ry").encode(),
    "ragged": on_letters(lambda letters: f"{letters[:1]}\n{letters[1:8]}\n{letters[8:]}").encode(),
    "blank lines and spaces": ("\n \n" + CLEAN.replace("\n", " \t\n\n")).encode(),
    "descriptions": CLEAN.replace(">chr1", ">  chr1\tthe first >one").encode(),
    "crlf": CLEAN.replace("\n", "\r\n").encode(),
    "cr": CLEAN.replace("\n", "\r").encode(),
    "no final newline": CLEAN.rstrip().encode(),
    "bom": CLEAN.encode("utf-8-sig"),
    "files with boms, joined": CLEAN.replace(">", "\ufeff>").encode(),
    "utf-16": CLEAN.replace("\n", "\r\n").encode("utf-16"),
    "utf-16 big-endian, unmarked": CLEAN.encode("utf-16-be"),
    "gzip named .fa": gzip.compress(CLEAN.encode()),
    "gzip members": b"".join(gzip.compress(part.encode()) for part in (CLEAN[:9], "", CLEAN[9:])),
    "fastq": FASTQ.encode(),
}


@pytest.mark.parametrize("kind", ORDINARY)
def test_an_ordinary_file_reads_like_a_clean_one(kind, expected):
    Path("g.fa").write_bytes(ORDINARY[kind])
    assert track("g.fa") == expected


def test_bgzf_a_misleading_extension_standard_input_and_a_pipe(expected):
    nearmatch("generate", "file", "--path", "clean.fa", "-o", "bgzf.fa.gz")
    Path("plain.gz").write_text(CLEAN)
    os.mkfifo("pipe")
    threading.Thread(target=Path("pipe").write_text, args=(CLEAN,), daemon=True).start()
    assert [track("bgzf.fa.gz"), track("plain.gz"), track("-", input=CLEAN), track("pipe")] == [expected] * 4


@pytest.mark.parametrize("end", ["\r\n", ""])
def test_line_ends_and_huge_lines_across_chunks(end):
    # Three bytes a line put a CR at the end of some chunk, whatever its size.
    Path("g.fq").write_bytes(f"@r\n{('A' + end) * 300000}\n+\n{('I' + end) * 300000}".encode())
    assert read_fasta(nearmatch("generate", "file", "--path", "g.fq").stdout) == {"r": "A" * 300000}


def test_many_records_load():
    write_fasta("g.fa", {f"r{i}": "ACGTA" for i in range(200000)})
    lines = nearmatch("mappability", "g.fa", "-m", 5, "-k", 0, "--value", "frequency").stdout.splitlines()
    assert len(lines) == 200000 and lines[-1] == "r199999\t0\t1\t200000"


def test_fastq_as_tools_write_it(shared_data):
    reads = {
        path.name: nearmatch("generate", "file", "--path", path).stdout
        for path in (shared_data / "fastq").glob("*.fast*")
    }
    assert len({text for name, text in reads.items() if name.startswith("example")}) == 1
    twins = [name for name in reads if "_as_" in name]
    assert twins and all(reads[name] == reads[name.replace("_as_", "_original_")] for name in twins)
    assert "" in read_fasta(reads["zero_length.fastq"]).values()


LONG = gzip.compress((">a\n" + "".join(f"{i:b}\n" for i in range(30000)).translate({48: "A", 49: "C"})).encode())
BROKEN = {
    "empty": (b"", "is empty"),
    "blank": (b"\n \n", "is empty"),
    "headers alone": (b">a\n>b\n", "no letters"),
    "half a gzip": (LONG[: len(LONG) // 2], "truncated"),
    "gzip without its trailer": (LONG[:-4], "truncated"),
    "the start of a gzip": (LONG[:6], "truncated"),
    "half a second member": (LONG + LONG[:12], "truncated"),
    "damaged gzip": (LONG[:500] + bytes(20) + LONG[520:], "line"),
    "bzip2": (bz2.compress(CLEAN.encode()), "bzip2"),
    "xz": (lzma.compress(CLEAN.encode()), "xz"),
    "html": (b"\n<!DOCTYPE html>\n<title>404</title>", "line 2: this is an HTML page"),
    "protein": (b">p\nMKV\nAAEL\n", "line 3: 'E' is not a DNA letter; for protein or other text use --alphabet text"),
    "zeros after a crash": (b">a\nACGT\n\0\0\0\0", "line 3: byte 0x00"),
    "a glued header": (b">a\nACGT>b\nACGT\n", "line 2: '>' stands among the letters"),
    "duplicate names": (b">a 1\nACGT\n>b\nA\n>a 2\nACGT\n", "line 5: duplicate record name 'a', first used on line 1"),
    "fastq cut in its letters": (b"@r\nACGT\n+\nIIII\n@s\nAC", "line 6: FASTQ record 's' is truncated"),
    "fastq cut in its qualities": (b"@r\nACGT\n+\nII", "line 4: FASTQ record 'r' is truncated"),
    "fastq with too few qualities": (b"@r\nACGT\n+\nIII\n@s\nA\n+\nI\n", "line 5"),
    "fastq with too many qualities": (b"@r\nACGT\n+\nIIIII\n", "line 4"),
}


@pytest.mark.parametrize("kind", BROKEN)
def test_a_broken_file_is_refused_with_its_cause(kind):
    content, words = BROKEN[kind]
    Path("g.fa").write_bytes(content)
    message = refusal("mappability", "g.fa", "-m", 4, "-k", 1, "-o", "out.bg")
    assert "g.fa" in message and words in message
    assert os.listdir() == ["g.fa"]


def test_bgzf_cut_between_blocks_is_truncated():
    nearmatch("generate", "lambda", "-o", "g.fa.gz")
    end_marker = 28
    Path("g.fa.gz").write_bytes(Path("g.fa.gz").read_bytes()[:-end_marker])
    assert "truncated" in refusal("mappability", "g.fa.gz", "-m", 4, "-k", 0)


def test_a_missing_file_and_a_folder():
    assert "No such file" in refusal("mappability", "absent.fa", "-m", 4, "-k", 1)
    assert "is a folder" in refusal("mappability", ".", "-m", 4, "-k", 1)


def test_bed_as_people_write_it(expected):
    Path("clean.bed").write_text("chr1\t2\t9\nchr2\t0\t3\n")
    Path("messy.bed").write_text(
        "browser position chr1\r\ntrack name=x\r\n# note\r\n\r\n"
        "chr2 0 3 name 0 +\r\nchr1\t5\t9\r\nchr1  2  7\r\nchr1\t3\t3",
        encoding="utf-8-sig",
    )
    assert track("clean.fa", "--regions", "messy.bed") == track("clean.fa", "--regions", "clean.bed") != expected


@pytest.mark.parametrize(
    "line, words",
    [
        ("1\t0\t5", "the genome has no record '1'"),
        ("chr1\t0\t99", "lies past 'chr1'"),
        ("chr1\t5\t2", "lies after the end"),
        ("chr1\t-1\t2", "'-1' is not a position"),
        ("chr1\t1,000\t2,000", "not a position"),
        ("chr1,0,5", "needs a name, a start and an end"),
    ],
)
def test_a_broken_bed_line_is_named(line, words):
    Path("r.bed").write_text(f"chr1\t0\t1\n{line}\n")
    message = refusal("mappability", write_fasta("g.fa", RECORDS), "-m", 4, "-k", 1, "--regions", "r.bed")
    assert "r.bed, line 2" in message and words in message
