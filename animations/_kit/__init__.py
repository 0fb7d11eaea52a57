"""The film kit. These are its public names, and our own films use no others."""

from .._scene import Scene
from .chart import Chart
from .film import film
from .frame import Frame
from .panel import Mark, Panel
from .plane import Plane
from .timeline import Moment, chapter

__all__ = ["Chart", "Frame", "Mark", "Moment", "Panel", "Plane", "Scene", "chapter", "film"]
