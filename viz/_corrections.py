"""Schwartz's three views of what the morphing formula lacks."""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

import numpy as np
from matplotlib.figure import FigureBase

from .. import queues
from .._common.types import Floats
from .._drawing import open_page, say, sentences
from .._drawing.layout import Box, FigurePage, percent
from .._drawing.marks import LARGE, SMALL, Depth, Tint, Weight, curves, write_formula
from .._drawing.marks.formula import glyph_boxes
from .._drawing.marks.looks import MODELS
from .._drawing.marks.panel import Panel
from .._drawing.theme.themes import active_theme

# The m for which Schwartz fitted the term. It is in front if it is in the family.
_FITTED = 16
# The three places that can be changed are in morphing's colour.
_FORMULA = (
    r"\textcolor{morphing}{0} \; + \;"
    r"\frac{1}{1 - \, \textcolor{morphing}{\rho}{\vphantom{1}}^{\;\textcolor{morphing}{m}}}"
)
# From left to right, as in the formula.
_PLACES: tuple[str, ...] = ("term", "base", "exponent")
# Against body text: the formula's largest size. In the user's own style it stays below the title's.
_HUGE, _MODEST = 3.4, 1.25
# In ems: the room beyond a curve for the value that it reaches.
_VALUE = 2.1


class _Repair(NamedTuple):
    """One way to correct the formula, and the value that the plain formula gives it."""

    heading: str
    # What morphing's formula has in that place.
    symbol: str
    # What is needed there instead, with a place for the value.
    reading: str
    needed: Callable[[float | Floats, Floats], Floats]
    plain: float
    # 1 if it rises from the plain value, and −1 if it falls.
    side: int
    fits: list[Floats]


def corrections(
    m: float | Sequence[float] = (16,), *, fig: FigureBase | None = None, title: str | bool = True
) -> FigureBase:
    """Schwartz's three corrections (missing term, exponent, base), with his fitted curves.

    Parameters
    ----------
    m
        Up to 8 server counts, each from 2 to 1,000. His fits are for 16 (the term) and for
        3 and 4 (the base), and are drawn when those are among them.
    fig, title
        As for `convergence`.

    Examples
    --------
    >>> len(corrections([3, 16]).axes)
    3
    """
    family = curves.family(m, 2, 1_000)
    front = _FITTED if _FITTED in family else family[-1]
    # The exponent reaches its limit at ρ = 0 only like 1/ln ρ, so the grid runs far down.
    rho = np.union1d(np.geomspace(1e-300, 0.01, 300), curves.loads(family[-1]))[1:]
    statement = say("Three ways to fix morphing, and none is constant")
    if front == 2:
        statement = say("With two servers, morphing needs no correction")
    caption = sentences(
        "Morphing’s formula gives the exact time for $m = {m}$ servers if any one of its three "
        "marked places follows its bold curve, and not the flat line, as the utilization $ρ$ "
        "changes.",
        "Each chart has its own scale, and the base is in multiples of $ρ$.",
        m=front,
    )
    repairs = _repairs(family, front, rho)
    if any(repair.fits for repair in repairs.values()):
        caption += sentences(
            "Schwartz fitted the term for 16 servers, and the base for 3 and 4. A dotted line is "
            "such a fit."
        )
    if len(family) > 1:
        caption += sentences("Fine lines are for the other numbers of servers.")
    with open_page(title, statement, caption, fig=fig) as page:
        stage, _, below = page.body.middle(1.15 * page.body.width).rows(7.2, 1.9, 12.4)
        cells = dict(zip(_PLACES, below.columns(1, 1, 1, gap=0.04 * below.width), strict=True))
        page.step("term")
        glyphs, panels = dict(zip(_PLACES, _write_formula(page, stage), strict=True)), []
        for name, repair in repairs.items():
            page.step(name)
            heading, room = cells[name].cut_top(1.5 if page.wide else 2.8)
            panels.append(_draw_repair(page, room, name, repair, rho, family, front))
            _write_heading(panels[-1], heading, repair.heading)
            _lead(panels[-1], glyphs[name], complex(heading.x, heading.top + 0.15))
        for panel, (name, repair) in zip(panels, repairs.items(), strict=True):
            for fit in repair.fits:
                page.step("Schwartz’s fits")
                *_, weight, dash = MODELS["schwartz"]
                ink = page.colors.ink
                line = panel.line((rho, fit), f"{name}-fit", ink, weight, dash, Depth.FRONT)
                if fit is repair.fits[0]:
                    toward = -2 + 1j if name == "term" else 2 + 1j
                    panel.label(line, say("Schwartz’s fit"), 0.65, toward=toward, minor=True)
    return page.figure


def _repairs(family: list[float], front: float, rho: Floats) -> dict[str, _Repair]:
    return {
        "term": _Repair(
            say("Add a term"),
            "$0$",
            "${}$",
            queues.missing_term,
            0,
            1,
            [0.5 / (1 + np.exp(-10 * (rho - 1)))] if front == _FITTED else [],
        ),
        "exponent": _Repair(
            say("Or lower the exponent"),
            "$m$",
            r"${}\,m$",
            lambda m, rho: queues.exponent_correction(m, rho) / m,
            1,
            -1,
            [],
        ),
        "base": _Repair(
            say("Or raise the base"),
            "$ρ$",
            r"${}\,ρ$",
            lambda m, rho: queues.base_correction(m, rho) / rho,
            1,
            1,
            [queues.fitted_base(m, rho) / rho for m in family if 2 < m < 5],
        ),
    }


def _write_formula(page: FigurePage, stage: Box) -> list[Box]:
    """Its base stands over the middle chart. Returns the cards of its three places."""
    most = _HUGE if active_theme() else _MODEST
    stage = stage.inset(0.2 * stage.width, 0, 0.2 * stage.width)
    base = glyph_boxes(page, stage, _FORMULA, most, "morphing")[1]
    stage = stage._replace(left=stage.left + stage.x - base.x)
    glyphs = glyph_boxes(page, stage, _FORMULA, most, "morphing")
    cards = [glyph.inset(*[-0.14 * base.width] * 4) for glyph in glyphs]
    for card in cards:
        page.card(card, page.colors.tint(page.colors.morphing, Tint.WASH))
    write_formula(page, stage, _FORMULA, most)
    return cards


def _write_heading(panel: Panel, box: Box, words: str) -> None:
    corner = complex(0, panel.ax.get_ylim()[0])
    shift, lines = complex(box.x, box.y) - panel.on_page(corner), 1 if panel.page.wide else 2
    panel.write(corner, words, shift, bold=True, width=box.width, lines=lines)


def _lead(panel: Panel, card: Box, tip: complex) -> None:
    """An arrow from the card's foot, or from its side if the tip is far to the right."""
    beside = tip.real - card.right > card.bottom - tip.imag
    tail = complex(card.right, card.y) if beside else complex(card.x, card.bottom)
    panel.arrow(tail, tip, panel.colors.morphing)


def _draw_repair(
    page: FigurePage,
    room: Box,
    name: str,
    repair: _Repair,
    rho: Floats,
    family: list[float],
    front: float,
) -> Panel:
    # Whether the axis's name fits between its ticks.
    roomy = room.width > 12
    box = room.inset(1.6, 1.5 if roomy else 2.8, 0.5, 1)
    panel, colors = Panel(page, page.axes(box), room), page.colors
    values = {m: repair.needed(m, rho) for m in family}
    reach = max(abs(each - repair.plain).max() for each in [*values.values(), *repair.fits])
    reach = (reach if reach > 1e-9 else 1) / max(1 - _VALUE / box.height, 0.3)
    low, high = sorted([repair.plain, repair.plain + repair.side * reach])
    panel.ax.set(xlim=(0, 1), ylim=(low, high))
    panel.strip_frame()
    # In a narrow chart, a label needs the room of the upright axis.
    frame = np.array([1j * (high if roomy else low), 1j * low, 1 + 1j * low])
    panel.line(frame, "guide-axis", colors.guide, Weight.HAIR, depth=Depth.GUIDE, clip_on=False)
    minor: dict[str, Any] = {"scale": SMALL, "color": colors.muted}
    panel.write(1j * low, percent(0), -0.1 - 1j, ha="left", **minor)
    panel.write(1 + 1j * low, percent(1), 0.5 - 1j, ha="right", **minor)
    if name == "term":
        shift, width = (-0.1 - 1j, box.width - 4.6) if roomy else (-2.3j, room.width)
        panel.write(0.5 + 1j * low, curves.utilization_name(), shift, width=width, lines=1, **minor)
    for m, needed in values.items():
        look = (colors.erlang, Weight.BOLD) if m == front else (colors.muted, Weight.THIN)
        panel.line((rho, needed), f"{name}-{m:.12g}", *look, clip_on=False)
    fill = colors.tint(colors.erlang, Tint.MUTED)
    panel.band(rho, values[front], repair.plain, "guide-gap", fill)
    level = np.array([0, 1]) + 1j * repair.plain
    panel.line(level, f"{name}-morphing", colors.morphing, Weight.THIN, clip_on=False)
    panel.write(
        level[0], repair.symbol, -1 - 0.15j * (repair.side < 0), scale=LARGE, color=colors.morphing
    )
    if name == "term":
        style: dict[str, Any] = {"ha": "left", "bold": True, "color": colors.morphing, "lines": 1}
        if box.width > 10 and len(family) == 1 and front >= 8:  # or else a curve is in its way
            morphing = curves.model_name("morphing")
            panel.write(level[0], morphing, 0.3 + 1.3j, width=0.5 * box.width, **style)
    if front > 2:
        k = abs(values[front] - repair.plain).argmax()
        furthest = complex(rho[k], values[front][k])
        panel.marker(furthest, f"{name}-furthest", colors.erlang)
        # It keeps to its own chart.
        ha, aside = {"term": ("right", 0.4), "exponent": ("center", 0), "base": ("left", 0.4)}[name]
        style = {"scale": LARGE, "ha": ha, "width": box.width, "lines": 1, "color": colors.erlang}
        style["plate"] = colors.background if family[-1] > front else None
        words = repair.reading.format(f"{furthest.imag:.2f}")
        panel.write(furthest, words, aside + 1.2j * repair.side, **style)
    return panel
