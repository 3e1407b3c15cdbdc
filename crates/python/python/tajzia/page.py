"""One segmented page, and the formats that it can be written in."""

from __future__ import annotations

import json
import os
import tempfile
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal, NamedTuple, TypeAlias

from . import _native, _tree
from .ink import Box, places, runs_of
from .segments import Character, Line, Region, Subword, Word, joint_confidence
from .sources import DEFAULT_DPI, StrPath

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray

Format: TypeAlias = Literal[
    "json", "labels", "page", "alto", "hocr", "text", "overlay", "html", "crops", "clean", "image",
    "tables", "pdf",
]  # fmt: skip
Level: TypeAlias = Literal["line", "word", "subword", "character"]

# The layout of a pickled page. A later release reads every earlier one.
_PICKLE_VERSION = 1


class Alignment(NamedTuple):
    """How a page agrees with a given text. Offsets index that text as Python does."""

    passages: list[range]
    """The parts of the text that are this page's."""
    words: int
    """How many words the passages have."""
    placed: int
    """How many of them were found on the page."""
    missing: list[tuple[int, str]]
    """The offset and spelling of each word or sign that was not."""


class Page:
    """The result for one page. `segment` and `align` make it, and it can be pickled."""

    def __init__(self, outcome: _native.Outcome) -> None:
        self._outcome = outcome

    @property
    def name(self) -> str:
        """The name of its file."""
        return self._outcome.name

    @property
    def number(self) -> int:
        """Its number in that file, from 1."""
        return self._outcome.number

    @property
    def warnings(self) -> list[str]:
        """What it was warned of, such as writing that was left unread."""
        return self._outcome.warnings

    @property
    def width(self) -> int:
        """The image's width in pixels."""
        return int(self._node["width"])

    @property
    def height(self) -> int:
        """The image's height in pixels."""
        return int(self._node["height"])

    @property
    def rotation(self) -> int:
        """How far the text is turned clockwise in the image: 0, 90, 180 or 270 degrees."""
        return int(self._node["rotation"])

    @property
    def skew(self) -> float:
        """How much further it is turned clockwise, in degrees."""
        return float(self._node["skew"])

    @property
    def language(self) -> str:
        """The language in which its text is spelt: `ar` or `fa`."""
        return str(self._node["language"])

    @property
    def alignment(self) -> Alignment | None:
        """How it agrees with the given text, if `align` made it."""
        if (node := self._node["alignment"]) is None:
            return None
        passages = [range(start, end) for start, end in node["passages"]]
        missing = [(offset, text) for offset, text in node["missing"]]
        return Alignment(passages, node["words"], node["placed"], missing)

    @cached_property
    def regions(self) -> list[Region]:
        """The regions, in reading order. They hold every line."""
        return _tree.regions(self._node, self._tree[1])

    @property
    def lines(self) -> list[Line]:
        """The lines of every region."""
        return [line for region in self.regions for line in region.lines]

    @property
    def words(self) -> list[Word]:
        """The words of every line."""
        return [word for line in self.lines for word in line.words]

    @property
    def subwords(self) -> list[Subword]:
        """The sub-words of every word."""
        return [subword for word in self.words for subword in word.subwords]

    @property
    def characters(self) -> list[Character]:
        """Every character, in the order of their ids."""
        return [character for subword in self.subwords for character in subword.characters]

    @property
    def text(self) -> str:
        """The page in the `text` format. It is empty if the methods read no text."""
        return self.export("text").decode()

    @property
    def confidence(self) -> float | None:
        """The chance, from 0 to 1, that all of its characters are right, if there is one."""
        return joint_confidence(self.regions)

    @property
    def box(self) -> Box:
        """The whole image."""
        return Box(0, 0, self.width, self.height)

    @property
    def polygon(self) -> list[tuple[int, int]]:
        """The (x, y) corners of the image, clockwise from the top left."""
        return [(0, 0), (self.width, 0), (self.width, self.height), (0, self.height)]

    @property
    def labels(self) -> NDArray[np.int32]:
        """A height × width array of character ids, with 0 where no character has ink."""
        import numpy as np

        inks = [character._ink() for character in self.characters]
        runs, labels = runs_of(b"".join(inks)), np.zeros((self.height, self.width), np.int32)
        ids = np.repeat(np.arange(1, len(inks) + 1), [len(runs_of(ink)) for ink in inks])
        labels.ravel()[places(runs, self.box)] = np.repeat(ids, runs[:, 2] - runs[:, 1])
        return labels

    @property
    def mask(self) -> NDArray[np.bool_]:
        """A height × width array that is true on the ink of every character."""
        return self.labels.astype(bool)

    def export(self, format: Format) -> bytes:
        """The bytes that `tajzia segment --format` writes for this page.

        `tables` gives all tables, with an empty line between them. `crops` is a folder, which
        `save` writes. Of a file with several pages, `pdf` holds this one alone:
        `Segmenter.write_pdf` does the whole file.
        """
        return self._outcome.export(format, None)

    def save(
        self,
        stem: StrPath,
        formats: Format | Iterable[Format] = "json",
        *,
        crops: Iterable[Level] = ("character",),
    ) -> list[Path]:
        """Writes each format to `stem` and that format's suffix, and returns the files.

        As with `open`, a file of the same name is replaced. `crops` names the levels to crop.
        """
        stem = Path(stem)
        written = []
        for name, data in self._files(stem.name, formats, crops):
            path = stem.parent / name
            path.parent.mkdir(parents=True, exist_ok=True)
            with replacing(path) as partial:
                partial.write_bytes(data)
            written.append(path)
        return written

    def _files(
        self, stem: str, formats: Format | Iterable[Format], crops: Iterable[Level]
    ) -> Iterator[tuple[str, bytes]]:
        """The name and content of each file that `formats` make."""
        formats = [formats] if isinstance(formats, str) else list(formats)
        names = {format: _native.suffixed(stem, _native.suffix(format)) for format in formats}
        image_file = Path(names["image"]).name if "image" in names else None
        for format, name in names.items():
            if format == "tables":
                for number in range(1, self._outcome.table_count + 1):
                    suffix, data = self._outcome.table(number)
                    yield _native.suffixed(stem, suffix), data
            elif format == "crops":
                with tempfile.TemporaryDirectory() as folder:
                    self._outcome.write_crops(folder, list(crops))
                    for crop in sorted(Path(folder).iterdir()):
                        yield f"{name}/{crop.name}", crop.read_bytes()
            else:
                yield name, self._outcome.export(format, image_file)

    @cached_property
    def _tree(self) -> tuple[str, bytes]:
        return self._outcome.tree()

    @cached_property
    def _node(self) -> dict[str, Any]:
        return dict(json.loads(self._tree[0]))

    def _repr_png_(self) -> bytes:
        """The overlay, which is what Jupyter shows."""
        return self.export("overlay")

    def __repr__(self) -> str:
        size = f"{self.width} x {self.height}"
        return f"<Page {self.number} of {self.name!r}, {size}, {len(self.lines)} lines>"

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Page):
            return NotImplemented
        return (self.name, self.number, self._tree) == (other.name, other.number, other._tree)

    def __getstate__(self) -> tuple[Any, ...]:
        image = self.export("image")
        return _PICKLE_VERSION, *self._tree, image, self.name, self.number, self.warnings

    def __setstate__(self, state: tuple[Any, ...]) -> None:
        if state[0] > _PICKLE_VERSION:
            raise ValueError(f"the page was pickled by a later tajzia, in version {state[0]}")
        _, nodes, runs, image, name, number, warnings = state
        document = _native.Document(image, name, name, DEFAULT_DPI)
        self._outcome = _native.Outcome.of_tree(nodes, runs, document, number, warnings)


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """A file to write, which becomes `path` only when it is whole."""
    partial = path.with_name(f".{os.urandom(8).hex()}.partial")
    try:
        yield partial
        partial.replace(path)
    finally:
        partial.unlink(missing_ok=True)
