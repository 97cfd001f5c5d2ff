import math
import re
import shutil
import subprocess
from pathlib import Path

import pytest
from conftest import nearmatch, read_fasta, refusal, run, write_fasta


def table(*arguments):
    lines = nearmatch("distance", *arguments, "--format", "tsv").stdout.splitlines()
    assert lines[0] == "#a\tb\tdistance"
    return {(a, b): distance for a, b, distance in map(str.split, lines[1:])}


def matched(x, y, k):
    mismatches = [i for i, (a, b) in enumerate(zip(x, y)) if a != b]
    return mismatches[k] if len(mismatches) > k else min(len(x), len(y))


def acs(x, y, k):
    return sum(max(matched(x[i:], y[j:], k) for j in range(len(y))) for i in range(len(x))) / len(x)


def splits(newick):
    """The inner branches, each as the side without the first name."""
    below, clades = [set()], []
    for token in re.findall(r"[()]|[^(),;]+", re.sub(r"\s|:[-0-9.e]+", "", newick)):
        if token == "(":
            below.append(set())
        elif token == ")":
            clades.append(below.pop())
            below[-1] |= clades[-1]
        else:
            below[-1].add(token)
    names = below[0]
    return {
        frozenset(names - clade if min(names) in clade else clade)
        for clade in clades
        if 1 < len(clade) < len(names) - 1
    }


@pytest.fixture
def taxa():
    nearmatch("generate", "uniform", "-n", 3000, "-o", "root.fa")
    nearmatch("generate", "evolved", "--from", "root.fa", "--taxa", 7, "--substitution-rate", 0.03, "-o", "taxa.fa")
    return read_fasta(Path("taxa.fa").read_text())


def test_proteins_follow_the_formula():
    x, y = "MKVLAAGIVGLLLAQPEST", "MKILAAGVVGLLAQPEWSTRE"
    expected = (math.log(len(y)) / acs(x, y, 1) + math.log(len(x)) / acs(y, x, 1)) / 2 - sum(
        math.log(len(z)) / (len(z) + 1) for z in (x, y)
    )
    write_fasta("p.fa", {"x": x, "y": y})
    assert float(table("p.fa", "-k", 1, "--alphabet", "text")["x", "y"]) == pytest.approx(expected, abs=1e-9)
    assert "--alphabet text" in refusal("distance", "p.fa", "-k", 1)


@pytest.mark.parametrize("metric", ["hamming", "edit"])
def test_algorithms_and_threads_agree(taxa, metric):
    write_fasta("short.fa", {name: letters[:300] for name, letters in taxa.items()})
    flags = ["short.fa", "-k", 1, "--metric", metric]
    expected = table(*flags, "-t", 1)
    assert len(expected) == 21
    for algorithm in ["auto", "dynamic-programme", "edited-suffixes"]:
        assert table(*flags, "-t", 3, "--algorithm", algorithm) == expected


def test_each_of_several_files_is_one_sequence(taxa):
    for name in ["taxon1", "taxon2"]:
        write_fasta(f"{name}.fa", {"contig": taxa[name]})
    assert table("taxon1.fa", "taxon2.fa", "-k", 2).items() <= table("taxa.fa", "-k", 2).items()
    shutil.copy("taxa.fa", "copy.fa")
    assert table("taxa.fa", "copy.fa", "-k", 2) == {("taxa", "copy"): "0.000000000"}


def test_ambiguous_or_lone_sequences_are_refused():
    Path("twice.fa").write_text(">a\nACGT\n>a\nACGA\n")
    assert "duplicate record name 'a'" in refusal("distance", "twice.fa", "-k", 1)
    twins = write_fasta("g.fa", {"a": "AC"}), write_fasta("g.fna", {"b": "AC"})
    assert "duplicate name 'g'" in refusal("distance", *twins, "-k", 1)
    assert "one sequence" in refusal("distance", "g.fa", "-k", 1)
    assert "overwritten" in refusal("distance", "g.fa", "twice.fa", "-k", 1, "-o", "g.fa")


def test_an_undefined_distance_is_named():
    write_fasta("s.fa", {"a": "AAAA", "c": "CCCC", "m": "AACC"})
    assert "between 'a' and 'c' is undefined, as they share no letter" in refusal(
        "distance", "s.fa", "-k", 0, "-o", "d.phy"
    )
    assert not Path("d.phy").exists()
    assert [pair for pair, distance in table("s.fa", "-k", 0).items() if distance == "NA"] == [("a", "c")]
    assert "'e' is empty" in refusal(
        "distance", write_fasta("e.fa", {"a": "AC", "e": ""}), "-k", 1, "--format", "newick"
    )


def test_newick_keeps_names_as_text():
    write_fasta("s.fa", {"it's": "ACGTAC", "a:(b),c;": "ACGTTC", "plain_é": "ACCTAC"})
    tree = nearmatch("distance", "s.fa", "-k", 0, "--format", "newick").stdout
    assert sorted(re.findall(r"[(,]('(?:[^']|'')*'|[^(),:']+):", tree)) == ["'a:(b),c;'", "'it''s'", "plain_é"]


def neighbor(matrix):
    shutil.copy(matrix, "infile")
    subprocess.run(["phylip", "neighbor"], input="Y\n", text=True, capture_output=True, check=True, timeout=60)
    return Path("outtree").read_text()


def quicktree(matrix):
    return subprocess.run(
        ["quicktree", "-in", "m", matrix], text=True, capture_output=True, check=True, timeout=60
    ).stdout


@pytest.mark.parametrize("program", [neighbor, quicktree])
def test_tree_builders_read_the_matrix_and_find_our_tree(taxa, program):
    names = [
        "Escherichia_coli_K12",
        "Escherichia_coli_O157",
        "Escheric~1",
        "Escherichi",
        "a(b):c",
        "séquence_longue",
        "x",
    ]
    nearmatch("distance", write_fasta("s.fa", dict(zip(names, taxa.values()))), "-k", 2, "-o", "d.phy")
    written = [line[:10].strip() for line in Path("d.phy").read_text().splitlines()[1:]]
    assert written == ["Escheric~2", "Escheric~3", "Escheric~1", "Escherichi", "a_b__c", "s__quence_", "x"]
    ours = nearmatch(
        "distance", write_fasta("s.fa", dict(zip(written, taxa.values()))), "-k", 2, "--format", "newick"
    ).stdout
    assert len(splits(ours)) == 4
    assert splits(program("d.phy")) == splits(ours)


def test_long_names_are_kept_or_explained():
    write_fasta("s.fa", {"a_rather_long_name": "ACGTAC", "b": "ACGTTC"})
    assert "'a_rather_l' stands for 'a_rather_long_name'" in nearmatch("distance", "s.fa", "-k", 0).stderr
    assert "\na_rather_long_name 0.000000000 " in nearmatch("distance", "s.fa", "-k", 0, "--long-names").stdout


def test_an_experiment_scores_the_tree():
    evolved = {
        "generator": "evolved",
        "taxa": 8,
        "substitution_rate": [0.03, 0.9],
        "from": {"generator": "uniform", "n": 2000},
    }
    close, saturated = run(
        problem="distances", inputs=[evolved], parameters={"k": 1}, algorithms=["auto"], repetitions=1
    )
    assert close["statistics"]["robinson_foulds"] == 0 < saturated["statistics"]["robinson_foulds"]


def test_lcs_gives_length_and_places():
    write_fasta("x.fa", {"x": "TTTTACGTCAGGCAT"})
    write_fasta("y.fa", {"y": "GGACGTAGGCAT"})
    assert nearmatch("lcs", "x.fa", "y.fa", "-k", 0).stdout == "#length\tx\ty\n6\t9\t6\n"
    assert nearmatch("lcs", "x.fa", "y.fa", "-k", 1, "--metric", "edit").stdout == "#length\tx\ty\n11\t4\t2\n"
    write_fasta("y.fa", {"one": "GGACGT", "two": "CCAGGCAT"})
    assert nearmatch("lcs", "x.fa", "y.fa", "-k", 0).stdout == "#length\tx\ty\tx_record\ty_record\n7\t8\t1\tx\ttwo\n"
    assert "share no letter" in nearmatch("lcs", "x.fa", write_fasta("n.fa", {"n": "NN"}), "-k", 0).stderr
