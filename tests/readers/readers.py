"""The programs that people open PDFs with, and the programs under test."""

import os
import re
import subprocess
from collections.abc import Callable
from pathlib import Path

import pypdfium2

ROOT = Path(__file__).parents[2]
PROGRAMS = Path(os.environ.get("CARGO_TARGET_DIR", ROOT / "target")).resolve() / "debug"
DIRECTION_MARKS = re.compile("[\u200e\u200f\u202a-\u202e]")


def run(*command: str | Path, text: str | None = None, status: int = 0) -> str:
    """What the command prints, on standard output and then on standard error."""
    done = subprocess.run(command, input=text, capture_output=True, encoding="utf-8", check=False)
    assert done.returncode == status, done.stdout + done.stderr
    return done.stdout + done.stderr


def poppler(pdf: Path) -> str:
    return run("pdftotext", pdf, "-")


def pdfium(pdf: Path) -> str:
    with pypdfium2.PdfDocument(pdf) as document:
        return "".join(page.get_textpage().get_text_range() + "\f" for page in document)


def pdfjs(pdf: Path) -> str:
    return run("node", Path(__file__).with_name("pdfjs_text.js"), pdf)


Reader = Callable[[Path], str]
READERS: list[Reader] = [poppler, pdfium, pdfjs]


def words(text: str) -> list[str]:
    return DIRECTION_MARKS.sub("", text).split()


def lines(text: str) -> list[str]:
    return [" ".join(words(line)) for line in text.splitlines() if words(line)]
