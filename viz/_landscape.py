"""The surface |R(z)|, cut along the real axis to show the hockey stick."""

from functools import partial

import numpy as np
from matplotlib.axes import Axes

from .. import queues, roots
from .._common import checks
from .._common.types import Floats
from .._drawing import open_page, say, sentences, stands_for
from .._drawing.layout import FigurePage
from .._drawing.marks import SMALL, Depth, Tint, Weight, curves
from .._drawing.marks.ground import BACK, CEILING, LEFT, RIGHT, Ground
from .._drawing.marks.surface import Scale, Space
from .._drawing.marks.terrain import Terrain

# With more, the peaks are too thin to draw.
_MOST_SERVERS = 16
# In degrees. The view is straight at the cut, so that a level line on it is level on the page.
_TILT = 25


def landscape(
    m: int = 5, *, ax: Axes | None = None, title: str | bool = True, model: str = "erlang"
) -> Axes:
    """The surface of the modulus of R(z), cut along the real axis to show the hockey stick.

    Parameters
    ----------
    m
        Servers: a whole number from 1 to 16.
    ax
        Axes of your own, made with ``projection="3d"``.
    title
        As for `zeros`.
    model
        erlang or morphing.

    Examples
    --------
    >>> landscape(3, model="morphing").name
    '3d'
    """
    m = checks.whole("m", m, 1, _MOST_SERVERS)
    model = checks.choice("model", model, ("erlang", "morphing"))
    caption = sentences(
        "{model}, $m = {m}$ servers. $R/S$ is the time in the system, in service times, and $z$ "
        "the utilization made complex. The near half of the plane is cut away, and the infinite "
        "peaks are cut off.",
        "The height is the size of $R/S$, and its poles are the zeros of its denominator.",
        model=curves.model_name(model),
        m=m,
    )
    with open_page(title, say("The hockey stick is the flank of a pole"), caption, ax=ax) as page:
        colors, ground = page.colors, Ground(m, model)
        space = _open_space(page, ground)
        page.step("hockey stick")
        rho = np.linspace(0, 1, 4000, endpoint=False)
        stretch = queues.stretch(m, rho, model)
        rho, stretch = rho[stretch <= CEILING], stretch[stretch <= CEILING]
        shade = colors.tint(colors.model(model), Tint.SHADE)
        _draw_face(space, np.append(rho, 1), np.append(stretch, CEILING), shade, Depth.FRONT)
        stick = space.curve(rho, 0, stretch, "hockey-stick", colors.ink, Weight.BOLD)
        stands_for(stick, rho, stretch)
        page.step("real axis")
        x = np.linspace(LEFT, RIGHT, 4001)
        edge = np.minimum(abs(roots.complex_stretch(m, x, model)), CEILING)
        _draw_face(space, x, edge, colors.faint, Depth.CURVE)
        stands_for(space.curve(x, 0, edge, "cut", colors.muted, Weight.THIN), x, edge)
        stick.set_zorder(Depth.TOP)
        page.step("surface")
        space.ax.add_artist(Terrain(space, ground)).set(gid="surface", zorder=Depth.GUIDE)
        for cap in ground.caps():
            if cap.imag.max() > 0:
                space.facet(
                    cap.real, np.maximum(cap.imag, 0), CEILING, colors.model(model), Depth.CURVE
                )
        if not page.user_axes:
            page.step("hockey stick")
            words, width = say("real utilizations"), page.body.width / 3
            space.write(space.seen(0.5, 0, 0.48), words, scale=SMALL, width=width, lines=1)
            knee = np.searchsorted(stretch, 1.3)
            at = space.seen(rho[knee], 0, stretch[knee])
            space.point_out(at, say("The hockey stick"), stick, toward=-3 + 3j)
            page.step("poles")
            _name_poles(space, ground)
    return space.ax


def _on_ground(ground: Ground, x: float, y: float) -> tuple[float, float, float]:
    return x, y, float(ground.height(np.float64(x), np.float64(y)))


def _open_space(page: FigurePage, ground: Ground) -> Space:
    across = Scale(say("Re {z}", z="$z$"), (LEFT, RIGHT), [-1, 0, 1], ["−1", "0", "1"])
    back = Scale(say("Im {z}", z="$z$"), (0, BACK), [0.5, 1], ["0.5", "1"])
    up = Scale("$|R|/S$", (0, CEILING), [1, 3, 5], ["1", "3", "5"])
    shape = RIGHT - LEFT, BACK, min(1.75 * page.body.height / page.body.width, 1.5)
    lift, readings = partial(_on_ground, ground), ([LEFT, RIGHT], [0, BACK])
    space = Space(page, (across, back, up), shape, (_TILT, -90), lift, readings)
    space.ax.grid(False)
    if not page.user_axes:
        space.ax.set_axis_off()
        # The ground's near corners, its far edge, and the highest peak.
        outline = [LEFT, RIGHT, 0, 0], [0, 0, BACK, ground.poles.imag.max()], [0, 0, 1.2, CEILING]
        room = page.body.inset(2.2, 1.4) if page.has_scales else page.body
        space.fill(room.inset(bottom=1.8, top=0.8 if len(ground.poles) > 2 else 2.5), outline)
        space.write_ticks(across, lambda x: (x, 0, 0), -1j, "center")
    if page.has_scales:
        space.curve(LEFT, 0, [0, CEILING], "guide-axis", page.colors.guide, Weight.THIN)
        space.write_ticks(up, lambda z: (LEFT, 0, z), -0.6, "right")
        space.write(space.seen(0, 0, 0), across.label, -2.4j)
        space.write(space.seen(LEFT, 0, CEILING), up.label, 1.5j)
    return space


def _draw_face(space: Space, x: Floats, height: Floats, color: str, depth: float) -> None:
    space.facet([x[0], *x, x[-1]], 0, [0, *height, 0], color, depth)


def _name_poles(space: Space, ground: Ground) -> None:
    x, y = np.meshgrid(np.linspace(LEFT, RIGHT, 160), np.linspace(0, BACK, 60))
    space.solids.append(space.seen(x, y, ground.height(x, y)).ravel())
    space.point_out(space.seen(1, 0, CEILING), say("The pole at 1"), toward=3j)
    if len(others := ground.poles[1:]):
        peak = others[others.imag.argmax()]
        at, color = (
            space.seen(peak.real + 0.05, peak.imag, CEILING),
            space.colors.model(ground.model),
        )
        space.point_out(at, say("The other poles"), toward=3, color=color)
