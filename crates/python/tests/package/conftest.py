"""These tests run against the installed wheel, beside the programs that Cargo built."""

import os
import shutil
import subprocess
from pathlib import Path

import pytest
from PIL import Image, ImageOps

ROOT = Path(__file__).parents[4]
PROGRAMS = Path(os.environ.get("CARGO_TARGET_DIR", ROOT / "target")).resolve() / "debug"
SAMPLE = ROOT / "tests" / "sample.png"


def run(*command, status=0, **settings):
    done = subprocess.run(command, capture_output=True, encoding="utf-8", check=False, **settings)
    assert done.returncode == status, done.stdout + done.stderr
    return done


def command_line(*arguments, status=0):
    return run(PROGRAMS / "tajzia", *arguments, status=status)


def files_in(folder):
    """The content of each result in `folder`, by its path there."""
    paths = (path.relative_to(folder) for path in Path(folder).rglob("*") if path.is_file())
    wanted = (p for p in paths if not any(n[0] == "." or n == "table.parquet" for n in p.parts))
    return {str(path): Path(folder, path).read_bytes() for path in wanted}


def write_book(path, count):
    """A PDF of `count` scans, each with a margin of its own, so that no two results are alike."""
    page = Image.open(SAMPLE).convert("L").point(lambda level: 255 * (level > 127))
    pages = [ImageOps.expand(page, (n, 0, 0, 0), 255).convert("1") for n in range(count)]
    pages[0].save(path, save_all=True, append_images=pages[1:], resolution=300)


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    """A working folder with `sample.png` and the three pages of `book.pdf`."""
    monkeypatch.chdir(tmp_path)
    shutil.copy(SAMPLE, tmp_path)
    write_book("book.pdf", 3)
    return tmp_path
