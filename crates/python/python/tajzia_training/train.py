"""Trains tajzia's line network, or fine-tunes it on a book."""

import argparse
from pathlib import Path
from typing import Any

import torch

from . import language_model, model_file
from .alphabet import Alphabet
from .batches import Batches
from .fit import fit, read_checkpoint
from .network import Network, Widths, widened
from .stream import Stream

HERE = Path(__file__).resolve().parent
SYSTEM_FONTS = [
    *map(
        Path, ("/usr/share/fonts", "/usr/local/share/fonts", "/Library/Fonts", "C:/Windows/Fonts")
    ),
    *(Path.home() / folder for folder in (".local/share/fonts", "Library/Fonts")),
]
# Steps, share of the full learning rate, and share of real lines.
FROM_SCRATCH = (32_000, 1.0, 0.22)
FINE_TUNING = (600, 0.15, 0.5)
# Making a line costs half as much as learning from it, so each is used twice.
USES_OF_A_LINE = 2
# More samples than a step can use, so that a resumed run never repeats one.
SAMPLES_PER_STEP = 1000
SAMPLES_PER_SEED = 10**12


def parse_arguments(program: str, given: list[str], built_in: Path) -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog=program, description=__doc__)
    add = parser.add_argument
    many: dict[str, Any] = {"type": Path, "action": "append", "default": []}
    add("--out", type=Path, required=True, metavar="FILE", help="the model to write")
    add("--lines", **many, metavar="DIR", help="line images, each with its .gt.txt")
    add("--loose-lines", **many, metavar="DIR", help="the same, with text from another edition")
    add("--text", **many, metavar="FILE", help="prose to typeset, beside the lines' text")
    add("--handwriting", action="store_true", help="make the typeset lines imitate handwriting")
    add("--fonts", **many, metavar="DIR", help="another folder to find the fonts in")
    add(
        "--fine-tune",
        type=Path,
        nargs="?",
        const=built_in,
        metavar="MODEL",
        help="start from this model, or from the built-in one",
    )
    add("--start-from", type=Path, metavar="MODEL", help="begin a full run with these weights")
    add("--hold-out", action="append", default=[], metavar="NAME", help="skip files so named")
    add("--steps", type=int, help=f"default: {FROM_SCRATCH[0]}, or {FINE_TUNING[0]} to fine-tune")
    add("--seed", type=int, default=1)
    add("--threads", type=int, default=1)
    arguments = parser.parse_args(given)
    if not (arguments.lines or arguments.loose_lines or arguments.text):
        parser.error("give --lines, --text or both")
    for model in (arguments.fine_tune, arguments.start_from):
        if model and not model.is_file():
            parser.error(f"{model}: no such model")
    return arguments


def sampler_flags(arguments: argparse.Namespace, seed: int, real_share: float) -> list[str]:
    flags = {
        "--font-table": [HERE / "fonts.tsv"],
        "--fonts": [folder for folder in SYSTEM_FONTS if folder.is_dir()] + arguments.fonts,
        "--text": arguments.text,
        "--lines": arguments.lines,
        "--loose-lines": arguments.loose_lines,
        "--hand-share": [1.0] if arguments.handwriting else [],
        "--hold-out": arguments.hold_out,
        "--real-share": [real_share],
        "--seed": [seed],
    }
    command = [f"{flag}={value}" for flag, values in flags.items() for value in values]
    return [*command, *(["--any-fonts"] if arguments.fine_tune else [])]


def main(sampler: list[str], built_in: Path, program: str, given: list[str]) -> None:
    """Trains as the arguments `given` to `program` say. `sampler` is the sampler's command."""
    arguments = parse_arguments(program, given, built_in)
    steps, rate, real_share = FINE_TUNING if arguments.fine_tune else FROM_SCRATCH
    torch.set_num_threads(arguments.threads)
    torch.set_flush_denormal(True)
    torch.manual_seed(arguments.seed)
    arguments.out.parent.mkdir(parents=True, exist_ok=True)
    checkpoint = arguments.out.with_suffix(".checkpoint")
    state = read_checkpoint(checkpoint)
    done = state["step"]
    if done:
        print(f"resuming from step {done} of {checkpoint}", flush=True)
    seed = arguments.seed * SAMPLES_PER_SEED + done * SAMPLES_PER_STEP
    stream = Stream(sampler + sampler_flags(arguments, seed, real_share))
    try:
        tables = None
        if arguments.fine_tune:
            network, tables = model_file.load(arguments.fine_tune, stream.header)
        elif "alphabet" in state:
            network = Network(Alphabet.from_json(state["alphabet"]), Widths())
        elif arguments.start_from:
            network = widened(model_file.load(arguments.start_from, stream.header)[0], Widths())
            network.alphabet = network.alphabet.respelt()
        else:
            network = Network(Alphabet().extended(stream.header), Widths())
        batches = Batches(stream.__next__, network.alphabet, seed, USES_OF_A_LINE)
        fit(network, batches, arguments.steps or steps, rate, checkpoint)
        tables = tables or language_model.tables(stream.header["prose"], network.alphabet)
        model_file.save(network, batches, tables, arguments.out)
    finally:
        stream.close()
    checkpoint.unlink()
    print(f"wrote {arguments.out}")
