"""The line network. `crates/model/src/network` is the same in Rust.

Tensors are (batch, column, row, channel) in memory, so folding rows into channels costs nothing.
"""

from typing import NamedTuple

import torch
from torch import Tensor, nn

ROLES = 4  # body, dots, vowel mark, stray
# The head gives offsets in this many cells, so that its outputs are near 1.
OFFSET_UNIT = 4.0


class Shape(NamedTuple):
    """The sizes that the sampler dictates."""

    rows: int
    bands: int
    classes: int
    vowels: int


class Outputs(NamedTuple):
    """Logits and offsets, by batch and column."""

    classes: Tensor
    starts_word: Tensor
    vowels: Tensor
    shadda: Tensor
    offsets: Tensor
    roles: Tensor


class Layer(nn.Module):
    """A convolution and its batch normalisation, which export folds into it."""

    def __init__(self, convolution: nn.Conv2d) -> None:
        super().__init__()
        self.convolution = convolution
        self.norm = nn.BatchNorm2d(convolution.out_channels)

    def forward(self, x: Tensor) -> Tensor:
        return torch.relu(self.norm(self.convolution(x)))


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

    DILATIONS = (1, 2, 4, 8, 1)

    def __init__(self, shape: Shape, trunk: int = 128) -> None:
        super().__init__()
        self.shape = shape
        self.edges = _plane(1, 16, 4, (2, 2))
        self.strokes = _plane(16, 32, 3, (1, 2))
        self.parts = _plane(32, 48, 3, (2, 2))
        self.gather = _row(48 * shape.rows // 8, trunk)
        self.context = nn.ModuleList(_row(trunk, trunk, 3, step) for step in self.DILATIONS)
        self.spread = _row(trunk, 2 * 96)
        self.detail = _row(32 * shape.rows // 4, 64)
        self.mix = _row(96 + 64, 112)
        self.sizes = [shape.classes, 1, shape.vowels, 1, shape.bands, shape.bands * ROLES]
        self.head = nn.Conv2d(112, sum(self.sizes), 1)

    def forward(self, strips: Tensor) -> Outputs:
        """`strips` is (batch, 2 × columns, rows), from 0 for paper to 1 for ink."""
        columns = strips.shape[1] // 2
        strokes = self.strokes(self.edges(strips.unsqueeze(3).permute(0, 3, 1, 2)))
        context = self.gather(_regroup(self.parts(strokes), columns // 2))
        for layer in self.context:
            context = context + layer(context)
        both = [_regroup(self.spread(context), columns), self.detail(_regroup(strokes, columns))]
        head = self.head(self.mix(torch.cat(both, 1))).permute(0, 2, 3, 1).squeeze(1)
        classes, starts, vowels, shadda, offsets, roles = head.split(self.sizes, 2)
        roles = roles.unflatten(2, (self.shape.bands, ROLES))
        return Outputs(classes, starts[..., 0], vowels, shadda[..., 0], offsets, roles)
