"""Schematics of the parallel, shared and fast systems."""

from typing import Any

from matplotlib.axes import Axes
from matplotlib.patches import Rectangle

from .. import queues
from .._common import checks, limits
from .._drawing import open_page, say, sentences, stands_for
from .._drawing.layout import Box, percent
from .._drawing.marks import SMALL, Panel, queue
from .._drawing.marks.still_queue import draw_queues

# The utilization at which the three are compared.
_RHO = 0.8
# In ems: the room for a system's name, for its formula, for its bar, and for the number after it.
_NAME, _FORMULA, _BAR, _NUMBER = 2.0, 3.4, 1.6, 4.4


def diagram(m: int = 4, *, ax: Axes | None = None, title: str | bool = True) -> Axes:
    """Schematics of the parallel, M/M/m and fast systems, and which of them wins.

    Parameters
    ----------
    m
        Servers: a whole number from 1 to 16.
    ax, title
        As for `zeros`.

    Examples
    --------
    >>> diagram(3).axison
    False
    """
    m = checks.whole("m", m, 1, limits.LANES)
    statement = say("One line beats many, and one fast server wins")
    if m == 1:
        statement = say("With one server, the three systems are the same")
    caption = sentences(
        "All three have the same capacity, and run at {rho} utilization.",
        "The bars are their times in the system.",
        "$R$ is the mean time in the system, $S$ the service time, $ρ$ the utilization, and $C$ "
        "the chance of waiting. In parallel, a customer picks a line at random.",
        rho=percent(_RHO),
    )
    formulas = {
        "parallel": r"\dfrac{S}{1 - \rho}",
        "erlang": rf"S + \dfrac{{C\,S}}{{{m}\,(1 - \rho)}}",
        "fast": rf"\dfrac{{S/{m}}}{{1 - \rho}}",
    }
    with open_page(title, statement, caption, ax=ax) as page:
        room = Box(0, 0, *page.box_of(page.user_axes)[2:]) if page.user_axes else page.body
        sketch = _Sketch(page, page.axes(room))
        sketch.ax.set(xlim=(room.left, room.right), ylim=(room.bottom, room.top), aspect="equal")
        sketch.ax.set_axis_off()
        above, bars = room.cut_bottom(min(3 * _BAR + 0.6, room.height / 3))
        cells = above.columns(1, 1, 1, gap=2) if room.wide else above.rows(1, 1, 1, gap=0.6)
        for cell, (model, name) in zip(cells, queue.system_names(m).items(), strict=True):
            page.step(model)
            words, picture = cell.cut_top(_NAME + (_FORMULA if page.explains else 0))
            if not room.wide:
                words, picture = cell.columns(1, 1.2, gap=1)
            heading, below = words.middle(_NAME + _FORMULA if page.explains else _NAME).cut_top(
                _NAME
            )
            sketch.write_in(heading, name, model, bold=True)
            if page.explains:
                sketch.write_in(below, f"$R = {formulas[model]}$", model, scale=SMALL)
            sketch.draw_system(picture.inset(top=0.3), m, model)
        page.step("times")
        for model, box in zip(formulas, bars.inset(top=0.6).rows(1, 1, 1), strict=True):
            sketch.draw_time(box, m, model)
    return sketch.ax


class _Sketch(Panel):
    """Its data are ems. A mark's x and y are shares of its width and height."""

    @property
    def readings(self) -> tuple[list[float], list[float]]:
        return [0, 1], [0, 1]

    def read(self, x: float, y: float) -> complex:
        return complex(*self.ax.transLimits.inverted().transform((x, y)))

    def write_in(self, box: Box, words: str, model: str, **style: Any) -> None:
        self.write(
            complex(box.x, box.y),
            words,
            width=box.width,
            lines=2,
            color=self.colors.model(model),
            **style,
        )

    def draw_time(self, box: Box, m: int, model: str) -> None:
        """A bar for the time in the system, on one scale for all three."""
        color, time = self.colors.model(model), float(queues.stretch(m, _RHO, model))
        unit, track = (box.width - _NUMBER) * (1 - _RHO), box.middle(0.7 * box.height)
        bar = Rectangle(track[:2], unit * time, track.height, fc=color, lw=0, gid=f"{model}-time")
        stands_for(self.ax.add_patch(bar), _RHO, time)
        end, scale = complex(box.left + unit * time, box.y), box.height / _BAR
        self.write(end, f"{time:.2f} $S$", 0.4, scale=scale, color=color, ha="left", bold=True)

    def draw_system(self, box: Box, m: int, model: str) -> None:
        """With as many in each line as wait there on average."""
        lanes = 1 if model == "fast" else m
        box = box.fit(box.width / min(box.height, 0.3 * m * box.width))
        sizes = queue.sizes_for(m, box.height, 0.19 * box.width, box.width / 27)
        floor = queue.floor_in(box, lanes, *sizes, shared=model == "erlang")
        # By Little's law, from the wait.
        waiting, lines = (
            m * _RHO * (float(queues.stretch(m, _RHO, model)) - lanes / m),
            len(floor.tracks),
        )
        draw_queues(self, floor, model, [round(waiting / lines)] * lines)
