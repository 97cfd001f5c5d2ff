"""Tables of results, as HTML, CSV and LaTeX. In each a name stays text."""

import csv
import io
import re
import statistics
from dataclasses import dataclass
from html import escape
from typing import Any

from files import Output
from results import Job, Json, as_list, group_by, select
from units import is_number, spell, title_of

LATEX = {
    "\\": r"\textbackslash{}",
    "~": r"\textasciitilde{}",
    "^": r"\textasciicircum{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
    "[": "{[}",
    "]": "{]}",
    "*": "{*}",
    "\n": " ",
    "σ": r"$\sigma$",
    "µ": r"$\mu$",
    "×": r"$\times$",
    **{char: "\\" + char for char in "&%$#_{}"},
}


@dataclass
class Cell:
    """`value` goes to CSV, at full precision in base units, and `text` to the reader."""

    value: Any
    text: str
    mood: str = ""

    @staticmethod
    def of(field: str, value: Any) -> "Cell":
        return Cell(value, spell(field, value))


def word(text: Any, mood: str = "") -> Cell:
    return Cell(text, str(text), mood)


def _csv_value(value: Any) -> Any:
    return "'" + value if isinstance(value, str) and re.match(r"[=+\-@\t\r]", value) else value


def _latex(text: str) -> str:
    return "".join(LATEX.get(char, char) for char in text)


@dataclass
class Table:
    header: list[str]
    rows: list[list[Cell]]

    def _is_numeric(self, column: int) -> bool:
        return any(is_number(row[column].value) for row in self.rows)

    def html(self) -> str:
        sides = ["number" if self._is_numeric(column) else "" for column in range(len(self.header))]
        head = "".join(f'<th class="{side}">{escape(title)}</th>' for side, title in zip(sides, self.header))
        body = "\n".join(
            "<tr>"
            + "".join(
                f'<td class="{side} {escape(cell.mood)}">{escape(cell.text)}</td>' for side, cell in zip(sides, row)
            )
            + "</tr>"
            for row in self.rows
        )
        return f'<div class="scroll"><table><thead><tr>{head}</tr></thead><tbody>\n{body}\n</tbody></table></div>'

    def csv(self) -> str:
        text = io.StringIO()
        csv.writer(text, lineterminator="\n").writerows(
            [_csv_value(value) for value in row]
            for row in [self.header, *([cell.value for cell in row] for row in self.rows)]
        )
        return text.getvalue()

    def latex(self) -> str:
        """A tabular for the booktabs package."""

        def line(texts: list[str]) -> str:
            return " & ".join(map(_latex, texts)) + r" \\"

        columns = "".join("r" if self._is_numeric(column) else "l" for column in range(len(self.header)))
        return "\n".join(
            [
                rf"\begin{{tabular}}{{{columns}}}",
                r"\toprule",
                line(self.header),
                r"\midrule",
                *(line([cell.text for cell in row]) for row in self.rows),
                r"\bottomrule",
                r"\end{tabular}",
                "",
            ]
        )

    def export(self, name: str, output: Output) -> str:
        """Writes the CSV and LaTeX files, and returns the HTML."""
        stem = output.stem(name)
        output.write(f"tables/{stem}.csv", self.csv().encode())
        output.write(f"tables/{stem}.tex", self.latex().encode())
        return self.html()


def _summary(jobs: list[Job], field: str) -> Cell:
    values = [job.field(field) for job in jobs if job.field(field) is not None]
    if not values:
        return word(next((job["status"] for job in jobs if not job.ok), ""), "muted")
    return Cell.of(field, statistics.median(values) if all(map(is_number, values)) else values[0])


def configured_table(spec: Json, jobs: list[Job]) -> Table:
    """A cell is the median over the jobs that fall into it."""
    jobs = select(jobs, spec.get("where", {}))
    keys, values, across = as_list(spec["rows"]), as_list(spec["values"]), spec.get("columns", "")
    groups = list(dict.fromkeys(job.field(across) for job in jobs)) if across else [None]
    columns = [(group, field) for group in groups for field in values]

    def heading(group: Any, field: str) -> str:
        return ", ".join([spell(across, group)] * bool(across) + [title_of(field)] * (len(values) > 1 or not across))

    rows = [
        [
            *map(Cell.of, keys, key),
            *(
                _summary([job for job in own if not across or job.field(across) == group], field)
                for group, field in columns
            ),
        ]
        for key, own in group_by(jobs, lambda job: tuple(job.field(name) for name in keys)).items()
    ]
    return Table([*map(title_of, keys), *(heading(*column) for column in columns)], rows)


def published_table(published: Json) -> Table:
    return Table(
        [str(title) for title in published["header"]], [[word(cell) for cell in row] for row in published["rows"]]
    )
