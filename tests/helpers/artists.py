"""Reads the data back out of figures and frames."""

from contextlib import ExitStack
from unittest import mock

import numpy as np
from layout import Drawn, drawn_texts, is_hard_to_read
from matplotlib.path import Path
from matplotlib.transforms import Bbox

from morphq._drawing.theme.loading import load
from morphq.animations._pen import Pen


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
    """A scene set up once, whose marks can be read at any t."""

    def __init__(self, scene, theme="light", size=(960, 540), captions=True, **settings):
        self.scene, self.theme = scene, load(theme, **settings).shaped(size)
        with self.theme.applied():
            self.camera = scene._camera(self.theme, captions)
        self.figure = self.camera.figure
        self.pens = self.figure.findobj(Pen)
        self.page = self.pens[-1].page

    def at(self, t):
        """All the marks of the pens at t."""
        return self.at_each([t])[0]

    def at_each(self, times):
        """Entering the theme costs more than a frame does."""
        frames = []
        with self.theme.applied():
            for t in times:
                self.camera.update(float(t))
                frames.append([(pen, mark) for pen in self.pens for mark in pen.marks])
        return frames

    def marks(self, t, name):
        return [mark for _, mark in self.at(t) if mark.name == name]

    def line(self, t, name):
        """The last mark of that name, as points of the page."""
        return self.marks(t, name)[-1].path.vertices @ [1, 1j]

    def centres(self, t, name, view, corners=14):
        """The centres of a mark's shapes, in a film's view of the plane."""
        shapes = self.marks(t, name)[-1].path.vertices.reshape(-1, corners, 2)
        return in_plane((shapes.min(axis=1) + shapes.max(axis=1)) / 2 @ [1, 1j], view)

    def texts(self, t):
        """What the pens write at t, as `layout.drawn_texts` gives it."""
        return [
            Drawn(mark.name, _bounds(pen.get_transform().transform(_outline(mark))), mark.font_size)
            for pen, mark in self.at(t)
            if mark.font_size and mark.alpha > 0.3
        ]

    def hard_to_read(self, t):
        """The words of the pens that are fully there at t, and have too little contrast."""
        with self.theme.applied(), ExitStack() as patches:
            moving = self.camera.update(float(t))
            patches.enter_context(mock.patch.object(self.camera, "update", lambda _: moving))
            for pen in self.pens:
                without_glyphs = [mark for mark in pen.marks if not mark.font_size]
                patches.enter_context(mock.patch.object(pen, "marks", without_glyphs))
            behind = self.camera.shoot(float(t))[::-1]
        return [
            mark.name
            for pen in self.pens
            for mark in pen.marks
            if mark.font_size and mark.alpha == 1
            if is_hard_to_read(
                _bounds(pen.get_transform().transform(_outline(mark))), mark.fill, behind
            )
        ]

    def words(self, t):
        """All that can be read at t."""
        return [text.words for text in self.texts(t) + drawn_texts(self.figure)]


def in_plane(points, view):
    return view.centre + (points - complex(view.box.x, view.box.y)) / view.scale


def box_of(mark):
    return _bounds(_outline(mark))


def discs(marks):
    """The centres and radii of the dots in those marks."""
    shapes = np.concatenate(
        [np.empty((0, 14, 2)), *(m.path.vertices.reshape(-1, 14, 2) for m in marks)]
    )
    low, high = shapes.min(axis=1), shapes.max(axis=1)
    return (low + high) / 2 @ [1, 1j], (high - low)[:, 0] / 2


def _outline(mark):
    vertices, codes = mark.path.vertices, mark.path.codes
    return vertices if codes is None else vertices[codes != Path.CLOSEPOLY]


def _bounds(vertices):
    return Bbox(np.array([vertices.min(axis=0), vertices.max(axis=0)]))
