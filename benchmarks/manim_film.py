"""The film of examples/zeros_zoom.py, written for manim. benchmarks/own_film.py runs it.

manim has no way to find the zeros, so they come ready in a file, with the Szegő curve. Each zero is
a Dot, as manim's docs would have it. With MORPHQ_TUNED set they are one path, which is quicker.
"""

import os

import manim as mn
import numpy as np

DATA = np.load(os.environ["MORPHQ_ZEROS"])
BLUE, ORANGE, RED, GREY, INK = "#0072b2", "#d97b00", "#cc2936", "#8a929e", "#1b212b"
# In manim's units: one of the plane, before the zoom and after it.
WIDE, CLOSE = 2.9, 12.6


def words(text: str, size: float = 30, color: str = INK) -> mn.Text:
    return mn.Text(text, font_size=size, color=color)


class Journey(mn.Scene):
    def construct(self) -> None:
        self.camera.background_color = mn.WHITE
        growth, zoom = mn.ValueTracker(0), mn.ValueTracker(0)

        def place(z: np.ndarray) -> np.ndarray:
            scale = WIDE * (CLOSE / WIDE) ** zoom.get_value()
            z = scale * (z - 0.85 * (1 / WIDE - 1 / scale) / (1 / WIDE - 1 / CLOSE))
            return np.column_stack([z.real, z.imag, 0 * z.real])

        def row() -> int:
            return round(growth.get_value() * (len(DATA["m"]) - 1))

        def line(z: np.ndarray, color: str, width: float) -> mn.VMobject:
            return mn.VMobject(color=color, stroke_width=width).set_points_as_corners(place(z))

        outline = mn.Circle(radius=1).points

        def dots() -> mn.Mobject:
            zeros = DATA["zeros"][row()]
            centres = place(zeros[np.isfinite(zeros)])
            radius = np.clip(0.28 / DATA["m"][row()] ** 0.35, 0.045, 0.13)
            if not os.environ.get("MORPHQ_TUNED"):
                return mn.VGroup(*(mn.Dot(centre, radius, color=BLUE) for centre in centres))
            points = (centres[:, None] + radius * outline).reshape(-1, 3)
            return mn.VMobject(fill_color=BLUE, fill_opacity=1, stroke_width=0).set_points(points)

        digits = {digit: words(digit, 44) for digit in "0123456789"}

        def count() -> mn.VGroup:
            number = mn.VGroup(*(digits[d].copy() for d in f"{DATA['m'][row()]:.0f}"))
            return number.arrange(buff=0.05).move_to([6.2, 2.8, 0])

        around = np.exp(2j * np.pi * np.linspace(0, 1, 721))
        circle, curve = line(around, GREY, 3), line(DATA["curve"], RED, 5)
        rings = mn.VGroup(*(mn.Circle(0.2, ORANGE).move_to(p) for p in place(around[:-1:90])))
        label = words("Szegő curve", 32, RED).move_to(place(np.array([0.3 + 0.15j]))[0])
        captions = [
            words(text).to_edge(mn.DOWN, buff=0.25)
            for text in (
                "The shortcut’s zeros sit on the circle",
                "Erlang’s leave it as servers are added",
                "They reach the tip last",
            )
        ]
        self.add(words("Where the zeros go", 36).to_corner(mn.UL, buff=0.35), captions[0])
        self.play(mn.Create(circle), mn.FadeIn(rings), run_time=1.5)
        self.wait(0.6)
        self.play(mn.FadeOut(captions[0]), mn.FadeIn(captions[1]), run_time=0.4)
        self.add(curve, label, words("servers", 32, GREY).move_to([4.7, 2.8, 0]))
        self.add(mn.always_redraw(dots), mn.always_redraw(count))
        self.play(growth.animate.set_value(1), run_time=6)
        self.wait(0.6)
        self.play(mn.FadeOut(captions[1], rings), mn.FadeIn(captions[2]), run_time=0.4)
        circle.add_updater(lambda each: each.set_points_as_corners(place(around)))
        curve.add_updater(lambda each: each.set_points_as_corners(place(DATA["curve"])))
        label.add_updater(
            lambda each: each.move_to(place(np.array([0.3 + 0.3 * zoom.get_value() + 0.15j]))[0])
        )
        self.play(zoom.animate.set_value(1), run_time=3)
        self.wait(0.6)
