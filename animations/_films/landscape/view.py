"""From where the landscape is seen, and the axes that it has while it is still a chart."""

from typing import NamedTuple

import numpy as np

from ...._common.types import Complexes
from ...._drawing import formula, say
from ...._drawing.layout import Box, percent
from ...._drawing.marks import curves
from ...._drawing.marks.easing import ease
from ...._drawing.marks.ground import BACK, CEILING, LEFT, RIGHT
from ...._drawing.marks.relief import Eye
from ...._drawing.marks.shapes import Window
from ..._kit import Frame, Moment, Plane

# In ems: the room for the axes' words, at the left, the foot, the right and the top.
_MARGINS = np.array([1.8, 3.9, 3.0, 2.4])
# And what is left of it at the end, for a dot on the farthest peak.
_SKY = np.array([0, 0, 0, 1.0])


class View(NamedTuple):
    """The eye projects the ground into a plane, whose unit is that of z."""

    eye: Eye
    window: Window
    em: float
    # Where the ground is cut, and how high it reaches in the plane.
    left: float
    right: float
    front: float
    top: float
    # In ems: no view of the relief is closer than this.
    closest: Eye


def view_at(now: Moment, room: Box, poles: Complexes) -> View:
    chart = room.inset(*_MARGINS)
    shape, peaks = min(chart.height / chart.width, 1), 0.8 if room.wide else 1.3
    degrees = now.value(0, tilt=25, mirror=33, above=90, back=24)
    tall = now.value(
        1.1 * shape, axis=shape * (RIGHT - LEFT), tilt=peaks, mirror=0.66 * peaks, back=0.76 * peaks
    )
    left, right, front = now.value((0, 1, 0), axis=(LEFT, RIGHT, 0), mirror=(LEFT, RIGHT, -BACK))
    eye, box = (
        Eye(0, 1, tall / CEILING, np.radians(degrees)),
        room.inset(*now.value(_MARGINS, mirror=0, back=_SKY)),
    )
    low = eye.place(1j * front).imag
    top = _larger(eye.place(poles, CEILING).imag.max(), eye.place(1j * BACK, 1).imag)
    em = _larger((right - left) / box.width, (top - low) / box.height)
    x, y = (left + right) / 2 + em * (room.x - box.x), (low + top) / 2 + em * (room.y - box.y)
    across, up = em * room.width / 2, em * room.height / 2
    scale = chart.width / (RIGHT - LEFT)
    closest = Eye(0, scale, scale * peaks / CEILING, 0)
    return View(eye, (x - across, x + across, y - up, y + up), em, left, right, front, top, closest)


def _larger(first: float, second: float) -> float:
    """A rounded maximum, so that the camera never jerks as one limit takes over from the other."""
    return float(first**40 + second**40) ** (1 / 40)


def draw_axes(frame: Frame, now: Moment, plane: Plane, view: View) -> None:
    """Those of the chart, which go on as the edges of the ground."""
    place, em, left, right = view.eye.place, view.em, view.left, view.right

    def write(at: complex, words: str, opacity: float = 1) -> None:
        if opacity:
            with frame.faded(opacity):
                plane.label(at, words, color="muted", toward=0)

    corners = place(np.array([left, left, right]), np.array([CEILING, 0, 0]))
    plane.curve(corners, color="guide", name="axes", size=0.4)
    real, complex_ = now.shown(until="tilt"), now.shown("tilt")
    for height in (1, 3, 5):
        plane.curve(place(left, height) - np.array([0, 0.35 * em]), color="guide", size=0.4)
        write(place(left, height) - 1.1 * em, str(height))
    for x, name in ((-1, "−1"), (0, "0"), (1, "1")):
        with frame.faded(ease(x - left, -0.06, 0.0)):
            plane.curve([x, x - 0.35j * em], color="guide", size=0.4)
            write(x - 1.25j * em, percent(x), real)
            write(x - 1.25j * em, name, complex_)
    below = (left + right) / 2 - 3j * em
    write(below, curves.utilization_name(), real)
    write(below, formula(r"\mathrm{Re}\;z"), complex_)
    write(corners[0] + (2 + 1.6j) * em, curves.time_name(), now.shown(until="axis"))
    write(
        corners[0] + (4.6 + 1.6j) * em,
        say("$|R|/S$, cut off at 5"),
        now.shown("axis", until="tilt"),
    )
    write(corners[0] + 1.6j * em, formula("|R|/S"), complex_)
    with frame.faded(ease(view.eye.tilt, 0.25, 0.38)):
        # It runs along the ground's edge, and up to its name above the skyline.
        near, far = place(RIGHT + 1j * np.array([0, BACK]), np.array([0, 0.8])) + 0.9 * em
        plane.arrow(near, far, color="guide", size=0.3)
        write(far + 1.3j * em, formula(r"\mathrm{Im}\;z"))
