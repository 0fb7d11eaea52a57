"""Schematics of the parallel, shared and fast systems."""

from matplotlib.axes import Axes
from matplotlib.patches import Rectangle

from .. import queues
from .._common import checks, limits
from .._drawing import open_page, say, sentences, stands_for
from .._drawing.layout import Box, FigurePage, percent
from .._drawing.marks import LARGE, SMALL, Panel, queue
from .._drawing.marks.still_queue import draw_queues

# The utilization at which the three are compared.
_RHO = 0.8
# In ems: the room for a system's name, for its bar, and for the number after that.
_NAME, _BAR, _NUMBER = 2.0, 1.5, 4.6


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
        "$S$ is the service time. In parallel, a customer picks a line at random.",
        rho=percent(_RHO),
    )
    formulas = {
        "parallel": "S/(1 - ρ)",
        "erlang": rf"S + C\,S/({m}\,(1 - ρ))",
        "fast": rf"S/({m}\,(1 - ρ))",
    }
    with open_page(title, statement, caption, ax=ax) as page:
        if page.explains:
            _define_symbols(page)
        room = Box(0, 0, *page.box_of(page.user_axes)[2:]) if page.user_axes else page.body
        sketch = _Sketch(page, page.axes(room))
        sketch.ax.set(xlim=(room.left, room.right), ylim=(room.bottom, room.top), aspect="equal")
        sketch.ax.set_axis_off()
        rows = room.rows(*[min(m, 4) ** 0.45] * 2, 1, gap=1.2)
        names, bars = queue.system_names(m), {}
        for row, model in zip(rows, names, strict=True):
            page.step(model)
            picture, words = row.columns(1, 1.35, gap=room.width / 20)
            sketch.draw_system(picture, m, model, rows[0].height)
            heading, bars[model] = words.middle(_NAME + _BAR).rows(_NAME, _BAR)
            at, color = complex(heading.left, heading.y), page.colors.model(model)
            sketch.write(
                at, names[model], ha="left", color=color, bold=True, width=words.width, lines=1
            )
            if page.explains:
                under = at - 1j * (_NAME + _BAR - 0.2)
                sketch.write(under, f"$R = {formulas[model]}$", color=color, ha="left")
        page.step("times")
        for model, box in bars.items():
            sketch.draw_time(box, m, model)
    return sketch.ax


def _define_symbols(page: FigurePage) -> None:
    """Those of the formulas, which a slide does not show and so its caption does not name."""
    page.body, strip = page.body.cut_bottom(1.2 if page.wide else 2.6)
    page.body = page.body.inset(bottom=1)
    words = say("$R$ is the time in the system, $ρ$ the utilization, and $C$ the chance of waiting")
    page.text(strip, words, color=page.colors.muted, scale=SMALL, ha="left")


class _Sketch(Panel):
    """Its data are ems. A mark's x and y are shares of its width and height."""

    @property
    def readings(self) -> tuple[list[float], list[float]]:
        return [0, 1], [0, 1]

    def read(self, x: float, y: float) -> complex:
        return complex(*self.ax.transLimits.inverted().transform((x, y)))

    def draw_time(self, box: Box, m: int, model: str) -> None:
        """A bar for the time in the system, on one scale for all three."""
        color, time = self.colors.model(model), float(queues.stretch(m, _RHO, model))
        unit, track = (box.width - _NUMBER) * (1 - _RHO), box
        bar = Rectangle(track[:2], unit * time, track.height, fc=color, lw=0, gid=f"{model}-time")
        stands_for(self.ax.add_patch(bar), _RHO, time)
        end = complex(box.left + unit * time, box.y)
        self.write(end, f"{time:.2f} $S$", 0.4, scale=LARGE, color=color, ha="left", bold=True)

    def draw_system(self, box: Box, m: int, model: str, height: float) -> None:
        """With as many in each line as wait there on average. m lanes fit that height."""
        lanes = 1 if model == "fast" else m
        sizes = queue.sizes_for(m, height, min(0.26 * height, box.width / 7), box.width / 27)
        floor = queue.floor_in(box, lanes, *sizes, shared=model == "erlang")
        # By Little's law, from the wait.
        waiting, lines = (
            m * _RHO * (float(queues.stretch(m, _RHO, model)) - lanes / m),
            len(floor.tracks),
        )
        draw_queues(self, floor, model, [round(waiting / lines)] * lines)
