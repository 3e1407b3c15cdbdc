"""The line network. `crates/model/src/network` is the same in Rust.

Tensors are (batch, column, row, channel) in memory, so folding rows into channels costs nothing.
"""

from typing import NamedTuple

import torch
from torch import Tensor, nn

from .alphabet import Alphabet
from .stream import BANDS, FINENESS, ROWS

ROLES = 4  # body, dots, vowel mark, stray
# The head gives offsets in this many cells, so that its outputs are near 1.
OFFSET_UNIT = 4.0
DILATIONS = (1, 2, 4, 8)


class Widths(NamedTuple):
    """The channels of each layer, in multiples of 16, and the number of context layers."""

    edges: int = 16
    strokes: int = 32
    parts: int = 64
    gather: int = 144
    spread: int = 192
    detail: int = 64
    mix: int = 128
    depth: int = 5


class Outputs(NamedTuple):
    """Logits and offsets, by batch and column."""

    classes: Tensor
    # Whether a space or half-space comes before the character, and whether it is the latter.
    breaks: Tensor
    marks: Tensor
    offsets: Tensor
    roles: Tensor


class Layer(nn.Module):
    """A convolution and its batch normalisation, which export folds into it."""

    def __init__(self, convolution: nn.Conv2d) -> None:
        super().__init__()
        self.convolution = convolution
        self.norm = nn.BatchNorm2d(convolution.out_channels)

    def forward(self, x: Tensor) -> Tensor:
        return torch.relu_(self.norm(self.convolution(x)))


def _plane(inputs: int, outputs: int, size: int, stride: tuple[int, int]) -> Layer:
    return Layer(nn.Conv2d(inputs, outputs, size, stride, padding=1, bias=False))


def _row(inputs: int, outputs: int, size: int = 1, dilation: int = 1) -> Layer:
    padding = (0, dilation * (size // 2))
    return Layer(nn.Conv2d(inputs, outputs, (1, size), 1, padding, (1, dilation), bias=False))


def _regroup(x: Tensor, columns: int) -> Tensor:
    """The same numbers as one row of `columns` columns."""
    return x.permute(0, 2, 3, 1).reshape(x.shape[0], 1, columns, -1).permute(0, 3, 1, 2)


class Network(nn.Module):
    """Strokes at full width, context at half width, and a head that sees both."""

    def __init__(self, alphabet: Alphabet, widths: Widths) -> None:
        super().__init__()
        self.alphabet = alphabet
        trunk = widths.gather
        self.edges = _plane(FINENESS**2, widths.edges, 4, (2, 2))
        self.strokes = _plane(widths.edges, widths.strokes, 3, (1, 2))
        self.parts = _plane(widths.strokes, widths.parts, 3, (2, 2))
        self.gather = _row(widths.parts * ROWS // 8, trunk)
        steps = [DILATIONS[index % len(DILATIONS)] for index in range(widths.depth)]
        self.context = nn.ModuleList(_row(trunk, trunk, 3, step) for step in steps)
        self.spread = _row(trunk, widths.spread)
        self.detail = _row(widths.strokes * ROWS // 4, widths.detail)
        self.mix = _row(widths.spread // 2 + widths.detail, widths.mix)
        marks = len(alphabet.marks) + len(alphabet.alef_marks)
        self.sizes = [len(alphabet.classes), 2, marks, BANDS, BANDS * ROLES]
        self.head = nn.Conv2d(widths.mix, sum(self.sizes), 1)
        # Most columns hold no character and most characters no mark, so those start as unlikely.
        assert self.head.bias is not None
        with torch.no_grad():
            self.head.bias[1 : sum(self.sizes[:3])] = -5.0
            self.head.bias[self.sizes[0]] = -1.0
        self.to(memory_format=torch.channels_last)

    def forward(self, strips: Tensor) -> Outputs:
        """`strips` is (batch, 2 × columns, rows, fine pixels), from 0 for paper to 1 for ink."""
        columns = strips.shape[1] // 2
        strokes = self.strokes(self.edges(strips.permute(0, 3, 1, 2)))
        context = self.gather(_regroup(self.parts(strokes), columns // 2))
        for layer in self.context:
            context = context + layer(context)
        both = [_regroup(self.spread(context), columns), self.detail(_regroup(strokes, columns))]
        head = self.head(self.mix(torch.cat(both, 1))).permute(0, 2, 3, 1).squeeze(1)
        classes, breaks, marks, offsets, roles = head.split(self.sizes, 2)
        return Outputs(classes, breaks, marks, offsets, roles.unflatten(2, (BANDS, ROLES)))


@torch.no_grad()
def widened(narrow: Network, widths: Widths) -> Network:
    """A network of `widths` that answers as `narrow` does: nothing reads its new channels yet.

    `spread` and `detail` are joined side by side, so those two keep their widths.
    """
    wide = Network(narrow.alphabet, widths)
    known = narrow.state_dict()
    for name, values in wide.state_dict().items():
        old = known[name]
        if name == "gather.convolution.weight":
            # Its inputs are each row's channels in turn.
            old, values = (each.unflatten(1, (ROWS // 8, -1)) for each in (old, values))
        if old.dim() > 1:
            values[: len(old)] = 0
        values[tuple(slice(size) for size in old.shape)] = old
    return wide
