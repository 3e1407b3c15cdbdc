"""What a model can tell apart. It is taken from the training data, and travels in the model file."""

import json
import unicodedata
from dataclasses import asdict, dataclass, field
from functools import cached_property
from typing import Any

# Class 0 is "no character here", and class 1 is any sign that has no class of its own.
BLANK, UNKNOWN_SIGN = "", "\ufffd"
# A rarer sign cannot be learnt, and is more often a typing mistake than not.
MIN_COUNT = 5
# The language model's symbols have six bits. 1 stands for all that is no letter.
BREAK, SYMBOLS = 1, 64
# The language model does not tell these apart, so that the ink alone decides on a hamza, the
# dots of a last yeh, or a letter that names and loan words bring.
SPELT_ALIKE = str.maketrans("أإآٱىیکۀڤڨپچژگ", "ااااييكهفقبجزك")

_LETTERS = "ءآأؤإئابةتثجحخدذرزسشصضطظعغفقكلمنهوىي"
_SIGNS = '٠١٢٣٤٥٦٧٨٩0123456789،؛؟.:!()[]«»-",/*%={}'
VERSION_1_CLASSES = [BLANK, UNKNOWN_SIGN, *_LETTERS, "لآ", "لأ", "لإ", "لا", *_SIGNS]
VERSION_1_MARKS = list("\u064b\u064c\u064d\u064e\u064f\u0650\u0652\u0670\u0651")


def is_letter(text: str) -> bool:
    """Whether `text` is a letter of the Arabic script, or lam-alef."""
    return "\u0620" <= text[:1] <= "\u08ff" and unicodedata.category(text[0]) == "Lo"


@dataclass
class Alphabet:
    """The classes, each with its symbol in the language model, and the marks that they carry."""

    classes: list[str] = field(default_factory=lambda: [BLANK, UNKNOWN_SIGN])
    symbols: list[int] = field(default_factory=lambda: [BREAK, BREAK])
    marks: list[str] = field(default_factory=list)
    # Those of the alef in a lam-alef, whose lam has `marks`.
    alef_marks: list[str] = field(default_factory=list)

    @classmethod
    def of_version_1(cls) -> "Alphabet":
        symbols = [n if is_letter(text) else BREAK for n, text in enumerate(VERSION_1_CLASSES)]
        return cls(VERSION_1_CLASSES, symbols, VERSION_1_MARKS)

    @classmethod
    def from_json(cls, text: str) -> "Alphabet":
        return cls(**json.loads(text))

    def to_json(self) -> str:
        return json.dumps(asdict(self), ensure_ascii=False)

    def extended(self, counts: dict[str, Any]) -> "Alphabet":
        """This alphabet, followed by what else the sampler's `counts` hold often enough."""

        def longer(known: list[str], found: dict[str, int]) -> list[str]:
            new = [text for text, count in found.items() if count >= MIN_COUNT]
            return known + [t for t in sorted(new, key=lambda t: -found[t]) if t not in known]

        classes, symbols = longer(self.classes, counts["signs"]), list(self.symbols)
        spelt = {t.translate(SPELT_ALIKE): s for t, s in zip(classes, symbols, strict=False)}
        for text in classes[len(symbols) :]:
            has_room = is_letter(text) and max(symbols) + 1 < SYMBOLS
            symbol = max(symbols) + 1 if has_room else BREAK
            symbols.append(spelt.setdefault(text.translate(SPELT_ALIKE), symbol))
        marks = longer(self.marks, counts["marks"])
        return Alphabet(classes, symbols, marks, longer(self.alef_marks, counts["alef_marks"]))

    def respelt(self) -> "Alphabet":
        """The same classes and marks, with the symbols that a new alphabet would give them."""
        unspelt = Alphabet(self.classes, [BREAK, BREAK], self.marks, self.alef_marks)
        return unspelt.extended({"signs": {}, "marks": {}, "alef_marks": {}})

    def classes_of(self, shapes: str) -> list[int]:
        """The classes of a target, whose `shapes` have spaces between."""
        return [self._index[s] for s in shapes.split(" ") if s in self._index] or [1]

    def mark_bits(self, first: str, second: str) -> int:
        """A bit for each of the network's mark outputs that a character with these marks sets."""
        flags = [mark in first for mark in self.marks] + [m in second for m in self.alef_marks]
        return sum(flag << place for place, flag in enumerate(flags))

    @cached_property
    def _index(self) -> dict[str, int]:
        return {text: index for index, text in enumerate(self.classes)}
