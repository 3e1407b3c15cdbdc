"""The parts of a page: regions, lines, words, sub-words, characters and marks.

Every list is in logical reading order. A part holds its own ink, so it can be kept or pickled
without its page.
"""

from __future__ import annotations

import math
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Literal, NamedTuple

from . import _native
from .ink import Box, box_of, mask_of, runs_of

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray

__all__ = ["Box", "Cell", "Character", "Line", "Mark", "Region", "Segment", "Subword", "Word"]


class Segment:
    """Some ink on a page. Neighbours' boxes overlap in Arabic, but no two own the same pixel."""

    @property
    def text(self) -> str | None:
        """What it reads as, or None if nothing was read."""
        return None

    @property
    def confidence(self) -> float | None:
        """The chance, from 0 to 1, that all of its characters are right, if there is one."""
        return None

    @cached_property
    def box(self) -> Box:
        """The box around its ink."""
        return box_of(runs_of(self._ink()))

    @property
    def polygon(self) -> list[tuple[int, int]]:
        """The (x, y) corners of an outline around its ink."""
        return _native.hull(self._ink())

    @property
    def mask(self) -> NDArray[np.bool_]:
        """An array of the size of `box` that is true on its own ink."""
        return mask_of(runs_of(self._ink()), self.box)

    def _ink(self) -> bytes:
        raise NotImplementedError

    def __repr__(self) -> str:
        text = "" if self.text is None else f" {self.text!r}"
        return f"<{type(self).__name__}{text} at {tuple(self.box)}>"


@dataclass(repr=False)
class Mark(Segment):
    """A letter's dots, hamza or madda, or a vowel mark. Its text is part of its character's."""

    kind: Literal["dots", "vowel"]
    _runs: bytes

    def _ink(self) -> bytes:
        return self._runs


@dataclass(repr=False)
class Character(Segment):
    """A letter, digit or sign, with its marks. Lam-alef is one character."""

    id: int
    """Its value in the page's `labels`, from 1."""
    kind: Literal["letter", "digit", "punctuation", "other"]
    marks: list[Mark]
    offset: int | None
    """Where its text starts in the text that the page was aligned to."""
    _body: bytes
    _text: str | None
    _confidence: float | None

    @property
    def text(self) -> str | None:
        """What it reads as, vowel marks included, or None if nothing was read."""
        return self._text

    @property
    def confidence(self) -> float | None:
        """The chance, from 0 to 1, that it is right, if the method estimates one."""
        return self._confidence

    @property
    def body_mask(self) -> NDArray[np.bool_]:
        """The same as `mask`, without dots and vowel marks."""
        return mask_of(runs_of(self._body), self.box)

    def _ink(self) -> bytes:
        return self._body + b"".join(mark._ink() for mark in self.marks)


class _Group(Segment):
    """A segment that is made of others."""

    _SEPARATOR = ""

    def _parts(self) -> Iterable[Segment]:
        raise NotImplementedError

    @property
    def text(self) -> str | None:
        """What it reads as, or None if nothing was read."""
        return self._SEPARATOR.join(filter(None, (part.text for part in self._parts()))) or None

    @property
    def confidence(self) -> float | None:
        """The chance, from 0 to 1, that all of its characters are right, if there is one."""
        return joint_confidence(self._parts())

    def _ink(self) -> bytes:
        return b"".join(part._ink() for part in self._parts())


def joint_confidence(parts: Iterable[Segment]) -> float | None:
    """The chance that all of `parts` are right."""
    known = [chance for part in parts if (chance := part.confidence) is not None]
    return math.prod(known) if known else None


@dataclass(repr=False)
class Subword(_Group):
    """Letters that join. A digit or punctuation mark is a sub-word of its own."""

    characters: list[Character]

    def _parts(self) -> Iterable[Segment]:
        return self.characters


@dataclass(repr=False)
class Word(_Group):
    """What stands between two spaces."""

    subwords: list[Subword]

    @property
    def characters(self) -> list[Character]:
        """The characters of every sub-word."""
        return [character for subword in self.subwords for character in subword.characters]

    def _parts(self) -> Iterable[Segment]:
        return self.subwords


@dataclass(repr=False)
class Line(_Group):
    """A line of text."""

    _SEPARATOR = " "

    words: list[Word]
    baseline: list[tuple[float, float]]
    """The (x, y) points along which its letters join, in reading order."""
    script: Literal["arabic", "other"]
    _polygon: list[tuple[int, int]]
    _runs: bytes

    @property
    def subwords(self) -> list[Subword]:
        """The sub-words of every word."""
        return [subword for word in self.words for subword in word.subwords]

    @property
    def characters(self) -> list[Character]:
        """The characters of every word."""
        return [character for word in self.words for character in word.characters]

    @property
    def polygon(self) -> list[tuple[int, int]]:
        """The (x, y) corners of an outline that follows its ink."""
        return list(self._polygon)

    def _parts(self) -> Iterable[Segment]:
        return self.words

    def _ink(self) -> bytes:
        return self._runs


class Cell(NamedTuple):
    """A region's place in a table. All count from 1, and columns in reading order."""

    table: int
    row: int
    column: int
    row_span: int
    column_span: int


@dataclass(repr=False)
class Region(_Group):
    """A block of lines, or something without lines: a rule, a picture, or unread writing."""

    _SEPARATOR = "\n"

    kind: str
    """One of the kinds of the result format, such as `text`, `heading`, `verse` or `unread`."""
    lines: list[Line]
    cell: Cell | None
    _box: Box

    @cached_property
    def box(self) -> Box:
        """The box around it. A cell's box is the whole cell."""
        return self._box

    @property
    def polygon(self) -> list[tuple[int, int]]:
        """The (x, y) corners of its box, clockwise from the top left."""
        x, y, width, height = self.box
        return [(x, y), (x + width, y), (x + width, y + height), (x, y + height)]

    def _parts(self) -> Iterable[Segment]:
        return self.lines
