"""Reads the data back out of figures and frames."""


def named(drawing, gid):
    return [artist for artist in drawing.findobj() if artist.get_gid() == gid]


def points(drawing, gid):
    """The first line of that name, as complex numbers."""
    return named(drawing, gid)[0].get_xydata() @ [1, 1j]


def xy(drawing, gid):
    return named(drawing, gid)[0].get_xydata().T


def words(drawing):
    return " ".join(text.get_text() for text in drawing.findobj(lambda a: hasattr(a, "get_text")))
