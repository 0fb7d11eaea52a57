"""Where a frame's readouts, words and formulas go.

Alone in their frame they are its subject, and stand large in its middle. Beside a plane they take
the corner that a wide frame has to spare. Elsewhere they get a strip at the top, or share the
title's. Each keeps one slot for the whole film, which is large enough for all that it ever says.
"""

import math
from collections.abc import Hashable
from typing import Any, NamedTuple

import numpy as np

from ..._drawing.layout.box import Box
from .glyphs import Formula
from .lettering import Setting
from .pen import LABEL, READOUT, Pen
from .take import Notes
from .ticks import power_of_ten

# A frame this much wider than it is high has a corner that the plane does not need.
_SPARE_CORNER = 1.6
# In ems: between slots, across and down; and between a readout's name and its value.
_APART, _SPACE = 2 + 0.5j, 0.7
# How much larger they are in the middle, and the largest size of a formula there.
_ALONE, _LARGEST_FORMULA = 1.3, 4.6


class Notice(NamedTuple):
    """In one frame of the film: a readout's name and value, or words, or formulas."""

    identity: Hashable
    room: Box
    words: str = ""
    value: complex | str | None = None
    formulas: tuple[Formula, ...] = ()


class Slot(NamedTuple):
    # From the top right of the room; or if it is ``centred``, from its middle.
    box: Box
    centred: bool
    # The most that the words may take.
    width: float
    height: float
    # Of a readout; and of a formula, the depth of its baseline.
    decimals: int | None = 0
    ascent: float = 0
    # A readout's size, against the usual.
    larger: float = 1

    def moved(self, by: complex) -> "Slot":
        left, bottom, width, height = self.box
        return self._replace(box=Box(left + by.real, bottom + by.imag, width, height))

    def box_in(self, room: Box) -> Box:
        x, y = (room.x, room.y) if self.centred else (room.right, room.top)
        return self.box._replace(left=x + self.box.left, bottom=y + self.box.bottom)

    def size_of(self, pen: Pen, formula: Formula) -> float:
        """In ems. It is as large as fits."""
        largest = (_LARGEST_FORMULA if self.centred else READOUT) * pen.page.font_size / pen.page.em
        height = formula.ascent + formula.descent
        return min(largest, self.width / formula.width, self.height / height)

    def words(self, pen: Pen, words: str) -> Setting:
        if self.centred:
            return pen.set(words, _ALONE * LABEL, width=self.width, lines=6)
        return pen.set(words, LABEL, width=self.width, lines=3, align=1)

    def readout(self, pen: Pen, notice: Notice) -> tuple[Setting, Setting]:
        value, larger = notice.value, self.larger
        if not isinstance(value, str):
            assert value is not None
            value = _digits(value, self.decimals)
        name = pen.set(notice.words, larger * LABEL, width=0.7 * self.width, align=0)
        return name, pen.set_number(value, larger * READOUT, bold=True, align=0)


def _decimals(values: list[Any]) -> int | None:
    """For three digits of the largest, unless all are whole. None if that would lose the least,
    as with an error that falls through many decades: each then gets three digits of its own."""
    numbers = np.array([v for v in values if not isinstance(v, str) and np.isfinite(v)])
    if (numbers == numbers.round()).all():
        return 0
    sizes = abs(numbers)
    is_one_signed = (np.real(numbers) > 0).all() or (np.real(numbers) < 0).all()
    if not 1e-5 < sizes.max() < 1e9 or (is_one_signed and sizes.min() < sizes.max() / 1000):
        return None
    return max(2 - math.floor(math.log10(sizes.max())), 0)


def _digits(value: complex, decimals: int | None) -> str:
    if isinstance(value, complex):
        imaginary = _digits(value.imag, decimals)
        sign = "−" if imaginary.startswith("−") else "+"
        return f"{_digits(value.real, decimals)} {sign} {imaginary.removeprefix('−')}i"
    if not math.isfinite(value):
        return {"inf": "∞", "-inf": "−∞"}.get(str(value), "–")
    if decimals is None and 1e-3 <= abs(value) < 1e6:
        decimals = max(2 - math.floor(math.log10(abs(value))), 0)
    if decimals is None:
        lead, power = f"{value:.2e}".split("e")
        return f"{lead}×{power_of_ten(int(power))}".replace("-", "−")
    return f"{round(value, decimals) + 0:,.{decimals}f}".replace("-", "−")


def _sized(pen: Pen, notices: list[Notice], slot: Slot) -> Slot:
    if formulas := {f.latex: f for notice in notices for f in notice.formulas}:
        width = max(slot.size_of(pen, formula) * formula.width for formula in formulas.values())
        return slot._replace(box=slot.box._replace(width=width))
    if notices[0].value is None:
        texts = [slot.words(pen, words) for words in dict.fromkeys(n.words for n in notices)]
        width, height = max(text.width for text in texts), max(text.height for text in texts)
        return slot._replace(box=Box(0, 0, width, height))
    slot = slot._replace(decimals=_decimals([notice.value for notice in notices]))
    pairs = [slot.readout(pen, notice) for notice in {n.value: n for n in notices}.values()]
    width = max(name.width + _SPACE + value.width for name, value in pairs)
    larger = min(_ALONE, slot.width / width) if slot.centred else 1
    return slot._replace(box=Box(0, 0, larger * width, larger * pairs[0][1].height), larger=larger)


def _free_place(box: Box, others: list[Box], row: float) -> Box:
    """The highest that is clear of the others, in a row of that width that ends at 0."""
    tops = sorted({0.0, *(other.bottom - _APART.imag for other in others)}, reverse=True)
    rights = sorted({0.0, *(other.left - _APART.real for other in others)}, reverse=True)
    places = [
        Box(right - box.width, top - box.height, box.width, box.height)
        for top in tops
        for right in rights
        if not right or box.width - right <= row
    ]
    return next(p for p in places if not any(min(p.within(other)[2:]) > 0 for other in others))


# One notice at each moment of the rehearsal that has it.
Life = dict[float, Notice]


def _slots(
    pen: Pen, lives: dict[Hashable, Life], place: str, spare: float = 0
) -> dict[Hashable, Slot]:
    """For those that go in one place: the middle, the corner or the strip. Formulas are to
    leave ``spare`` ems more to the others."""
    notices = [notice for life in lives.values() for notice in life.values()]
    width, height = (min(notice.room[k] for notice in notices) for k in (2, 3))
    centred = place == "middle"
    tallest = max(height * (0.7 if centred else 0.22) - spare, 2)
    blank = Slot(Box(0, 0, 0, 0), centred, width * (0.28 if place == "corner" else 1), tallest)
    # All formulas have one baseline in their slots, so that one can take another's place.
    formulas = {formula.latex: formula for notice in notices for formula in notice.formulas}
    depths = [blank.size_of(pen, f) * np.array([f.ascent, f.descent]) for f in formulas.values()]
    ascent, descent = np.array([(0, 0), *depths]).max(axis=0).tolist()
    blank = blank._replace(box=Box(0, 0, 0, ascent + descent), ascent=ascent)
    slots: dict[Hashable, Slot] = {}
    for identity, life in lives.items():
        slot = _sized(pen, [*life.values()], blank)
        others = [slots[k].box for k in slots if lives[k].keys() & life.keys()]
        slots[identity] = slot._replace(
            box=_free_place(slot.box, others, width * (place == "strip"))
        )
    if not centred:
        return slots
    rise = -min(slot.box.bottom for slot in slots.values()) / 2
    if formulas and not spare and 2 * rise > height:
        return _slots(pen, lives, place, tallest - blank.box.height + 2 * rise - height)
    return {k: slot.moved(complex(slot.box.width / 2, rise)) for k, slot in slots.items()}


class Layout(NamedTuple):
    slots: dict[Hashable, Slot]
    # In ems: what they take from the top of the room of each kind of panel.
    strips: dict[str, float]

    @classmethod
    def of(cls, pen: Pen, beside_title: Box | None, notes: Notes) -> "Layout":
        """The notes hold notices, and the kind of each panel that the frame has at the time."""
        panels: dict[str, set[float]] = {}
        lives: dict[Hashable, Life] = {}
        for seconds, note in notes:
            if isinstance(note, Notice):
                lives.setdefault(note.identity, {})[seconds] = note
            else:
                panels.setdefault(note, set()).add(seconds)
        places: dict[str, dict[Hashable, Life]] = {}
        for identity, life in lives.items():
            # A panel that is only coming or going as the notice does is not counted.
            kinds = {
                kind
                for kind, times in panels.items()
                if len(times & life.keys()) > min(2, len(life) / 2)
            }
            is_wide = all(n.room.width > _SPARE_CORNER * n.room.height for n in life.values())
            place = "corner" if kinds - {"canvas"} == {"plane"} and is_wide else "strip"
            places.setdefault(place if kinds else "middle", {})[identity] = life
        layout = cls({}, {})
        for place, some in places.items():
            slots = _slots(pen, some, place)
            width, depth = (-min(slot.box[k] for slot in slots.values()) for k in (0, 1))
            if (
                place == "strip"
                and beside_title
                and width < beside_title.width
                and depth < beside_title.height + 0.3
            ):
                slots = {k: slot.moved(1j * beside_title.height) for k, slot in slots.items()}
            elif place == "strip":
                times = {seconds for life in some.values() for seconds in life}
                layout.strips.update({k: depth + _APART.imag for k in panels if panels[k] & times})
            layout.slots.update(slots)
        return layout


def write_readout(pen: Pen, slot: Slot, notice: Notice, color: str) -> None:
    box, (name, value) = slot.box_in(notice.room), slot.readout(pen, notice)
    # On one baseline.
    pen.write(
        name, complex(box.left, box.y - 0.35 * (value.size - name.size)), pen.page.colors.muted
    )
    pen.write(value, complex(box.left + name.width + _SPACE, box.y), color)
