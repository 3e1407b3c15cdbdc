"""Builds a page's segments from the nodes and runs of `src/tree.rs`."""

from itertools import count
from typing import Any

from .ink import RUN_BYTES, Box
from .segments import Cell, Character, Line, Mark, Region, Subword, Word


def regions(page: dict[str, Any], runs: bytes) -> list[Region]:
    """The regions of the node `page`."""
    ids = count(1)

    def ink(span: list[int]) -> bytes:
        return runs[RUN_BYTES * span[0] : RUN_BYTES * span[1]]

    def on_page(x: float, y: float) -> tuple[int, int]:
        return min(max(int(x + 0.5), 0), page["width"]), min(max(int(y + 0.5), 0), page["height"])

    def character(node: list[Any]) -> Character:
        kind, body, marks, text, confidence, offset = node
        marks = [Mark(mark_kind, ink(span)) for mark_kind, span in marks]
        return Character(next(ids), kind, marks, offset, ink(body), text, confidence)

    def line(node: dict[str, Any]) -> Line:
        words = [
            Word([Subword([character(each) for each in subword]) for subword in word])
            for word in node["characters"]
        ]
        baseline = [(x, y) for x, y in node["baseline"]]
        polygon = [on_page(x, y) for x, y in node["polygon"]]
        return Line(words, baseline, node["script"], polygon, ink(node["ink"]))

    def region(node: dict[str, Any]) -> Region:
        left, top, right, bottom = node["corners"]
        cell = Cell(*node["cell"]) if node["cell"] else None
        lines = [line(each) for each in node["lines"]]
        return Region(node["kind"], lines, cell, Box(left, top, right - left, bottom - top))

    return [region(node) for node in page["regions"]]
