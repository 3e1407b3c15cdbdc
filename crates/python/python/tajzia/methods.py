"""What a cutter or word splitter that is written in Python takes and gives."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, TypeAlias

from .ink import Box, box_of, mask_of, runs_in, runs_of

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import ArrayLike, NDArray

# A sub-word as `src/harness.rs` gives it: its kind, body, marks and baseline.
_Given: TypeAlias = tuple[str, bytes, bytes, float]


@dataclass(frozen=True, eq=False)
class Uncut:
    """A sub-word that has not been cut into letters, on the upright page."""

    kind: str
    """`letter`, `digit`, `punctuation` or `other`. A cutter gets letters only."""
    box: Box
    """The box around its body and marks, which both arrays cover."""
    body: NDArray[np.bool_]
    """True on its ink without dots and vowel marks."""
    marks: NDArray[np.bool_]
    """True on its dots and vowel marks."""
    baseline: float
    """The row of the arrays along which its letters join."""
    stroke_width: float
    """The thickness of a stroke in its line, in pixels."""
    letter_height: float
    """How far an alef rises in its line, in pixels."""


Cutter: TypeAlias = Callable[[Uncut], "ArrayLike"]
"""Gives the columns of `body` at which to cut, or an array of its shape that numbers the letters
in reading order. Each dot and vowel mark then goes to its letter as in the built-in methods."""

WordSplitter: TypeAlias = Callable[[Sequence[Uncut]], "ArrayLike"]
"""Takes a line's sub-words from right to left, and gives each the number of its word."""


def wrap_cutter(cutter: Cutter) -> Callable[..., list[bytes]]:
    """`cutter` as the harness calls it."""
    import numpy as np

    def cut(given: list[_Given], stroke_width: float, letter_height: float) -> list[bytes]:
        uncut = _uncut(given[0], stroke_width, letter_height)
        answer = _numbers(cutter(uncut), cutter)
        if answer.ndim == 1:
            # The letter right of all cuts comes first.
            letters = (answer[:, None] > np.arange(uncut.box.width)).sum(0)
            answer = np.broadcast_to(letters, uncut.body.shape)
        if answer.shape != uncut.body.shape:
            shapes = f"an array of {answer.shape} for a body of {uncut.body.shape}"
            raise ValueError(f"{_name(cutter)} gave {shapes}")
        parts = (uncut.body & (answer == letter) for letter in np.unique(answer[uncut.body]))
        return [runs_in(part, uncut.box) for part in parts]

    return cut


def wrap_splitter(splitter: WordSplitter) -> Callable[..., list[int]]:
    """`splitter` as the harness calls it."""
    import numpy as np

    def split(given: list[_Given], stroke_width: float, letter_height: float) -> list[int]:
        if not given:
            return []
        subwords = [_uncut(each, stroke_width, letter_height) for each in given]
        answer = _numbers(splitter(subwords), splitter)
        if answer.shape != (len(given),):
            raise ValueError(f"{_name(splitter)} gave {answer.size} numbers for {len(given)}")
        return list(np.unique(answer, return_inverse=True)[1].tolist())

    return split


def _uncut(given: _Given, stroke_width: float, letter_height: float) -> Uncut:
    kind, body, marks, baseline = given
    box = box_of(runs_of(body + marks))
    masks = mask_of(runs_of(body), box), mask_of(runs_of(marks), box)
    return Uncut(kind, box, *masks, baseline - box.y, stroke_width, letter_height)


def _numbers(answer: ArrayLike, method: object) -> NDArray[Any]:
    import numpy as np

    array = np.asarray(answer)
    if array.dtype.kind not in "biuf" or array.ndim == 0:
        raise TypeError(f"{_name(method)} must give a list or array of numbers, not {answer!r}")
    return array


def _name(method: object) -> str:
    return str(getattr(method, "__name__", method))
