import warnings

import pytest
from matplotlib import MatplotlibDeprecationWarning
from numpy.exceptions import VisibleDeprecationWarning

from morphq.cli._zeros import _FAMILIES


class LibraryDeprecationWarning(UserWarning, DeprecationWarning):
    """As pyparsing's is."""


@pytest.mark.parametrize(
    ("kind", "shown"),
    [
        (LibraryDeprecationWarning, ""),
        (MatplotlibDeprecationWarning, ""),
        (VisibleDeprecationWarning, ""),
        (FutureWarning, ""),
        (UserWarning, "morphq: warning: mind\n"),
    ],
)
def test_a_command_shows_no_library_s_deprecation(morphq, monkeypatch, kind, shown):
    find = _FAMILIES["erlang"]

    def warning_first(*arguments, **options):
        warnings.warn("mind", kind, stacklevel=1)
        return find(*arguments, **options)

    monkeypatch.setitem(_FAMILIES, "erlang", warning_first)
    status, _, err = morphq("zeros 4")
    assert (status, err) == (0, shown)
