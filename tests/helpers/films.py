"""Reads a film's words, and how its marks lie on the page. For their data, use `Scene.marks`."""

import functools
from unittest import mock

import numpy as np
from layout import Drawn, faults, is_hard_to_read
from matplotlib.path import Path
from matplotlib.transforms import Bbox

from morphq._drawing.theme.loading import load
from morphq.animations import chapter, film
from morphq.animations._kit.camera import Strokes
from morphq.gallery._items import SCENES


def parts(points):
    """A mark's separate curves or outlines."""
    pieces = np.split(points, np.flatnonzero(np.isnan(points)))
    return [kept for piece in pieces if len(kept := piece[~np.isnan(piece)])]


def when(scene, cue, share=1):
    """The t at that share of a cue."""
    start, end = scene._timeline.spans[cue]
    return (start + share * (end - start)) / scene.seconds


def box_of(stroke):
    """In ems."""
    vertices, codes = stroke.path.vertices, stroke.path.codes
    vertices = vertices if codes is None else vertices[codes != Path.CLOSEPOLY]
    return Bbox(np.array([np.nanmin(vertices, axis=0), np.nanmax(vertices, axis=0)]))


def discs(strokes):
    """The centres and radii of the round dots in those strokes, in ems."""
    shapes = np.concatenate(
        [np.empty((0, 14, 2)), *(each.path.vertices.reshape(-1, 14, 2) for each in strokes)]
    )
    low, high = shapes.min(axis=1), shapes.max(axis=1)
    return (low + high) / 2 @ [1, 1j], (high - low)[:, 0] / 2


class Screen:
    """A film set up once, in a theme and at a size."""

    def __init__(self, scene, theme="light", size=(960, 540), captions=True, **settings):
        self.scene, self.theme = scene, load(theme, **settings).shaped(size)
        with self.theme.applied():
            self.camera = scene._camera(self.theme, captions)
        self.figure = self.camera.figure
        (self._artist,) = self.figure.findobj(Strokes)
        self.page = self._artist.page

    def marks(self, t):
        """As `Scene.marks`, on this page."""
        with self.theme.applied():
            return self.camera.marks(float(t))

    def strokes_at(self, times):
        """Entering the theme costs more than a frame does."""
        frames = []
        with self.theme.applied():
            for t in times:
                self.camera.update(float(t))
                frames.append(self._artist.strokes)
        return frames

    def strokes(self, t, name=None):
        return [each for each in self.strokes_at([t])[0] if name in (None, each.name)]

    def _pixels(self, stroke):
        return Bbox(box_of(stroke).get_points() * self.page.pixels_per_em)

    def texts(self, t):
        """All that can be read at t. A formula is one text, whatever its colours."""
        found = []
        for stroke in self.strokes(t):
            if stroke.font_size and stroke.alpha > 0.3:
                box = self._pixels(stroke)
                if found and found[-1].words == stroke.name and stroke.name.endswith("$"):
                    box = Bbox.union([box, found.pop().box])
                found.append(Drawn(stroke.name, box, stroke.font_size))
        return found

    def words(self, t):
        return [text.words for text in self.texts(t)]

    def faults(self, t):
        """Words that are cut off, overlap, or are too small."""
        return faults(self.figure, self.theme.name, self.texts(t), seen=([], None))

    def hard_to_read(self, t):
        """The words that are fully there at t, and have too little contrast."""
        strokes = self.strokes(t)
        bare = [stroke for stroke in strokes if not stroke.font_size]
        with self.theme.applied(), mock.patch.object(self._artist, "strokes", bare):
            self.figure.canvas.draw()
        behind = np.asarray(self.figure.canvas.buffer_rgba())[::-1]
        return [
            stroke.name
            for stroke in strokes
            if stroke.font_size and stroke.fill and stroke.alpha == 1
            if is_hard_to_read(self._pixels(stroke), stroke.fill, behind)
        ]


@functools.cache
def screen_of(name):
    """One of our films with its defaults, for all the checks that only read it."""
    return Screen(SCENES[name]())


def short(draw, seconds=1, **options):
    """A film of one cue, "go"."""
    return film(chapter("", go=seconds), **options)(draw)
