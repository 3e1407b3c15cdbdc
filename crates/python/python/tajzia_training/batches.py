"""Turns samples into what the losses need, and packs them side by side into batches of one size."""

import random
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cache

import numpy as np
from numpy.typing import NDArray

from .alphabet import Alphabet
from .stream import BANDS, FINENESS, ROWS, Sample

# A batch is this many strips of this many cells. One size lets PyTorch reuse its kernels.
STRIPS, COLUMNS = 6, 1024
# Lines wait in a pool this large, so that a line's uses fall in different batches.
POOL = 1500
# A column may name a character if it is this near its anchor, in cells: the first always, the
# second where the next anchor leaves room. The middle of a wide letter is hard to place.
MIN_REACH, MAX_REACH = 0.85, 1.5
UNKNOWN = -1
# What comes before a character: whether it is a break, and whether that is a half-space.
BREAKS = {None: (UNKNOWN, UNKNOWN), "none": (0, UNKNOWN), "space": (1, 0), "half-space": (1, 1)}


@dataclass
class Transcript:
    """A real line's text, in an alphabet of its own: each label is some classes and a break."""

    labels: list[int]
    # Each (label, class) that belongs together, and each label's entry of BREAKS. 0 is the blank.
    members: NDArray[np.int64]
    breaks: NDArray[np.int64]


@dataclass
class Line:
    """A sample in the pool."""

    sample: Sample
    # A row from `_windows` for each character of a typeset line, or a real line's transcript.
    truth: NDArray[np.int64] | Transcript
    uses_left: int

    @property
    def columns(self) -> int:
        return len(self.sample.strip) // 2


@dataclass
class Batch:
    """Packed strips. Columns are counted across strips."""

    strips: NDArray[np.uint8]
    cells: NDArray[np.uint8]
    # Typeset lines: the columns that hold no anchor, and a row from `_windows` for each anchor.
    blank: NDArray[np.bool_]
    windows: list[NDArray[np.int64]] = field(default_factory=list)
    # Real lines: the columns of each, and its text.
    transcribed: list[tuple[range, Transcript]] = field(default_factory=list)


class Batches:
    """An endless supply of batches, in which each sample is used `uses` times."""

    def __init__(
        self, draw: Callable[[], Sample], alphabet: Alphabet, seed: int, uses: int
    ) -> None:
        self.draw, self.uses = draw, uses
        self.classes_of, self.mark_bits = cache(alphabet.classes_of), cache(alphabet.mark_bits)
        self.random = random.Random(seed)
        self.pool: list[Line] = []

    def next(self) -> Batch:
        while len(self.pool) < POOL:
            sample = self.draw()
            if len(sample.strip) <= 2 * COLUMNS:
                truth = self._transcript(sample) if sample.cells is None else self._windows(sample)
                self.pool.append(Line(sample, truth, self.uses))
        batch = Batch(
            np.zeros((STRIPS, 2 * COLUMNS, ROWS, FINENESS**2), np.uint8),
            np.zeros((STRIPS, COLUMNS, BANDS, 3), np.uint8),
            np.zeros(STRIPS * COLUMNS, np.bool_),
        )
        used = [0] * STRIPS
        for line in self.random.sample(self.pool, 120):
            strip = next((s for s in range(STRIPS) if used[s] + line.columns <= COLUMNS), None)
            if strip is not None:
                _place(batch, line, strip, used[strip])
                used[strip] += line.columns + self.random.choice((0, 0, 1, 3, 8, 21))
                line.uses_left -= 1
        self.pool = [line for line in self.pool if line.uses_left]
        return batch

    def _windows(self, sample: Sample) -> NDArray[np.int64]:
        """For each target: three columns (UNKNOWN if out of reach), class, BREAKS and marks."""
        anchors = np.array([target["anchor"] for target in sample.targets], np.float32)
        gaps = np.diff(anchors, prepend=-np.inf, append=np.inf)
        reach = ((gaps - 1) / 2).clip(MIN_REACH, MAX_REACH)
        middle = anchors.astype(np.int64).clip(1, len(sample.strip) // 2 - 2)
        before = np.where(anchors - (middle - 0.5) < reach[:-1], middle - 1, UNKNOWN)
        after = np.where(middle + 1.5 - anchors < reach[1:], middle + 1, UNKNOWN)
        answers = [
            (self.classes_of(t["shapes"])[0], *BREAKS[t["after"]], self.mark_bits(*t["marks"]))
            for t in sample.targets
        ]
        return np.column_stack([before, middle, after, np.array(answers, np.int64).reshape(-1, 4)])

    def _transcript(self, sample: Sample) -> Transcript:
        known: dict[tuple[str, str | None], int] = {}
        keys = [(target["shapes"], target["after"]) for target in sample.targets]
        labels = [known.setdefault(key, len(known) + 1) for key in keys]
        members = [
            (n, each) for (shapes, _), n in known.items() for each in self.classes_of(shapes)
        ]
        breaks = [BREAKS[None]] + [BREAKS[after] for _, after in known]
        return Transcript(labels, np.array([(0, 0), *members]), np.array(breaks))


def _place(batch: Batch, line: Line, strip: int, start: int) -> None:
    first, end = strip * COLUMNS + start, start + line.columns
    batch.strips[strip, 2 * start : 2 * end] = line.sample.strip
    if isinstance(line.truth, Transcript):
        batch.transcribed.append((range(first, first + line.columns), line.truth))
        return
    assert line.sample.cells is not None
    batch.cells[strip, start:end] = line.sample.cells
    windows = line.truth.copy()
    in_reach = windows[:, :3] != UNKNOWN
    windows[:, :3] += first * in_reach
    batch.windows.append(windows)
    batch.blank[first : first + line.columns] = True
    batch.blank[windows[:, :3][in_reach]] = False
