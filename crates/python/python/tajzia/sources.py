"""What can be segmented: a path, a file's bytes, an open file, a NumPy array or a PIL image."""

from __future__ import annotations

import os
import sys
from pathlib import Path
from typing import TYPE_CHECKING, Any, BinaryIO, TypeAlias, Union

from . import _native

if TYPE_CHECKING:
    from numpy.typing import NDArray
    from PIL.Image import Image

StrPath: TypeAlias = str | os.PathLike[str]
Source: TypeAlias = Union[StrPath, bytes, bytearray, memoryview, BinaryIO, "NDArray[Any]", "Image"]

# What results call an input that is no file.
UNNAMED = "image"
# The resolution at which PDF pages are drawn, unless they are scans.
DEFAULT_DPI = 300
# PIL's modes whose samples are taken as they are. Any other is converted first.
_PLAIN_MODES = ("1", "L", "LA", "RGB", "RGBA")
_DEEP_MODES = ("I", "I;16", "I;16L", "I;16B", "I;16N", "F")


def open_document(source: Source, name: str | None, dpi: int) -> _native.Document:
    """The pages of `source`, none of them decoded yet."""
    if isinstance(dpi, bool) or not isinstance(dpi, int) or dpi < 1:
        raise ValueError(f"dpi must be a whole number above 0, not {dpi!r}")
    if isinstance(source, str | os.PathLike):
        path = Path(source)
        return _native.Document(path.read_bytes(), name or shown(path.name), shown(path), dpi)
    if isinstance(source, bytes | bytearray | memoryview):
        return _native.Document(bytes(source), name or UNNAMED, name or UNNAMED, dpi)
    if hasattr(source, "read"):
        own_name = getattr(source, "name", None)
        name = name or (shown(Path(own_name).name) if isinstance(own_name, str) else None)
        data = source.read()
        if isinstance(data, str):
            raise TypeError(f"{name or UNNAMED}: the file must be opened in binary mode")
        return open_document(data, name, dpi)
    pixels = _pixels(source)
    height, width, channels = pixels.shape
    return _native.Document.of_pixels(pixels.tobytes(), (height, width, channels), name or UNNAMED)


def shown(path: StrPath) -> str:
    """`path` as text, whatever bytes its name is made of."""
    return os.fsencode(path).decode(errors="replace")


def _pixels(source: Any) -> NDArray[Any]:
    """The 8-bit samples of an array or PIL image, by row, column and channel."""
    import numpy as np

    pil = sys.modules.get("PIL.Image")
    if pil is not None and isinstance(source, pil.Image):
        source = _as_shown(source)
    elif not hasattr(source, "__array__"):
        kind = type(source).__name__
        raise TypeError(f"expected a path, bytes, a NumPy array or a PIL image, not {kind}")
    array = np.asarray(source)
    array = array[:, :, None] if array.ndim == 2 else array
    if array.ndim != 3 or not 1 <= array.shape[2] <= 4 or array.size == 0:
        raise ValueError(
            f"an image's shape is (height, width) or (height, width, 1 to 4), not {array.shape}"
        )
    if array.dtype == np.uint8:
        return array
    if array.dtype.kind not in "biuf":
        raise TypeError(f"an image's samples are numbers, not {array.dtype}")
    low, high = float(array.min()), float(array.max())
    whites = [1, 255, 65535] if array.dtype.kind in "bf" else [255, 65535]
    # Resampling overshoots a little.
    white = next((white for white in whites if -0.25 * white <= low <= high <= 1.25 * white), None)
    if white is None:
        raise ValueError(f"samples from {low:g} to {high:g} are on no scale of 1, 255 or 65535")
    return np.asarray(np.rint(array * np.float32(255 / white)).clip(0, 255), np.uint8)


def _as_shown(image: Image) -> Image:
    """`image` turned as its EXIF says, as the same file would be, and without a palette."""
    from PIL import ImageOps

    image = ImageOps.exif_transpose(image) if image.getexif() else image
    is_keyed = "transparency" in image.info
    if image.mode in _DEEP_MODES or (image.mode in _PLAIN_MODES and not is_keyed):
        return image
    return image.convert("RGBA" if is_keyed or image.mode[-1] in "Aa" else "RGB")
