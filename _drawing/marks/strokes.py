"""The few weights, dashes, depths and sizes that all marks are made of."""

from typing import Any


class Weight:
    """A line's width in ems. On a slide, LINE is the least for one that carries the point."""

    HAIR = 0.05
    THIN = 0.095
    LINE = 0.18
    BOLD = 0.29


class Dash:
    """They repeat what colour says, for greyscale and for colour-blind eyes."""

    SOLID: Any = "-"
    DASHED: Any = (0, (3, 1.4))
    LONG: Any = (0, (6, 2.5))
    DOTTED: Any = (0, (1, 1.3))
    DASH_DOT: Any = (0, (4.5, 1.3, 1, 1.3))


class Depth:
    """What is drawn over what."""

    FILL = 0.5
    GUIDE = 1
    CURVE = 2
    FRONT = 3
    MARK = 4
    TOP = 6
    LABEL = 7


class Tint:
    """The share of a colour that is left when it is thinned with the background."""

    WASH = 0.1
    SHADE = 0.3
    MUTED = 0.55


# Against body text: the one number that a picture states, and a formula that is its subject.
LARGE, FORMULA = 1.18, 2.0
# For the back row, a slide's words and lines are this much larger than the theme's body text.
STAGE_ZOOM = 1.3
# In ems: the largest dot.
DOT = 0.85
