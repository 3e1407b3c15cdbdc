"""The files of a collection, chosen and named as `tajzia segment` does."""

import posixpath
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from pyarrow import fs

from .. import _native
from ..errors import ReadError
from ..sources import DEFAULT_DPI, StrPath
from .places import Place

# The start of a file, which tells its format.
HEAD_BYTES = 1024


@dataclass(frozen=True)
class Input:
    """A file to segment."""

    place: Place
    # What its results are called, within the results folder.
    stem: str
    # Its size and time, by which a rerun notices that it has changed.
    version: str


def find(addresses: Iterable[StrPath], tree: bool) -> list[Input]:
    """Every file that is named, and every image in the folders, each once."""
    found: dict[str, tuple[Place, fs.FileInfo, str]] = {}
    for place in map(Place.of, addresses):
        info = place.info()
        if info.type != fs.FileType.Directory:
            found.setdefault(str(place), (place, info, ""))
        elif not (images := list(_images(place))):
            raise ReadError(f"{place}: the folder holds no images")
        else:
            for image in images:
                found.setdefault(str(image[0]), image)
    files = [(source, subfolder) for source, (_, _, subfolder) in found.items()]
    stems = _native.stems(files, tree, lambda source: page_count(found[source][0]))
    return [
        Input(place, stem, f"{info.size}-{info.mtime_ns}")
        for (place, info, _), stem in zip(found.values(), stems, strict=True)
    ]


def page_count(place: Place) -> int:
    """How many pages the file at `place` has."""
    return _native.Document(place.read(), "", str(place), DEFAULT_DPI).page_count


def _images(folder: Place) -> Iterator[tuple[Place, fs.FileInfo, str]]:
    for info in folder.contents(recursive=True):
        place, relative = folder.at(info.path), posixpath.relpath(info.path, folder.path)
        *outer, name = map(_native.is_input_name, relative.split("/"))
        if False not in outer and (_is_image(place) if name is None else name):
            yield place, info, posixpath.dirname(relative)


def _is_image(place: Place) -> bool:
    try:
        return _native.is_image(place.read(HEAD_BYTES))
    except OSError:
        return False
