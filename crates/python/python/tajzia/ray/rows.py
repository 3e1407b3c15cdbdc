"""The rows of the table: one for each page, line and word, and one for each failure."""

from collections.abc import Iterable, Iterator
from typing import Any, TypeAlias

import pyarrow as pa

from ..page import Page

Row: TypeAlias = dict[str, Any]

SCHEMA = pa.schema(
    [
        ("source", pa.string()),
        # None in the row of a file that could not be opened.
        ("page", pa.int32()),
        # `page`, `line`, `word` or `error`.
        ("level", pa.string()),
        # Counted from 1: a line on its page, and a word in its line.
        ("line", pa.int32()),
        ("word", pa.int32()),
        ("region", pa.string()),
        ("text", pa.string()),
        ("confidence", pa.float32()),
        *((name, pa.int32()) for name in ("x", "y", "width", "height")),
        ("error", pa.string()),
        # The last three are in a page's own row alone.
        ("warning", pa.string()),
        ("page_count", pa.int32()),
        ("stamp", pa.string()),
    ],
    {"tajzia.table": "1"},
)


def of_page(source: str, page: Page, page_count: int, stamp: str | None = None) -> Iterator[Row]:
    """The rows of `page`. `stamp` stands for the input and settings that made it."""
    size, lines = page._outcome.summary()
    place = {"source": source, "page": page.number}

    def row(level: str, box: tuple[int, int, int, int], **more: Any) -> Row:
        x, y, width, height = box
        return {**place, "level": level, "x": x, "y": y, "width": width, "height": height, **more}

    warning = "\n".join(page.warnings) or None
    yield row("page", (0, 0, *size), warning=warning, page_count=page_count, stamp=stamp)
    for number, (kind, box, confidence, words) in enumerate(lines, 1):
        shared = {"line": number, "region": kind}
        whole = " ".join(text for *_, text in words if text)
        yield row("line", box, text=whole or None, confidence=confidence, **shared)
        for index, (box, confidence, text) in enumerate(words, 1):
            yield row("word", box, word=index, text=text or None, confidence=confidence, **shared)


def of_error(source: str, number: int | None, error: Exception) -> Row:
    """The row of a file, or of its page `number`, that failed."""
    message = str(error) if source in str(error) else f"{source}: {error}"
    return {"source": source, "page": number, "level": "error", "error": message}


def table(rows: Iterable[Row]) -> pa.Table:
    """`rows` in the columns of `SCHEMA`."""
    return pa.Table.from_pylist(list(rows), SCHEMA)
