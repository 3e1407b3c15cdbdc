"""The character n-gram model, in the form that `crates/model` reads."""

import math
import re
from collections import Counter, defaultdict
from collections.abc import Iterable
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from .alphabet import BREAK, SPELT_ALIKE, Alphabet

ORDER, SYMBOL_BITS = 5, 6
COSTS_PER_NAT = 16
# Kneser-Ney's discount, taken from every count and shared out by the next shorter context.
DISCOUNT = 0.85
SIGN = re.compile("لا|.", re.DOTALL)
UNSPELT = re.compile("[\u064b-\u065f\u0670\u0640\u06d6-\u06ed]")

Gram = tuple[int, ...]


def _count(texts: Iterable[str], alphabet: Alphabet) -> list[Counter[Gram]]:
    """For each length: how often each longest gram occurs, or how many symbols precede it."""
    spellings = (text.translate(SPELT_ALIKE) for text in alphabet.classes)
    letters = dict(zip(spellings, alphabet.symbols, strict=True))
    counts: list[Counter[Gram]] = [Counter() for _ in range(ORDER + 1)]
    for text in texts:
        signs = SIGN.findall(" " + UNSPELT.sub("", text).translate(SPELT_ALIKE) + " ")
        spelt = [letters.get(sign, BREAK) for sign in signs]
        symbols = [BREAK] + [s for before, s in pairwise(spelt) if (before, s) != (BREAK, BREAK)]
        counts[ORDER].update(zip(*(symbols[start:] for start in range(ORDER)), strict=False))
    for length in range(ORDER - 1, 0, -1):
        counts[length].update(gram[1:] for gram in counts[length + 1])
    counts[1].update((symbol,) for symbol in set(alphabet.symbols))
    return counts


def tables(texts: Iterable[str], alphabet: Alphabet) -> dict[str, NDArray[np.generic]]:
    """Sorted grams, each with its cost and the cost of backing off from it."""
    counts = _count(texts, alphabet)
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
