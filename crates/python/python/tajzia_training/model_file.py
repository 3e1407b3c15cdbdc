"""Writes the model file that tajzia loads, and reads one back to train it further."""

from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
import torch
from numpy.typing import NDArray
from safetensors import SafetensorError, safe_open
from safetensors.numpy import save_file
from torch import Tensor, nn

from .alphabet import VERSION_1_CLASSES, Alphabet
from .batches import Batches
from .network import Layer, Network, Widths
from .stream import FINENESS

FORMAT, VERSION = "tajzia-line-network", "2"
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
    metadata = {"format": FORMAT, "version": VERSION, "alphabet": network.alphabet.to_json()}
    save_file(arrays | spelling, unfinished, metadata)
    unfinished.replace(path)

    strip = np.ascontiguousarray(batches.next().strips[0, : 2 * PROBE_COLUMNS])
    answers = network(torch.from_numpy(strip)[None] / 255)
    outputs = torch.cat([answer.reshape(PROBE_COLUMNS, -1) for answer in answers], 1)
    fine = strip.reshape(*strip.shape[:2], FINENESS, FINENESS).transpose(0, 2, 1, 3).copy()
    save_file({"strip": fine, "outputs": outputs.numpy()}, path.with_suffix(".probe.safetensors"))


@torch.no_grad()
def load(path: Path, counts: dict[str, Any]) -> tuple[Network, dict[str, NDArray[Any]]]:
    """The network at `path`, with room for the signs of `counts`, and its language model."""
    try:
        with safe_open(path, "pt") as file:
            metadata = file.metadata() or {}
            tensors = {name: file.get_tensor(name) for name in file.offset_keys()}
    except SafetensorError as cause:
        raise SystemExit(f"{path}: not a tajzia model ({cause})") from cause
    if metadata.get("format") != FORMAT or metadata.get("version") not in ("1", VERSION):
        raise SystemExit(f"{path}: not a tajzia model of format {VERSION} or earlier")
    if metadata["version"] == "1":
        known, tensors = Alphabet.of_version_1(), _from_version_1(tensors)
    else:
        known = Alphabet.from_json(metadata["alphabet"])
    depth = sum(name.startswith("context") and name.endswith("weight") for name in tensors)
    widths = Widths(*(len(tensors[f"{name}.gain"]) for name in Widths._fields[:-1]))
    network = Network(known.extended(counts), widths._replace(depth=depth))
    for name, layer in _layers(network).items():
        gain, mean, variance = (tensors[f"{name}.{part}"] for part in ("gain", "mean", "variance"))
        layer.convolution.weight.copy_(tensors[f"{name}.weight"].permute(0, 3, 1, 2))
        layer.norm.weight.copy_(gain * (variance + layer.norm.eps).sqrt())
        layer.norm.bias.copy_(tensors[f"{name}.bias"] + gain * mean)
        layer.norm.running_mean, layer.norm.running_var = mean, variance
    rows = _head_rows(known, network)
    assert network.head.bias is not None
    network.head.weight.zero_()[rows] = tensors["head.weight"].permute(0, 3, 1, 2)
    network.head.bias[rows] = tensors["head.bias"]
    return network, {name: v.numpy() for name, v in tensors.items() if name.startswith("spelling")}


def _head_rows(known: Alphabet, network: Network) -> list[int]:
    """Where the outputs of a head for `known` are in that of `network`, which knows more."""
    breaks = len(network.alphabet.classes)
    alef_marks = breaks + 2 + len(network.alphabet.marks)
    return [
        *range(len(known.classes)),
        *range(breaks, breaks + 2 + len(known.marks)),
        *range(alef_marks, alef_marks + len(known.alef_marks)),
        *range(sum(network.sizes[:3]), sum(network.sizes)),
    ]


def _from_version_1(tensors: dict[str, Tensor]) -> dict[str, Tensor]:
    """Version 1 saw whole pixels, knew no half-space, and chose one of eight vowels or none."""
    changed = {"edges.weight": tensors["edges.weight"].repeat(1, 1, 1, FINENESS**2) / FINENESS**2}
    none = len(VERSION_1_CLASSES) + 1
    for name, never in [("head.weight", 0.0), ("head.bias", -5.0)]:
        before, no_vowel, vowels, after = tensors[name].tensor_split([none, none + 1, none + 9])
        half_space = torch.full_like(no_vowel, never)
        changed[name] = torch.cat([before, half_space, vowels - no_vowel, after])
    return tensors | changed
