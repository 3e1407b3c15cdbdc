"""The commands that the wheel installs."""

import importlib.util
import signal
import sys
import tempfile
from pathlib import Path

from . import _native

# Python ignores the second of these signals, and holds the first until native code returns.
_SIGNALS = [getattr(signal, name) for name in ("SIGINT", "SIGPIPE") if hasattr(signal, name)]


def tajzia() -> int:
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    return _native.run_tajzia(["tajzia", *sys.argv[1:]])


def evaluate() -> int:
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    return _native.run_eval(["tajzia-eval", *sys.argv[1:]])


def sampler() -> int:
    for number in _SIGNALS:
        signal.signal(number, signal.SIG_DFL)
    return _native.run_sampler(["sampler", *sys.argv[1:]])


def ray() -> int:
    _require("ray", "ray")
    from .ray.command import main

    return main(sys.argv[1:])


def train() -> int:
    _require("torch", "train")
    from tajzia_training.train import main

    start_sampler = "from tajzia._programs import sampler; raise SystemExit(sampler())"
    with tempfile.TemporaryDirectory() as folder:
        built_in = Path(folder, "built-in.safetensors")
        built_in.write_bytes(_native.built_in_model())
        main([sys.executable, "-c", start_sampler], built_in, "tajzia-train", sys.argv[1:])
    return 0


def _require(module: str, extra: str) -> None:
    if importlib.util.find_spec(module) is None:
        raise SystemExit(f'error: this command needs {module}: pip install "tajzia[{extra}]"')
