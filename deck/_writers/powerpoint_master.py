"""The master and its layouts, in the talk's own geometry, colours and face, so that a slide which
the user adds will match."""

from typing import Any, cast

from lxml import etree  # pyright: ignore[reportAttributeAccessIssue]
from pptx import Presentation
from pptx.opc.constants import RELATIONSHIP_TYPE
from pptx.oxml import parse_xml
from pptx.oxml.ns import namespaces, nsdecls, qn
from pptx.util import Pt

from ..._drawing.theme import fonts
from ..._drawing.theme.themes import Theme
from .._layouts import HEIGHT, Area, Layout, Rect
from .._plan import Plan
from .._typesetting import GAP, INDENT
from .text_colors import inks

ANCHORS = {"top": "t", "middle": "ctr", "bottom": "b"}
SCHEME_COLORS = {"ink": "tx1", "muted": "tx2", "accent": "accent1"}
# The placeholders' numbers in python-pptx's own template.
TITLE, BODY, PICTURE, NUMBER = 0, 1, 2, 12
# Which of that template's layouts each of ours is made from: cover, text, picture, beside.
_BASES = (0, 1, 5, 3)
_LEVELS = 5


def xml(text: str) -> Any:
    """An element, from text whose first tag declares no namespaces."""
    end = min(index for index in (text.find(" "), text.find("/>"), text.find(">")) if index > 0)
    return parse_xml(f"{text[:end]} {nsdecls('a', 'p', 'r')}{text[end:]}")


def fill(ink: str) -> str:
    return f'<a:solidFill><a:schemeClr val="{SCHEME_COLORS[ink]}"/></a:solidFill>'


def put(shape: Any, rect: Rect) -> None:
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
    scheme = {f"{behind}1": colors.background, f"{behind}2": colors.tint(colors.guide, 0.14)}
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


def _levels(size: float, ink: str = "ink", bold: bool = False, listed: bool = False) -> str:
    """The style of each level of text. The first has no bullet unless it is ``listed``."""
    parts = []
    for level in range(1, (_LEVELS if listed else 1) + 1):
        bullet = '<a:buClr><a:schemeClr val="accent1"/></a:buClr><a:buFont typeface="Arial"/>'
        indent = Pt(INDENT * size) * listed
        parts.append(
            f'<a:lvl{level}pPr marL="{level * indent}" indent="{-indent}" algn="l">'
            f'<a:spcBef><a:spcPts val="{round(100 * GAP * size) * (not bold)}"/></a:spcBef>'
            + (bullet + '<a:buChar char="•"/>' if listed else "<a:buNone/>")
            + f'<a:defRPr sz="{round(100 * size)}" b="{bold:d}">{fill(ink)}'
            f'<a:latin typeface="+{"mj" if bold else "mn"}-lt"/></a:defRPr></a:lvl{level}pPr>'
        )
    return "".join(parts)


def _style(shape: Any, area: Area, levels: str) -> None:
    put(shape, area.rect)
    flush = f'lIns="0" tIns="0" rIns="0" bIns="0" anchor="{ANCHORS[area.anchor]}"'
    shape.element.txBody[:2] = [
        xml(f"<a:bodyPr {flush}><a:normAutofit/></a:bodyPr>"),
        xml(f"<a:lstStyle>{levels}</a:lstStyle>"),
    ]


def _shape_master(master: Any, plan: Plan) -> None:
    layouts = plan.layouts
    assert layouts.text.body
    title, body, date, footer, number = master.placeholders
    _style(title, layouts.text.title, "")
    _style(body, layouts.text.body, "")
    styles = master.element.find(qn("p:txStyles"))
    styles[0][:] = xml(f"<a:lstStyle>{_levels(layouts.text.title.size, bold=True)}</a:lstStyle>")
    styles[1][:] = xml(f"<a:lstStyle>{_levels(layouts.text.body.size, listed=True)}</a:lstStyle>")
    _style(number, Area(layouts.number, 13), _levels(13, "muted").replace('algn="l"', 'algn="r"'))
    put(date, Rect(layouts.text.title.rect.x, HEIGHT - 28, 160, 22))
    put(footer, Rect(layouts.width / 2 - 150, HEIGHT - 28, 300, 22))
    if plan.theme.palette.dark:
        master.element.find(qn("p:clrMap")).attrib.update(
            {"bg1": "dk1", "tx1": "lt1", "bg2": "dk2", "tx2": "lt2"}
        )


def _shape_layout(base: Any, layout: Layout, is_cover: bool) -> None:
    base.name = layout.name
    shapes = {shape.placeholder_format.idx: shape for shape in base.placeholders}
    if is_cover:
        _style(shapes[TITLE], layout.title, _levels(layout.title.size, bold=True))
    if layout.body:
        levels = _levels(layout.body.size, "muted" if is_cover else "ink", listed=not is_cover)
        _style(shapes[BODY], layout.body, levels)
    if PICTURE in shapes and layout.room:
        put(shapes[PICTURE], layout.room.inset(20))


def open_presentation(plan: Plan) -> tuple[Any, dict[str, Any]]:
    """An empty deck, and its layouts by name."""
    deck, layouts = cast("Any", Presentation()), plan.layouts
    deck.slide_width, deck.slide_height = Pt(layouts.width), Pt(HEIGHT)
    # Keynote refuses a deck whose size contradicts its stated type.
    del deck.element.sldSz.attrib["type"]
    _shape_master(deck.slide_master, plan)
    ours = (layouts.cover, layouts.text, layouts.picture, layouts.beside)
    bases = {layout.name: deck.slide_layouts[n] for layout, n in zip(ours, _BASES, strict=True)}
    for base in [*deck.slide_layouts]:
        if base not in bases.values():
            deck.slide_layouts.remove(base)
    for layout in ours:
        _shape_layout(bases[layout.name], layout, layout is layouts.cover)
    # These describe the template, and not this talk.
    stale = (RELATIONSHIP_TYPE.THUMBNAIL, RELATIONSHIP_TYPE.PRINTER_SETTINGS)
    for owner in (deck.part, deck.part.package):
        for key, relation in [*owner._rels.items()]:
            if relation.reltype in (*stale, RELATIONSHIP_TYPE.EXTENDED_PROPERTIES):
                owner._rels.pop(key)
    return deck, bases
