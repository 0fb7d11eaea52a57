"""What the gallery holds, taken from the lists of figures and scenes."""

import json
import shlex
from collections.abc import Sequence
from typing import NamedTuple

from .. import animations, viz
from .._common import checks
from .._drawing.catalogue import listed_in, summary_of

FIGURES, SCENES = listed_in(viz), listed_in(animations)


class Item(NamedTuple):
    kind: str
    name: str
    caption: str

    @property
    def file(self) -> str:
        return f"{self.name}.{ {'figure': 'png', 'film': 'mp4', 'lesson': 'html'}[self.kind] }"

    def command(self, theme: str = "light") -> str:
        themed = f" --theme {shlex.quote(theme)}" if theme != "light" else ""
        if self.kind == "lesson":
            return f"morphq explore{themed} -o {self.file}"
        return f"morphq {'plot' if self.kind == 'figure' else 'animate'} {self.name}{themed}"

    def python(self, theme: str = "light") -> str:
        call, quoted = f"{self.name.replace('-', '_')}()", json.dumps(theme, ensure_ascii=False)
        themed = f", theme={quoted}" if theme != "light" else ""
        if self.kind == "lesson":
            return f'from morphq import explorer\n\nexplorer.save("{self.file}"{themed})'
        if self.kind == "film":
            return f'from morphq import animations\n\nanimations.{call}.save("{self.file}"{themed})'
        opening = f"with viz.theme({quoted}):\n    " if themed else ""
        return f'from morphq import viz\n\n{opening}viz.save(viz.{call}, "{self.file}")'


ITEMS = [
    *(Item("film", name, summary_of(scene)) for name, scene in SCENES.items()),
    *(Item("figure", name, summary_of(figure)) for name, figure in FIGURES.items()),
    Item("lesson", "explorer", "An interactive page with a guided lesson, which works offline."),
]
HEADINGS = {"film": "Films", "figure": "Figures, in the order of a talk", "lesson": "The explorer"}


def select(names: Sequence[str], figures_only: bool) -> list[Item]:
    """The items with those names, or all. A name can be both a figure's and a film's."""
    items = [item for item in ITEMS if item.kind == "figure" or not figures_only]
    known = dict.fromkeys(item.name for item in items)
    wanted = {checks.choice("each name", name, known) for name in names}
    return [item for item in items if item.name in wanted or not wanted]
