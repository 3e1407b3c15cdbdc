"""Muon for the hidden convolutions and AdamW for the rest, with their schedule."""

import torch
from torch import Tensor, nn

MUON_RATE, ADAM_RATE = 0.012, 0.004
MOMENTUM, DECAY = 0.93, 0.03
WARM_UP_STEPS = 60
# The share of the run over which the rate falls to nearly nothing.
COOLING = 0.7
# Without bfloat16 instructions, emulating them is slower than float32.
PRECISION = torch.bfloat16 if torch.ops.mkldnn._is_mkldnn_bf16_supported() else torch.float32


def _orthogonalised(matrix: Tensor) -> Tensor:
    """The matrix with its singular values pushed towards 1, by Newton-Schulz iteration."""
    is_tall = matrix.shape[0] > matrix.shape[1]
    x = (matrix.T if is_tall else matrix).to(PRECISION)
    x = x / (x.norm() + 1e-7)
    for _ in range(4):
        gram = x @ x.T
        x = torch.addmm(x, torch.addmm(gram, gram, gram, beta=-4.775, alpha=2.0315), x, beta=3.4445)
    return x.T if is_tall else x


class Optimiser:
    """Muon reaches a given loss in fewer steps than AdamW alone, which counts on one core."""

    def __init__(self, network: nn.Module) -> None:
        named = dict(network.named_parameters())
        hidden = {name for name in named if "convolution" in name and not name.startswith("edges")}
        self.hidden = [parameter for name, parameter in named.items() if name in hidden]
        self.momenta = [torch.zeros_like(parameter) for parameter in self.hidden]
        rest = [parameter for name, parameter in named.items() if name not in hidden]
        self.adam = torch.optim.AdamW(rest, betas=(0.9, 0.98), weight_decay=0.01, fused=True)

    @torch.no_grad()
    def step(self, rate: float) -> None:
        """Applies and clears the gradients, at `rate` times the full learning rate."""
        for parameter, momentum in zip(self.hidden, self.momenta, strict=True):
            assert parameter.grad is not None
            momentum.lerp_(parameter.grad, 1 - MOMENTUM)
            ahead = parameter.grad.lerp(momentum, MOMENTUM)
            update = _orthogonalised(ahead.flatten(1)).reshape(parameter.shape)
            parameter.mul_(1 - rate * MUON_RATE * DECAY).sub_(update, alpha=rate * MUON_RATE)
            parameter.grad = None
        self.adam.param_groups[0]["lr"] = rate * ADAM_RATE
        self.adam.step()
        self.adam.zero_grad()


def rate_at(step: int, steps: int) -> float:
    """The share of the full learning rate: a short rise, a plateau and a straight fall."""
    return min((step + 1) / WARM_UP_STEPS, 1.0, 0.01 + (1 - step / steps) / COOLING)
