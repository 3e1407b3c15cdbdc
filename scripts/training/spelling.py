"""The n-gram model of spelling, in the form that `crates/model/src/decode/spelling.rs` reads."""

import math
import re
from collections import Counter, defaultdict
from collections.abc import Iterable

import numpy as np
from numpy.typing import NDArray

ORDER, SYMBOL_BITS, BREAK = 5, 6, 1
COSTS_PER_NAT = 16
# Kneser-Ney's discount, taken from every count and shared out by the next shorter context.
DISCOUNT = 0.85
SIGN = re.compile("ل[اأإآ]|[\u0621-\u063a\u0641-\u064a]|[^\u0621-\u063a\u0641-\u064a]+")
UNSPELT = re.compile("[\u064b-\u065f\u0670\u0640]")

Gram = tuple[int, ...]


def _count(lines: Iterable[str], classes: list[str]) -> list[Counter[Gram]]:
    """For each length: how often each longest gram occurs, or how many symbols precede it."""
    letters = {text: index for index, text in enumerate(classes) if text.isalpha()}
    counts: list[Counter[Gram]] = [Counter() for _ in range(ORDER + 1)]
    for line in lines:
        signs = SIGN.findall(" " + UNSPELT.sub("", line) + " ")
        symbols = [letters.get(sign, BREAK) for sign in signs]
        counts[ORDER].update(zip(*(symbols[start:] for start in range(ORDER)), strict=False))
    for length in range(ORDER - 1, 0, -1):
        counts[length].update(gram[1:] for gram in counts[length + 1])
    counts[1].update((symbol,) for symbol in [BREAK, *letters.values()])
    return counts


def tables(lines: Iterable[str], classes: list[str]) -> dict[str, NDArray[np.generic]]:
    """Sorted grams, each with its cost and the cost of backing off from it."""
    counts = _count(lines, classes)
    chances: dict[Gram, float] = {(): 1 / len(counts[1])}
    spare: dict[Gram, float] = {}

    def chance(gram: Gram) -> float:
        return chances[gram] if gram in chances else spare.get(gram[:-1], 1) * chance(gram[1:])

    for length in range(1, ORDER + 1):
        followers: defaultdict[Gram, list[int]] = defaultdict(list)
        for gram, count in counts[length].items():
            followers[gram[:-1]].append(count)
        totals = {context: sum(each) for context, each in followers.items()}
        spare |= {c: DISCOUNT * len(each) / totals[c] for c, each in followers.items()}
        for gram, count in counts[length].items():
            context = gram[:-1]
            chances[gram] = (count - DISCOUNT) / totals[context] + spare[context] * chance(gram[1:])

    grams = sorted((chances.keys() | spare.keys()) - {()}, key=_packed)
    costs = [[-math.log(chance(gram)), -math.log(spare.get(gram, 1))] for gram in grams]
    return {
        "spelling.grams": np.array([_packed(gram) for gram in grams], np.int32),
        "spelling.costs": (np.array(costs) * COSTS_PER_NAT).round().clip(0, 255).astype(np.uint8),
    }


def _packed(gram: Gram) -> int:
    return sum(symbol << (SYMBOL_BITS * age) for age, symbol in enumerate(reversed(gram)))
