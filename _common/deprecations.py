"""Tells what a library says to programmers from what morphq says to its user."""

_KINDS = (DeprecationWarning, PendingDeprecationWarning, FutureWarning)


def is_deprecation(warning: Warning | str) -> bool:
    """Nobody who runs a command or writes a talk can act on one, so it is never shown as theirs.

    Some libraries make theirs a UserWarning, so that Python shows it. Those go by their name.
    """
    names = (kind.__name__ for kind in type(warning).__mro__)
    return isinstance(warning, _KINDS) or any("Deprecat" in name for name in names)
