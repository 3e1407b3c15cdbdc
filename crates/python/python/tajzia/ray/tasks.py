"""What a worker does: some pages in, their result files and rows out."""

from __future__ import annotations

import tempfile
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path

from .. import _native
from ..errors import TajziaError
from ..page import Format, Level
from . import rows
from .listing import Input
from .places import Place
from .stage import Segment


@dataclass(frozen=True)
class Share:
    """Some pages of one file."""

    input: Input
    stamp: str
    # None for all of them.
    pages: range | None
    # Those that the table has already.
    done: frozenset[int]
    page_count: int | None


@dataclass(frozen=True)
class Writer:
    """Segments shares into a results folder."""

    stage: Segment
    out: Place
    formats: tuple[Format, ...]
    crops: tuple[Level, ...]
    existing_text: str
    overwrite: bool

    def write(self, share: Share) -> Iterator[rows.Row]:
        """Writes the files that `share` lacks, and gives the rows that the table lacks."""
        source = str(share.input.place)
        if self._is_whole(share):
            return
        try:
            document = self.stage.open(source, share.input.place.read())
            if "pdf" not in self.formats:
                yield from self._pages(share, document, None)
                return
            with tempfile.TemporaryDirectory() as folder:
                path = Path(folder, "book.pdf")
                pdf = _native.Pdf(document, self.existing_text, path)
                found = list(self._pages(share, document, pdf))
                pdf.finish()
                self._publish([(self._name(share.input.stem, "pdf"), path.read_bytes())])
            yield from found
        except (TajziaError, OSError) as error:
            yield rows.of_error(source, None, error)

    def _pages(
        self, share: Share, document: _native.Document, pdf: _native.Pdf | None
    ) -> Iterator[rows.Row]:
        source, count = str(share.input.place), document.page_count
        formats = [format for format in self.formats if format != "pdf"]
        for number in share.pages or range(1, count + 1):
            stem, is_done = _native.page_stem(share.input.stem, number, count), number in share.done
            if is_done and pdf is None and self._has_files(stem):
                continue
            page = None
            try:
                page = self.stage.page(document, number)
                files = page._files(stem, formats, self.crops)
                # What a finished page still has may have been corrected.
                self._publish(f for f in files if not (is_done and (self.out / f[0]).exists()))
                yield from () if is_done else rows.of_page(source, page, count, share.stamp)
            except (TajziaError, OSError) as error:
                yield rows.of_error(source, number, error)
            if pdf is not None:
                pdf.add(number, None if page is None else page._outcome)

    def _is_whole(self, share: Share) -> bool:
        if (count := share.page_count) is None:
            return False
        numbers, stem = share.pages or range(1, count + 1), share.input.stem
        return (
            share.done.issuperset(numbers)
            and all(self._has_files(_native.page_stem(stem, number, count)) for number in numbers)
            and ("pdf" not in self.formats or (self.out / self._name(stem, "pdf")).exists())
        )

    def _has_files(self, stem: str) -> bool:
        # Most pages have no table, and a PDF is the whole input's.
        expected = (format for format in self.formats if format not in ("tables", "pdf"))
        return all((self.out / self._name(stem, format)).exists() for format in expected)

    def _publish(self, files: Iterable[tuple[str, bytes]]) -> None:
        """Writes all of `files`, or none if that would replace one with other content."""
        changed = []
        for name, data in files:
            place = self.out / name
            if not place.exists():
                changed.append((place, data))
            elif place.read() != data:
                if not self.overwrite:
                    raise TajziaError(f"{place} holds something else: --overwrite replaces it")
                changed.append((place, data))
        for place, data in changed:
            place.write(data)

    @staticmethod
    def _name(stem: str, format: Format) -> str:
        return _native.suffixed(stem, _native.suffix(format))
