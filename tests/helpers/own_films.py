"""Films in files of the user's own, whose pixels tell what the file said."""

import textwrap
from pathlib import Path

from PIL import Image

TINY = "--size 128x72"
STILL = f"{TINY} --at 0 --no-captions"
_FLAT = """\
from morphq.animations import Scene

def _flat(color):
    def stage(figure):
        figure.set_facecolor(color)
        return lambda t: []
    return Scene(stage, seconds=1, chapters=[(0, "First"), (0.5, "Second")])
"""
# The number of the first line that `write` is given.
LINE = _FLAT.count("\n") + 1


def write(text, name="mine.py"):
    """A file in which ``_flat(color)`` is a film of that colour."""
    Path(name).parent.mkdir(exist_ok=True)
    Path(name).write_text(_FLAT + textwrap.dedent(text).lstrip("\n"), "utf-8")


def write_kit_film(body, name="mine.py"):
    """The body is one line, which is the file's fifth."""
    Path(name).parent.mkdir(exist_ok=True)
    Path(name).write_text(
        "from morphq.animations import chapter, film\n\n"
        '@film(chapter("First", a=0.2), chapter("Second", b=0.2), title="Mine")\n'
        f"def journey(frame, now):\n    {body}\n"
    )


def paint(name, color):
    Image.new("RGB", (4, 4), color).save(name)


def color_of(name):
    """That of its middle."""
    with Image.open(name) as image:
        return "#{:02x}{:02x}{:02x}".format(*image.getpixel((image.width // 2, image.height // 2)))
