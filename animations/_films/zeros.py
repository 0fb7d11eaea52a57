"""The zeros glide along their true paths as m grows."""

from functools import partial

from ... import roots
from ..._common import checks
from ..._drawing import formula, say
from ..._drawing.layout import choose_title, significant
from ..._drawing.marks.tracks import Tracks, gaps_of
from .._kit import Frame, Moment, Scene, chapter, film


def zeros(m: float = 256, *, title: str | bool = True) -> Scene:
    """The zeros glide along their true paths as m grows, born in pairs on the negative axis.

    Parameters
    ----------
    m
        The number of servers to end on, from 2 to 100,000.

    Examples
    --------
    >>> len(zeros(64).marks(1)["erlang-zeros"])
    64
    """
    m = checks.real("m", m, 2, 100_000)
    many = say("Erlang’s zeros close in on the Szegő curve")
    glide = say("Between whole numbers of servers, the zeros glide")
    two = say("With two servers there is a second zero, at −1")
    births = say("At each even number, a new zero appears and splits")
    closing = say("With more servers, they close in on the Szegő curve")
    corner = say("They close in most slowly near the corner at 1")
    return film(
        chapter(say("With one server there is one zero, at 1"), circle=1.4),
        chapter(glide if m > 2 else two, second=0.7, glide=3.8),
        chapter(births, births=4.5).only_if(m > 4),
        chapter(closing, closing=5.1, names=0.4).only_if(m > 10),
        chapter(corner, zoom=2.2, gaps=0.9, gap=1.2, back=2.0).only_if(m >= 32),
        title=choose_title(
            title, say("Erlang’s zeros move as servers are added") if m < 32 else many
        ),
    )(partial(_draw, most=m))


def _draw(frame: Frame, now: Moment, most: float) -> None:
    m = now.value(1, second=2, glide=min(most, 4), births=min(most, 10), closing=most, log=True)
    near = min(4 / most**0.5, 0.4)
    corner, whole = (1 - 2 * near, 1 + near / 2, -near, near), (-1.04, 1.14, -0.74, 0.74)
    last = -0.6, 1.1, -0.56, 0.56
    plane = frame.plane(now.window(closing=whole if most >= 32 else None, zoom=corner, back=last))
    with frame.faded(1 - 3 * now.share("closing") * (most >= 32)):
        circle = plane.circle(drawn=now.progress("circle", 0.2))
        plane.zeros(min(m, 99), "morphing")
    tracks = frame.once(Tracks, roots.erlang_zeros, most).up_to(m)
    plane.curve(tracks, color=frame.colors.tint(frame.colors.erlang, 0.4), name="tracks", size=0.6)
    gaps = frame.once(lambda: gaps_of(roots.erlang_zeros(most)))
    plane.curve(gaps, color="erlang", size=0.5, drawn=now.progress("gaps"))
    plane.curve(gaps[0], name="gap", size=1.3, drawn=now.shown("gap"))
    plane.zeros(m)
    curve = plane.szego(drawn=4 * now.share("closing"))
    with frame.faded(now.shown("glide", until="closing")):
        plane.label(0.25 + 0.2j, say("Erlang’s zeros"), color="erlang", toward=0)
        plane.label(circle, say("Roots of unity"), color="morphing", toward=-1)
    with frame.faded(now.shown("names", until="zoom")):
        plane.label(curve, say("Szegő curve"))
    with frame.faded(now.shown("gap")):
        gap = significant(abs(gaps[0, 1] - gaps[0, 0]), 2)
        plane.label(gaps[0, 1], say("The widest gap: {gap}", gap=gap), toward=-1 - 1j)
    frame.readout(formula("m ="), f"{m:,.{int(m < 10 and m % 1 > 0)}f}")
