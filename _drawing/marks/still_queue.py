"""A system of queues at rest, on a panel whose data are ems."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.patches import Circle

from .panel import Panel
from .queue import TRACK, WORK_LEFT, Floor, Look
from .strokes import Depth


def draw_queues(panel: Panel, floor: Floor, model: str, waiting: Sequence[int]) -> None:
    """With that many customers in each of its lines, and one at each server."""
    look = Look.of(panel.colors, model)
    for wire in floor.wires:
        panel.line(wire, "wire", look.wire, floor.stroke, depth=Depth.GUIDE)
    panel.area(floor.arrow_head, "guide-arrow", look.wire)
    for track in floor.tracks:
        panel.line(
            track, f"{model}-line", look.track, TRACK * floor.customer, solid_capstyle="round"
        )
    disc: dict[str, Any] = {"facecolor": look.server, "edgecolor": look.rim, "zorder": Depth.FRONT}
    disc |= {"linewidth": floor.stroke * panel.page.em, "gid": f"{model}-server"}
    for lane, (seat, radius) in enumerate(zip(floor.seats, floor.servers[1], strict=True)):
        panel.ax.add_patch(Circle((seat.real, seat.imag), radius, **disc))
        sweep = (1 - floor.stroke / 2 / radius) * (floor.sweep(lane, WORK_LEFT) - seat)
        panel.area(seat + sweep, "guide-sweep", look.sweep, Depth.FRONT)
    in_line = np.concatenate([floor.places(line, count) for line, count in enumerate(waiting)])
    for name, places in (("slots", in_line), ("in-service", floor.seats)):
        panel.dots(places, name, look.customer, 2 * floor.customer)
