"""Finds the ``morphq`` blocks of a document, and reads them as a deck would."""

import re
import textwrap
from dataclasses import dataclass, field
from typing import Any

from ..._common import checks
from .._reading import commands
from .._reading.own_films import OwnFilms
from .._render_queue import Clip, Still
from .._slides import PictureCommand
from . import tree
from .faults import Faults, Place
from .tree import Node

# An opening fence that pandoc does not know makes all of the block one piece of inline code.
_MISREAD = re.compile(r"(?:\{morphq\}|morphq ?(\{.*?\})) (.*\b(?:plot|animate) .*)")
_SIDES = ("width", "height")


@dataclass(eq=False)
class Block:
    node: Node
    place: Place
    command: PictureCommand
    # Its id, classes and keys, but for those that are morphq's.
    attributes: list[Any]
    # The shares of the width and the height that were asked for.
    asked: dict[str, float]
    # On a slide: the width and the height that are left for it, in the units of its `Page`.
    room: tuple[float, float] | None = None
    views: list[Still | Clip] = field(default_factory=list)

    def lifted(self) -> Node:
        """Leave its place empty, and return the node to put elsewhere."""
        old, self.node = self.node, dict(self.node)
        old |= tree.nothing()
        return self.node

    def become(self, shown: Node) -> None:
        """Take its place in the document. A division keeps any id and classes for pandoc."""
        self.node.clear()
        self.node |= tree.node("Div", self.attributes, [shown]) if any(self.attributes) else shown


def share_in(text: str) -> float | None:
    """What 40% stands for, or None if this is no percentage."""
    match = re.fullmatch(r"\s*(\d+\.?\d*)\s*%\s*", text)
    return float(match[1]) / 100 if match else None


def _as_code(node: Node) -> tuple[list[Any], str] | None:
    """The attributes and the text of a block of code."""
    if node.get("t") == "CodeBlock":
        return node["c"]
    is_code = node.get("t") in ("Para", "Plain") and [each["t"] for each in node["c"]] == ["Code"]
    if is_code and (match := _MISREAD.fullmatch(tree.text_of(node))):
        pairs = re.findall(r'([\w-]+)="?([^\s"}]*)', match[1] or "")
        return ["", ["morphq", *re.findall(r"[{ ]\.([\w-]+)", match[1] or "")], pairs], match[2]
    return None


def _place(number: int, text: str, heading: str) -> Place:
    lines = [line for line in map(str.strip, text.splitlines()) if line and line[0] != "#"]
    start = textwrap.shorten("".join(lines[:1])[:200], 60, placeholder=" …")
    under = textwrap.shorten(heading, 40, placeholder=" …")
    return number, f"block {number} ({start or 'empty'})" + (f", under '{under}'" if under else "")


def _read(node: Node, place: Place, attributes: list[Any], text: str, films: OwnFilms) -> Block:
    name, classes, pairs = attributes
    command = commands.read(commands.in_block(text, 1)[1], place[0], films)
    asked = {}
    for side, value in ((key, value) for key, value in pairs if key in _SIDES):
        asked[side] = share = share_in(value) or 0
        if not 0.1 <= share <= 1:
            raise ValueError(f"{side} must be from 10% to 100%; got {checks.show(value)}")
    others = [each for each in classes if _language(each) != "morphq"]
    kept = [name, others, [[key, value] for key, value in pairs if key not in _SIDES]]
    return Block(node, place, command, kept, asked)


def _language(name: str) -> str:
    return name.strip("{}").lower()


def blocks_in(body: list[Node], faults: Faults, films: OwnFilms) -> list[Block]:
    """Those that can be read. A hidden one is taken out of the document."""
    nodes, blocks = list(tree.nodes_in(body)), []
    notes = [each for each in nodes if tree.is_div(each, "notes")]
    in_notes, heading, count = set(map(id, tree.nodes_in(notes))), "", 0
    for node in nodes:
        if node.get("t") in ("Header", "HorizontalRule"):
            heading = tree.text_of(node)
        if not (code := _as_code(node)):
            continue
        (_, classes, pairs), text = code
        if "morphq" not in map(_language, classes):
            if classes and checks.nearest(_language(classes[0]), ["morphq"]):
                place = count, f"the block '{classes[0]}'"
                faults.warn(place, "this is shown as code. Did you mean 'morphq'?")
            continue
        count += 1
        if "hidden" in classes or dict(pairs).get("visibility") == "hidden":
            node |= tree.nothing()
            continue
        with faults.at(place := _place(count, text, heading)):
            if id(node) in in_notes:
                raise ValueError("a figure or film cannot go in the notes")
            blocks.append(_read(node, place, *code, films))
    return blocks
