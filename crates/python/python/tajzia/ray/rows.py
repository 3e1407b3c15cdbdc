"""The rows of the table: one for each page, line and word, and one for each failure."""

import json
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
    record = json.loads(page.export("json"))

    def row(level: str, box: list[int], **more: Any) -> Row:
        x, y, width, height = box
        place = {"source": source, "page": page.number, "level": level}
        return {**place, "x": x, "y": y, "width": width, "height": height, **more}

    whole, warning = [0, 0, record["width"], record["height"]], "\n".join(page.warnings) or None
    yield row("page", whole, warning=warning, page_count=page_count, stamp=stamp)
    lines = ((region["kind"], line) for region in record["regions"] for line in region["lines"])
    for number, (kind, line) in enumerate(lines, 1):
        texts = [_text(word) for word in line["words"]]
        shared = {"line": number, "region": kind}
        text = " ".join(filter(None, texts)) or None
        yield row("line", line["box"], text=text, confidence=line.get("confidence"), **shared)
        for place, (word, text) in enumerate(zip(line["words"], texts, strict=True), 1):
            confidence = word.get("confidence")
            yield row("word", word["box"], word=place, text=text, confidence=confidence, **shared)


def of_error(source: str, number: int | None, error: Exception) -> Row:
    """The row of a file, or of its page `number`, that failed."""
    message = str(error) if source in str(error) else f"{source}: {error}"
    return {"source": source, "page": number, "level": "error", "error": message}


def table(rows: Iterable[Row]) -> pa.Table:
    """`rows` in the columns of `SCHEMA`."""
    return pa.Table.from_pylist(list(rows), SCHEMA)


def _text(word: dict[str, Any]) -> str | None:
    characters = (each for subword in word["subwords"] for each in subword["characters"])
    return "".join(each.get("text", "") for each in characters) or None
