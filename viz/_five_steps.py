"""The five steps of "Erlang Redux", from the morphing function to Erlang C."""

import numpy as np
from matplotlib.figure import FigureBase

from .. import queues
from .._common import checks
from .._common.types import Floats
from .._drawing import open_page, say, sentences
from .._drawing.layout import Box, FigurePage
from .._drawing.layout.text import significant
from .._drawing.marks import SMALL, Chart, Dash, Depth, Tint, Weight, curves, write_formula
from .._drawing.marks.formula import fitting_scale
from .._drawing.marks.panel import Panel
from .._drawing.marks.threads import draw_threads

# Each step's numerator and denominator. What the step changes is \new.
_FRACTIONS = [
    (r"m\,\rho^m", r"\sum_{k<m} \rho^k"),
    (r"\new{a^m}", r"\sum_{k<m} \new{a^k}"),
    (r"a^m \new{/m!}", r"\sum_{k<m} a^k \new{/k!}"),
    ("a^m/m!", r"\new{\sum_{k \leq m}}\, a^k/k!"),
    ("a^m/m!", r"\new{a^m/m!} + \sum_{k<m} a^k/k!"),
    ("a^m/m!", r"a^m/m! + \new{(1 - \rho)} \sum_{k<m} a^k/k!"),
]
# The spaces, and a strut on each side of the bar, leave room for its tint.
_NEW = r"\newcommand{\new}[1]{\,\textcolor{erlang}{#1}\,}"
_STRUT = r"\vphantom{\big(}"
# What each edit brings in, in short.
_EDITS = ["$ρ → a$", "$/k!$", "$k ≤ m$", "$a^m/m! +$", "$1 - ρ$"]
_THREADS = 48
# The first edit reaches about m − 1. If need be, what is above 1 is squeezed to reach only this.
_PEAK = 3.02
# How far along an edit each point of a thread is, and how much of the change it has made.
_ALONG = np.linspace(0, 1, 33)
_MADE = (1 - np.cos(np.pi * _ALONG)) / 2


def five_steps(
    m: float = 4, *, fig: FigureBase | None = None, title: str | bool = True
) -> FigureBase:
    """One formula, edited in five steps from morphing's to Erlang C, and its value after each.

    The values at the numbers are computed. The glide from one to the next is only for show.

    Parameters
    ----------
    m
        Servers, from 1 to 1,000.
    fig, title
        As for `convergence`.

    Examples
    --------
    >>> from morphq import viz
    >>> viz.steps(five_steps(8))[:3]
    ['morphing', 'step 1', 'step 2']
    """
    m = checks.real("m", m, 1, 1_000)
    edits = sentences(
        "1. Drop $m$; put $a = mρ$ for $ρ$",
        "2. Add factorials",
        "3. Sum to $m$: Erlang B",
        "4. Split off the last term",
        "5. Scale the sum: Erlang C",
    )
    caption = sentences(
        "Five edits lead from morphing’s chance of waiting to Erlang’s. Each thread follows one "
        "utilization $ρ$ through them, and the crest is 100%. There are $m = {m}$ servers, and $a$ "
        "is the load.",
        m=m,
    )
    rho = np.linspace(0, 1, _THREADS + 1)[1:]
    values = np.array([_chance(m, rho, step) for step in range(6)])
    if (peak := values.max()) > _PEAK:
        values = np.interp(values, (0, 1, peak), (0, 1, _PEAK))
        caption += sentences("Above 1 the scale is squeezed.")
    statement = say("Five edits turn morphing’s formula into Erlang’s")
    with open_page(title, statement, caption + edits, fig=fig) as page:
        room, side = page.rooms(0.3 if page.wide else 0.4)
        room = room.middle(1.2 * room.width)
        colors, wave = page.colors, _open_wave(page, room)
        # The trough leaves room over it for the formula, and the first slope for the first one.
        corner = wave.on_page(1.85 + 1j) + 2.4j
        above = Box(corner.real, corner.imag, room.right - corner.real, room.top - corner.imag)
        heading, stage = above.middle(10).rows(1, 4)
        scale = fitting_scale(page, stage, _formula(5), 1.7)
        page.step("morphing")
        _draw_end(wave, 0, curves.model_name("morphing"), colors.morphing)
        _draw_end(wave, 5, say("Erlang C"), colors.erlang)
        with page.steps.passing():
            write_formula(page, stage, _formula(0), scale)
            page.text(heading, say("Start: morphing"), bold=True, color=colors.morphing)
        for step, edit in enumerate(edits, start=1):
            page.step(f"step {step}")
            _draw_edit(wave, step, values[step - 1], values[step])
            with page.steps.passing():
                write_formula(page, stage, _formula(step), scale, marked="erlang")
                page.text(heading, edit, bold=True)
        page.step("step 1")
        if peak > _PEAK:
            wave.write(1 + 1j * _PEAK, significant(peak, 2), 1.4, ha="left", color=colors.muted)
        corner = wave.on_page(0.42 + 1.9j)
        start = Box(room.left, corner.imag, corner.real - room.left, room.top - corner.imag)
        write_formula(page, start, _formula(0), max(0.7 * scale, SMALL))
        page.step("morphing")
        with page.supporting():
            _draw_curves(page, side, m)
    return page.figure


def _chance(m: float, rho: Floats, step: int) -> Floats:
    """The morphing wait is that of Erlang's formula with m times Gunther's function for C."""
    return (1 if step else m) * queues.redux_step(m, rho, step)


def _open_wave(page: FigurePage, room: Box) -> Panel:
    """The edits are across, and the formula's value is up."""
    wave = Panel(page, page.axes(room.inset(2.4, 2.1, 2.2)))
    wave.ax.set(xlim=(0, 5), ylim=(0, _PEAK + 0.2))
    wave.strip_frame()
    wave.line(np.array([0, 5]) + 1j, "guide-certain", page.colors.guide, Weight.HAIR, Dash.LONG)
    for value in (0, 1):
        wave.write(1j * value, f"{value}", -0.9 + 0.2j, scale=SMALL, color=page.colors.muted)
    look = {"scale": SMALL, "color": page.colors.muted, "width": 0.45 * wave.box.width, "lines": 1}
    wave.write(3.2 + 1j, say("Chance of waiting") + " = 1", -0.75j, **look)
    return wave


def _draw_end(wave: Panel, step: int, name: str, color: str) -> None:
    wave.line(step + np.array([0, 1j]), "guide-end", color, Weight.BOLD, clip_on=False)
    look = {"bold": True, "color": color, "lines": 1, "width": 5.2}
    point, shift = (step + 1j, -0.4 + 1.7j) if step else (0j, 0.3 - 1.5j)
    wave.write(point, name, shift, **look)


def _draw_edit(wave: Panel, step: int, before: Floats, after: Floats) -> None:
    """Each thread eases from its value before the edit to that after it."""
    colors, across = wave.colors, step - 1 + _ALONG
    paths = across + 1j * (before[:, None] + (after - before)[:, None] * _MADE)
    # The light grows with the utilization, and its colour turns from one model's to the other's.
    light = np.linspace(0.3, 1, _THREADS)[:, None]
    ramps = (colors.glow(color)(light) for color in (colors.morphing, colors.guide, colors.erlang))
    # It turns by way of grey, since orange and blue would mix to olive.
    shares = [np.interp(across[1:], (1.3, 2.1, 3), row)[:, None] for row in np.eye(3)]
    shades = np.sum([share * ramp for share, ramp in zip(shares, ramps, strict=True)], axis=0)
    pieces = np.stack([paths[:, :-1], paths[:, 1:]], axis=-1).reshape(-1, 2)
    draw_threads(wave, pieces, f"guide-edit-{step}", shades.reshape(-1, 4).clip(0, 1))
    wave.line(paths[-1], f"guide-crest-{step}", colors.ink, Weight.LINE)
    crest = complex(step, after[-1])
    color = colors.text(colors.erlang) if step == 5 else colors.ink
    wave.dots(crest, "guide-number", color, 1.7, clip_on=False)
    wave.write(crest, f"{step}", -0.08j, bold=True).set_color(colors.background)
    wave.write(step + 0j, _EDITS[step - 1], -1.5j, scale=1.18, width=wave.box.width / 5.5, lines=1)


def _draw_curves(page: FigurePage, room: Box, m: float) -> None:
    """The same values against the utilization."""
    colors, rho = page.colors, np.append(curves.loads(m), 1)
    name = say("Chance of waiting")
    chart = Chart.by_utilization(page, room, name, 1, ylim=(0, 1.02), yticks=[0, 1])
    pale = colors.tint(colors.erlang, Tint.MUTED)
    chart.line((rho, queues.erlang_c(m, rho=rho)), "target", pale, 0.42, depth=Depth.GUIDE)
    chart.model("morphing", rho, _chance(m, rho, 0), name="step-0")
    for step in range(1, 6):
        page.step(f"step {step}")
        look = (colors.erlang, Weight.LINE) if step == 5 else (colors.guide, Weight.THIN)
        line = chart.line((rho, _chance(m, rho, step)), f"step-{step}", *look)
        chart.label(line, str(step), 0.7 if step > 3 else 0.95, minor=True)


def _formula(step: int) -> str:
    above, below = (f"{{{_STRUT} {part}}}" for part in _FRACTIONS[step])
    return (_NEW if step else r"\color{morphing}") + rf"\frac{above}{below}"
