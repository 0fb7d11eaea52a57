"""A formula's outlines as files."""

from pathlib import Path

from matplotlib.collections import PathCollection
from matplotlib.path import Path as Curve
from matplotlib.transforms import Affine2D, BboxTransformFrom

from ... import viz
from ..._common import limits
from ..._drawing.latex.outlines import Outlines, ink_of
from ..._drawing.opening import new_figure
from ..._drawing.theme.palette import Palette
from ..._drawing.theme.rc_params import using_matplotlib
from ..._drawing.theme.themes import Theme

_DPI = 432
_LETTERS = {Curve.MOVETO: "M", Curve.LINETO: "L", Curve.CURVE4: "C"}


def _svg(formula: Outlines, size: float, palette: Palette) -> str:
    """Paths alone, which every slide program reads."""
    bounds, paths = formula.bounds, []
    to_page = Affine2D().translate(-bounds.x0, -bounds.y1).scale(size, -size)
    for shape in formula.shapes:
        steps = "".join(
            _LETTERS[code] + " ".join(f"{n:.3f}" for n in numbers) if code in _LETTERS else "Z"
            for numbers, code in shape.curve.iter_segments(to_page, False, simplify=False)
        )
        ink = ink_of(shape, palette)
        line = f' stroke="{ink}" stroke-width="{shape.line_width * size:.3f}"'
        fill = ink if shape.filled else "none"
        paths.append(f'<path d="{steps}" fill="{fill}"{line if shape.line_width else ""}/>\n')
    width, height = (f"{side * size:.3f}" for side in bounds.size)
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}pt" height="{height}pt" '
        f'viewBox="0 0 {width} {height}">\n{"".join(paths)}</svg>\n'
    )


def write(formula: Outlines, size: float, theme: Theme, folder: Path) -> None:
    (folder / "1.svg").write_bytes(_svg(formula, size, theme.palette).encode())
    shapes, inches = formula.shapes, [side * size / 72 for side in formula.bounds.size]
    inks = [ink_of(shape, theme.palette) for shape in shapes]
    with using_matplotlib(theme):
        sheet = new_figure()
        dpi = min(_DPI, limits.PICTURE_SIDE / max(inches))
        sheet.set(size_inches=inches, dpi=max(dpi, 2 / min(inches)))
        sheet.add_artist(
            PathCollection(
                [shape.curve for shape in shapes],
                facecolors=[
                    ink if s.filled else "none" for s, ink in zip(shapes, inks, strict=True)
                ],
                edgecolors=inks,
                linewidths=[shape.line_width * size for shape in shapes],
                joinstyle="miter",
                capstyle="butt",
                snap=False,
                transform=BboxTransformFrom(formula.bounds) + sheet.transFigure,
            )
        )
        viz.save(sheet, folder / "1.pdf", transparent=True)
        # Packing it harder would take longer than all the rest.
        quickly = {"compress_level": 1}
        sheet.savefig(folder / "1.png", dpi=sheet.dpi, transparent=True, pil_kwargs=quickly)
