"""The figures or the scenes by their command names, in the order of a talk."""

import inspect
from collections.abc import Callable
from types import ModuleType
from typing import Any


def listed_in(package: ModuleType) -> dict[str, Callable[..., Any]]:
    """The public functions that the package itself defines, with - for _ in their names. Those
    of the film kit are tools, and show nothing."""
    public = {name.replace("_", "-"): getattr(package, name) for name in package.__all__}
    return {
        name: item
        for name, item in public.items()
        if inspect.isfunction(item) and item.__module__.startswith(package.__name__)
        if "._kit." not in item.__module__
    }


def summary_of(item: Callable[..., Any]) -> str:
    """What a figure or a scene shows: the first line of its docstring."""
    return (inspect.getdoc(item) or "").partition("\n")[0]
