"""Films for talks. Each function returns a `Scene`, to save, sample, or play in a notebook."""

from ._chapters import Chapter
from ._films.zeros import zeros
from ._kit import Chart, Frame, Mark, Moment, Panel, Plane, chapter, film
from ._scene import Scene
from ._scenes.conformal import conformal
from ._scenes.correction import correction
from ._scenes.landscape.film import landscape
from ._scenes.morph.film import morph
from ._scenes.poles import poles
from ._scenes.race.film import race
from ._scenes.szego import szego

# The one list of scenes, in the order of a talk. The commands and the gallery are made from it.
__all__ = [
    "race",
    "morph",
    "landscape",
    "poles",
    "correction",
    "zeros",
    "szego",
    "conformal",
    "film",
    "chapter",
    "Frame",
    "Moment",
    "Panel",
    "Plane",
    "Chart",
    "Mark",
    "Chapter",
    "Scene",
]
