"""The XML of a PowerPoint file's paragraphs."""

import locale
import unicodedata
from collections.abc import Callable
from typing import NamedTuple
from xml.sax.saxutils import escape, quoteattr

from .._layouts import Rect
from .._planned import Plan
from .._slides import BULLET, Paragraph, Run, plain
from .._templates.office_xml import ALIGNS, POINT
from .._typesetting import CODE_SIZE, GAP, INDENT
from .text_colors import ink_of, inks

SCHEME_COLORS = {"ink": "tx1", "muted": "tx2", "accent": "accent1", "plate": "bg2"}
# In thousandths of a percent of the font's size.
_BASELINES = {1: "30000", -1: "-25000"}
# Gives the name of a slide's relation to an address.
Linker = Callable[[str], str]


class Look(NamedTuple):
    """How some paragraphs are set, and what of that their placeholder does not give them."""

    role: str
    size: float
    gap: float = GAP
    states_size: bool = False
    # For what is in no placeholder, or departs from it.
    align: str = ""
    states_ink: bool = False
    indent: float = INDENT


def _reads_leftward(paragraph: Paragraph) -> bool:
    """Its first letter decides, as in a browser."""
    kinds = map(unicodedata.bidirectional, plain(paragraph.runs))
    return next((kind for kind in kinds if kind in ("L", "R", "AL")), "L") != "L"


def _with_region(language: str) -> str:
    """PowerPoint checks spelling by a tag such as de-DE."""
    usual = locale.normalize(language.lower()).partition(".")[0].partition("@")[0]
    return language if "-" in language else usual.replace("_", "-")


class Words:
    def __init__(self, plan: Plan) -> None:
        self._template, self.language = plan.template, _with_region(plan.talk.language)
        self._scale = plan.template.scale if plan.template else 1
        self._inks = inks(plan.theme.palette)

    def units(self, points: float) -> int:
        return round(POINT * self._scale * points)

    def hundredths(self, points: float) -> int:
        """As a font's size is given. PowerPoint has none below a point."""
        return max(round(100 * self._scale * points), 100)

    def transform(self, rect: Rect, prefix: str = "a") -> str:
        x, y, width, height = map(self.units, rect)
        place = f'<a:off x="{x}" y="{y}"/><a:ext cx="{width}" cy="{height}"/>'
        return f"<{prefix}:xfrm>{place}</{prefix}:xfrm>"

    def fill(self, ink: str) -> str:
        """From the master's scheme where it has that ink, so that it follows a change of design."""
        if ink in SCHEME_COLORS and (not self._template or ink == "accent"):
            return f'<a:solidFill><a:schemeClr val="{SCHEME_COLORS[ink]}"/></a:solidFill>'
        return f'<a:solidFill><a:srgbClr val="{self._inks[ink][1:].upper()}"/></a:solidFill>'

    def _has_accent(self, role: str) -> bool:
        """A template's was tried only on the ground of its body."""
        return not self._template or (self._template.has_accent and role in ("body", "footnote"))

    def _run(self, run: Run, look: Look, link: Linker) -> str:
        stated, inner, ink = f' lang="{self.language}"', "", ink_of(run, look.role)
        if look.states_size or (run.code and look.role != "notes"):
            stated += f' sz="{self.hundredths(look.size * (CODE_SIZE if run.code else 1))}"'
        stated += ' b="1"' * run.bold + ' i="1"' * run.italic + ' noProof="1"' * run.code
        stated += f' baseline="{_BASELINES[run.script]}"' if run.script else ""
        if look.role == "notes" or not self._has_accent(look.role):
            ink = "ink" if ink == "accent" else ink
        if look.states_ink or look.role == "code" or ink == "accent":
            inner += self.fill(ink)
        if run.code or (look.states_ink and self._template):
            face = self._template.face if self._template and not run.code else "Courier New"
            inner += f"<a:latin typeface={quoteattr(face)}/>"
        inner += f'<a:hlinkClick r:id="{link(run.link)}"/>' if run.link else ""
        # A break with no size would be as high as the placeholder's own lines.
        own = f"<a:rPr{stated}>{inner}</a:rPr>"
        return (
            f"<a:br>{own}</a:br>"
            if run.text == "\n"
            else f"<a:r>{own}<a:t>{escape(run.text)}</a:t></a:r>"
        )

    def _marker(self, paragraph: Paragraph, look: Look, started: dict[int, int]) -> str:
        """``started`` holds, for each depth, where its unbroken run of numbers began."""
        number, own = (
            max(paragraph.item or 0, 0),
            '<a:buSzPct val="100000"/><a:buFont typeface="{}"/>',
        )
        for depth in [d for d in started if d >= paragraph.depth + bool(number)]:
            del started[depth]
        if number:
            start = min(started.setdefault(paragraph.depth, number), 32767)
            return own.format("+mn-lt") + f'<a:buAutoNum type="arabicPeriod" startAt="{start}"/>'
        if not paragraph.marker:
            return "<a:buNone/>"
        is_listed = look.role == "body" and (not self._template or self._template.has_bullets)
        if paragraph.marker == BULLET and is_listed and not look.states_ink:
            return ""
        # PowerPoint counts from 1 at the least, so a 0 is a kind of bullet.
        return own.format("Arial") + f'<a:buChar char="{paragraph.marker[0]}"/>'

    def paragraphs(self, paragraphs: list[Paragraph], look: Look, link: Linker) -> str:
        started: dict[int, int] = {}
        found, indent = [], self.units(look.indent * look.size)
        for paragraph in paragraphs:
            stated, inner = f' algn="{ALIGNS[look.align]}"' if look.align else "", ""
            stated = ' algn="r" rtl="1"' if _reads_leftward(paragraph) else stated
            if look.role not in ("title", "footer", "number"):
                stated += f' marL="{indent * paragraph.depth}" lvl="{max(paragraph.depth - 1, 0)}"'
                stated += f' indent="{-indent * (paragraph.item is not None)}"'
                before = round(100 * self._scale * look.gap * look.size) * bool(found)
                inner = (
                    '<a:lnSpc><a:spcPct val="100000"/></a:lnSpc>'
                    f'<a:spcBef><a:spcPts val="{before}"/></a:spcBef>'
                    '<a:spcAft><a:spcPts val="0"/></a:spcAft>'
                ) + self._marker(paragraph, look, started)
            # A template's lower levels have sizes of their own.
            own = (
                look._replace(states_size=True)
                if self._template and paragraph.depth > 1 and look.role != "notes"
                else look
            )
            runs = "".join(self._run(run, own, link) for run in paragraph.runs)
            found.append(f"<a:p><a:pPr{stated}>{inner}</a:pPr>{runs}</a:p>")
        return "".join(found)
