"""How finely a figure's painted layers are drawn, which a vector file holds as pictures."""

from matplotlib.figure import Figure

from .record import record_of

# Pixels along the long side: no default size has more, and no vector file has fewer.
_USUAL_SIDE = 2100


def painting_dpi(figure: Figure) -> float:
    return max(figure.dpi, _USUAL_SIDE / max(figure.get_size_inches()))


def is_for_close_viewing(figure: Figure) -> bool:
    """Whether it is a poster, or has more pixels than the usual samples serve."""
    theme = record_of(figure).theme
    return bool(theme and theme.poster) or round(max(figure.bbox.size)) > _USUAL_SIDE
