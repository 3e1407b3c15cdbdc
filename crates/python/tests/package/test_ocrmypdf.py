"""The plugin, in the real OCRmyPDF."""

import os
import re
import shutil
import sys
from difflib import SequenceMatcher
from pathlib import Path

import pytest
from conftest import ROOT, run
from PIL import Image

import tajzia


def ocrmypdf(*arguments, **settings):
    return run(sys.executable, "-m", "ocrmypdf", "--plugin=tajzia.ocrmypdf", *arguments, **settings)


def words_in(pdf):
    return re.sub("[\u200e\u200f\u202a-\u202e]", "", run("pdftotext", pdf, "-").stdout).split()


def assert_is_the_book(words):
    """OCRmyPDF draws the pages itself, so a few signs may read otherwise."""
    own = [word.text for page in tajzia.segment("book.pdf") for word in page.words]
    assert len(words) == len(own)
    assert sum(
        SequenceMatcher(None, *pair).ratio() for pair in zip(words, own, strict=True)
    ) > 0.95 * len(own)


def test_the_examples_of_the_manual_give_the_text_in_reading_order():
    manual = (ROOT / "docs" / "ocrmypdf.md").read_text(encoding="utf-8")
    commands = re.findall(
        r"^ocrmypdf --plugin tajzia.ocrmypdf (.*?)(?: +#.*)?$", manual, re.MULTILINE
    )
    assert len(commands) >= 2
    for command in commands:
        ocrmypdf(*command.split())
        assert_is_the_book(words_in("out.pdf"))
    assert Path("book.txt").read_text(encoding="utf-8").split() == words_in("out.pdf")


def test_tesseract_is_not_needed(folder):
    Path("bin").mkdir()
    Path("bin/gs").symlink_to(shutil.which("gs"))
    ocrmypdf("book.pdf", "out.pdf", env=os.environ | {"PATH": str(folder / "bin")})
    assert_is_the_book(words_in("out.pdf"))


@pytest.mark.parametrize("degrees", [90, 180])
def test_a_turned_page_is_set_upright(degrees):
    page = Image.open("sample.png").convert("L")
    sheet = Image.new("L", (page.width, 4 * page.height), 255)
    for row in range(4):
        sheet.paste(page, (0, row * page.height))
    sheet.rotate(degrees, expand=True).save("turned.pdf", resolution=300)
    ocrmypdf("--rotate-pages", "turned.pdf", "out.pdf")
    run("pdftoppm", "-r", "300", "-png", "-singlefile", "out.pdf", "shown")
    assert tajzia.segment("shown.png")[0].rotation == 0
    assert len(words_in("out.pdf")) == 4 * 16


def test_a_bad_model_or_language_is_refused_before_any_work():
    refused = ocrmypdf("--tajzia-model=sample.png", "book.pdf", "out.pdf", status=1)
    assert "sample.png" in refused.stderr
    assert "deu" in ocrmypdf("-l", "deu", "book.pdf", "out.pdf", status=3).stderr
