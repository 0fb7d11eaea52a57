"""The worst errors of four shortcuts against Erlang's formula, as arrows in a target."""

from typing import Any

import numpy as np
from matplotlib.figure import FigureBase
from matplotlib.lines import Line2D
from matplotlib.patches import Circle

from .. import queues
from .._common import checks
from .._common.limits import schwartz_reach
from .._common.types import Floats
from .._drawing import open_page, say, sentences, stands_for
from .._drawing.layout import Box, FigurePage, percent
from .._drawing.marks import LARGE, SMALL, Chart, Dash, Depth, Panel, Tint, Weight, curves

# The corner from which each model's arrow comes: from below, if the model is mostly too low.
_CORNERS = {"fast": -1 - 1j, "schwartz": 1 + 1j, "morphing": 1 - 1j, "sakasegawa": -1 + 1j}
# The error at each ring of the target, and its radius.
_RINGS = {1: 1, 0.1: 0.61, 0.01: 0.22}
# An arrow's length, in the target's radii.
_ARROW = 0.58
# In tenths of the radius, from the tail away from the tip: one vane of an arrow's feathers.
_VANE = np.array([-0.3, 0.25 + 0.6j, -1.4 + 0.6j, -2.2])


def approximations(
    m: float = 4, *, fig: FigureBase | None = None, title: str | bool = True
) -> FigureBase:
    """Morphing, Sakasegawa, Schwartz and one fast queue, as shots at Erlang's exact time.

    Parameters
    ----------
    m
        Servers, from 2 to 1,000. Schwartz's fit is left out from 57, where it breaks down.
    fig, title
        As for `convergence`.

    Examples
    --------
    >>> len(approximations(16).axes)
    2
    """
    m = checks.real("m", m, 2, 1_000)
    # The errors of the fast queue and of Schwartz's fit are worst at the very ends.
    rho = np.union1d(curves.loads(m), [1 - 1e-9, *np.linspace(0.3, 1, 1400, endpoint=False)])
    models = [model for model in _CORNERS if model != "schwartz" or schwartz_reach(m) == 1]
    errors = {model: queues.model_error(m, rho, model) for model in models}
    worst = {model: float(error[abs(error).argmax()]) for model, error in errors.items()}
    best = min(worst, key=lambda model: abs(worst[model]))
    values = {"m": m, "model": curves.model_name(best), "error": _size(worst[best])}
    statement = say("For {m} servers, {model} has the smallest worst error", **values)
    if not worst[best]:
        statement = say("{model} is exact for {m} servers", **values)
    with open_page(title, statement, _caption(worst), fig=fig) as page:
        room, side = page.rooms(0.36)
        with page.supporting():
            chart = _open_chart(page, side, m, worst)
            chart.model("erlang", [0, 1], [0, 0])
        target = _Target(page, room, rho, errors)
        (chart if page.explains else target).make_main()
        for model in models:
            page.step(model)
            chart.model(model, rho, errors[model])
            rank = sorted(worst, key=lambda name: abs(worst[name])).index(model) + 1
            stands_for(target.draw_arrow(model, worst[model], model == best), rank, worst[model])
        page.step("smallest")
        at = rho[abs(errors[best]).argmax()] if worst[best] else 0.5
        stands_for(target.ring_winner(best, worst[best]), at, worst[best])
    return page.figure


class _Target(Panel):
    """Its radius is 1. A mark's x is a utilization, and its y an error as the chart reads it."""

    def __init__(self, page: FigurePage, room: Box, rho: Floats, errors: dict[str, Floats]) -> None:
        super().__init__(page, page.axes(room))
        self.rho, self.errors, colors = rho, errors, self.colors
        # The models' names go beside it if there is room, and else over and under it.
        self.roomy = room.width > 1.4 * room.height + 11
        radius = min(room.width / 2.4, (room.height - 4) / 2.6)
        radius = room.height / 2 - 0.2 if self.roomy else radius
        self.corner = complex(room.width, room.height) / (2 * radius)
        across, up = self.corner.real, self.corner.imag
        self.ax.set(xlim=(-across, across), ylim=(-up, up), aspect="equal")
        self.strip_frame()
        fills = [colors.tint(colors.guide, share * Tint.WASH) for share in (1.2, 3)]
        fills.append(colors.tint(colors.erlang, Tint.WASH))
        for (error, reach), fill in zip(_RINGS.items(), fills, strict=True):
            self._circle(reach, "guide-ring", fill, colors.guide, Weight.THIN)
            if radius > 5 or error != 0.1:
                look = {"scale": SMALL, "plate": fill}
                self.write(-1j * reach, percent(error), 0.9j * (error == 1), **look)
        stands_for(self.marker(0j, "erlang", colors.erlang), [0, 1], 0)
        look = {"scale": SMALL, "bold": True, "color": colors.erlang, "lines": 1}
        if radius > 8:
            # An arrow in the bull's-eye leaves no room there for the name.
            taken = any(0 < abs(error).max() < 0.009 for error in errors.values())
            look["plate"] = colors.background if taken else None
            self.write(1j * _RINGS[0.01] * taken, say("Erlang"), 1j, width=0.36 * radius, **look)

    @property
    def readings(self) -> tuple[list[float], list[float]]:
        return [0, 1], [-1, 1]

    def read(self, x: float, y: float) -> complex:
        """At that error, in line with the arrow of the model which comes nearest to it there."""
        misses = {name: abs(np.interp(x, self.rho, each) + y) for name, each in self.errors.items()}
        return _distance(y) * self._way(min(misses, key=misses.__getitem__))

    def _way(self, model: str) -> complex:
        corner, slant = _CORNERS[model], 0.6 if self.roomy else np.pi / 4
        return complex(corner.real * np.cos(slant), corner.imag * np.sin(slant))

    def _circle(self, radius: float, name: str, fill: str, edge: str, weight: float) -> Circle:
        look: dict[str, Any] = {"fc": fill, "ec": edge, "lw": weight * self.page.em, "gid": name}
        circle = Circle((0, 0), radius, zorder=Depth.FILL, **look)
        self.ax.add_patch(circle)
        return circle

    def draw_arrow(self, model: str, error: float, wins: bool) -> Line2D:
        """All are of one length. Gives the point that it hits."""
        color = self.colors.muted if model == "fast" else self.colors.model(model)
        way, corner, em = self._way(model), _CORNERS[model], self.per_em
        tip = _distance(error) * way
        tail = tip + _ARROW * way
        shaft = np.array([tip, tail - 0.05 * way])
        self.line(shaft, "guide-arrow", color, Weight.BOLD, depth=Depth.MARK)
        vanes = tail + 0.1 * way * np.array([_VANE, _VANE.conj()])
        self.areas(vanes, "guide-vanes", color, Depth.MARK)
        look: dict[str, Any] = {"color": color, "bold": wins, "scale": 1.1 * LARGE if wins else 1}
        if self.roomy:
            at, shift = max(abs(tail), 1.08) * way, 0.9 * corner.real
            width, look["lines"] = min((self.corner.real - abs(at.real)) / em - 1, 9), 2
        else:
            at, shift = complex(self.corner.real * corner.real, 1.3 * corner.imag), 1j * corner.imag
            width, look["lines"] = self.corner.real / em - 0.5, 1
        look["ha"] = "left" if (corner.real > 0) == self.roomy else "right"
        words = say("{model}: {error}", model=curves.model_name(model), error=_size(error))
        self.write(at, words, shift, width=width, **look)
        return self.marker(tip, f"worst-{model}", color)

    def ring_winner(self, model: str, error: float) -> Line2D:
        """A circle through its hit, which leaves all the others outside."""
        color, radius = self.colors.model(model), _distance(error)
        # Dashed, so that it is not taken for a ring of the scale.
        self._circle(radius, "guide-least", "none", color, Weight.THIN).set_linestyle(Dash.DASHED)
        return self.marker(radius * self._way(model), "worst-point", color, size=1.15)


def _distance(error: float) -> float:
    """From the centre: even within the first ring, and logarithmic from there to the rim."""
    errors, radii = np.array(sorted(_RINGS.items())).T
    if abs(error) < errors[0]:
        return float(radii[0] * abs(error) / errors[0])
    return float(np.interp(np.log(abs(error)), np.log(errors), radii))


def _size(error: float) -> str:
    return percent(abs(error), 1 if 0 < abs(error) < 0.2 else 0)


def _verdict(error: float) -> str:
    if error > 0:
        return say("{error} too low", error=_size(error))
    return say("{error} too high", error=_size(error)) if error else say("exact")


def _caption(worst: dict[str, float]) -> list[str]:
    verdicts = "; ".join(f"{curves.model_name(name)}, {_verdict(worst[name])}" for name in worst)
    target, errors, rim, schwartz = sentences(
        "The target’s centre is Erlang’s exact time, and each ring is ten times the error of the "
        "last.",
        "Each arrow lands at its model’s worst error, at any utilization: {verdicts}.",
        "Errors of over 100% are drawn at the rim.",
        "Schwartz’s fitted base is close, but the time magnifies its miss near saturation.",
        verdicts=verdicts,
    )
    rim *= max(map(abs, worst.values())) > 1
    schwartz *= "schwartz" in worst
    return [target, errors, rim, schwartz]


def _signed(error: float, _: object) -> str:
    return ("+" if error < 0 else "") + percent(round(-error, 9) + 0)


def _open_chart(page: FigurePage, room: Box, m: float, worst: dict[str, float]) -> Chart:
    """Its data are positive where a model is too low, and such a model is drawn below Erlang's."""
    span = (0, 1 - 0.02 / m) if m > 16 else (0, 1)
    chart = Chart.by_utilization(page, room, say("Error"), 4, span, nines=m > 16)
    # The two close ones set the scale. The others run off it.
    reach = 1.55 * max(abs(worst["morphing"]), abs(worst["sakasegawa"]))
    chart.ax.set_ylim(reach, -max(-1.75 * worst["sakasegawa"], reach / 2))
    chart.ax.yaxis.set_major_formatter(_signed)
    chart.signs[1] = -1
    return chart
