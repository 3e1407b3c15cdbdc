"""The Ray Data stage: from rows that hold files to the rows of their pages, lines and words."""

from __future__ import annotations

import posixpath
from collections.abc import Iterator
from typing import TYPE_CHECKING

import pyarrow as pa

from .. import _native
from ..errors import TajziaError
from ..page import Page
from ..segmenter import Options, Segmenter
from . import rows

if TYPE_CHECKING:
    from ray.data import Dataset
    from typing_extensions import Unpack


def segment(files: Dataset, **options: Unpack[Options]) -> Dataset:
    """The pages, lines and words of `files`, whose rows have the columns `path` and `bytes`.

    `ray.data.read_binary_files(paths, include_paths=True)` gives such rows. A file or page that
    fails becomes a row with its `error`.
    """
    stage = Segment(**options)
    return files.map_batches(stage.__call__, batch_format="pyarrow", batch_size=None)


class Segment:
    """The function that `segment` maps, to pass to `map_batches` with settings of your own."""

    def __init__(self, **options: Unpack[Options]) -> None:
        # Ray gives each task one core.
        options.setdefault("threads", 1)
        self.segmenter = Segmenter(**options)

    def __call__(self, files: pa.Table) -> Iterator[pa.Table]:
        """A table for each page of `files`."""
        if missing := {"path", "bytes"} - set(files.column_names):
            raise ValueError(f"no column {min(missing)}: read the files with include_paths=True")
        for path, data in zip(files["path"].to_pylist(), files["bytes"], strict=True):
            try:
                document = self.open(path, data.as_py())
            except TajziaError as error:
                yield rows.table([rows.of_error(path, None, error)])
                continue
            for number in range(1, document.page_count + 1):
                try:
                    found = rows.of_page(path, self.page(document, number), document.page_count)
                    yield rows.table(found)
                except TajziaError as error:
                    yield rows.table([rows.of_error(path, number, error)])

    def open(self, source: str, data: bytes) -> _native.Document:
        """The pages of the file `source`, which holds `data`."""
        return _native.Document(data, posixpath.basename(source), source, self.segmenter._dpi)

    def page(self, document: _native.Document, number: int) -> Page:
        """The result for page `number`. Its warnings go into the table, and not to a log."""
        return Page(self.segmenter._native.segment(document, number, None))
