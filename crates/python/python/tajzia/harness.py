"""The evaluation harness, for methods that are written in Python."""

from __future__ import annotations

import csv
import os
import tempfile
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from . import _native
from .methods import Cutter, WordSplitter, wrap_cutter, wrap_splitter
from .sources import StrPath

_COUNTS = ("true", "correct", "found")


@dataclass(frozen=True, repr=False)
class Report:
    """What a comparison found. Printed, or shown in Jupyter, it is the comparison's tables."""

    rows: list[dict[str, Any]]
    """The rows of `results.csv`: the counts for each variant, level, font, style and size."""
    tables: str
    """The accuracy tables, in Markdown."""
    comparison: str
    """The variants side by side, with intervals, in Markdown."""
    html: str
    """The error report, with pictures."""
    is_clean: bool
    """Whether every file could be scored. Those that could not are named on standard error."""

    def rate(self, variant: str, level: str = "character") -> float:
        """The per cent of the true segments at `level` that `variant` got right."""
        rows = [row for row in self.rows if (row["variant"], row["level"]) == (variant, level)]
        if not rows:
            known = sorted({f"{row['variant']} {row['level']}" for row in self.rows})
            raise KeyError(f"{variant} has no level {level}. There are: {', '.join(known)}")
        return float(100 * sum(r["correct"] for r in rows) / max(sum(r["true"] for r in rows), 1))

    def __repr__(self) -> str:
        return self.comparison or self.tables

    def _repr_markdown_(self) -> str:
        return repr(self)


def compare(
    *,
    characters: Cutter | Mapping[str, Cutter] | None = None,
    words: WordSplitter | Mapping[str, WordSplitter] | None = None,
    against: str | Iterable[str] = ("default", "thesis"),
    out: StrPath | None = None,
    **flags: Any,
) -> Report:
    """Scores your own methods beside built-in ones, as `tajzia-eval compare` does.

    Each method becomes a variant such as `characters=NAME`, with the default's other stages. An
    exception in a method ends the run, and is raised here.

    Args:
        characters: A cutter, which goes by its function's name, or several by name.
        words: The same for word splitters.
        against: Other variants. They may use your names too, as in `thesis,characters=NAME`.
        out: A folder in which to keep the harness's files.
        **flags: The command's flags, such as `dataset="pages"`, `only="size=12"`, `given="words"`,
            `condition=["noisy", "skewed"]` or `same_text=True`.
    """
    methods: list[tuple[str, str, Any]] = [
        *(("words", name, wrap_splitter(each)) for name, each in _by_name(words)),
        *(("characters", name, wrap_cutter(each)) for name, each in _by_name(characters)),
    ]
    if not methods:
        raise TypeError("give characters= or words=. `tajzia-eval` compares the built-in methods")
    variants = [against] if isinstance(against, str) else list(against)
    variants += [f"{stage}={name}" for stage, name, _ in methods]
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch if out is None else out)
        arguments = _arguments({**flags, "variant": list(dict.fromkeys(variants)), "out": folder})
        is_clean = _native.compare(arguments, methods)
        with (folder / "results.csv").open(encoding="utf-8-sig", newline="") as file:
            rows = [row | {key: int(row[key]) for key in _COUNTS} for row in csv.DictReader(file)]
        tables, html = (_read(folder / name) for name in ("tables.md", "report.html"))
        comparison = _read(folder / "comparison.md") if len(set(variants)) > 1 else ""
        return Report(rows, tables, comparison, html, is_clean)


def _by_name(methods: Any) -> Iterable[tuple[str, Any]]:
    if methods is None or isinstance(methods, Mapping):
        named = dict(methods or {})
    else:
        named = {getattr(methods, "__name__", "own").strip("<>"): methods}
    for name, method in named.items():
        if not callable(method):
            raise TypeError(f"{method!r} is no function: name built-in methods in against=")
        if not name or set(name) & set(",= "):
            raise ValueError(f"a method's name has no comma, equals sign or space: {name!r}")
    return named.items()


def _arguments(flags: Mapping[str, Any]) -> list[str]:
    arguments = []
    for key, values in flags.items():
        flag = "--" + key.replace("_", "-")
        for value in values if isinstance(values, list | tuple) else [values]:
            if value is True:
                arguments.append(flag)
            elif value is not None and value is not False:
                text = os.fspath(value) if isinstance(value, os.PathLike) else value
                arguments.append(f"{flag}={text}")
    return arguments


def _read(path: Path) -> str:
    return path.read_text(encoding="utf-8") if path.exists() else ""
