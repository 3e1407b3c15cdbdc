"""Writes the model file that tajzia loads, and reads one back to train it further."""

from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
import torch
from numpy.typing import NDArray
from safetensors import safe_open
from safetensors.numpy import save_file
from torch import Tensor, nn

from batches import Batches
from network import Layer, Network

METADATA = {"format": "tajzia-line-network", "version": "1"}
CALIBRATION_BATCHES = 24
# A channel that hardly fired while calibrating still gets this share of its layer's range.
MIN_PEAK_SHARE = 0.05
PROBE_COLUMNS = 64


def _layers(network: Network) -> dict[str, Layer]:
    return {name: layer for name, layer in network.named_modules() if isinstance(layer, Layer)}


def _peaks(network: Network, batches: Batches) -> dict[str, Tensor]:
    """The typical largest value of each channel in a batch, which a byte will count up to."""
    seen: dict[str, list[Tensor]] = {name: [] for name in _layers(network)}

    def watch(name: str, _layer: nn.Module, inputs: tuple[Tensor], output: Tensor) -> None:
        total = inputs[0] + output if name.startswith("context") else output
        seen[name].append(total.amax((0, 2, 3)))

    layers = _layers(network).items()
    hooks = [layer.register_forward_hook(partial(watch, name)) for name, layer in layers]
    for _ in range(CALIBRATION_BATCHES):
        network(torch.from_numpy(batches.next().strips) / 255)
    for hook in hooks:
        hook.remove()
    peaks = {name: torch.stack(each).quantile(0.8, 0) for name, each in seen.items()}
    # The halves of this layer become neighbouring columns of the same channels.
    peaks["spread"] = peaks["spread"].view(2, -1).amax(0).repeat(2)
    return {name: peak.clamp(min=MIN_PEAK_SHARE * peak.max()) for name, peak in peaks.items()}


@torch.no_grad()
def save(network: Network, batches: Batches, spelling: dict[str, NDArray[Any]], path: Path) -> None:
    """Writes the model, and beside it a probe: one strip with this network's outputs."""
    network.eval()
    tensors: dict[str, Tensor] = {}
    for name, peak in _peaks(network, batches).items():
        layer = _layers(network)[name]
        mean, variance = layer.norm.running_mean, layer.norm.running_var
        assert mean is not None and variance is not None
        gain = layer.norm.weight / (variance + layer.norm.eps).sqrt()
        parts = {
            "weight": layer.convolution.weight.permute(0, 2, 3, 1),
            "gain": gain,
            "bias": layer.norm.bias - gain * mean,
            "peak": peak,
            # Inference has no use for these two, but further training does.
            "mean": mean,
            "variance": variance,
        }
        tensors |= {f"{name}.{part}": value for part, value in parts.items()}
    assert network.head.bias is not None
    ones = torch.ones_like(network.head.bias)
    tensors["head.weight"] = network.head.weight.permute(0, 2, 3, 1)
    tensors |= {"head.bias": network.head.bias, "head.gain": ones, "head.peak": 255 * ones}
    arrays = {name: value.detach().contiguous().numpy() for name, value in tensors.items()}
    unfinished = path.with_suffix(".partial")
    save_file(arrays | spelling, unfinished, METADATA)
    unfinished.replace(path)

    strip = np.ascontiguousarray(batches.next().strips[0, : 2 * PROBE_COLUMNS])
    answers = network(torch.from_numpy(strip)[None] / 255)
    outputs = torch.cat([answer.reshape(PROBE_COLUMNS, -1) for answer in answers], 1)
    save_file({"strip": strip, "outputs": outputs.numpy()}, path.with_suffix(".probe.safetensors"))


@torch.no_grad()
def load(network: Network, path: Path) -> dict[str, NDArray[Any]]:
    """Sets `network` to the weights at `path`, and returns that model's spelling tables."""
    with safe_open(path, "pt") as file:
        if file.metadata() != METADATA:
            raise SystemExit(f"{path}: not a tajzia model of format {METADATA['version']}")
        tensors = {name: file.get_tensor(name) for name in file.offset_keys()}
    for name, layer in _layers(network).items():
        gain, mean, variance = (tensors[f"{name}.{part}"] for part in ("gain", "mean", "variance"))
        layer.convolution.weight.copy_(tensors[f"{name}.weight"].permute(0, 3, 1, 2))
        layer.norm.weight.copy_(gain * (variance + layer.norm.eps).sqrt())
        layer.norm.bias.copy_(tensors[f"{name}.bias"] + gain * mean)
        layer.norm.running_mean, layer.norm.running_var = mean, variance
    head = {"weight": tensors["head.weight"].permute(0, 3, 1, 2), "bias": tensors["head.bias"]}
    network.head.load_state_dict(head)
    return {name: value.numpy() for name, value in tensors.items() if name.startswith("spelling")}
