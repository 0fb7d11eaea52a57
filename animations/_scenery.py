"""What stays still for part of a film: the artists of a step of the page, which fade in and out."""

from collections.abc import Mapping

from matplotlib.artist import Artist

from .._drawing.page import Page


class Scenery:
    def __init__(self, page: Page) -> None:
        self._layers = page.builder.by_step()
        self._alphas: dict[str, float] = {}

    def show(self, alphas: Mapping[str, float]) -> tuple[list[Artist], tuple[str, ...]]:
        """Set each step's opacity, by default 0. Returns the artists that are half way, which
        must be drawn afresh, and the steps that are whole, which need not be."""
        for name, artists in self._layers.items():
            alpha = alphas.get(name, 0)
            if alpha != self._alphas.get(name):
                self._alphas[name] = alpha
                for artist in artists:
                    artist.set_visible(alpha > 0)
                    for part in artist.findobj():
                        part.set_alpha(alpha if 0 < alpha < 1 else None)
        fading = [
            a for name, alpha in self._alphas.items() if 0 < alpha < 1 for a in self._layers[name]
        ]
        return fading, tuple(name for name, alpha in self._alphas.items() if alpha == 1)
