"""The figures by their command names, in the order of a talk."""

from collections.abc import Callable
from types import ModuleType
from typing import Any

from .. import viz


def listed_in(package: ModuleType, folder: str) -> dict[str, Callable[..., Any]]:
    """The package's public functions that come from that folder, with - for _ in their names."""
    public = {name.replace("_", "-"): getattr(package, name) for name in package.__all__}
    return {name: item for name, item in public.items() if f".{folder}." in item.__module__}


FIGURES = listed_in(viz, "_figures")
