"""Ink as runs: an array with one (row, first column, end column) for each stretch of pixels."""

from __future__ import annotations

from typing import TYPE_CHECKING, NamedTuple

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray

RUN_BYTES = 12


class Box(NamedTuple):
    """A rectangle in the image's pixels, from its top left corner."""

    x: int
    y: int
    width: int
    height: int

    @property
    def slices(self) -> tuple[slice, slice]:
        """Its rows and columns, so that `image[box.slices]` is what it holds."""
        return slice(self.y, self.y + self.height), slice(self.x, self.x + self.width)


def runs_of(data: bytes) -> NDArray[np.int32]:
    """The runs that the native module gave as `data`."""
    # NumPy takes longer to load than a page takes to segment, and many programs never need it.
    import numpy as np

    return np.frombuffer(data, "<i4").reshape(-1, 3)


def box_of(runs: NDArray[np.int32]) -> Box:
    """The box around `runs`."""
    if not len(runs):
        return Box(0, 0, 0, 0)
    (top, left, _), (bottom, _, right) = runs.min(0).tolist(), runs.max(0).tolist()
    return Box(left, top, right - left, bottom + 1 - top)


def places(runs: NDArray[np.int32], box: Box) -> NDArray[np.int64]:
    """Where each pixel of `runs` is in a flat array of `box`, which holds them all."""
    import numpy as np

    rows, starts, ends = runs.astype(np.int64).T
    widths = ends - starts
    firsts = (rows - box.y) * box.width + starts - box.x
    return np.repeat(firsts - (widths.cumsum() - widths), widths) + np.arange(widths.sum())


def mask_of(runs: NDArray[np.int32], box: Box) -> NDArray[np.bool_]:
    """An array of the size of `box` that is true on `runs`."""
    import numpy as np

    mask = np.zeros((box.height, box.width), np.bool_)
    mask.ravel()[places(runs, box)] = True
    return mask


def runs_in(mask: NDArray[np.bool_], box: Box) -> bytes:
    """The runs of `mask`, which covers `box`, as the native module takes them."""
    import numpy as np

    rows, edges = np.nonzero(np.diff(mask, axis=1, prepend=False, append=False))
    runs = np.column_stack([rows[::2] + box.y, edges[::2] + box.x, edges[1::2] + box.x])
    return runs.astype("<i4").tobytes()
