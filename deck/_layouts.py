"""Where things go on a slide, in points from its top left corner. Every writer shares these."""

from typing import NamedTuple

from .._common.types import Size

HEIGHT = 540
WIDTHS = {"16:9": 960, "4:3": 720}
# The title's band has one height, so that new words never change a picture's room.
_BAND = 60
_FOOTER = 26
# Two lines of a video's subtitles, as browsers set them.
_SUBTITLES = 62
_PIXELS_PER_POINT = 2
# In points: the unit of a picture's layout, as on a whole slide of its own.
_PICTURE_EM = 16
# For each anchor of an `Area`: the share of its spare height that lies above the text.
SPARE_ABOVE = {"top": 0, "middle": 0.5, "bottom": 1}
# For each alignment: the share of a line's spare width that lies before it.
SPARE_BEFORE = {"left": 0, "center": 0.5, "right": 1}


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

    def inset(self, across: float, down: float) -> "Rect":
        return Rect(self.x + across, self.y + down, self.width - 2 * across, self.height - 2 * down)

    def meets(self, other: "Rect") -> bool:
        across = self.x < other.right and other.x < self.right
        return across and self.y < other.bottom and other.y < self.bottom

    def above(self, y: float) -> "Rect":
        return self._replace(height=min(self.height, y - self.y))

    @property
    def right(self) -> float:
        return self.x + self.width

    @property
    def bottom(self) -> float:
        return self.y + self.height

    @property
    def pixels(self) -> Size:
        return _PIXELS_PER_POINT * round(self.width), _PIXELS_PER_POINT * round(self.height)

    @property
    def ems(self) -> float:
        """The fewest that a picture's layout may have in this height."""
        return self.height / _PICTURE_EM


class Area(NamedTuple):
    """A place for text: its size there, and the edge or the middle that it keeps to."""

    rect: Rect
    size: float
    anchor: str = "top"
    align: str = "left"
    # A template's own: the family to measure it in, if not the theme's; its weight and case.
    face: str = ""
    bold: bool = False
    capitals: bool = False


class Layout(NamedTuple):
    """``room`` is for a picture: alone, beside the body, or as the logo."""

    name: str
    title: Area
    body: Area | None = None
    room: Rect | None = None
    footer: Area | None = None
    number: Area | None = None


class Layouts(NamedTuple):
    width: float
    cover: Layout
    section: Layout
    text: Layout
    picture: Layout
    beside: Layout
    # For a picture with no title and no text.
    untitled: Rect
    # How far morphq's pictures, which have margins of their own, may reach out of a body.
    bleed: float = 0

    @classmethod
    def of(cls, width: float, has_footer: bool = False, has_subtitles: bool = False) -> "Layouts":
        foot = HEIGHT - _SUBTITLES * has_subtitles
        wide, floor = width > 800, foot - _FOOTER * has_footer
        margin, column, below = (32, 300, floor - _BAND) if wide else (18, 236, floor - _BAND)
        # It ends short of the picture, which in a zoom runs to the edge of its room.
        band = Rect(margin, 5, width - 2 * margin - 36, _BAND - 10)
        title = Area(band, 30 if wide else 26, "bottom", bold=True)
        footer = Area(Rect(margin, foot - _FOOTER, width - 2 * margin, 18), 12, "middle")
        number = Area(Rect(width - margin - 34, _BAND - 35, 34, 24), 13, "middle", "right")
        body = Rect(margin, _BAND + 24, width - 2 * margin, HEIGHT).above(
            min(floor - 8, HEIGHT - 24)
        )
        indent, words = 2 * margin + 8, 0.52 * width
        cover = Layout(
            "Title Slide",
            Area(Rect(indent, 60, words, 210), 52 if wide else 40, "bottom", bold=True),
            Area(Rect(indent, 286, words - 30, 216).above(floor), 22),
            Rect(0.6 * width, 0, 0.4 * width, foot),
            footer._replace(rect=footer.rect.inset(indent - margin, 0)),
        )
        middle = cover.title._replace(rect=Rect(indent, 110, words, 320), anchor="middle")
        return cls(
            width,
            cover,
            section=cover._replace(name="Section Header", title=middle, body=None),
            text=Layout(
                "Title and Content", title, Area(body, 26 if wide else 23), None, footer, number
            ),
            picture=Layout(
                "Title and Picture", title, None, Rect(0, _BAND, width, below), footer, number
            ),
            beside=Layout(
                "Text beside a Picture",
                title,
                Area(body._replace(width=column - margin), 21 if wide else 18),
                Rect(column + 4, _BAND, width - column - 4, below),
                footer,
                number,
            ),
            untitled=Rect(0, 0, width, floor),
            bleed=16,
        )

    @property
    def all(self) -> tuple[Layout, ...]:
        return self.cover, self.section, self.text, self.picture, self.beside

    @property
    def whole(self) -> Rect:
        return Rect(0, 0, self.width, HEIGHT)
