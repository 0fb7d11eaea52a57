"""Where the landscape film's camera stands at the end of each chapter, and how it gets there."""

from typing import NamedTuple

import numpy as np

from ...._drawing.layout.box import Box
from ...._drawing.layout.page import Page
from ...._drawing.marks.easing import between
from ...._drawing.marks.ground import BACK, CEILING, LEFT, RIGHT, Ground
from ...._drawing.marks.relief import Eye
from ..._timeline import Moment


class Shot(NamedTuple):
    """What the camera frames, and from where."""

    box: Box
    degrees: float
    # How high the peaks are drawn, in units of z.
    tall: float
    # The part of the real axis that is drawn, and where the ground is cut.
    left: float = LEFT
    right: float = RIGHT
    front: float = 0.0

    def towards(self, other: "Shot", share: float) -> "Shot":
        box = Box(*between(np.array(self.box), np.array(other.box), share).tolist())
        rest = between(np.array(self[1:]), np.array(other[1:]), share).tolist()
        return Shot(box, *rest) if share < 1 else other

    def eye(self, ground: Ground) -> Eye:
        """The closest view in which it all fits the box."""
        box, unit = self.box, Eye(0, 1, self.tall / CEILING, np.radians(self.degrees))
        low = unit.place(1j * self.front).imag
        high = _larger(unit.place(ground.poles, CEILING).imag.max(), unit.place(1j * BACK, 1).imag)
        scale = 1 / _larger((self.right - self.left) / box.width, (high - low) / box.height)
        middle = complex(self.left + self.right, low + high) / 2
        return Eye(complex(box.x, box.y) - scale * middle, scale, scale * unit.rise, unit.tilt)


def _larger(first: float, second: float) -> float:
    """A rounded maximum, so that the camera never jerks as one limit takes over from the other."""
    return float(first**40 + second**40) ** (1 / 40)


def shots_on(page: Page) -> dict[str, Shot]:
    """Where each of those cues takes the camera."""
    box, tall = page.body.inset(2, 3.1, 3.2, 2.2), 0.8 if page.wide else 1.3
    shape = min(box.height / box.width, 0.8)
    above = page.body.inset(right=16) if page.wide else page.body.inset(top=4)
    return {
        "stick": Shot(box, 0, 1.15 * shape, left=0, right=1),
        "axis": Shot(box, 0, shape * (RIGHT - LEFT)),
        "tilt": Shot(box.inset(top=-1.8), 25, tall),
        "mirror": Shot(page.body.inset(top=0.5), 33, 0.66 * tall, front=-BACK),
        "above": Shot(above, 90, 0.66 * tall, front=-BACK),
    }


def shot_at(now: Moment, shots: dict[str, Shot]) -> Shot:
    shot = shots["stick"]
    for cue, goal in shots.items():
        shot = shot.towards(goal, now.progress(cue, 0.45))
    return shot
