"""Figures for talks and papers.

A figure of one panel takes ``ax=`` and returns the Axes; one of several takes ``fig=`` and returns
the Figure. None of them shows or saves anything, or touches pyplot.

Inside ``with theme(...)`` a figure takes that theme. Otherwise it follows your matplotlib style,
and if you have set none, a new figure is a light slide.
"""

from ._figures.approximations import approximations
from ._figures.convergence import convergence
from ._figures.corner import corner
from ._figures.corrections import corrections
from ._figures.diagram import diagram
from ._figures.distances import distances
from ._figures.error_bound import error_bound
from ._figures.error_map import error_map
from ._figures.five_steps import five_steps
from ._figures.landscape import landscape
from ._figures.numbers_game import numbers_game
from ._figures.portrait import portrait
from ._figures.simulation import simulation
from ._figures.stretch import stretch
from ._figures.szego import szego
from ._figures.zeros import zeros
from ._saving import save
from ._themes import theme

# The one list of figures, in the order of a talk. The commands and the gallery are made from it.
__all__ = [
    "diagram",
    "simulation",
    "numbers_game",
    "stretch",
    "error_map",
    "approximations",
    "corrections",
    "five_steps",
    "landscape",
    "zeros",
    "portrait",
    "distances",
    "szego",
    "convergence",
    "corner",
    "error_bound",
    "save",
    "theme",
]
