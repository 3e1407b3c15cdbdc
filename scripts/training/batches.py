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
# A column this near an anchor, in cells, may name its character as well as the nearest.
ANCHOR_REACH = 0.85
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
    """Packed strips. `labels` is (class, may be blank, starts a word, vowel, shadda) by column."""

    strips: NDArray[np.uint8]
    cells: NDArray[np.uint8]
    labels: NDArray[np.int64]
    # Real lines: the first column of each, counted across strips, and the line.
    transcribed: list[tuple[int, Line]] = field(default_factory=list)


def _target(entry: dict[str, Any]) -> list[float]:
    values = [entry["class"], entry["starts_word"], entry["anchor"], *(entry["vowel"] or [None] * 2)]
    return [UNKNOWN if value is None else value for value in values]


def _column_labels(line: Line) -> NDArray[np.int64]:
    labels = np.full((line.columns, 5), UNKNOWN, np.int64)
    labels[:, :2] = 0
    anchors = line.targets[:, 2]
    known = np.insert(line.targets[:, [0, 1, 3, 4]].astype(np.int64), 1, 1, axis=1)
    for side in (-1, 1):
        columns = np.floor(anchors + side * (ANCHOR_REACH - 0.5)).astype(np.int64)
        labels[columns.clip(0, line.columns - 1)] = known
    known[:, 1] = 0
    labels[anchors.astype(np.int64).clip(0, line.columns - 1)] = known
    return labels


class Batches:
    """An endless supply of batches from a running sampler."""

    def __init__(self, command: list[str], seed: int, uses: int) -> None:
        self.sampler = subprocess.Popen(command, stdout=subprocess.PIPE)
        assert self.sampler.stdout is not None
        self.stream = self.sampler.stdout
        self.header = self._read_json()
        classes = len(self.header["classes"])
        self.shape = Shape(self.header["rows"], self.header["bands"], classes, self.header["vowels"])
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
            np.full((STRIPS, COLUMNS, 5), UNKNOWN, np.int64),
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
        end = start + line.columns
        batch.strips[strip, 2 * start : 2 * end] = line.strip
        if line.cells is None:
            batch.transcribed.append((strip * COLUMNS + start, line))
        else:
            batch.cells[strip, start:end] = line.cells
            batch.labels[strip, start:end] = _column_labels(line)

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
