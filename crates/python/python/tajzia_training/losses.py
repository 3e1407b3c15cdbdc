"""What the network is charged for.

A typeset line must name each character once near its anchor, and give each cell's role and offset.
A real line has only its text, so it is charged by CTC over pairs of a class and a word's start.
"""

import math

import numpy as np
import torch
from torch import Tensor
from torch.nn import functional

from .batches import UNKNOWN, Batch
from .network import OFFSET_UNIT, Outputs

# Each loss is a sum, weighted so, over the characters of a batch.
WEIGHTS = {"class": 1.0, "break": 1.0, "mark": 1.0, "offset": 0.05, "role": 0.03, "real": 1.0}
# An offset that is wrong by less than this, in cells, is nearly as good as a right one.
OFFSET_SLACK = 0.5
# Past this many cells from its anchor, ink is a kashida, whose exact distance is of no use.
OFFSET_LIMIT = 12.0
# Dots and vowel marks are small, and one astray fails its character.
MARK_WEIGHT = 3.0
# The ways in which three columns can name a character exactly once.
STRETCHES = torch.tensor([[1.0, 0, 0], [0, 1, 0], [0, 0, 1], [1, 1, 0], [0, 1, 1], [1, 1, 1]])
# The logarithm of nothing, but finite, so that zero times it is zero.
IMPOSSIBLE = -1e4
# A floor on log-chances, which keeps their sums clear of the slow subnormal numbers.
LEAST_CHANCE = -40.0


def losses(outputs: Outputs, batch: Batch) -> dict[str, Tensor]:
    """The weighted parts of the loss."""
    classes = outputs.classes.flatten(0, 1).float().log_softmax(1)
    breaks = outputs.breaks.flatten(0, 1).float()
    parts: dict[str, Tensor] = {}
    if batch.windows:
        parts |= _anchored(outputs, classes, breaks, batch) | _cells(outputs, batch)
    if batch.transcribed:
        parts["real"] = _transcribed(classes, breaks, batch)
    characters = len(classes) / 5
    return {name: WEIGHTS[name] * part / characters for name, part in parts.items()}


def _anchored(outputs: Outputs, classes: Tensor, breaks: Tensor, batch: Batch) -> dict[str, Tensor]:
    windows = torch.from_numpy(np.concatenate(batch.windows))
    columns, in_reach = windows[:, :3].clamp(min=0), windows[:, :3] != UNKNOWN
    # One look-up serves all three, since each costs a whole table of gradients.
    places = columns * classes.shape[1]
    blanks = torch.from_numpy(np.flatnonzero(batch.blank)) * classes.shape[1]
    wanted = [(places + windows[:, 3:4]).flatten(), places.flatten(), blanks]
    found = classes.flatten().index_select(0, torch.cat(wanted)).split([len(w) for w in wanted])
    named = torch.where(in_reach, found[0].view(-1, 3), IMPOSSIBLE)
    blank = torch.where(in_reach, found[1].view(-1, 3), 0.0)
    once = (named @ STRETCHES.T + blank @ (1 - STRETCHES.T)).logsumexp(1)
    # The other answers count in the columns that name the character.
    share = named.detach().softmax(1)
    marks = outputs.marks.flatten(0, 1)
    true_marks = windows[:, 6:] >> torch.arange(marks.shape[1]) & 1
    return {
        "class": -once.sum() - found[2].sum(),
        "break": _binary(breaks, columns, windows[:, 4:6], share),
        "mark": _binary(marks, columns, true_marks, share),
    }


def _binary(logits: Tensor, columns: Tensor, truth: Tensor, share: Tensor) -> Tensor:
    """The loss of some yes-or-no answers for each character, over its three `columns`."""
    found = logits.index_select(0, columns.flatten()).float().unflatten(0, columns.shape)
    weight = share[..., None] * (truth != UNKNOWN)[:, None]
    wanted = truth.float()[:, None].expand_as(found)
    return functional.binary_cross_entropy_with_logits(found, wanted, weight, reduction="sum")


def _cells(outputs: Outputs, batch: Batch) -> dict[str, Tensor]:
    inked = np.flatnonzero(batch.cells[..., 0])
    cells = batch.cells.reshape(-1, 3)[inked]
    index = torch.from_numpy(inked)
    role = torch.from_numpy(cells[:, 0].astype(np.int64)) - 1
    offset = torch.from_numpy(cells[:, 1].view(np.int8) / np.float32(4))
    emphasis = torch.where(role > 0, MARK_WEIGHT, 1.0)
    weight = torch.from_numpy(cells[:, 2] / np.float32(255)) * emphasis
    found = outputs.offsets.flatten().index_select(0, index).float() * OFFSET_UNIT
    offset = offset.clamp(-OFFSET_LIMIT, OFFSET_LIMIT)
    misses = functional.smooth_l1_loss(found, offset, reduction="none", beta=OFFSET_SLACK)
    # Classes come first because softmax over a short last axis is slow.
    roles = outputs.roles.flatten(0, 2).index_select(0, index).float().T.contiguous()
    role_losses = -roles.log_softmax(0).gather(0, role[None])[0]
    return {"offset": (misses * weight).sum(), "role": (role_losses * emphasis).sum()}


def _transcribed(classes: Tensor, breaks: Tensor, batch: Batch) -> Tensor:
    """CTC over each line's own labels: the blank is "no anchor here"."""
    spans, texts = zip(*batch.transcribed, strict=True)
    lengths, sizes = [len(span) for span in spans], [len(text.labels) for text in texts]
    firsts = torch.tensor([span.start for span in spans])
    index = (firsts[:, None] + torch.arange(max(lengths))).clamp(max=len(classes) - 1)
    most = max(len(text.breaks) for text in texts)
    members = np.zeros((len(texts), classes.shape[1], most), np.float32)
    answers = np.zeros((len(texts), 4, most), np.float32)
    for line, text in enumerate(texts):
        members[line, text.members[:, 1], text.members[:, 0]] = 1
        answers[line, :, : len(text.breaks)] = np.hstack([text.breaks == 1, text.breaks == 0]).T

    def of_lines(values: Tensor) -> Tensor:
        return values.index_select(0, index.flatten()).unflatten(0, index.shape)

    chances = of_lines(classes).clamp(min=LEAST_CHANCE).exp() @ torch.from_numpy(members)
    logits = of_lines(breaks)
    parted = functional.logsigmoid(torch.cat([logits, -logits], 2)) @ torch.from_numpy(answers)
    table = ((chances + math.exp(LEAST_CHANCE)).log() + parted).transpose(0, 1)
    labels = torch.tensor([label for text in texts for label in text.labels])
    each = functional.ctc_loss(table, labels, lengths, sizes, reduction="none", zero_infinity=True)
    # PyTorch's gradient adds exp(table), as if the table were one softmax. This takes that out.
    counted = (torch.arange(max(lengths))[:, None] < torch.tensor(lengths)) & (each > 0)
    surplus = (table.exp().sum(2) * counted).sum()
    return each.sum() - surplus + surplus.detach()
