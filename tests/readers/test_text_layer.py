"""The text of a PDF as real readers give it back, on pages whose truth is typeset."""

import json
import re
from itertools import pairwise
from pathlib import Path

import pypdfium2
import pytest
from readers import PROGRAMS, READERS, Reader, lines, pdfium, pdfjs, poppler, run, words

PROSE = [
    "السلام عليكم ورحمة الله ولا بأس بالأمر الآن",
    "قال الكاتب: إن العلم نور، والجهل ظلام.",
    "هل قرأت الكتاب؟ نعم؛ قرأته كله!",
]
VOWELLED = [
    "قَالَ مُحَمَّدٌ: إِنَّ الْعِلْمَ نُورٌ، وَالْحَقُّ أَحَقُّ",
    "لَا إِلَهَ إِلَّا هُوَ رَبُّ كُلِّ شَيْءٍ.",
    "ثُمَّ صَلَّى وَسَلَّمَ عَلَى النَّبِيِّ، فَرَدَّ",
]
NUMBERS = ["ولد سنة 1987 في بغداد وعمره ٣٤ سنة", "بلغ الوزن 12.5 والطول ١٧٥ والثمن 3,400"]
LATIN = ["يعمل على نظام Linux منذ سنين", "وهو من Open Source Code أي مفتوح", "Printed in Cairo"]
PERSIAN = ["من می\u200cخواهم کتاب\u200cها را بخوانم", "پدر گفت ۱۲۳ ژاله و چای"]
PAGE = [*PROSE, *VOWELLED, *NUMBERS, *LATIN, *PERSIAN]
POINTS_PER_PIXEL = 72 / 300


def typeset(folder: Path, text: list[str], degrees: float = 0) -> Path:
    program = PROGRAMS / "examples" / "typeset_pdf"
    run(program, folder / "page", str(degrees), text="\n".join(text))
    return folder / "page.ocr.pdf"


def true_lines(pdf: Path) -> list[list[list[dict]]]:
    """The characters of each word of each line."""
    result = json.loads(pdf.with_name("page.json").read_text())
    return [
        [[c for part in word["subwords"] for c in part["characters"]] for word in line["words"]]
        for region in result["regions"]
        for line in region["lines"]
    ]


def true_text(pdf: Path) -> list[str]:
    return [" ".join("".join(c["text"] for c in w) for w in line) for line in true_lines(pdf)]


@pytest.mark.parametrize("read", READERS)
@pytest.mark.parametrize("degrees", [0, 1, -2])
def test_every_line_comes_back_as_it_was_typed(tmp_path: Path, read: Reader, degrees: int) -> None:
    pdf = typeset(tmp_path, PAGE, degrees)
    assert lines(read(pdf)) == PAGE


@pytest.mark.parametrize("read", READERS)
@pytest.mark.parametrize("degrees", [4, -4, 90, 180, 270])
def test_a_turned_page_keeps_its_words(tmp_path: Path, read: Reader, degrees: int) -> None:
    text = [*PROSE, *NUMBERS, *PERSIAN]
    assert sorted(words(read(typeset(tmp_path, text, degrees)))) == sorted(" ".join(text).split())


@pytest.mark.parametrize("read", READERS)
def test_words_that_stand_far_apart_stay_apart(tmp_path: Path, read: Reader) -> None:
    text = ["قفا نبك من ذكرى" + " " * 14 + "بسقط اللوى بين الدخول", "كتاب" + " " * 20 + "125"]
    assert sorted(words(read(typeset(tmp_path, text)))) == sorted(" ".join(text).split())


@pytest.mark.parametrize("read", [poppler, pdfjs])
def test_brackets_and_a_stop_after_a_number(tmp_path: Path, read: Reader) -> None:
    text = ["ولد في (بغداد) ثم «رحل» سنة 1987.", "انظر (12) والصفحة ٤٥، ثم عد"]
    assert lines(read(typeset(tmp_path, text))) == text


def test_pdfium_keeps_the_words_between_brackets(tmp_path: Path) -> None:
    found = pdfium(typeset(tmp_path, ["ولد في (بغداد) ثم «رحل» سنة 1987."]))
    assert re.findall(r"\w+", found) == ["ولد", "في", "بغداد", "ثم", "رحل", "سنة", "1987"]


@pytest.mark.parametrize("read", READERS)
def test_a_ligature_of_a_phrase_is_spelt_out(tmp_path: Path, read: Reader) -> None:
    assert lines(read(typeset(tmp_path, ["قال النبي ﷺ لأصحابه"]))) == [
        "قال النبي صلى الله عليه وسلم لأصحابه"
    ]


@pytest.mark.parametrize("degrees", [0, -2, 90])
def test_a_search_for_two_words_selects_their_ink(tmp_path: Path, degrees: int) -> None:
    # On a sideways page, PDFium reverses the order of Latin words.
    pdf = typeset(tmp_path, [*PROSE, *NUMBERS, *LATIN[: 1 if degrees == 90 else 2]], degrees)
    page = pypdfium2.PdfDocument(pdf)[0]
    text = page.get_textpage()
    for line in true_lines(pdf):
        for pair in pairwise(line):
            phrase = " ".join("".join(c["text"] for c in word) for word in pair)
            found = text.search(phrase).get_next()
            assert found, phrase
            index = found[0]
            for character in [*pair[0], None, *pair[1]]:
                count = len(character["text"]) if character else 1
                if character:
                    boxes = [text.get_charbox(index + part) for part in range(count)]
                    ink = on_page(character["box"], page.get_height())
                    assert around(boxes) == pytest.approx(ink, abs=0.4), (phrase, character)
                index += count


@pytest.mark.parametrize("degrees", [0, 1, -2])
def test_a_letters_advance_covers_the_middle_of_its_ink(tmp_path: Path, degrees: int) -> None:
    """Poppler goes by advances and the font's height, and so do PDFium's loose boxes."""
    pdf = typeset(tmp_path, PROSE[:1], degrees)
    page = pypdfium2.PdfDocument(pdf)[0]
    text = page.get_textpage()
    html = run("pdftotext", "-bbox", pdf, "-")
    boxes = re.findall(r'xMin="(.*?)" yMin="(.*?)" xMax="(.*?)" yMax="(.*?)">(.*?)<', html)
    word_boxes = {box[4][::-1]: [float(side) for side in box[:4]] for box in boxes}
    for word in true_lines(pdf)[0]:
        spelling = "".join(character["text"] for character in word)
        index = text.search(spelling, match_whole_word=True).get_next()[0]
        for character in word:
            count = len(character["text"])
            loose = around([text.get_charbox(index + part, loose=True) for part in range(count)])
            left, bottom, right, top = on_page(character["box"], page.get_height())
            x, y = (left + right) / 2, (bottom + top) / 2
            assert loose[0] < x < loose[2] and loose[1] < y < loose[3]
            assert loose[2] - loose[0] < right - left + 3
            left, top, right, bottom = word_boxes[spelling]
            assert left < x < right and top < page.get_height() - y < bottom
            index += count


def on_page(box: list[int], height: float) -> list[float]:
    left, top, across, down = (side * POINTS_PER_PIXEL for side in box)
    return [left, height - top - down, left + across, height - top]


def around(boxes: list[list[float]]) -> list[float]:
    left, bottom, right, top = zip(*boxes, strict=True)
    return [min(left), min(bottom), max(right), max(top)]
