"""`tajzia segment --format pdf` keeps its input's pages as they were."""

import io
from pathlib import Path
from typing import Any

import numpy as np
import pikepdf
import pypdfium2
import pytest
from PIL import Image, ImageOps
from readers import PROGRAMS, READERS, ROOT, Reader, lines, pdfium, poppler, run

SAMPLE = Image.open(ROOT / "tests" / "sample.png").convert("L")
BILEVEL = SAMPLE.point(lambda level: 255 * (level > 127)).convert("1")
COLOUR = ImageOps.colorize(SAMPLE, "#102060", "#fff4e0")
ONE_STRIP: dict[str, Any] = {"compression": "group4", "strip_size": 1 << 30}
ORIENTATION = 0x0112


def tajzia(*arguments: str | Path, status: int = 0) -> str:
    return run(PROGRAMS / "tajzia", "segment", *arguments, status=status)


def searchable(path: Path, *flags: str) -> Path:
    out = path.parent / "out"
    tajzia(path, "-o", out, "-f", "pdf,text,json", *flags)
    pdf = out / f"{path.stem}.ocr.pdf"
    run("qpdf", "--check", pdf)
    return pdf


def text_of(pdf: Path) -> list[str]:
    texts = sorted(pdf.parent.glob(pdf.name.replace(".ocr.pdf", "*.txt")))
    found = lines("\n".join(text.read_text() for text in texts))
    assert found
    return found


def drawn(pdf: Path, number: int = 0, dpi: float = 300) -> np.ndarray:
    page = pypdfium2.PdfDocument(pdf)[number]
    # A hair less, or the size would be rounded up.
    return np.asarray(page.render(dpi / 72 * 0.99999).to_pil().convert("RGB"), int)


def stored_image(pdf: Path) -> bytes:
    with pikepdf.open(pdf) as document:
        (image,) = document.pages[0].Resources.XObject.values()
        return bytes(image.read_raw_bytes())


def assert_text_is_on_its_ink(pdf: Path) -> None:
    """The letters' boxes, wherever the page is turned or cropped to, hold all the dark pixels."""
    page = pypdfium2.PdfDocument(pdf)[0]
    bitmap, text = page.render(3), page.get_textpage()
    dark = np.asarray(bitmap.to_pil().convert("L")) < 100
    covered, to_pixels = np.zeros_like(dark), bitmap.get_posconv(page).to_bitmap
    for index in range(text.count_chars()):
        if text.get_text_range(index, 1).strip():
            box = text.get_charbox(index)
            across, down = zip(to_pixels(*box[:2]), to_pixels(*box[2:]), strict=True)
            covered[min(down) - 1 : max(down) + 1, min(across) - 1 : max(across) + 1] = True
    assert covered[dark].mean() > 0.98 and covered.mean() < 0.5


@pytest.mark.parametrize("read", READERS)
def test_a_book_gives_back_the_text_of_every_page(tmp_path: Path, read: Reader) -> None:
    half = SAMPLE.crop((0, 0, SAMPLE.width, SAMPLE.height // 2))
    pages = [Image.new("L", (300, 300), 255), half]
    SAMPLE.save(tmp_path / "book.tif", save_all=True, append_images=pages)
    pdf = searchable(tmp_path / "book.tif")
    assert read(pdf).count("\f") == 3 and lines(read(pdf)) == text_of(pdf)


@pytest.mark.parametrize(
    ("name", "image", "options"),
    [
        ("grey.png", SAMPLE, {}),
        ("bilevel.png", BILEVEL, {}),
        ("colour.png", COLOUR, {}),
        ("palette.png", COLOUR.quantize(16), {}),
        ("alpha.png", COLOUR.convert("RGBA"), {}),
        ("grey.bmp", SAMPLE, {}),
        ("colour.tif", COLOUR, {"compression": "tiff_lzw"}),
        ("one-strip.tif", BILEVEL, ONE_STRIP),
        ("strips.tif", BILEVEL, {"compression": "group4", "strip_size": 2000}),
        ("colour.jpg", COLOUR, {}),
        ("progressive.jpg", SAMPLE, {"progressive": True}),
    ],
)
def test_pixels_and_size_are_kept(
    tmp_path: Path, name: str, image: Image.Image, options: dict
) -> None:
    image.save(tmp_path / name, dpi=(200, 200), **options)
    pdf = searchable(tmp_path / name)
    size = pypdfium2.PdfDocument(pdf)[0].get_size()
    assert size == pytest.approx([side * 72 / 200 for side in image.size], abs=0.01)
    difference = drawn(pdf, dpi=200) - np.asarray(Image.open(tmp_path / name).convert("RGB"))
    assert np.abs(difference).max() <= (2 if name.endswith("jpg") else 0)
    assert_text_is_on_its_ink(pdf)


def test_jpeg_and_group_4_pass_through(tmp_path: Path) -> None:
    COLOUR.convert("CMYK").save(tmp_path / "a.jpg")
    pdf = searchable(tmp_path / "a.jpg")
    assert stored_image(pdf) == (tmp_path / "a.jpg").read_bytes()
    assert_text_is_on_its_ink(pdf)
    BILEVEL.save(tmp_path / "b.tif", **ONE_STRIP)
    assert stored_image(searchable(tmp_path / "b.tif")) in (tmp_path / "b.tif").read_bytes()


@pytest.mark.parametrize("code", range(2, 9))
def test_a_photograph_is_turned_as_its_exif_says(tmp_path: Path, code: int) -> None:
    exif = Image.Exif()
    exif[ORIENTATION] = {6: 8, 8: 6}.get(code, code)
    upright = SAMPLE.copy()
    upright.info["exif"] = exif.tobytes()
    exif[ORIENTATION] = code
    ImageOps.exif_transpose(upright).save(tmp_path / "a.jpg", exif=exif, quality=95)
    pdf = searchable(tmp_path / "a.jpg")
    # PDFium resamples it a little. A shift by one pixel would differ by over five levels.
    assert np.abs(drawn(pdf)[..., 0] - np.asarray(SAMPLE)).mean() < 4


def scanned_book(count: int) -> pikepdf.Pdf:
    file = io.BytesIO()
    SAMPLE.save(file, "PDF", resolution=200, save_all=True, append_images=[SAMPLE] * (count - 1))
    return pikepdf.open(file)


@pytest.mark.parametrize("rotation", [0, 90, 180, 270])
def test_a_pdfs_page_is_drawn_as_before_and_gains_text(tmp_path: Path, rotation: int) -> None:
    SAMPLE.rotate(rotation, expand=True).save(tmp_path / "plain.pdf", resolution=200)
    with pikepdf.open(tmp_path / "plain.pdf") as book:
        page = book.pages[0]
        left, bottom, right, top = map(float, page.mediabox)
        page.Rotate, page.CropBox = rotation, [left + 2, bottom + 1, right - 1, top - 2]
        # Its commands end in a mess, and its resources come from the tree.
        page.contents_add(b" q 3 0 0 3 9 9 cm")
        book.Root.Pages.Resources = page.Resources
        del page.obj["/Resources"]
        book.save(tmp_path / "a.pdf")
    pdf = searchable(tmp_path / "a.pdf")
    assert (drawn(pdf) == drawn(tmp_path / "a.pdf")).all()
    assert_text_is_on_its_ink(pdf)
    assert all(lines(read(pdf)) == text_of(pdf) for read in READERS)


@pytest.mark.parametrize(
    "options",
    [
        {"object_stream_mode": pikepdf.ObjectStreamMode.generate},
        {"linearize": True},
        {"encryption": pikepdf.Encryption(owner="owner", user="")},
    ],
)
def test_the_rest_of_a_pdf_stays(tmp_path: Path, options: dict) -> None:
    book = scanned_book(3)
    book.docinfo["/Title"] = "كتاب (الأول)"
    with book.open_outline() as outline:
        outline.root.append(pikepdf.OutlineItem("الفصل الثالث", 2))
    book.save(tmp_path / "a.pdf", **options)
    pdf = searchable(tmp_path / "a.pdf", "--pages", "2")
    assert [bool(page.strip()) for page in pdfium(pdf).split("\f")[:-1]] == [False, True, False]
    assert stored_image(pdf) == stored_image(tmp_path / "a.pdf")
    copy = pypdfium2.PdfDocument(pdf)
    assert copy.get_metadata_value("Title") == "كتاب (الأول)"
    marks = [(mark.get_title(), mark.get_dest().get_index()) for mark in copy.get_toc()]
    assert marks == [("الفصل الثالث", 2)]


def test_a_page_with_text_is_left_alone_unless_asked(tmp_path: Path) -> None:
    book = scanned_book(3)
    font = pikepdf.Dictionary(Type=pikepdf.Name.Font, Subtype=pikepdf.Name.Type1)
    font.BaseFont = pikepdf.Name.Helvetica
    for page, text in zip(book.pages, [b"Old text here", b" "], strict=False):
        page.Resources.Font = pikepdf.Dictionary(F1=font)
        page.contents_add(b" BT 3 Tr /F1 4 Tf 2 2 Td (%s) Tj ET" % text)
    book.save(tmp_path / "a.pdf")
    said = tajzia(tmp_path / "a.pdf", "-o", tmp_path / "out", "-f", "pdf")
    assert "1 page has text already" in said
    first, second, third, _ = pdfium(tmp_path / "out" / "a.ocr.pdf").split("\f")
    assert first == "Old text here" and lines(second) == lines(third) != []
    both = poppler(searchable(tmp_path / "a.pdf", "--existing-text", "add")).split("\f")[0]
    assert lines(both) == [*lines(third), "Old text here"]


def test_every_way_of_running_gives_the_same_bytes(tmp_path: Path) -> None:
    scanned_book(4).save(tmp_path / "a.pdf")
    book, out = tmp_path / "a.pdf", tmp_path / "b"
    expected = searchable(book, "--jobs", "3").read_bytes()
    tajzia(book, "-o", out)
    assert "4 pages done" in tajzia(book, "-o", out, "-f", "json,pdf", "--resume")
    assert "4 skipped" in tajzia(book, "-o", out, "-f", "json,pdf", "--resume")
    assert (out / "a.ocr.pdf").read_bytes() == expected
    for shard in ("1/2", "2/2"):
        tajzia(book, "-o", tmp_path / "c", "-f", "pdf", "--shard", shard)
    assert [file.read_bytes() for file in (tmp_path / "c").glob("*.pdf")] == [expected]
    run("sh", "-c", '"$0" segment "$1" -f pdf >"$2"', PROGRAMS / "tajzia", book, out / "piped")
    assert (out / "piped").read_bytes() == expected


def test_a_page_that_fails_stays_in_the_pdf_and_is_tried_again(tmp_path: Path) -> None:
    book = scanned_book(3)
    (image,) = book.pages[1].Resources.XObject.values()
    image.write(image.read_raw_bytes()[:900], filter=pikepdf.Name.DCTDecode)
    book.save(tmp_path / "a.pdf")
    for _ in range(2):
        said = tajzia(tmp_path / "a.pdf", "-o", tmp_path / "out", "-f", "pdf", "--resume", status=1)
        assert "a.pdf: page 2" in said and "skipped" not in said
    pages = pdfium(tmp_path / "out" / "a.ocr.pdf").split("\f")[:-1]
    assert [bool(page) for page in pages] == [True, False, True]
