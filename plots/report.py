"""Draws report.html, figures/ and tables/ from results folders alone.

Usage: report.py OUTPUT FOLDER...   One folder gives its report; several give a history by commit.
`nearmatch report` checks the folders and then runs this.
"""

import sys
from pathlib import Path

from files import Output
from history import history_page
from results import Run
from run_page import run_page


def main(arguments: list[str]) -> int:
    if len(arguments) < 2:
        print(__doc__, file=sys.stderr)
        return 2
    try:
        runs = [Run.load(Path(folder)) for folder in arguments[1:]]
        output = Output(Path(arguments[0]))
        page = run_page(runs[0], output) if len(runs) == 1 else history_page(runs, output)
        output.write("report.html", page.encode())
        output.remove_stale()
    except OSError as error:
        print(f"nearmatch: {error}", file=sys.stderr)
        return 4
    return 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
