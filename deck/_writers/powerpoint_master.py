"""The master and its layouts, in the talk's own geometry, colours and face, so that a slide which
the user adds will match."""

from typing import Any, cast

from lxml import etree  # pyright: ignore[reportAttributeAccessIssue]
from pptx import Presentation
from pptx.oxml.ns import namespaces, qn
from pptx.util import Pt

from ..._drawing.theme import fonts
from ..._drawing.theme.themes import Theme
from .._layouts import HEIGHT, Area, Layout, Rect
from .._planned import Plan
from .._templates import package
from .._templates.office_xml import ALIGNS, ANCHORS, remove, xml
from .._typesetting import GAP, INDENT
from .powerpoint_text import SCHEME_COLORS
from .text_colors import inks

# The placeholders' numbers in python-pptx's own template.
_TITLE, _BODY, _PICTURE, _DATE, _FOOTER = 0, 1, 2, 10, 11
# Which of that template's layouts each of ours is made from: cover, section, text, picture, beside.
_BASES = (0, 2, 1, 5, 3)
_LEVELS = 5


def _put(shape: Any, rect: Rect) -> None:
    shape.left, shape.top, shape.width, shape.height = map(Pt, rect)


def office_face(theme: Theme) -> str:
    """A family that the user has. Calibri is a little narrower than Lato, so text still fits."""
    face = theme.typeface
    if face.chosen and not face.from_file and face.family != fonts.BUNDLED:
        return face.family
    return "Times New Roman" if theme.name == "paper" and not face.chosen else "Calibri"


def theme_xml(template: bytes, theme: Theme) -> bytes:
    """The template's theme part, with our colours and face."""
    root, colors, ink = etree.fromstring(template), theme.palette, inks(theme.palette)
    behind, before = ("dk", "lt") if colors.dark else ("lt", "dk")
    accents = (colors.morphing, colors.szego, colors.simulation, colors.sakasegawa, colors.guide)
    scheme = {f"{behind}1": colors.background, f"{behind}2": ink["plate"]}
    scheme |= {f"{before}1": ink["ink"], f"{before}2": ink["muted"]}
    scheme |= dict.fromkeys(("accent1", "hlink", "folHlink"), ink["accent"])
    scheme |= {f"accent{number}": color for number, color in enumerate(accents, start=2)}
    for name, color in scheme.items():
        root.find(f".//a:clrScheme/a:{name}", namespaces("a"))[:] = [
            xml(f'<a:srgbClr val="{color[1:].upper()}"/>')
        ]
    for latin in root.iterfind(".//a:fontScheme/*/a:latin", namespaces("a")):
        latin.set("typeface", office_face(theme))
    for named in (root, *root.iterfind("a:themeElements/*[@name]", namespaces("a"))):
        named.set("name", "morphq")
    return etree.tostring(root, xml_declaration=True, encoding="UTF-8", standalone=True)


def _levels(area: Area, ink: str = "ink", listed: bool = False) -> str:
    """The style of each level of text. The first has no bullet unless it is ``listed``."""
    parts, indent, align = [], Pt(INDENT * area.size) * listed, ALIGNS[area.align]
    for level in range(1, (_LEVELS if listed else 1) + 1):
        bullet = '<a:buClr><a:schemeClr val="accent1"/></a:buClr><a:buFont typeface="Arial"/>'
        parts.append(
            f'<a:lvl{level}pPr marL="{level * indent}" indent="{-indent}" algn="{align}">'
            f'<a:spcBef><a:spcPts val="{round(100 * GAP * area.size) * listed}"/></a:spcBef>'
            + (bullet + '<a:buChar char="•"/>' if listed else "<a:buNone/>")
            + f'<a:defRPr sz="{round(100 * area.size)}" b="{area.bold:d}" cap="none"><a:solidFill>'
            f'<a:schemeClr val="{SCHEME_COLORS[ink]}"/></a:solidFill>'
            f'<a:latin typeface="+{"mj" if area.bold else "mn"}-lt"/></a:defRPr></a:lvl{level}pPr>'
        )
    return "".join(parts)


def _style(shape: Any, area: Area, levels: str) -> None:
    _put(shape, area.rect)
    flush = f'lIns="0" tIns="0" rIns="0" bIns="0" anchor="{ANCHORS[area.anchor]}"'
    shape.element.txBody[:2] = [
        xml(f"<a:bodyPr {flush}><a:normAutofit/></a:bodyPr>"),
        xml(f"<a:lstStyle>{levels}</a:lstStyle>"),
    ]


def _shape_master(master: Any, plan: Plan) -> None:
    usual = plan.layouts.text
    assert usual.body and usual.footer and usual.number
    title, body, date, footer, number = master.placeholders
    remove(date.element)
    _style(title, usual.title, "")
    _style(body, usual.body, "")
    _style(footer, usual.footer, _levels(usual.footer, "muted"))
    _style(number, usual.number, _levels(usual.number, "muted"))
    styles = master.element.find(qn("p:txStyles"))
    styles[0][:] = xml(f"<a:lstStyle>{_levels(usual.title)}</a:lstStyle>")
    styles[1][:] = xml(f"<a:lstStyle>{_levels(usual.body, listed=True)}</a:lstStyle>")
    if plan.theme.palette.dark:
        master.element.find(qn("p:clrMap")).attrib.update(
            {"bg1": "dk1", "tx1": "lt1", "bg2": "dk2", "tx2": "lt2"}
        )


def _shape_layout(base: Any, layout: Layout, is_cover: bool) -> None:
    base.name = layout.name
    shapes = {shape.placeholder_format.idx: shape for shape in base.placeholders}
    remove(shapes[_DATE].element)
    if is_cover and layout.footer:
        _style(shapes[_TITLE], layout.title, _levels(layout.title))
        _put(shapes[_FOOTER], layout.footer.rect)
    if layout.body:
        levels = _levels(layout.body, "muted" if is_cover else "ink", listed=not is_cover)
        _style(shapes[_BODY], layout.body, levels)
    elif _BODY in shapes:
        remove(shapes[_BODY].element)
    if _PICTURE in shapes and layout.room:
        _put(shapes[_PICTURE], layout.room.inset(20, 20))


def own_master(plan: Plan) -> tuple[Any, dict[str, Any]]:
    """An empty deck, and its layouts by name."""
    deck, layouts = cast("Any", Presentation()), plan.layouts
    deck.slide_width, deck.slide_height = Pt(layouts.width), Pt(HEIGHT)
    package.empty(deck)
    _shape_master(deck.slide_master, plan)
    bases = {each.name: deck.slide_layouts[n] for each, n in zip(layouts.all, _BASES, strict=True)}
    for base in [*deck.slide_layouts]:
        if base not in bases.values():
            deck.slide_layouts.remove(base)
    for layout in layouts.all:
        _shape_layout(bases[layout.name], layout, layout in (layouts.cover, layouts.section))
    return deck, bases
