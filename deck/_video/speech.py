"""A sentence as a lecturer would say it, spelled for a voice that cannot read mathematics."""

import re
import unicodedata
from collections.abc import Iterator, Mapping
from itertools import groupby

from .._slides import Runs
from .script import shown

# The names that morphq's own pictures bring into a talk.
_SOUNDS = {"Szegő": "Segguh", "morphq": "morph cue"}
_SIGNS = {"+": "plus", "−": "minus", "±": "plus or minus", "×": "times", "=": "equals"}
_SIGNS |= {"≈": "is about", "≠": "is not", "<": "is less than", ">": "is greater than"}
_SIGNS |= {"≤": "is at most", "≥": "is at least", "→": "tends to", "∞": "infinity", "∈": "in"}
_SIGNS |= {"√": "the square root of", "∑": "the sum", "∏": "the product", "∫": "the integral"}
_WORDS = {"/": "over", "·": "times", "-": "minus", "!": "factorial", "′": "prime", "%": "percent"}
_WORDS |= {"⋯": "and so on", "…": "and so on", "_": "sub", "ln": "log", "sin": "sine"}
# A voice takes a lone "a" for the article, and Unicode has its own spelling of lambda.
_WORDS |= _SIGNS | {"cos": "cosine", "a": "eigh", "A": "eigh", "lamda": "lambda"}
_WORDS |= {"\u0304": "bar", "\u0302": "hat", "\u0303": "tilde", "\u0307": "dot"}
_FUNCTION = r"[fghA-Z′]|Var|log|ln|exp|sin|cos|tan|max|min"
_LIMITS = ("from", "to", "of")
_POWERS = {"2": "squared", "3": "cubed"}
_UNITS = {"ms": "millisecond", "µs": "microsecond", "μs": "microsecond"}
_RAISED, _LOWERED = "²³¹ʰ-ʸˡ-ˣᴬ-ᵡᶜᶠᶻ⁰ⁱ⁴-ⁿ", "₀-ₜᵢ-ᵥⱼ"
_KENDALL = re.compile(r"\b[MDG]/[MDG](?:/(?:\w+|∞))+")
_TOKEN = re.compile(r"\d+(?:[.,]\d+)*|[α-ωΑ-Ωϑϕϱϵ]|[^\W\d_α-ωΑ-Ω]+|\S")
# In prose, a word is mathematics if it has a sign, a script, a lone Greek letter or a fraction.
_LOOKS_LIKE_MATH = re.compile(
    rf"[{''.join(_SIGNS)}{_RAISED}{_LOWERED}^]|(?<![α-ωά-ώ])[α-ωΑ-Ω](?![α-ωά-ώ])"
    r"|^\(?(\d+|\w)\)?/(\d+|\w|\(.*)\)?$"
)
# Tokens, and for each bracket the list of what is in it.
Terms = list["str | Terms"]


def _nested(tokens: Iterator[str], depth: int = 0, closing: str = "") -> Terms:
    terms: Terms = []
    for token in tokens:
        if token in closing:
            break
        if token == "|" and depth < 20:
            terms.append(["the modulus of", *_nested(tokens, depth + 1, "|)]}")])
        elif token in "([{" and depth < 20:
            terms.append(_nested(tokens, depth + 1, ")]}"))
        elif token not in ")]}":
            terms.append(token)
    return terms


def _token(token: str, words: Mapping[str, str]) -> str:
    if token not in words and len(token) == 1 and token.isalpha():
        name = unicodedata.name(unicodedata.normalize("NFKC", token)[0], "").lower().split()
        token = name[-1] if "greek" in name else token.upper()
    return words.get(token, token)


def _read(terms: Terms, words: Mapping[str, str]) -> str:
    """A pause stands for the end of a long bracket."""
    said, after_value, after_bracket = "", False, False
    for before, term, after in zip(["", *terms], terms, [*terms[1:], ""], strict=False):
        if term == "^":
            continue
        part = _read(term, words) if isinstance(term, list) else _token(term, words)
        is_long = isinstance(term, list) and any(t in ("+", "−", "-", "/") for t in term[1:])
        is_long |= isinstance(term, list) and len(term) > 1 and after == "^" and before != "_"
        is_value = isinstance(term, list) or (term[0].isalnum() and term not in _LIMITS)
        if before == "^":
            said += " all" * said.endswith(",")
            part = _POWERS.get(part, f"to the {part}")
        elif isinstance(term, list) and re.fullmatch(_FUNCTION, f"{before}"):
            said += " of"
        elif is_value and after_value and (after_bracket or isinstance(term, list)):
            said += " times"
        said += f" {part}{',' * is_long}"
        after_value = is_value
        after_bracket = isinstance(term, list) or before == "^"
    return said.strip(" ,").replace(" ,", ",")


def _formula(text: str, sounds: Mapping[str, str]) -> str:
    if text in sounds:
        return sounds[text]
    text = _KENDALL.sub(lambda name: name[0].replace("/", " "), text)
    for mark, small in (("^", _RAISED), ("_", _LOWERED)):
        text = re.sub(f"[{small}]+", rf"{mark}(\g<0>)", text)
    text = re.sub(r"([∑∏∫])\s*_(\(.*?\)|\w)\^(\(.*?\)|\S)", r"\1 from \2 to \3 of ", text)
    # The letters of a script are a product, and no word.
    text = re.sub(f"[{_RAISED}{_LOWERED}]", _full_size, text)
    return _read(_nested(iter(_TOKEN.findall(text))), {**_WORDS, **sounds})


def _full_size(small: re.Match[str]) -> str:
    plain = unicodedata.normalize("NFKC", small[0])
    return plain if plain.isdigit() else f" {plain} "


def _prose(text: str) -> str:
    def word(match: re.Match[str]) -> str:
        core = match[0].rstrip(".,;:!?”’\"'")
        is_math = _KENDALL.search(core) or _LOOKS_LIKE_MATH.search(core)
        return _formula(core, {}) + match[0][len(core) :] if is_math else match[0]

    def unit(match: re.Match[str]) -> str:
        return f"{match[1]} {_UNITS[match[2]]}{'s' * (match[1] != '1')}"

    text = re.sub(rf"\b(\d[\d.,]*)\s?({'|'.join(_UNITS)})\b", unit, text)
    return re.sub(r"\S+", word, text)


def spoken(runs: Runs, pronounce: Mapping[str, str], is_english: bool = True) -> str:
    """A voice of another language gets only the talk's own table."""
    sounds = {**_SOUNDS, **pronounce} if is_english else dict(pronounce)
    sounds = {word[0].upper() + word[1:]: s for word, s in sounds.items() if word[1:]} | sounds
    listed = "|".join(map(re.escape, sorted(sounds, key=len, reverse=True))) or "(?!)"
    said = ""
    for is_math, alike in groupby(runs, lambda run: run.is_math):
        if is_math and is_english:
            # In italics, mz is a product.
            apart = [r._replace(text=" ".join(r.text)) if r.italic else r for r in alike]
            said += _formula(shown(apart), sounds)
            continue
        alike = [*alike]
        text = shown(alike) if is_math else "".join(run.text for run in alike)
        # Piper takes double brackets for phonemes, which only the table may give.
        parts = re.split(rf"(?<!\w)({listed})(?!\w)", re.sub(r"[\[\]]", " ", text))
        for number, part in enumerate(parts):
            said += sounds[part] if number % 2 else _prose(part) if is_english else part
    return " ".join(said.split())
