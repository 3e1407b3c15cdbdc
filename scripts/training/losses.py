"""What the network is charged for."""

import numpy as np
import torch
from torch import Tensor
from torch.nn import functional

from batches import UNKNOWN, Batch
from network import OFFSET_UNIT, Outputs

# Each loss is a sum, weighted so, over the characters of a batch.
WEIGHTS = {"class": 1.0, "start": 1.0, "vowel": 0.8, "offset": 0.05, "role": 0.03, "real": 1.0}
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


def losses(outputs: Outputs, batch: Batch) -> dict[str, Tensor]:
    """The weighted parts of the loss."""
    classes = outputs.classes.flatten(0, 1).float().log_softmax(1)
    starts = outputs.starts_word.flatten().float()
    parts: dict[str, Tensor] = {}
    if batch.windows:
        parts |= _anchored(outputs, classes, starts, batch) | _cells(outputs, batch)
    if batch.transcribed:
        parts["real"] = _transcribed(classes, starts, batch)
    characters = len(classes) / 5
    return {name: WEIGHTS[name] * part / characters for name, part in parts.items()}


def _anchored(outputs: Outputs, classes: Tensor, starts: Tensor, batch: Batch) -> dict[str, Tensor]:
    windows = torch.from_numpy(np.concatenate(batch.windows))
    columns, in_reach = windows[:, :3].clamp(min=0), windows[:, :3] != UNKNOWN
    label, start, vowel, shadda = (part[:, None].expand(-1, 3) for part in windows[:, 3:].unbind(1))
    named = torch.where(in_reach, classes[columns, label], IMPOSSIBLE)
    blank = torch.where(in_reach, classes[columns, 0], 0.0)
    found = (named @ STRETCHES.T + blank @ (1 - STRETCHES.T)).logsumexp(1)
    # The other answers count in the columns that name the character.
    share = named.detach().softmax(1)
    vowels = outputs.vowels.flatten(0, 1)[columns].float().permute(0, 2, 1)
    vowel_loss = (functional.cross_entropy(vowels, vowel, reduction="none") * share).sum()
    return {
        "class": -found.sum() - (classes[:, 0] * torch.from_numpy(batch.blank)).sum(),
        "start": _binary(starts[columns], start, share),
        "vowel": vowel_loss + _binary(outputs.shadda.flatten()[columns].float(), shadda, share),
    }


def _binary(logits: Tensor, truth: Tensor, share: Tensor) -> Tensor:
    weight = share * (truth != UNKNOWN)
    return functional.binary_cross_entropy_with_logits(
        logits, truth.float(), weight, reduction="sum"
    )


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


def _transcribed(classes: Tensor, starts: Tensor, batch: Batch) -> Tensor:
    """CTC over (class, starts a word): the blank is "no anchor here"."""
    count = classes.shape[1]
    lengths = [line.columns for _, line in batch.transcribed]
    firsts = torch.tensor([first for first, _ in batch.transcribed])
    index = (torch.arange(max(lengths))[:, None] + firsts).clamp(max=len(classes) - 1)
    plain, start = classes[index], starts[index][..., None]
    # Three copies of each class: whether it starts a word is unknown, false or true.
    either = [plain, plain + functional.logsigmoid(-start), plain + functional.logsigmoid(start)]
    table = torch.cat(either, 2)
    targets = [
        line.targets[:, 0] + count * (line.targets[:, 1] + 1) for _, line in batch.transcribed
    ]
    labels = torch.from_numpy(np.concatenate(targets).astype(np.int64))
    sizes = [len(target) for target in targets]
    each = functional.ctc_loss(table, labels, lengths, sizes, reduction="none", zero_infinity=True)
    # PyTorch's gradient adds exp(table), as if the table were one softmax. This takes that out.
    counted = (torch.arange(max(lengths))[:, None] < torch.tensor(lengths)) & (each > 0)
    surplus = (table.exp().sum(2) * counted).sum()
    return each.sum() - surplus + surplus.detach()
