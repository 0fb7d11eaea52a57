"""The morph film's chart: the model slides from one rail to the other, a little under Erlang."""

from collections.abc import Callable
from typing import Any

import numpy as np
from matplotlib.ticker import NullLocator

from ... import queues
from ..._drawing import curves
from ..._drawing.box import Box
from ..._drawing.page import Page
from ..._drawing.text import percent, significant
from ..._drawing.themes import SMALL
from ..._drawing.words import say
from .._pen import Pen
from .._timing import between, ease
from .morph_model import MorphModel, State

_DASHES = {"erlang": None, "morphing": (0.6, 0.28)}
_MODELS = tuple(_DASHES)


def build_chart(page: Page, room: Box, model: MorphModel) -> Callable[[Pen, float, State], None]:
    m, story, colors = model.m, model.story, page.colors
    ax = curves.chart(
        page, room, curves.utilization_name(), curves.stretch_name(), 1 + page.wide, left=2.2
    )
    box, top = page.box_of(ax), 1.7 * float(queues.stretch(m, model.state(story.seconds).rho))
    ticks = (0.1, 0.3, 1, 3, 10, 30) if box.height > 14 else (0.1, 1, 10)
    ax.set(
        yscale="log", yticks=ticks, yticklabels=[f"{tick:g}" for tick in ticks], ylim=(0.5 / m, top)
    )
    ax.yaxis.set_minor_locator(NullLocator())
    ax.grid(False)
    curves.utilization_axis(page, ax)
    rho = curves.loads(m)
    for rail in ("parallel", "fast"):
        curves.draw_model(page, ax, rail, rho, queues.stretch(m, rho, rail), color=colors.guide)
    tracks = {name: page.place(ax, rho + 1j * queues.stretch(m, rho, name)) for name in _MODELS}
    # The rails are named on their outer sides, which the marker never crosses.
    upper, lower = page.place(ax, np.array([0.4 + 1j / 0.6, 0.4 + 1j / 0.6 / m]))
    rails = say("{m} parallel", m=m), say("One fast queue")
    names = {name: curves.model_name(name) for name in _MODELS}
    lens = _Lens(page, model, box, lambda z: page.place(ax, z))

    def draw(pen: Pen, now: float, state: State) -> None:
        opened = story.entered("gap", now, 0.9) - story.entered("heavy", now)
        with pen.faded((m > 1) * (1 - opened * (lens.box.bottom < upper.imag + 1.6))):
            look = {"color": colors.muted, "align": "right", "width": 0.4 * box.width - 0.3}
            rise = 0.75 if pen.width_of(rails[0]) * SMALL < look["width"] else 1.35
            pen.text(upper + 1j * rise, rails[0], SMALL, lines=2, **look)
        with pen.faded((m > 1) * (1 - opened * (lens.box.bottom < lower.imag))):
            pen.text(
                lower + 0.3 - 0.8j,
                rails[1],
                SMALL,
                lines=2,
                hang=True,
                color=colors.muted,
                width=0.6 * box.width,
            )
        revealed = ease(now - story.start.get("gap", -9), 0.1, 1.0)
        for name, upto in (("erlang", state.rho * revealed), ("morphing", state.rho)):
            tip = np.interp(upto, rho, tracks[name])
            trace = np.append(tracks[name][rho < upto], tip)
            pen.line(name, trace, colors.model(name), 0.2 * (upto > 0), dashes=_DASHES[name])
        marker = np.interp(state.rho, rho, tracks["morphing"])
        pen.dots("marker", marker, 0.46, colors.morphing, stroke=colors.background, width=0.12)
        for row, (name, alpha) in enumerate(
            (("morphing", 1.0), ("erlang", float(revealed == 1) * story.entered("heavy", now)))
        ):
            with pen.faded(alpha * ease(opened, 0.3, 0.0)):
                at, width = (
                    complex(box.left + 0.9, box.top - 0.7 - 1.5 * row),
                    min(7.4, box.width - 6.5),
                )
                pen.text(at, names[name], color=colors.model(name), width=width)
                value = significant(float(queues.stretch(m, state.rho, name)))
                pen.number(
                    at + width + 3.4, value, color=colors.model(name), align="right", bold=True
                )
        if opened > 0:
            lens.draw(pen, opened)

    return draw


class _Lens:
    """A magnified look at the two curves, where they are furthest apart."""

    def __init__(
        self, page: Page, model: MorphModel, chart: Box, place: Callable[..., complex]
    ) -> None:
        m, rho = model.m, model.worst_rho
        height = max(0.44 * chart.height, min(chart.height - 0.6, 7.2))
        self.box = Box(chart.left + 0.6, chart.top - height, min(0.8 * chart.width, 19), height)
        self._values = {name: float(queues.stretch(m, rho, name)) for name in _MODELS}
        exact, low = self._values.values()
        # The gap takes a third of the height, and the curves rise through half of it.
        span = 2.8 * max(exact - low, 0.01)
        slope = float(queues.stretch(m, rho + 1e-6, "morphing") - low) / 1e-6
        near = rho + np.linspace(-0.5, 0.5, 40) * 0.26 * span / slope
        self._shapes = {
            name: np.linspace(0, 1, 40)
            + 1j * (0.5 + (queues.stretch(m, near, name) - (exact + low) / 2) / span)
            for name in _MODELS
        }
        self._rises = {
            name: 0.5 + (value - (exact + low) / 2) / span for name, value in self._values.items()
        }
        self._spot = place(complex(rho, low))
        self._names = {name: curves.model_name(name) for name in _MODELS}
        error = float(queues.morphing_error(m, rho))
        self._note = say("magnified")
        self._has_gap = bool(error)
        self._verdict = say("{error} too low", error=percent(error, 1)) if error else say("No gap")

    def draw(self, pen: Pen, opened: float) -> None:
        colors, spot = pen.page.colors, self._spot
        box = Box(
            *between(
                np.array([spot.real - 0.7, spot.imag - 0.7, 1.4, 1.4]), np.array(self.box), opened
            )
        )

        def place(z: Any) -> Any:
            return box.left + box.width * z.real + 1j * (box.bottom + box.height * z.imag)

        foot = complex(np.clip(spot.real, box.left, box.right - 0.5), box.bottom)
        with pen.faded(ease(opened, 0.0, 0.3)):
            pen.line("lens-leader", np.array([spot + 0.5j, foot]), colors.muted, 0.07)
            pen.box("lens", box, colors.background, stroke=colors.muted, width=0.07)
            exact, low = (place(shape) for shape in self._shapes.values())
            inner = box.inset(0.05, 0.05, 0.05, 0.05)
            pen.area(
                "gap",
                np.concatenate([exact, low[::-1]]),
                colors.tint(colors.morphing, 0.16),
                clip=inner,
            )
            pen.line("erlang-magnified", exact, colors.erlang, 0.2, clip=inner)
            pen.line(
                "morphing-magnified",
                low,
                colors.morphing,
                0.2,
                clip=inner,
                dashes=_DASHES["morphing"],
            )
            ends = {name: place(0.5 + 1j * rise) for name, rise in self._rises.items()}
            pen.line("gap-measure", np.array(list(ends.values())), colors.ink, 0.1)
            for name, end in ends.items():
                pen.dots(f"{name}-point", end, 0.32, colors.model(name))
        with pen.faded(ease(opened, 0.97, 1.0)):
            note = complex(box.left + 0.5, box.bottom + 0.85)
            if (
                pen.width_of(self._note) + pen.width_of(self._names["morphing"])
            ) * SMALL < box.width - 5:
                pen.text(note, self._note, SMALL, color=colors.muted)
            room = box.width - 4.6
            for name, at, align in (
                ("erlang", complex(box.left + 0.5, box.top - 0.85), "left"),
                ("morphing", complex(box.right - 3.8, box.bottom + 0.85), "right"),
            ):
                words = pen.text(
                    at, self._names[name], SMALL, color=colors.model(name), width=room, align=align
                )
                pen.number(
                    complex(words.right + 0.4, at.imag),
                    f"{self._values[name]:.3f}",
                    color=colors.model(name),
                    bold=True,
                )
            middle = place(0.5 + 0.5j) + 0.5 + 1j * (0.055 * box.height if self._has_gap else -0.8)
            pen.text(middle, self._verdict, SMALL, width=box.width / 2 - 0.8, bold=True)
