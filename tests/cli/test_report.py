import base64
import csv
import json
import re
import shutil
from html.parser import HTMLParser
from pathlib import Path

from conftest import nearmatch, run, write_config

SCALING = {"inputs": {"generator": "uniform", "n": [100, 300, 900]}}


class Page(HTMLParser):
    def __init__(self, path):
        super().__init__()
        self.tags, self.links, self.text = set(), [], ""
        self.feed(Path(path).read_text())

    def handle_starttag(self, tag, attributes):
        self.tags.add(tag)
        self.links += [value for name, value in attributes if name in ("src", "href")]

    def handle_data(self, data):
        self.text += data + "\n"

    def figure(self, index):
        """Matplotlib draws text as paths, and keeps the words in comments."""
        return re.findall(r"<!-- +(.*?) -->", base64.b64decode(self.links[index].partition(",")[2]).decode())


def test_a_report_is_self_contained_leads_with_the_verdict_and_redraws_the_same():
    nearmatch(
        "run", write_config(**SCALING, figures=[{"x": "n"}, {"x": "algorithm", "y": "peak_rss_bytes"}]), "-o", "out"
    )
    page = Page("out/report.html")
    assert page.text.index("Cross-check passed: 6 answers agree") < page.text.index("Time by text length n")
    assert len(page.links) == 2 and all(link.startswith("data:image/svg") for link in page.links)
    assert {"naive", "auto", "text length n"} <= set(page.figure(0))
    drawn = {path.name: path.read_bytes() for path in Path("out/figures").iterdir()}
    assert (
        drawn["config-1.png"].startswith(b"\x89PNG") and drawn["config-1.pdf"].startswith(b"%PDF") and len(drawn) == 6
    )

    Path("config.json").unlink()
    nearmatch("report", "out", "-o", "again")
    assert {path.name: path.read_bytes() for path in Path("again/figures").iterdir()} == drawn


def test_disagreements_limits_and_unnamed_settings_show():
    run(
        **SCALING,
        algorithms=["naive", "wrong", "hanging"],
        limits={"seconds": 0.5},
        parameters={"m": [5, 6], "k": 1},
        figures={"x": "n"},
        status=1
    )
    nearmatch("report", "out")
    page = Page("out/report.html")
    assert "Cross-check failed" in page.text and "counterexamples/wrong-" in page.text
    assert {"stopped at the limit", "m = 5", "m = 6"} <= set(page.figure(0))


def test_a_folder_of_configs_makes_one_report_with_claims_and_tables():
    Path("papers/one").mkdir(parents=True)
    claims = [
        {"claim": "An index takes room.", "of": "auto", "measure": "index_bytes", "at_least": "n / 4"},
        {"claim": "Rows are quadratic.", "of": "naive", "measure": "statistics.rows", "grows_as": "n^2", "tight": True},
    ]
    table = {
        "title": "Rows",
        "rows": "n",
        "columns": "algorithm",
        "values": "statistics.rows",
        "published": {"source": "Table 1", "header": ["n", "rows"], "rows": [[5, "five"]]},
    }
    write_config("papers/one/a.json", **SCALING, claims=claims, tables=[table], figures=[])
    write_config("papers/b.json", figures=[])
    nearmatch("run", "papers", "-o", "out")
    assert [claim["verdict"] for claim in json.load(open("out/claims.json"))] == ["holds", "fails"]
    assert list(csv.reader(open("out/tables/a-table-1.csv")))[1:] == [[n] * 3 for n in ("100", "300", "900")]
    assert r"100 & 100 & 100 \\" in Path("out/tables/a-table-1.tex").read_text()
    assert "Published values, not measured here: Table 1" in Page("out/report.html").text


def test_names_stay_text():
    name = "=1+1 <script>$\\x_{$ & 100%"
    Path(name).write_text(">a\nACGTACGTTT\n")
    nearmatch(
        "run",
        write_config(name="../" + name, inputs={"generator": "file", "path": name}, figures={"x": "input"}),
        "-o",
        "out",
    )
    page = Page("out/report.html")
    assert "script" not in page.tags and name in page.text
    assert any("$\\x_{$" in words for words in page.figure(0))
    assert [path.name for path in Path("out/figures").glob("*.png")] == ["1-1-script-x-100-1.png"]
    for path in ("out/results.csv", "out/tables/1-1-script-x-100-jobs.csv"):
        cells = [cell for row in csv.reader(open(path)) for cell in row]
        assert any(cell.startswith("'" + name) for cell in cells) and not any(cell.startswith("=") for cell in cells)
    assert r"\$\textbackslash{}x\_\{\$ \& 100\%" in Path("out/tables/1-1-script-x-100-jobs.tex").read_text()


def test_several_runs_give_a_history_in_commit_order():
    run()
    for folder, commit, date in (
        ("later", "bbbbbbb", "2026-02-01T00:00:00+00:00"),
        ("earlier", "aaaaaaa", "2026-02-01T01:00:00+02:00"),
    ):
        shutil.copytree("out", folder)
        path = Path(folder, "manifest.json")
        path.write_text(json.dumps({**json.loads(path.read_text()), "commit": commit, "commit_date": date}))
    nearmatch("report", "later", "earlier", "-o", "history")
    page = Page("history/report.html")
    assert [words for words in page.figure(0) if words in ("aaaaaaa", "bbbbbbb")] == ["aaaaaaa", "bbbbbbb"]
    assert "No answer changed" in page.text
