"""mpmath's working precision, which is one setting for all threads."""

import threading
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

_LOCK = threading.RLock()


@contextmanager
def working_to(digits: int) -> Iterator[Any]:
    """Yield mpmath set to that many digits. It is imported only now, since few calls need it."""
    import mpmath

    with _LOCK, mpmath.workdps(digits):
        yield mpmath
