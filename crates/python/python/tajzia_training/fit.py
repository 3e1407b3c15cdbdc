"""The training loop, with checkpoints."""

import time
from collections import Counter
from pathlib import Path
from typing import Any

import torch

from .batches import Batches
from .losses import losses
from .network import Network
from .optimiser import PRECISION, Optimiser, rate_at

STEPS_PER_CHECKPOINT = 250


def read_checkpoint(path: Path) -> dict[str, Any]:
    """The state saved at `path`, or that of a run that has not begun."""
    return dict(torch.load(path)) if path.exists() else {"step": 0}


def fit(network: Network, batches: Batches, steps: int, rate: float, checkpoint: Path) -> None:
    """Trains `network` up to step `steps`, going on from `checkpoint` if there is one."""
    optimiser = Optimiser(network)
    state = read_checkpoint(checkpoint)
    if state["step"]:
        network.load_state_dict(state["network"])
        optimiser.adam.load_state_dict(state["adam"])
        optimiser.momenta = state["momenta"]
    totals: Counter[str] = Counter()
    start = time.monotonic()
    for step in range(state["step"] + 1, steps + 1):
        batch = batches.next()
        with torch.autocast("cpu", torch.bfloat16, enabled=PRECISION == torch.bfloat16):
            outputs = network(torch.from_numpy(batch.strips).to(PRECISION).div_(255))
        parts = losses(outputs, batch)
        torch.stack(list(parts.values())).sum().backward()
        torch.nn.utils.clip_grad_norm_(network.parameters(), 2.0)
        optimiser.step(rate * rate_at(step, steps))
        totals.update({name: part.item() for name, part in parts.items()} | {"steps": 1})
        if step % STEPS_PER_CHECKPOINT == 0 or step == steps:
            _save(network, optimiser, step, checkpoint)
            count = totals.pop("steps")
            means = "  ".join(f"{name} {total / count:.4f}" for name, total in totals.items())
            print(f"step {step}/{steps}  {time.monotonic() - start:.0f} s  {means}", flush=True)
            totals.clear()


def _save(network: Network, optimiser: Optimiser, step: int, checkpoint: Path) -> None:
    state = {
        "step": step,
        "alphabet": network.alphabet.to_json(),
        "network": network.state_dict(),
        "adam": optimiser.adam.state_dict(),
        "momenta": optimiser.momenta,
    }
    partial = checkpoint.with_suffix(".partial")
    torch.save(state, partial)
    partial.replace(checkpoint)
