"""Text keeps to its place, and each picture is drawn for its room."""

import pytest
from PIL import Image
from pytest import approx
from talks import block, body_of, plan_of

from morphq.deck._slides import plain


@pytest.mark.parametrize(
    ("points", "warned"), [(3, False), (11, False), (16, True), (60, True)], ids=str
)
def test_text_shrinks_a_little_then_gets_a_warning_and_is_never_cut(points, warned):
    items = [
        f"Point {n} of a list" + " that runs on" * (n % 3) + "x" * 120 * (n == 2)
        for n in range(points)
    ]
    plan, notes = plan_of("\n# A\n" + "".join(f"- {item}\n" for item in items))
    (text,), area = body_of(plan.slides[0]), plan.layouts.text.body
    assert [note[:34] for note in notes] == ["line 2: this slide has too much te"] * warned
    assert (text.size == area.size) == (points == 3)
    assert text.height <= area.rect.height
    pieces = [piece for lines in text.lines for line in lines for piece in line]
    assert "".join(piece.run.text for piece in pieces) == "".join(items)
    assert text.size * max(piece.x + piece.width for piece in pieces) <= area.rect.width


def test_formulas_and_text_stack_within_their_area():
    plan, _ = plan_of("---\naspect: 4:3\n---\n# A\na\n\n$$" + "x + " * 14 + "1$$\n\nb\n\n$$y$$")
    planned, area = plan.slides[0], plan.layouts.text.body.rect
    rects = [
        (part.views[0] if part in planned.pictures else part).rect for part in planned.parts[:-1]
    ]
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


def test_text_takes_the_room_that_a_narrow_photograph_leaves_and_a_warning_names_its_cause():
    Image.new("RGB", (100, 400)).save("tall.png")
    plan, _ = plan_of("# A\nWords\n\n![](tall.png)")
    (text,), (photo,) = body_of(plan.slides[0]), plan.views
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


def test_code_shrinks_alone_to_keep_its_lines():
    plan, notes = plan_of(f"# A\nWords\n\n```\n{'ab ' * 40}\nc\n```")
    words, code = body_of(plan.slides[0])
    assert words.size == plan.layouts.text.body.size > code.size and len(code.lines[0]) == 2
    assert notes[0].startswith("line 1: this slide has too much code, shrunk to 14")


def test_a_logo_takes_the_emblems_place_and_a_small_picture_is_not_blown_up():
    Image.new("RGB", (120, 60)).save("logo.png")
    plan, _ = plan_of("---\ntitle: A\nlogo: logo.png\n---\n# Part one")
    assert [[p.views[0].rect[2:] for p in s.pictures] for s in plan.slides] == [[(180, 90)]] * 2
    for setting, emblems in (("logo: None", 0), ("", 1)):
        (planned,) = plan_of(f"---\ntitle: A\n{setting}\n---")[0].slides
        assert (len(planned.pictures), planned.views) == (emblems, [])


@pytest.mark.parametrize("text", ["| |\n|-|\n| |", "`\u200d`", "```\n\u0301\n```"])
def test_words_of_no_width_are_not_shrunk(text):
    plan, notes = plan_of(f"# A\n{text}")
    assert [part.size > 20 for part in body_of(plan.slides[0])] == [True] and notes == []


def test_short_text_starts_near_the_top():
    (text,) = body_of(plan_of("# A\nOne line.")[0].slides[0])
    assert next(text.placed())[0].y < 540 / 4


def test_a_long_number_stands_clear_of_its_words():
    (text,) = body_of(plan_of("# A\n9. nine\n10. ten")[0].slides[0])
    *_, (mark, *_), (words, *_) = text.placed()
    assert words.x - mark.x > 1.8 * text.size


def test_an_emojis_selector_is_left_out_of_the_lines_and_kept_in_the_words():
    (text,) = body_of(plan_of("# A\n\u26a0\ufe0f mind")[0].slides[0])
    assert [run.text for _, run, _, _ in text.placed()] == ["\u26a0 mind"]
    assert plain(text.paragraphs[0].runs) == "\u26a0\ufe0f mind"


def test_an_item_that_is_only_a_formula_or_code_keeps_its_number():
    (planned,) = plan_of("# A\n1. $$x$$\n2. ```\n   y\n   ```\n3. z")[0].slides
    marks = [
        (box, run.text) for t in body_of(planned) for box, run, _, is_mark in t.placed() if is_mark
    ]
    assert [text for _, text in marks] == ["1.", "2.", "3."]
    formula, mark = planned.pictures[0].views[0].rect, marks[0][0]
    assert formula.x == approx(mark.right) and mark.y < formula.y < formula.bottom < mark.bottom


@pytest.mark.parametrize(
    ("size", "points"),
    [
        ("width=50%", 448),
        ("width=2in", 144),
        ('width="2.54cm"', 72),
        ("width=400px", 300),
        ("height=1in", 288),
        ("width=99in", 896),
    ],
)
def test_a_picture_has_the_size_that_it_asks_for_and_stands_among_the_text(size, points):
    Image.new("RGB", (40, 10)).save("a.png")
    plan, notes = plan_of(f"# A\nAbove\n\n![](a.png){{{size}}}\n\nBelow")
    (above, below), (view,) = body_of(plan.slides[0]), plan.views
    assert (view.rect.width, view.rect.height, notes) == (approx(points), approx(points / 4), [])
    assert above.rect.bottom < view.rect.y < view.rect.bottom < below.rect.y


def columns(*parts):
    return (
        ":::: columns\n" + "".join(f"::: {{.column {a}}}\n{b}\n:::\n" for a, b in parts) + "::::\n"
    )


def test_columns_share_the_width_and_hold_text_and_pictures():
    Image.new("RGB", (4000, 4000)).save("a.png")
    row = columns(
        ('width="25%"', "### Left\na"), ("width=2%", ""), ("", "![](a.png)\n\nb"), ("", "c")
    )
    plan, notes = plan_of(f"# A\nAbove\n\n{row}\nBelow")
    (planned,), area = plan.slides, plan.layouts.text.body.rect
    above, left, middle, right, below = (text.rect for text in body_of(planned))
    (photo,) = (view.rect for view in planned.views)
    assert [left.width, middle.width, right.width] == approx([208, 312, 312]) and notes == []
    assert (left.x, right.right) == approx((area.x, area.right))
    assert (
        above.bottom < left.y == photo.y == right.y
        and middle.x <= photo.x < photo.right <= middle.right
    )
    assert photo.bottom < middle.y < middle.bottom < below.y < below.bottom <= area.bottom + 1e-6


@pytest.mark.parametrize("align", ["center", "bottom"])
def test_columns_are_centred_on_the_tallest_if_they_ask(align):
    row = columns(("", "a"), ("", "b\n\nc\n\nd")).replace("columns", f"{{.columns align={align}}}")
    plan, notes = plan_of(f"# A\n{row}")
    short, tall = (text.rect for text in body_of(plan.slides[0]))
    if align == "center":
        assert short.y - tall.y == approx(tall.bottom - short.bottom) and notes == []
    else:
        assert short.y == tall.y and "{align=bottom} is ignored" in notes[0]


def test_pictures_in_one_paragraph_stand_side_by_side_and_a_fourth_column_starts_a_row():
    Image.new("RGB", (40, 20)).save("a.png")
    plan, notes = plan_of(
        "![](a.png){width=30%} ![](a.png){width=60%}\n\n# B\n" + columns(*[("", "a")] * 4)
    )
    left, right = (view.rect for view in plan.views)
    assert left.right < right.x and right.width == approx(2 * left.width)
    assert notes == ["line 14: a row has 3 columns, so this starts another"]
    assert len({text.rect.y for text in body_of(plan.slides[1])}) == 2


def test_a_table_keeps_its_alignments_and_the_bars_of_its_formulas():
    plan, notes = plan_of(
        "# A\n| m | $|z|$ | `a|b` |\n|--:|:-:|---|\n"
        "| A ($) | B ($) | $P(a | b)$ |\n| 100 |\n|1|2|3|4|"
    )
    grid = plan.slides[0].parts[0]
    words = [[plain(cell.paragraphs[0].runs) for cell in row] for row in grid.cells]
    assert words == [
        ["m", "|z|", "a|b"],
        ["A ($)", "B ($)", "P(a|b)"],
        ["100", "", ""],
        ["1", "2", "3"],
    ]
    assert notes == ["line 6: this row has more cells than the header, and loses the last"]
    assert [cell.area.align for cell in grid.cells[1]] == ["right", "center", "left"]
    ends = [[*row[0].placed()][-1][0].right for row in grid.cells]
    assert ends == approx([grid.rect.x + grid.widths[0] - grid.size / 2] * 4)


@pytest.mark.parametrize(("across", "down", "cell"), [(12, 30, "1.234"), (3, 3, "many words " * 6)])
def test_a_large_table_stays_on_its_slide_and_breaks_no_word(across, down, cell):
    row = f"|{cell}" * across + "\n"
    plan, notes = plan_of(f"# A\n{row}{'|-' * across}\n{row * down}")
    grid, area = plan.slides[0].parts[0], plan.layouts.text.body.rect
    assert area.x - 1e-6 <= grid.rect.x and grid.rect.right <= area.right + 1e-6
    assert grid.rect.bottom <= area.bottom and ["too large a table" in n for n in notes] == [
        True
    ] * (down > 3)
    assert {w for _, run, _, _ in grid.cells[1][0].placed() for w in run.text.split()} == {
        *cell.split()
    }


def test_footnotes_and_the_footer_lie_clear_of_the_picture():
    text = (
        "---\nfooter: Mine\n---\n# A[^x]\nb[^x] c^[Second.]\n"
        + block("animate zeros")
        + "\n# B\nd^[Again.]\n\n[^x]: First,\n  on $x$."
    )
    plan, notes = plan_of(text)
    words = [[plain(p.runs) for t in s.texts for p in t.paragraphs] for s in plan.slides]
    assert words == [
        ["A^1", "b^1 c^2", "^1 First, on x.", "^2 Second.", "Mine", "1"],
        ["B", "d^1", "^1 Again.", "Mine", "2"],
    ]
    _, body, footnotes, footer, _ = (text.rect for text in plan.slides[0].texts)
    assert max(body.bottom, plan.views[0].rect.bottom) < footnotes.y < footnotes.bottom < footer.y
    assert notes == []
