"""Writing a report's files: each whole or not at all, under a name that is safe whatever it came from."""

import os
import re
from pathlib import Path

LISTING = ".report-files"


class Output:
    def __init__(self, folder: Path) -> None:
        self._folder = folder
        self._stems: set[str] = set()
        self._written: list[str] = []

    def stem(self, name: str) -> str:
        """A file name, without extension, that no earlier call returned."""
        base = re.sub(r"[^A-Za-z0-9]+", "-", name).strip("-").lower()[:80] or "untitled"
        stem, copies = base, 1
        while stem in self._stems:
            copies += 1
            stem = f"{base}-{copies}"
        self._stems.add(stem)
        return stem

    def write(self, name: str, content: bytes) -> None:
        path = self._folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        unfinished = self._folder / f".nearmatch-unfinished-{os.getpid()}"
        try:
            unfinished.write_bytes(content)
            unfinished.replace(path)
        finally:
            unfinished.unlink(missing_ok=True)
        self._written.append(name)

    def remove_stale(self) -> None:
        """Removes the figures and tables that an earlier report drew and this one did not."""
        listing = self._folder / LISTING
        earlier = listing.read_text(errors="replace").split() if listing.exists() else []
        for name in set(earlier) - set(self._written):
            if re.fullmatch(r"(figures|tables)/[a-z0-9-]+\.[a-z]+", name):
                (self._folder / name).unlink(missing_ok=True)
        self.write(LISTING, "\n".join(self._written).encode())
