"""Reads the data back out of figures and frames."""

import numpy as np
from matplotlib.path import Path
from matplotlib.transforms import Bbox

from morphq._drawing.themes import Theme
from morphq.animations._camera import Camera


def named(drawing, gid):
    return [artist for artist in drawing.findobj() if artist.get_gid() == gid]


def points(drawing, gid):
    """The first line of that name, as complex numbers."""
    return named(drawing, gid)[0].get_xydata() @ [1, 1j]


def xy(drawing, gid):
    return named(drawing, gid)[0].get_xydata().T


def words(drawing):
    return " ".join(text.get_text() for text in drawing.findobj(lambda a: hasattr(a, "get_text")))


class Stage:
    """A scene set up once, whose moving marks can be read at any t."""

    def __init__(self, scene, theme="light", size=(960, 540)):
        self.theme = Theme.of(theme, size)
        with self.theme.applied():
            self.camera = Camera(scene._stage, self.theme)
        self.figure = self.camera.figure

    def pen(self, t):
        with self.theme.applied():
            (pen,) = self.camera.update(float(t))
        return pen

    def marks(self, t, name):
        return [mark for mark in self.pen(t).marks if mark.name == name]

    def in_data(self, vertices, axes=0):
        to_data = self.pen(0).page.transform + self.figure.axes[axes].transData.inverted()
        return to_data.transform(vertices) @ [1, 1j]

    def centres(self, t, name, axes=0, corners=14):
        """The centres of a mark's shapes, in the data of those Axes."""
        (mark,) = self.marks(t, name)
        shapes = mark.path.vertices.reshape(-1, corners, 2)
        return self.in_data((shapes.min(axis=1) + shapes.max(axis=1)) / 2, axes)

    def texts(self, t):
        """What the pen writes at t, as `layout.drawn_texts` gives it."""
        pen = self.pen(t)
        to_pixels = pen.get_transform()
        return [
            (
                mark.name,
                _bounds(to_pixels.transform(mark.path.vertices[mark.path.codes != Path.CLOSEPOLY])),
                mark.font_size,
            )
            for mark in pen.marks
            if mark.font_size and mark.alpha > 0.3
        ]


def _bounds(vertices):
    return Bbox(np.array([vertices.min(axis=0), vertices.max(axis=0)]))
