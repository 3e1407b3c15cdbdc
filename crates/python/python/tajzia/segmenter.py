"""Segmenting and aligning."""

from __future__ import annotations

import os
import sys
import warnings
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal, TypeAlias, TypedDict

from . import _native
from .errors import TajziaWarning
from .page import Page, replacing
from .sources import DEFAULT_DPI, Source, StrPath, open_document, shown

if TYPE_CHECKING:
    from typing_extensions import Unpack

Numbers: TypeAlias = int | Iterable[int] | None
Text: TypeAlias = str | bytes | os.PathLike[str]
_Job: TypeAlias = Callable[[int], _native.Outcome]


class Options(TypedDict, total=False):
    """The keywords that choose methods. They are the flags of `tajzia segment`."""

    preset: Literal["default", "thesis"]
    """A method for every stage, which the other keywords change."""
    layout: Literal["page", "line", "graphics"]
    graphics: str
    lines: str
    words: str
    characters: str
    recognizer: str
    language: Literal["auto", "ar", "fa"]
    model: StrPath
    """Other weights for the line network: a file, or "handwriting"."""
    dpi: int
    """The resolution for PDF pages that are not scans. The default is 300."""
    threads: int
    """How many threads share a page. The default is one for each core."""


class Segmenter:
    """One choice of methods, for many inputs. Threads can share it, and it can be pickled."""

    def __init__(self, **options: Unpack[Options]) -> None:
        given: dict[str, Any] = {key: v for key, v in options.items() if v is not None}
        if unknown := given.keys() - Options.__annotations__.keys():
            known = ", ".join(Options.__annotations__)
            raise TypeError(f"no such option: {', '.join(sorted(unknown))}. There are: {known}")
        self._options = given
        self._dpi: int = given.get("dpi", DEFAULT_DPI)
        choices = {key: v for key, v in given.items() if key not in ("model", "dpi", "threads")}
        self._native = _native.Segmenter(choices, given.get("model"), given.get("threads", 0))
        for key, value in given.items():
            if (reason := self._native.why_idle(key)) and value != "auto":
                _warn(f"{key}={value} has no effect {reason}")

    def segment(
        self,
        source: Source,
        *,
        pages: Numbers = None,
        name: str | None = None,
        lines_from: StrPath | None = None,
    ) -> Iterator[Page]:
        """Segments the pages of `source`, each when it is asked for. See `tajzia.segment`."""
        document = open_document(source, name, self._dpi)
        lines = None if lines_from is None else (Path(lines_from).read_bytes(), shown(lines_from))
        job = partial(self._native.segment, document, lines=lines)
        return map(partial(_page, job), _numbers(pages, document))

    def align(
        self,
        source: Source,
        text: Text | None = None,
        *,
        pages: Numbers = None,
        name: str | None = None,
    ) -> Iterator[Page]:
        """Finds `text` on the pages of `source`, each when it is asked for. See `tajzia.align`."""
        document = open_document(source, name, self._dpi)
        job = self._aligner(document, _text_beside(source) if text is None else text)
        return map(partial(_page, job), _numbers(pages, document))

    def write_pdf(
        self,
        source: Source,
        out: StrPath,
        *,
        text: Text | None = None,
        pages: Numbers = None,
        existing_text: Literal["keep", "add"] = "keep",
    ) -> None:
        """Writes `source` to `out` as a searchable PDF, in flat memory.

        With `text`, the PDF holds that text, aligned. A PDF page that has text already is left
        alone, unless `existing_text` is `add`.
        """
        if not self._native.reads_text:
            raise ValueError("a searchable PDF needs methods that read text")
        document = open_document(source, None, self._dpi)
        job: _Job = partial(self._native.segment, document, lines=None)
        job = job if text is None else self._aligner(document, text)
        with replacing(Path(out)) as path:
            pdf = _native.Pdf(document, existing_text, path)
            for number in _numbers(pages, document):
                if pdf.leaves_alone(number):
                    _warn(f"page {number} has text already: existing_text='add' adds to it")
                else:
                    pdf.add(number, _page(job, number)._outcome)
            pdf.finish()

    def _aligner(self, document: _native.Document, text: Text) -> _Job:
        if isinstance(text, os.PathLike):
            data, label = Path(text).read_bytes(), shown(text)
        else:
            data, label = text.encode() if isinstance(text, str) else text, "the text"
        transcription = _native.Transcription(data, label, document.page_count == 1)
        return partial(self._native.align, document, text=transcription)

    def __reduce__(self) -> tuple[Any, ...]:
        return partial(Segmenter, **self._options), ()

    def __repr__(self) -> str:
        return f"Segmenter({', '.join(f'{key}={v!r}' for key, v in self._options.items())})"


def segment(
    source: Source,
    *,
    pages: Numbers = None,
    name: str | None = None,
    lines_from: StrPath | None = None,
    **options: Unpack[Options],
) -> list[Page]:
    """Segments every page of `source`.

    Args:
        source: A path, a file's bytes, an open binary file, a NumPy array or a PIL image. An
            array is grey or RGB, with or without alpha, on a scale of 1, 255 or 65535.
        pages: The page or pages to take, counted from 1.
        name: What results call the input. The default is its file's name.
        lines_from: A PAGE or ALTO file whose regions and lines are read instead of found.
        **options: The methods, as `Options` lists them.

    Raises:
        OSError: The file cannot be opened.
        ReadError: It is damaged, or no image.
        TajziaError: A page is past one of the limits.
    """
    found = Segmenter(**options).segment(source, pages=pages, name=name, lines_from=lines_from)
    return _collected(found)


def align(
    source: Source,
    text: Text | None = None,
    *,
    pages: Numbers = None,
    name: str | None = None,
    **options: Unpack[Options],
) -> list[Page]:
    """Finds where each word and letter of a known text is. It is otherwise like `segment`.

    Args:
        text: The text itself as a `str`, or a text, PAGE or ALTO file as a `pathlib.Path` or as
            bytes. Each page of a book finds its own passage. The default is the file
            `STEM.gt.txt`, or PAGE or ALTO, beside `source`.

    Raises:
        WrongTextError: The text is another page's.
    """
    return _collected(Segmenter(**options).align(source, text, pages=pages, name=name))


def _page(job: _Job, number: int) -> Page:
    page = Page(job(number))
    for message in page.warnings:
        _warn(message)
    return page


def _collected(pages: Iterable[Page]) -> list[Page]:
    """A list in which only the last page keeps its pixels, so that a book fits in memory."""
    found: list[Page] = []
    for page in pages:
        if found:
            found[-1]._outcome.drop_image()
        found.append(page)
    return found


def _numbers(pages: Numbers, document: _native.Document) -> list[int]:
    count = document.page_count
    if pages is None:
        return list(range(1, count + 1))
    numbers = list(pages) if isinstance(pages, Iterable) else [pages]
    for number in numbers:
        if not hasattr(number, "__index__"):
            raise TypeError(f"pages takes numbers, such as range(3, 8), and not {pages!r}")
        if not 1 <= number <= count:
            raise ValueError(f"there is no page {number}: the pages are 1 to {count}")
    return numbers


def _text_beside(source: Source) -> Path:
    if not isinstance(source, str | os.PathLike):
        raise TypeError("an image that is no file needs its text")
    suffixes = (".gt.txt", ".page.xml", ".alto.xml", ".xml")
    candidates = [Path(source).with_suffix(suffix) for suffix in suffixes]
    return next((path for path in candidates if path.is_file()), candidates[0])


def _warn(message: str) -> None:
    """Warns at the line of the first caller outside this package."""
    level, frame = 1, sys._getframe()
    while frame.f_back and frame.f_globals.get("__package__") == __package__:
        level, frame = level + 1, frame.f_back
    warnings.warn(message, TajziaWarning, stacklevel=level)
