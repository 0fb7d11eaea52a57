"""Text keeps to its place, and each picture is drawn for its room."""

import numpy as np
import pytest
from PIL import ExifTags, Image
from pytest import approx
from talks import block, plan_of

from morphq.deck import _user_pictures as user_pictures
from morphq.deck._slides import plain
from morphq.deck._typesetting import height_of


@pytest.mark.parametrize(
    ("points", "warned"), [(3, False), (11, False), (16, True), (60, True)], ids=str
)
def test_text_shrinks_a_little_then_gets_a_warning_and_is_never_cut(points, warned):
    items = [
        f"Point {n} of a list" + " that runs on" * (n % 3) + "x" * 120 * (n == 2)
        for n in range(points)
    ]
    plan, notes = plan_of("\n# A\n" + "".join(f"- {item}\n" for item in items))
    (text,), area = plan.slides[0].texts, plan.layouts.text.body
    assert [note[:34] for note in notes] == ["line 2: this slide has too much te"] * warned
    assert (text.size == area.size) == (points == 3)
    assert text.size * height_of(text.lines) <= area.rect.height
    pieces = [piece for lines in text.lines for line in lines for piece in line]
    assert "".join(piece.run.text for piece in pieces) == "".join(items)
    assert text.size * max(piece.x + piece.width for piece in pieces) <= area.rect.width


def test_formulas_and_text_stack_within_their_area():
    plan, _ = plan_of("---\naspect: 4:3\n---\n# A\na\n\n$$" + "x + " * 14 + "1$$\n\nb\n\n$$y$$")
    planned, area = plan.slides[0], plan.layouts.text.body.rect
    rects = sorted((part.rect for part in planned.texts + planned.fixed), key=lambda rect: rect.y)
    edges = [area.y, *(y for r in rects for y in (r.y, r.y + r.height)), area.y + area.height]
    assert len(rects) == 4 and edges == sorted(edges)
    assert all(area.x - 1e-9 <= r.x and r.x + r.width <= area.x + area.width + 1e-9 for r in rects)


def test_a_slide_takes_its_pictures_title_unless_it_has_its_own():
    film = "animate correction -m 4"
    slides = [
        "---\n" + block(film + options) for options in ("", " --title 'A $b$'", " --no-title")
    ]
    plan, _ = plan_of("".join(slides) + f"# Mine\n{block(film)}# Both\nText\n{block(film)}")
    titles = [planned.title and plain(planned.title.paragraphs[0].runs) for planned in plan.slides]
    assert titles == [
        "Moving the zeros corrects the morphing model",
        "A $b$",
        None,
        "Mine",
        "Both",
    ]
    sizes = [view.rect.pixels for view in plan.views]
    assert sizes == [(1920, 960), (1920, 960), (1920, 1080), (1920, 960), (1312, 960)]
    # The same picture is rendered once, and different ones never share a file's name.
    assert len({view.video for view in plan.views}) == len({view.name for view in plan.views}) == 3


def test_a_photograph_is_turned_upright_and_a_deep_one_keeps_its_greys(tmp_path):
    exif = Image.Exif()
    exif[ExifTags.Base.Orientation] = 6
    Image.new("CMYK", (60, 20)).save("a.jpg", exif=exif)
    Image.fromarray(np.full((8, 8), 32896, np.uint16)).save("b.tif")
    assert user_pictures.prepare(tmp_path / "a.jpg", tmp_path / "one")[1] == (20, 60)
    with Image.open(user_pictures.prepare(tmp_path / "b.tif", tmp_path / "two")[0]) as grey:
        assert (grey.format, grey.getpixel((0, 0))) == ("PNG", (128, 128, 128))
    (view,) = plan_of("![](a.jpg)")[0].views
    assert view.rect.height / view.rect.width == approx(3)
    Image.new("1", (10_001, 10_000)).save("huge.png")
    with pytest.raises(ValueError, match="at most 100,000,000 pixels"):
        plan_of("![](huge.png)")


def test_text_takes_the_room_that_a_narrow_photograph_leaves_and_a_warning_names_its_cause():
    Image.new("RGB", (100, 400)).save("tall.png")
    plan, _ = plan_of("# A\nWords\n\n![](tall.png)")
    (text,), (photo,) = plan.slides[0].texts, plan.views
    assert (
        700 < text.rect.x + text.rect.width < photo.rect.x < photo.rect.x + photo.rect.width < 960
    )
    _, notes = plan_of("# " + "long " * 70 + "\n$$" + "x + " * 60 + "1$$\n\n# B\n\U0010ff01")
    assert [note.partition(",")[0] for note in notes] == [
        "line 1: this slide has too long a title",
        "line 1: this slide has too wide a formula",
        "line 4: every installed font lacks (U+10FF01)",
    ]


def test_notes_are_cut_at_each_click_and_none_is_lost():
    notes = "::: notes\na\n. . .\nb\n\n. . .\n\nc\n:::"
    plan, warned = plan_of(block("plot poles -m 3 --rho 0,0.5 --steps") + notes)
    assert [[plain(p.runs) for p in part] for part in plan.slides[0].notes] == [["a"], ["b", "c"]]
    assert warned == ["line 9: these notes have more clicks than their slide"]
    # A picture with a mistake has no clicks to count.
    for line, message in (("poles -m 99", "from 3 to 32"), ("pole", "Did you mean")):
        with pytest.raises(ValueError, match=message) as raised:
            plan_of(block(f"plot {line} --steps") + notes)
        assert raised.value.warned == []


def test_code_shrinks_alone_to_keep_its_lines_and_a_table_keeps_its_columns():
    plan, notes = plan_of(f"# A\nWords\n\n```\n{'ab ' * 33}\nc\n```\n\n# B\nm | R\n-|-\n100 | 2")
    words, code = plan.slides[0].texts
    assert words.size == plan.layouts.text.body.size > code.size and len(code.lines[0]) == 2
    assert notes[0].startswith("line 1: this slide has too much code, shrunk to 16")
    (rows,) = plan.slides[1].texts[0].lines
    assert [sum(len(piece.run.text) for piece in row) for row in rows] == [7, 7]


def test_a_logo_takes_the_emblems_place_and_a_small_picture_is_not_blown_up():
    Image.new("RGB", (120, 60)).save("logo.png")
    plan, _ = plan_of("---\ntitle: A\nlogo: logo.png\n---\n# Part one")
    assert [(s.fixed, s.views[0].rect[2:]) for s in plan.slides] == [([], (180, 90))] * 2
    for setting, emblems in (("logo: None", 0), ("", 1)):
        (planned,) = plan_of(f"---\ntitle: A\n{setting}\n---")[0].slides
        assert (len(planned.fixed), planned.views) == (emblems, [None])


@pytest.mark.parametrize("text", ["| |\n|-|\n| |", "`\u200d`", "```\n\u0301\n```"])
def test_code_of_no_width_keeps_the_usual_size(text):
    plan, _ = plan_of(f"# A\n{text}")
    assert [part.size for part in plan.slides[0].texts] == [plan.layouts.text.body.size]
