"""R/S against utilization, for several m and any of the models."""

from collections.abc import Sequence

from matplotlib.axes import Axes

from .. import queues
from .._common import checks, limits
from .._common.limits import schwartz_reach
from .._drawing import curves
from .._drawing.key import Entry, key_inside
from .._drawing.labels import label_line, label_on_line
from .._drawing.page import open_page
from .._drawing.text import count, equals

_TOP = 4.0


def stretch(
    m: float | Sequence[float] = (1, 2, 4, 8, 16, 128),
    *,
    ax: Axes | None = None,
    title: str | bool = True,
    models: Sequence[str] = ("erlang", "morphing"),
) -> Axes:
    """R/S against utilization, exact and morphing, or in any of the models.

    Parameters
    ----------
    m
        Up to 8 server counts, each from 1 to 10,000,000.
    ax, title
        As for `zeros`.
    models
        Any of erlang, morphing, parallel, fast, sakasegawa and schwartz.

    Examples
    --------
    >>> [line.get_gid() for line in stretch(4, models=["erlang", "fast"]).lines]
    ['erlang-4', 'fast-4']
    """
    family = curves.family(m, 1, limits.SERVERS)
    names = [models] if isinstance(models, str) else models
    chosen = list(dict.fromkeys(checks.choice("models", name, queues.MODELS) for name in names))
    if not chosen:
        raise ValueError(f"models must name at least one of {', '.join(queues.MODELS)}; got none")
    with open_page(title, _statement(family, chosen), ax=ax) as page:
        ax = page.axes(curves.plot_box(page.body))
        curves.draw_load_axes(
            page, ax, curves.STRETCH_LABEL, (0 if "fast" in chosen else 0.88, _TOP)
        )
        lines = {}
        for servers in family:
            for model in chosen:
                rho = curves.loads(servers)
                rho = rho[rho < schwartz_reach(servers)] if model == "schwartz" else rho
                values = queues.stretch(servers, rho, model)
                gid = f"{model}-{servers:.12g}"
                lines[servers, model] = curves.draw_model(page, ax, model, rho, values, gid=gid)
        key = [Entry(lines[family[0], model], curves.MODEL_NAMES[model]) for model in chosen]
        key_inside(page, ax, key)
        # The parallel curve is the same for every m, so it is no place for their labels.
        if named := next((model for model in chosen if model != "parallel"), None):
            for rank, servers in enumerate(family):
                # Bare numbers will do once the first has said what they are.
                words = equals("m", servers) if rank == 0 else count(servers)
                if len(family) > 2:
                    label_on_line(page, lines[servers, named], words, nearest=(1, 1))
                else:
                    label_line(page, lines[servers, named], words, color=page.colors.ink)
    return ax


def _statement(family: list[float], models: list[str]) -> str:
    if set(models) != {"erlang", "morphing"} or any(1 < m < 2 for m in family):
        return "Residence time soars as the servers fill up"
    if family[-1] <= 2:
        return "Morphing is exact for one or two servers"
    if family[0] <= 2:
        return "Morphing is exact up to two servers, and low beyond"
    return "Morphing follows Erlang’s curve from below"
