"""Where things go on a slide, in points from its top left corner. Every writer shares these."""

from typing import NamedTuple

from .._common.types import Size

HEIGHT = 540
_WIDTHS = {"16:9": 960, "4:3": 720}
# The title's band has one height, so that new words never change a picture's room.
_BAND = 60
_PIXELS_PER_POINT = 2
# In points: the unit of a picture's layout, as on a whole slide of its own.
_PICTURE_EM = 16
# For each anchor of an `Area`: the share of its spare height that lies above the text.
SPARE_ABOVE = {"top": 0, "middle": 0.5, "bottom": 1}


class Rect(NamedTuple):
    x: float
    y: float
    width: float
    height: float

    def holding(self, width: float, height: float, most: float) -> "Rect":
        """The largest centred rectangle of that shape, up to ``most`` times that size."""
        scale = min(self.width / width, self.height / height, most)
        width, height = scale * width, scale * height
        return Rect(
            self.x + (self.width - width) / 2, self.y + (self.height - height) / 2, width, height
        )

    def inset(self, margin: float) -> "Rect":
        return Rect(
            self.x + margin, self.y + margin, self.width - 2 * margin, self.height - 2 * margin
        )

    @property
    def pixels(self) -> Size:
        return round(_PIXELS_PER_POINT * self.width), round(_PIXELS_PER_POINT * self.height)

    @property
    def ems(self) -> float:
        """The fewest that a picture's layout may have in this height."""
        return self.height / _PICTURE_EM


class Area(NamedTuple):
    """A place for text: its size there, and whether it keeps to the top, middle or bottom."""

    rect: Rect
    size: float
    anchor: str = "middle"


class Layout(NamedTuple):
    name: str
    title: Area
    body: Area | None = None
    room: Rect | None = None


class Layouts(NamedTuple):
    width: int
    cover: Layout
    text: Layout
    picture: Layout
    beside: Layout
    number: Rect

    @classmethod
    def of(cls, aspect: str) -> "Layouts":
        width = _WIDTHS[aspect]
        wide = width > 800
        margin, column, below = (32, 300, HEIGHT - _BAND) if wide else (18, 236, HEIGHT - _BAND)
        title = Area(
            Rect(margin, 10, width - 2 * margin - 36, _BAND - 10), 29 if wide else 26, "bottom"
        )
        indent, words = 2 * margin + 8, 0.52 * width
        return cls(
            width,
            cover=Layout(
                "Title Slide",
                Area(Rect(indent, 70, words, 220), 52 if wide else 40, "bottom"),
                Area(Rect(indent, 306, words - 30, 190), 22, "top"),
                Rect(width - 0.4 * width, 0, 0.4 * width, HEIGHT),
            ),
            text=Layout(
                "Title and Content",
                title,
                Area(Rect(margin, _BAND + 16, width - 2 * margin, below - 60), 26 if wide else 23),
            ),
            picture=Layout("Title and Picture", title, room=Rect(0, _BAND, width, below)),
            beside=Layout(
                "Text beside a Picture",
                title,
                Area(Rect(margin, _BAND + 16, column - margin, below - 56), 21 if wide else 18),
                Rect(column + 4, _BAND, width - column - 4, below),
            ),
            number=Rect(width - margin - 34, _BAND - 30, 34, 24),
        )

    @property
    def whole(self) -> Rect:
        return Rect(0, 0, self.width, HEIGHT)
