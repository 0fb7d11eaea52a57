"""The errors of four shortcuts against Erlang's formula, as shots at a target."""

from typing import Any

import numpy as np
from matplotlib.figure import FigureBase
from matplotlib.patches import Circle

from .. import queues
from .._common import checks
from .._common.limits import schwartz_reach
from .._common.types import Floats
from .._drawing import open_page, say, sentences, stands_for
from .._drawing.layout import Box, FigurePage, percent
from .._drawing.marks import LARGE, SMALL, Chart, Depth, Panel, Tint, Weight, curves
from .._drawing.marks.chart import to_nines

# The corner from which each model's arrow comes: from below, if the model is mostly too low.
_CORNERS = {"fast": -1 - 1j, "schwartz": 1 + 1j, "morphing": 1 - 1j, "sakasegawa": -1 + 1j}
_SHOTS = 50
# The angle that the utilizations span, which leaves a gap between too high and too low.
_SWEEP = 0.8 * np.pi
# In ems: the least radius of a bull's-eye that has room for Erlang's name.
_NAMED = 2.9
# In ems, back from the tail along the shaft: one vane of an arrow's feathers.
_VANE = np.array([-0.3, 0.35 + 0.6j, -1.5 + 0.6j, -2.4])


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
    with open_page(title, statement, _caption(m, worst), fig=fig) as page:
        room, side = page.rooms(0.36)
        with page.supporting():
            chart = _open_chart(page, side, m, worst)
            chart.model("erlang", [0, 1], [0, 0])
        target = _Target(page, room, m, worst)
        for model in models:
            page.step(model)
            chart.model(model, rho, errors[model])
            target.draw_ring(model)
            target.draw_shots(model, rho, errors[model])
            at = rho[abs(errors[model]).argmax()] if worst[model] else 0.5
            target.draw_arrow(model, at, wins=model == best)
        page.step("smallest")
        target.light_up(best, rho, errors[best])
    return page.figure


class _Target(Panel):
    """Its radius is 1. A mark's x is a utilization, and its y an error as the chart reads it."""

    def __init__(self, page: FigurePage, room: Box, m: float, worst: dict[str, float]) -> None:
        super().__init__(page, page.axes(room))
        self.m, self.worst, self.most = m, worst, min(max(map(abs, worst.values())), 1)
        # The models' names go beside it if there is room, and else over and under it.
        self.roomy = room.width > room.height + 15
        radius = min(room.width - 4.6, room.height - (0.2 if self.roomy else 4.6)) / 2
        self.corner = complex(room.width, room.height) / (2 * radius)
        across, up = self.corner.real, self.corner.imag
        self.ax.set(xlim=(-across, across), ylim=(-up, up), aspect="equal")
        self.strip_frame()
        self.make_main()
        centre = self.marker(0j, "erlang", self.colors.erlang, depth=Depth.LABEL)
        stands_for(centre, [0, 1], 0)
        look: dict[str, Any] = {"scale": SMALL, "color": self.colors.muted, "lines": 1}
        beside = (across - 1) * radius - 0.3
        self.write(-1 + 0j, say("idle"), -0.3, ha="right", width=beside, **look)
        self.write(1 + 0j, say("full"), 0.3, ha="left", width=beside, **look)

    @property
    def readings(self) -> tuple[list[float], list[float]]:
        return [0, 1], [-self.most, self.most]

    def read(self, x: float, y: float) -> complex:
        return complex(self.place(x, -y))

    def _share(self, rho: Any) -> Any:
        """How far round from idle to full."""
        if self.m <= 16:
            return rho
        return np.minimum(to_nines(rho) / to_nines(1 - 0.02 / self.m), 1)

    def _distance(self, error: Any) -> Any:
        """The errors are too unlike for an even scale."""
        return np.cbrt(np.minimum(abs(error) / self.most, 1))

    def place(self, rho: Any, error: Any) -> Any:
        turn = np.pi / 2 + _SWEEP * (0.5 - self._share(rho))
        return self._distance(error) * np.exp(-1j * np.sign(error) * turn)

    def _color(self, model: str) -> str:
        return self.colors.muted if model == "fast" else self.colors.model(model)

    def _disc(self, model: str, name: str, fill: str) -> Circle:
        """Out to its worst error. The smaller lie on the larger."""
        radius = self._distance(self.worst[model])
        look: dict[str, Any] = {"fc": fill, "ec": self._color(model), "zorder": 1 - radius / 2}
        disc = Circle((0, 0), radius, lw=Weight.THIN * self.page.em, gid=name, **look)
        self.ax.add_patch(disc)
        return disc

    def draw_ring(self, model: str) -> None:
        strength = {"fast": Tint.WASH, "schwartz": 2 * Tint.WASH}.get(model, Tint.SHADE)
        ring = self._disc(model, f"worst-{model}", self.colors.tint(self._color(model), strength))
        rank = sorted(self.worst, key=lambda name: abs(self.worst[name])).index(model) + 1
        stands_for(ring, rank, self.worst[model])

    def _shots(self, rho: Floats) -> list[int]:
        """Which of the utilizations are evenly spread round it."""
        return np.searchsorted(self._share(rho), np.linspace(0, 0.999, _SHOTS)).tolist()

    def draw_shots(self, model: str, rho: Floats, error: Floats) -> None:
        size = min(0.03 / self.per_em, 0.32)
        points = self.place(rho, error)
        shots = self.dots(points, model, self._color(model), size, markevery=self._shots(rho))
        stands_for(shots, rho, error)

    def draw_arrow(self, model: str, rho: float, wins: bool) -> None:
        """It sticks in the worst shot, and its tail is by the model's name."""
        color, em, corner = self._color(model), self.per_em, _CORNERS[model]
        tip = complex(self.place(rho, self.worst[model]))
        across, up = (1.12, 0.72) if self.roomy else (0.98, 0.93)
        tail = complex(across * corner.real, up * corner.imag)
        back = min(em, 0.1) * (tail - tip) / abs(tail - tip)
        self.line(np.array([tip, tail]), "guide-arrow", color, Weight.LINE, depth=Depth.TOP)
        self.areas(tail + back * np.array([_VANE, _VANE.conj()]), "guide-vanes", color, Depth.TOP)
        self.marker(tip, "guide-hit", color, size=0.7)
        values = {"model": curves.model_name(model), "error": _size(self.worst[model])}
        look: dict[str, Any] = {"color": color, "bold": wins, "scale": LARGE if wins else 1}
        if self.roomy:
            at, shift = tail, 0.9 * corner.real
            width = min((self.corner.real - across) / em - 0.9, 8)
        else:
            at, shift = complex(self.corner.real * corner.real, corner.imag), 1.2j * corner.imag
            width, look["lines"] = self.corner.real / em - 0.5, 1
        look["ha"] = "left" if (corner.real > 0) == self.roomy else "right"
        self.write(at, say("{model}: {error}", **values), shift, width=width, **look)

    def light_up(self, model: str, rho: Floats, error: Floats) -> None:
        """The bull's-eye, which covers the others' hits and so leaves their misses."""
        color, behind = self._color(model), self.colors.background
        self._disc(model, "guide-least", color).set_zorder(Depth.MARK + 0.5)
        points = self.place(rho, error)[self._shots(rho)[::2]]
        self.dots(points, "guide-shots", behind, min(0.03 / self.per_em, 0.32), depth=Depth.TOP)
        if self._distance(self.worst[model]) > _NAMED * self.per_em:
            name: dict[str, Any] = {"scale": SMALL, "bold": True, "plate": behind}
            self.write(0j, say("Erlang"), -1.3j, color=self.colors.erlang, **name)
        at = rho[abs(error).argmax()] if self.worst[model] else 0.5
        peak = self.marker(self.place(at, self.worst[model]), "worst-point", color)
        stands_for(peak, at, self.worst[model])


def _size(error: float) -> str:
    return percent(abs(error), 1 if 0 < abs(error) < 0.2 else 0)


def _verdict(error: float) -> str:
    if error > 0:
        return say("{error} too low", error=_size(error))
    return say("{error} too high", error=_size(error)) if error else say("exact")


def _caption(m: float, worst: dict[str, float]) -> list[str]:
    verdicts = "; ".join(f"{curves.model_name(name)}, {_verdict(worst[name])}" for name in worst)
    target, errors, rim, schwartz = sentences(
        "The target’s centre is Erlang’s exact time. Each dot is a shot at one utilization, from "
        "idle round to full: above if too high, below if too low, and out by the cube root of its "
        "error.",
        "Each model’s arrow and ring mark its worst: {verdicts}.",
        "Errors of over 100% are drawn at the rim.",
        "Schwartz’s fitted base is close, but the time magnifies its miss near saturation.",
        verdicts=verdicts,
    )
    rim *= max(map(abs, worst.values())) > 1
    schwartz *= "schwartz" in worst
    return [target, errors, rim, schwartz, curves.nines_in_words(m > 16)]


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
