import io
import json
import multiprocessing
import pickle
import signal
import subprocess
import sys
import threading
from pathlib import Path

import numpy as np
import pytest
from conftest import command_line, files_in, write_book
from PIL import Image

import tajzia

FORMATS = "json,labels,page,alto,hocr,text,overlay,html,crops,clean,image,tables,pdf"


@pytest.fixture
def page():
    (page,) = tajzia.segment("sample.png")
    return page


def test_every_format_has_the_bytes_of_the_command_line(page):
    command_line("segment", "sample.png", "-o", "program", "-f", FORMATS, "--crops", "word")
    page.save("package/sample", FORMATS.split(","), crops=["word"])
    assert files_in("package") == files_in("program")
    assert len(files_in("package")) > len(page.words)


@pytest.mark.parametrize(
    "options",
    [{"preset": "thesis"}, {"characters": "graph", "recognizer": "graph"}, {"layout": "line"}],
)
def test_keywords_are_the_flags(options, page):
    flags = [f"--{key}={value}" for key, value in options.items()]
    (other,) = tajzia.segment("sample.png", **options)
    assert other.export("json").decode() == command_line("segment", "sample.png", *flags).stdout
    assert other != page


def test_every_kind_of_source_gives_the_same_page(page):
    data, image = Path("sample.png").read_bytes(), Image.open("sample.png")
    grey = np.asarray(image.convert("L"))
    sources = [Path("sample.png"), data, io.BytesIO(data), image, image.convert("RGBA"), grey]
    sources += [np.asfortranarray(grey), grey / 255, grey.astype(np.uint16) * 257]
    sources += [np.dstack([grey] * 3), image.convert("L").convert("P")]
    for source in sources:
        assert tajzia.segment(source, name="sample.png") == [page]


def test_the_parts_agree_with_the_json_and_the_labels(page):
    record = json.loads(page.export("json"))
    lines = [line for region in record["regions"] for line in region["lines"]]
    assert [list(line.box) for line in page.lines] == [line["box"] for line in lines]
    assert [len(line.words) for line in page.lines] == [8, 8]
    assert page.text == "".join(line.text + "\n" for line in page.lines)
    stored = [word["confidence"] for line in lines for word in line["words"]]
    assert [word.confidence for word in page.words] == pytest.approx(stored, abs=0.01)

    labels = page.labels
    painted = np.asarray(Image.open(io.BytesIO(page.export("labels"))), int)
    assert np.array_equal(labels, painted @ [1 << 16, 1 << 8, 1])
    for character in page.characters:
        assert np.array_equal(character.mask, labels[character.box.slices] == character.id)
        marks = sum(mark.mask.sum() for mark in character.marks)
        assert character.body_mask.sum() + marks == character.mask.sum()


def test_every_part_has_a_polygon_within_the_page(page):
    marks = [mark for character in page.characters for mark in character.marks]
    for part in [page, *page.regions, *page.lines, *page.words, *page.subwords, *marks]:
        assert len(part.polygon) >= 3
        assert all(0 <= x <= page.width and 0 <= y <= page.height for x, y in part.polygon)
        assert part.mask.shape == (part.box.height, part.box.width)


def test_results_pickle(page):
    copy = pickle.loads(pickle.dumps(page))
    assert copy == page
    for format in ("json", "page", "overlay", "labels"):
        assert copy.export(format) == page.export(format)
    assert pickle.loads(pickle.dumps(page.words[2])) == page.words[2]
    segmenter = pickle.loads(pickle.dumps(tajzia.Segmenter(preset="thesis")))
    assert list(segmenter.segment("sample.png")) == tajzia.segment("sample.png", preset="thesis")


def test_jupyter_gets_a_picture(page):
    assert Image.open(io.BytesIO(page._repr_png_())).size == (page.width, page.height)


def test_a_book_is_read_a_page_at_a_time():
    pages = tajzia.Segmenter().segment("book.pdf", pages=[3, 1])
    assert [next(pages).number, next(pages).number, next(pages, None)] == [3, 1, None]
    book = tajzia.segment("book.pdf")
    printed = command_line("segment", "book.pdf").stdout
    assert "".join(page.export("json").decode() for page in book) == printed
    # The list has let go of this page's pixels, and must fetch them again.
    assert book[0].export("overlay") == tajzia.segment("book.pdf", pages=1)[0].export("overlay")


def test_a_searchable_book_has_the_bytes_of_the_command_line():
    command_line("segment", "book.pdf", "-o", "out", "-f", "pdf")
    tajzia.Segmenter().write_pdf("book.pdf", "own.pdf")
    assert Path("own.pdf").read_bytes() == Path("out/book.ocr.pdf").read_bytes()


def test_align_gives_offsets_into_the_python_string(page):
    text = " ".join(page.text.split())
    (aligned,) = tajzia.align("sample.png", text)
    assert aligned.alignment.placed == aligned.alignment.words == 16
    assert all(text.startswith(each.text, each.offset) for each in aligned.characters)
    Path("sample.gt.txt").write_text(text, encoding="utf-16")
    assert tajzia.align("sample.png") == [aligned]
    assert aligned.export("json").decode() == command_line("align", "sample.png").stdout
    with pytest.raises(tajzia.WrongTextError, match="sample.png"):
        tajzia.align("sample.png", "ثلج غزير يغطي سفوح الجبل " * 4)


@pytest.mark.parametrize(
    ("source", "options", "kind", "message"),
    [
        ("absent.png", {}, FileNotFoundError, "absent.png"),
        ("cut.png", {}, tajzia.ReadError, "cut.png: .*truncated"),
        (b"plain words", {"name": "note"}, tajzia.ReadError, "note: "),
        ("sample.png", {"model": "cut.png"}, tajzia.ReadError, "cut.png"),
        ("sample.png", {"words": "best"}, ValueError, "best"),
        ("sample.png", {"colour": True}, TypeError, "no such option: colour"),
        ("book.pdf", {"pages": 4}, ValueError, "no page 4"),
        (np.zeros((2, 3, 9)), {}, ValueError, "shape"),
        (12, {}, TypeError, "not int"),
    ],
)
def test_errors_name_the_file_and_the_cause(source, options, kind, message):
    Path("cut.png").write_bytes(Path("sample.png").read_bytes()[:900])
    with pytest.raises(kind, match=message):
        tajzia.segment(source, **options)


def test_an_idle_option_is_warned_of_at_the_callers_line():
    with pytest.warns(tajzia.TajziaWarning, match="graphics=edges has no effect") as caught:
        tajzia.segment("sample.png", graphics="edges")
    assert caught[0].filename == __file__


def test_other_threads_run_meanwhile():
    segmenter = tajzia.Segmenter(threads=1)
    pages = segmenter.segment(np.tile(np.asarray(Image.open("sample.png").convert("L")), (30, 1)))
    go, has_run = threading.Event(), threading.Event()
    thread = threading.Thread(target=lambda: (go.wait(), has_run.set()))
    thread.start()
    interval = sys.getswitchinterval()
    # Now only a call that lets go of the GIL gives the other thread a turn.
    sys.setswitchinterval(1000)
    try:
        go.set()
        next(pages)
        assert has_run.is_set()
    finally:
        sys.setswitchinterval(interval)
        thread.join()


def test_ctrl_c_stops_a_long_book():
    write_book("long.pdf", 2)
    # A shell's background job, as a test run may be, starts with the signal ignored.
    program = (
        "import signal, tajzia; signal.signal(signal.SIGINT, signal.default_int_handler);"
        "print(flush=True); tajzia.segment('long.pdf', pages=[1] * 10**6)"
    )
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    with subprocess.Popen([sys.executable, "-c", program], **pipes) as process:
        process.stdout.readline()
        process.send_signal(signal.SIGINT)
        try:
            assert b"KeyboardInterrupt" in process.communicate(timeout=60)[1]
        finally:
            process.kill()


@pytest.mark.filterwarnings("ignore:.*fork.*:DeprecationWarning")
def test_a_forked_child_can_segment_after_its_parent_has(page):
    with multiprocessing.get_context("fork").Pool(1) as pool:
        assert pool.apply_async(tajzia.segment, ["sample.png"]).get(60) == [page]
