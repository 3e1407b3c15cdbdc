"""From a collection of images and PDFs to result files and a Parquet table."""

from __future__ import annotations

import hashlib
import os
import pickle
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal

import pyarrow as pa
import ray

from .. import __version__, _native
from ..errors import TajziaError
from ..page import Format, Level
from ..segmenter import Options
from ..sources import StrPath
from . import ledger, listing, rows
from .listing import Input
from .places import Place
from .stage import Segment
from .tasks import Share, Writer

if TYPE_CHECKING:
    from typing_extensions import Unpack

# A few seconds of work: far more than Ray spends on a task, and little to lose with a worker.
PAGES_PER_TASK = 32
# Files so named are counted first, so that their pages can go to several tasks.
BOOK_SUFFIXES = (".pdf", ".tif", ".tiff", ".djvu", ".djv")
BOOKS_PER_COUNT = 16
# A page that kills its worker is tried this often before the run stops.
RETRIES = 5


@dataclass(frozen=True)
class Summary:
    """What became of a collection."""

    done: int
    """How many pages this run added to the table."""
    skipped: int
    """How many an earlier run had added."""
    errors: list[str]
    """A message for each file or page that failed."""
    warnings: list[str]
    """A message for each page of this run that has writing left unread."""
    table: str
    """The folder of Parquet files."""


def segment_collection(
    inputs: StrPath | Iterable[StrPath],
    out: StrPath,
    *,
    formats: Format | Iterable[Format] = "json",
    crops: Iterable[Level] = ("character",),
    existing_text: Literal["keep", "add"] = "keep",
    table: StrPath | None = None,
    tree: bool = False,
    overwrite: bool = False,
    pages_per_task: int = PAGES_PER_TASK,
    **options: Unpack[Options],
) -> Summary:
    """Segments `inputs`, which are files and folders, on the current Ray cluster.

    It starts a local one if there is none. The files in `out` are those of `tajzia segment`, and
    `table` is `table.parquet` there unless it is given. Every node must reach both and the
    inputs. A rerun does only what is missing, and no result is replaced without `overwrite`.
    """
    if pages_per_task < 1:
        raise ValueError("a task needs at least one page")
    if "model" in options and os.path.isfile(options["model"]):
        options["model"] = os.path.abspath(options["model"])
    formats = (formats,) if isinstance(formats, str) else tuple(formats)
    stage, results = Segment(**options), Place.of(out)
    _check(formats, stage)
    writer = Writer(stage, results, formats, tuple(crops), existing_text, overwrite)
    parts = results / "table.parquet" if table is None else Place.of(table)
    files = listing.find([inputs] if isinstance(inputs, str | os.PathLike) else inputs, tree)
    settings = _fingerprint(options)
    stamps = {str(file.place): f"{file.version}-{settings}" for file in files}
    parts.system.create_dir(parts.path)
    done = ledger.settle(parts, stamps)

    # One task writes a searchable PDF, so its pages stay together.
    size = None if "pdf" in formats else pages_per_task
    counts = {source: it.page_count for source, it in done.items() if it.page_count}
    counts |= _count_pages([file for file in files if str(file.place) not in counts])
    shares = (share for file in files for share in _shares(file, stamps, counts, done, size))

    def run(task: pa.Table) -> pa.Table:
        own = (share for data in task["shares"] for share in pickle.loads(data.as_py()))
        return rows.table(row for share in own for row in writer.write(share))

    tasks = [{"shares": pickle.dumps(task)} for task in _tasks(shares, pages_per_task)]
    dataset = ray.data.from_items(tasks, override_num_blocks=max(len(tasks), 1))
    retries: dict[str, Any] = {"max_retries": RETRIES}
    dataset.map_batches(run, batch_format="pyarrow", batch_size=None, **retries).write_parquet(
        parts.path, filesystem=parts.system, ray_remote_args=retries, schema=rows.SCHEMA
    )
    return _summary(parts, stamps, done)


def _check(formats: tuple[Format, ...], stage: Segment) -> None:
    for format in formats:
        _native.suffix(format)
        if format in ("text", "tables", "pdf") and not stage.segmenter._native.reads_text:
            raise ValueError(f"the format {format} needs methods that read text")


def _fingerprint(options: Options) -> str:
    """Stands for everything but the input that shapes a page's rows."""
    choices = sorted((key, v) for key, v in options.items() if key not in ("model", "threads"))
    model = options.get("model", "")
    weights = Path(model).read_bytes() if os.path.isfile(model) else os.fsencode(model)
    return hashlib.sha256(repr((__version__, choices)).encode() + weights).hexdigest()[:16]


def _count_pages(files: list[Input]) -> dict[str, int]:
    @ray.remote
    def count(places: list[Place]) -> dict[str, int]:
        counts = {}
        for place in places:
            try:
                counts[str(place)] = listing.page_count(place)
            except (TajziaError, OSError):
                # It fails again in its own task, and gets its row there.
                continue
        return counts

    books = [file.place for file in files if file.place.path.lower().endswith(BOOK_SUFFIXES)]
    starts = range(0, len(books), BOOKS_PER_COUNT)
    counted = ray.get([count.remote(books[start : start + BOOKS_PER_COUNT]) for start in starts])
    return {source: pages for counts in counted for source, pages in counts.items()}


def _shares(
    file: Input,
    stamps: dict[str, str],
    counts: dict[str, int],
    done: dict[str, ledger.Done],
    size: int | None,
) -> Iterator[Share]:
    source = str(file.place)
    count, had = counts.get(source), done.get(source, ledger.Done()).pages
    if count is None:
        yield Share(file, stamps[source], None, frozenset(), None)
        return
    for first in range(1, count + 1, size or count):
        pages = range(first, min(first + (size or count), count + 1))
        yield Share(file, stamps[source], pages, frozenset(had.intersection(pages)), count)


def _tasks(shares: Iterable[Share], size: int) -> Iterator[list[Share]]:
    task: list[Share] = []
    pages = 0
    for share in shares:
        task.append(share)
        pages += len(share.pages or [1])
        if pages >= size:
            yield task
            task, pages = [], 0
    if task:
        yield task


def _summary(table: Place, stamps: dict[str, str], before: dict[str, ledger.Done]) -> Summary:
    done = 0
    errors: list[str] = []
    warnings: list[str] = []
    for row in ledger.outcomes(table):
        if (source := row["source"]) not in stamps:
            continue
        if row["error"]:
            errors.append(row["error"])
        elif source not in before or row["page"] not in before[source].pages:
            done += 1
            warnings += (row["warning"] or "").splitlines()
    skipped = sum(len(each.pages) for each in before.values())
    return Summary(done, skipped, sorted(errors), sorted(warnings), str(table))
