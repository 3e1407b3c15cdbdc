"""The Parquet table as the record of what is done.

A task writes its pages' result files first and then one part of the table, so a page that has a
row is whole. Ray gives a retried task the same part, so no page has two.
"""

import io
from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field

import pyarrow as pa
import pyarrow.compute as pc
import pyarrow.parquet as pq

from ..errors import ReadError
from .places import Place
from .rows import SCHEMA, Row

_SUMMARY_COLUMNS = ["source", "page", "level", "page_count", "stamp", "error", "warning"]
_VERSION_KEY = b"tajzia.table"


@dataclass
class Done:
    """The pages of one file that the table has."""

    pages: set[int] = field(default_factory=set)
    page_count: int | None = None


def settle(table: Place, stamps: Mapping[str, str]) -> dict[str, Done]:
    """What is done of the files in `stamps`, after dropping the rows that this run will redo.

    Those are failures, and pages of a file that has changed or was read with other settings.
    """
    done: dict[str, Done] = defaultdict(Done)
    for part, rows in _parts(table):
        stale = set()
        for row in rows:
            source = row["source"]
            if source in stamps and row["stamp"] != stamps[source]:
                stale.add((source, row["page"]))
            elif source in stamps:
                done[source].pages.add(row["page"])
                done[source].page_count = row["page_count"]
        if stale:
            _drop(part, stale)
    return dict(done)


def outcomes(table: Place) -> Iterator[Row]:
    """The row of every page and every failure."""
    for _, rows in _parts(table):
        yield from rows


def _parts(table: Place) -> Iterator[tuple[Place, list[Row]]]:
    for info in table.contents():
        part = table.at(info.path)
        if info.extension != "parquet":
            continue
        with part.system.open_input_file(part.path) as stream:
            try:
                file = pq.ParquetFile(stream)
            except pa.ArrowInvalid:
                file = None
            rows = [] if file is None else _summary(file, part)
        if file is None:
            # A run was killed while it wrote this part, so its pages are not done.
            part.system.delete_file(part.path)
        yield part, rows


def _summary(file: pq.ParquetFile, part: Place) -> list[Row]:
    version = (file.schema_arrow.metadata or {}).get(_VERSION_KEY)
    if version != SCHEMA.metadata[_VERSION_KEY]:
        cause = "no table of tajzia's" if version is None else "a table of a later tajzia"
        raise ReadError(f"{part}: it is {cause}")
    rows = file.read(_SUMMARY_COLUMNS)
    return list(rows.filter(pc.field("level").isin(["page", "error"])).to_pylist())


def _drop(part: Place, pages: set[tuple[str, int | None]]) -> None:
    rows = pq.read_table(io.BytesIO(part.read()))
    keys = zip(rows["source"].to_pylist(), rows["page"].to_pylist(), strict=True)
    kept = rows.filter(pa.array([key not in pages for key in keys], pa.bool_()))
    if not len(kept):
        part.system.delete_file(part.path)
        return
    out = io.BytesIO()
    pq.write_table(kept, out)
    part.write(out.getvalue())
