import math

from tajzia_training import language_model
from tajzia_training.alphabet import BREAK, Alphabet

FATHA, SUKUN = "\u064e", "\u0652"


def counts(signs, marks="", alef_marks=""):
    tables = {"signs": signs.split(), "marks": marks, "alef_marks": alef_marks}
    return {name: dict.fromkeys(texts, 99) for name, texts in tables.items()}


def test_new_letters_follow_the_known_ones_and_rare_ones_are_left_out():
    found = counts("ب ٹ ڈ")
    found["signs"]["ڈ"] = 1
    known = Alphabet.of_version_1()
    alphabet = known.extended(found)
    assert alphabet.classes == [*known.classes, "ٹ"]
    assert alphabet.symbols == [*known.symbols, max(known.symbols) + 1]
    assert alphabet.classes_of("ڈ") == [1]


def test_the_language_model_cannot_vote_for_a_hamza():
    alphabet = Alphabet().extended(counts("ا أ ب لا لأ 7 x"))
    symbols = dict(zip(alphabet.classes, alphabet.symbols, strict=True))
    assert symbols["ا"] == symbols["أ"] != symbols["لا"] == symbols["لأ"] != symbols["ب"]
    assert symbols["7"] == symbols["x"] == BREAK


def test_each_letter_of_lam_alef_has_outputs_of_its_own():
    alphabet = Alphabet().extended(counts("لأ", FATHA + SUKUN, FATHA))
    assert alphabet.mark_bits(SUKUN, FATHA) == 0b110


def test_an_alphabet_survives_its_file():
    alphabet = Alphabet().extended(counts('گ "', FATHA))
    assert Alphabet.from_json(alphabet.to_json()) == alphabet


def test_the_language_model_prefers_what_it_has_read():
    alphabet = Alphabet().extended(counts("ب ا ت"))
    tables = language_model.tables(["باب بَاب، أب باب"], alphabet)
    costs = dict(zip(tables["spelling.grams"].tolist(), tables["spelling.costs"], strict=True))
    beh, alef, teh = alphabet.symbols[2:]
    assert costs[beh << 12 | alef << 6 | beh][0] < costs[beh][0] < costs[teh][0]
    chances = [math.exp(-int(costs[symbol][0]) / 16) for symbol in (BREAK, beh, alef, teh)]
    assert abs(sum(chances) - 1) < 0.05
