"""Reads the sampler's stream, and packs lines side by side into batches of one size."""

import json
import random
import subprocess
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import NDArray

from network import Shape

# A batch is this many strips of this many cells. One size lets PyTorch reuse its kernels.
STRIPS, COLUMNS = 6, 1024
# Lines wait in a pool this large, so that a line's two uses fall in different batches.
POOL = 1500
# A column may name a character if it is this near its anchor, in cells: the first always, the
# second where the next anchor leaves room. The middle of a wide letter is hard to place.
MIN_REACH, MAX_REACH = 0.85, 1.5
UNKNOWN = -1


@dataclass
class Line:
    """One sample. A target is (class, starts a word, anchor, vowel, shadda)."""

    strip: NDArray[np.uint8]
    cells: NDArray[np.uint8] | None
    targets: NDArray[np.float32]
    uses_left: int

    @property
    def columns(self) -> int:
        return len(self.strip) // 2


@dataclass
class Batch:
    """Packed strips. Columns are counted across strips."""

    strips: NDArray[np.uint8]
    cells: NDArray[np.uint8]
    # Rendered lines: the columns that hold no anchor, and a row from `_windows` for each anchor.
    blank: NDArray[np.bool_]
    windows: list[NDArray[np.int64]] = field(default_factory=list)
    # Real lines: the first column of each, and the line.
    transcribed: list[tuple[int, Line]] = field(default_factory=list)


def _target(entry: dict[str, Any]) -> list[float]:
    values = [
        entry["class"],
        entry["starts_word"],
        entry["anchor"],
        *(entry["vowel"] or [None] * 2),
    ]
    return [UNKNOWN if value is None else value for value in values]


def _windows(line: Line, first: int) -> NDArray[np.int64]:
    """For each target: three columns (UNKNOWN if out of reach), class, start, vowel and shadda."""
    anchors = line.targets[:, 2]
    gaps = np.diff(anchors, prepend=-np.inf, append=np.inf)
    reach = ((gaps - 1) / 2).clip(MIN_REACH, MAX_REACH)
    middle = anchors.astype(np.int64).clip(1, line.columns - 2)
    before = np.where(anchors - (middle - 0.5) < reach[:-1], first + middle - 1, UNKNOWN)
    after = np.where(middle + 1.5 - anchors < reach[1:], first + middle + 1, UNKNOWN)
    answers = line.targets[:, [0, 1, 3, 4]].astype(np.int64)
    return np.column_stack([before, first + middle, after, answers])


class Batches:
    """An endless supply of batches from a running sampler."""

    def __init__(self, command: list[str], seed: int, uses: int) -> None:
        self.sampler = subprocess.Popen(command, stdout=subprocess.PIPE)
        assert self.sampler.stdout is not None
        self.stream = self.sampler.stdout
        self.header = self._read_json()
        classes = len(self.header["classes"])
        self.shape = Shape(
            self.header["rows"], self.header["bands"], classes, self.header["vowels"]
        )
        self.random = random.Random(seed)
        self.uses = uses
        self.pool: list[Line] = []

    def close(self) -> None:
        self.sampler.terminate()
        self.sampler.wait()

    def next(self) -> Batch:
        while len(self.pool) < POOL:
            line = self._read_line()
            if line.columns <= COLUMNS and len(line.targets):
                self.pool.append(line)
        batch = Batch(
            np.zeros((STRIPS, 2 * COLUMNS, self.shape.rows), np.uint8),
            np.zeros((STRIPS, COLUMNS, self.shape.bands, 3), np.uint8),
            np.zeros(STRIPS * COLUMNS, np.bool_),
        )
        used = [0] * STRIPS
        for line in self.random.sample(self.pool, 120):
            strip = next((s for s in range(STRIPS) if used[s] + line.columns <= COLUMNS), None)
            if strip is not None:
                self._place(batch, line, strip, used[strip])
                used[strip] += line.columns + self.random.choice((0, 0, 1, 3, 8, 21))
                line.uses_left -= 1
        self.pool = [line for line in self.pool if line.uses_left]
        return batch

    @staticmethod
    def _place(batch: Batch, line: Line, strip: int, start: int) -> None:
        first, end = strip * COLUMNS + start, start + line.columns
        batch.strips[strip, 2 * start : 2 * end] = line.strip
        if line.cells is None:
            batch.transcribed.append((first, line))
            return
        batch.cells[strip, start:end] = line.cells
        windows = _windows(line, first)
        batch.windows.append(windows)
        batch.blank[first : first + line.columns] = True
        batch.blank[windows[:, :3][windows[:, :3] != UNKNOWN]] = False

    def _read_json(self) -> dict[str, Any]:
        text = self.stream.readline()
        if not text:
            raise SystemExit("the sampler stopped; its message is above")
        return dict(json.loads(text))

    def _read_array(self, *shape: int) -> NDArray[np.uint8]:
        return np.frombuffer(self.stream.read(int(np.prod(shape))), np.uint8).reshape(shape)

    def _read_line(self) -> Line:
        header = self._read_json()
        columns = header["columns"]
        strip = self._read_array(2 * columns, self.shape.rows)
        cells = self._read_array(columns, self.shape.bands, 3) if header["has_cells"] else None
        targets = np.array([_target(entry) for entry in header["targets"]], np.float32)
        return Line(strip, cells, targets, self.uses)
