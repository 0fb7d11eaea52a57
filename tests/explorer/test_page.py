import re
from functools import partial
from pathlib import Path
from urllib.parse import parse_qs

import numpy as np
import pytest
from browser import drag, pixel_of, settle
from explorer_page import assert_shows, heading, link, sliders, wait_until
from figures import only_in_full
from playwright.sync_api import expect
from pytest import approx

from morphq import explorer, queues, roots
from morphq._drawing.marks.shapes import zeros_between
from morphq._drawing.theme.palette import DARK, LIGHT

FREE = "#step=0"
DRAGGED = "m=12&rho=0.9&mix=0.5&moved=1:0.4:0.5,6:-0.3:0&portrait=1&theme=dark"
# Links as each version wrote them, with words of their title and the step that they are now.
# They must open like this in every later release.
STORED_LINKS = [
    (f"#v=1&{DRAGGED}", "zeros alone", None),
    ("#v=1&m=3&rho=0.75&mix=0&step=3&answer=1", "A guess at three", 3),
    ("#v=1&m=6&rho=0.8&mix=0&step=4&answer=1", "The morphing model", 5),
    ("#v=1&m=8&rho=0.85&mix=1&step=5&answer=1", "Where Erlang’s zeros", 9),
    ("#v=1&m=8&rho=0.75&mix=1&moved=1:0.45:0.4&step=6&answer=1", "distances", 8),
    ("#v=1&m=99&rho=0.75&mix=1&step=7&answer=1", "Many servers", 10),
    ("#m=8&rho=0.83&mix=0&step=8", "How wrong", 6),
    (f"#v=2&{DRAGGED}", "zeros alone", None),
    ("#v=2&m=1&rho=0.7&mix=1&step=1&answer=1", "One server", 1),
    ("#v=2&m=2&rho=0.3&mix=1&step=2", "Two servers", 2),
    ("#v=2&m=3&rho=0.5&mix=0&step=3", "A guess at three", 3),
    ("#v=2&m=12&rho=0.6&mix=0&step=4&answer=1", "The morphing model", 5),
    ("#v=2&m=8&rho=0.7&mix=0&moved=1:0.65:0.45&step=5&answer=1", "distances", 8),
    ("#v=2&m=8&rho=0.85&mix=0.4&step=6&answer=1", "Where Erlang’s zeros", 9),
    ("#v=2&m=77&rho=0.75&mix=1&step=7&answer=1", "Many servers", 10),
    ("#v=2&m=256&rho=0.994&mix=0&step=8&answer=1", "How wrong", 6),
    ("#v=2&m=30&rho=0.9&mix=0&step=9&answer=1", "The wait", 7),
    ("#v=2&m=7&rho=0.85&mix=1&step=10&answer=1", "pole is a term", 11),
    ("#v=2&m=4&rho=0.6&mix=1&terms=40&step=11&answer=1", "light traffic", 12),
    ("#v=2&m=9&rho=0.75&mix=1&loop=-0.5:0.25&step=12&answer=1", "teardrop", 14),
    ("#v=2&m=99&rho=0.75&mix=1&bend=0.4&step=13&answer=1", "Bending", 15),
    ("#v=2&m=40&rho=0.9&mix=1&step=14&theme=dark", "What you have seen", 16),
    (f"#v=3&{DRAGGED}", "zeros alone", None),
    ("#v=3&m=23&rho=0.75&mix=1&step=4&answer=1", "birthdays", 4),
    ("#v=3&m=20&rho=0.9&mix=1&step=13&answer=1", "exponential", 13),
]


def test_the_page_is_one_small_file():
    page = explorer.html()
    assert len(page.encode()) < 1_000_000
    assert re.findall(r"https?://[^\"' ]+", page) == ["http://www.w3.org/2000/svg"]


def test_the_page_is_set_in_lato_which_it_holds(visit):
    page = visit("#v=3&step=13&answer=1")
    page.evaluate("document.fonts.ready")
    tools = page.context.new_cdp_session(page)
    tools.send("DOM.enable")
    tools.send("CSS.enable")
    root = tools.send("DOM.getDocument")["root"]["nodeId"]
    for part in (
        "h1",
        "#next",
        "#pade-frame text",
        *(f".revealed {e}" for e in ("var", "mi", "mn")),
    ):
        node = tools.send("DOM.querySelector", {"nodeId": root, "selector": part})
        (font,) = tools.send("CSS.getPlatformFontsForNode", node)["fonts"]
        assert (font["familyName"], font["isCustomFont"]) == ("Lato", True), part
    tools.detach()


def test_readouts_match_python(visit):
    page = visit(FREE)
    for m, rho in [(1, 0.999), (2, 0.5), (3, 0), (8, 0.75), (97, 0.97), (255, 0.001), (256, 0.994)]:
        page.fill("#m", str(m))
        page.fill("#rho", str(rho))
        settle(page)
        assert_shows(page, "exact", queues.stretch(m, rho))
        assert_shows(page, "morphing", queues.stretch(m, rho, "morphing"))
        assert_shows(page, "error", 100 * queues.morphing_error(m, rho))
        lanes = float(page.inner_text("#lanes-note").split()[0])
        assert lanes == approx(m * queues.morphing_factor(m, rho), abs=0.01)


def test_the_slider_between_the_models_follows_the_films_path(visit):
    page = visit("#m=9&rho=0.85")
    page.fill("#mix", "0.4")
    zeros = zeros_between(roots.morphing_zeros(9), roots.erlang_zeros(9), 0.4)
    assert_shows(page, "live", roots.stretch_from_zeros(zeros, 0.85).real)


SHAPES = """(path) => path.getAttribute("d").split("M").slice(1).map((part) => {
  const alone = path.cloneNode();
  alone.setAttribute("d", `M${part}`);
  const step = alone.getTotalLength() / 200;
  const points = Array.from({ length: 200 }, (_, k) => alone.getPointAtLength(k * step));
  return points.map(({ x, y }) => [x, y]);
})"""


def test_the_lanes_fuse_keep_their_area_and_say_where_they_are_the_model(visit):
    page, areas, crowds = visit("#step=4&answer=1"), [], []
    for rho, servers, note in [
        ("0", 8, "8 lanes at 1× speed: exactly the model"),
        ("0.502", 4, "4 lanes at 2× speed: exactly the model"),
        ("0.51", 4, "3.94 lanes: exact only at ρ = 0.502 and 0.635"),
        ("0.57", 3, "3.48 lanes: exact only at ρ = 0.502 and 0.635"),
        ("0.95", 1, "1.19 lanes: exact only at ρ = 0.787 and 1"),
    ]:
        page.fill("#rho", rho)
        settle(page)
        assert page.inner_text("#lanes-note") == note
        x, y = np.array(page.eval_on_selector("#lanes .server", SHAPES)).transpose(2, 0, 1)
        assert len(x) == servers
        areas.append(abs((x * np.roll(y, 1, 1) - y * np.roll(x, 1, 1)).sum(axis=1)).sum() / 2)
        crowds.append(page.get_attribute("#lanes .customer", "d").count("M"))
    assert areas == approx([areas[0]] * 5, rel=0.01)
    assert crowds[0] == 1 < crowds[1] < crowds[-1]
    assert 8 * queues.morphing_factor(8, [0.502, 0.635, 0.787]) == approx([4, 3, 2], abs=0.005)
    # The graph is of their number, with a ring wherever that is whole.
    assert "Lanes L" in page.text_content("#curve-frame")
    assert page.get_attribute("#whole-lanes", "d").count("M") == 8


@pytest.mark.full
def test_the_lanes_keep_their_room_on_a_phone_however_long_their_note(visit):
    page = visit("#step=4&answer=1", size=(360, 740))
    room = page.locator("#lanes-room").bounding_box()
    page.fill("#m", "256")
    settle(page)
    assert "drawn" in page.inner_text("#lanes-note")
    assert page.eval_on_selector("#lanes-note", "e => e.scrollWidth <= e.clientWidth")
    assert page.locator("#lanes-room").bounding_box() == room


def test_dragging_the_load(visit):
    page = visit(FREE)
    drag(page, 0.75, 0.4 + 0.1j)
    wait_until(page, lambda: float(page.input_value("#rho")), approx(0.4, abs=0.006))
    assert_shows(page, "exact", queues.stretch(8, float(page.input_value("#rho"))))


def test_a_dragged_zero_takes_its_conjugate_and_one_button_puts_it_back(visit):
    page, zeros = visit(FREE), roots.erlang_zeros(8)
    before = page.get_attribute("#live-zeros", "d")
    drag(page, zeros[7], 0.5 - 0.5j)

    def moved():
        return [float(part) for part in link(page).get("moved", "0").split(":")]

    # The address may have been written in the middle of the drag too.
    wait_until(page, moved, approx([1, 0.5, 0.5], abs=0.01))
    _, x, y = moved()
    zeros[1], zeros[7] = complex(x, y), complex(x, -y)
    assert_shows(page, "live", roots.stretch_from_zeros(zeros, 0.75).real)
    assert page.get_attribute("#live-curve", "d")
    page.click("#reset")
    settle(page)
    expect(page.locator("#live-zeros")).to_have_attribute("d", before)


def test_hover_gives_the_value_and_lights_the_partner(visit):
    page = visit(FREE)
    page.mouse.move(*pixel_of(page, roots.erlang_zeros(8)[2]))
    settle(page)
    expect(page.locator("#zero-note")).to_contain_text("Zero 2: −0.26853 + 0.49376i")
    expect(page.locator("#zero-note")).to_contain_text("Root of unity: 0.00000 + 1.00000i")
    top = pixel_of(page, 1j)[1]
    wait_until(page, lambda: 0 < page.locator("#lit-pair").bounding_box()["y"] < top, True)


def test_the_plane_works_by_keyboard(visit):
    page = visit(FREE)
    page.focus("#zero-handle")
    page.keyboard.press("ArrowRight")
    settle(page)
    expect(page.locator("#zero-note")).to_contain_text("Zero 2:")
    page.keyboard.press("Shift+ArrowUp")
    page.keyboard.press("Tab")
    page.keyboard.press("ArrowLeft")
    page.wait_for_url(re.compile("rho=0.74"))
    fields = link(page)
    assert fields["moved"] == "2:-0.2685:0.5138"
    assert "step" not in fields


@pytest.mark.full
def test_a_finger_drags_on_a_phone(visit):
    page = visit(FREE, size=(390, 750), has_touch=True, is_mobile=True, device_scale_factor=2)
    touch = page.context.new_cdp_session(page)
    for kind, z in [
        ("touchStart", 0.75),
        ("touchMove", 0.5 + 0.2j),
        ("touchMove", 0.3 + 0.4j),
        ("touchEnd", None),
    ]:
        fingers = [] if z is None else [dict(zip("xy", pixel_of(page, z), strict=True))]
        touch.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": fingers})
    wait_until(page, lambda: float(page.input_value("#rho")), approx(0.3, abs=0.01))


@pytest.mark.parametrize(
    ("model", "m", "theme"), [("erlang", 5, "light"), ("morphing", 90, "dark")]
)
@pytest.mark.full
def test_the_portrait_is_the_phase_at_the_screens_density(visit, model, m, theme):
    page = visit(f"#m={m}&mix={int(model == 'erlang')}&theme={theme}", device_scale_factor=2)
    page.check("#show-portrait")
    settle(page)
    side = 2 * round(page.locator("#portrait").bounding_box()["width"])
    expect(page.locator("#portrait")).to_have_attribute("width", str(side))
    places = np.random.default_rng(0).integers(side, size=(60, 2))
    read = """(c, places) => {
        const { data } = c.getContext("2d").getImageData(0, 0, c.width, c.width);
        return places.map(([x, y]) => [0, 1, 2].map((i) => data[4 * (y * c.width + x) + i]));
    }"""
    z = ((places + 0.5) / side - 0.5) * 2.4 @ [1, -1j]
    phase = np.angle(roots.complex_stretch(m, z, model))
    expected = (DARK if theme == "dark" else LIGHT).phase(phase / (2 * np.pi) + 0.5, bytes=True)
    assert (
        abs(
            np.array(page.eval_on_selector("#portrait", read, places.tolist())) - expected[:, :3]
        ).max()
        <= 4
    )


def test_a_step_shows_only_what_it_needs_and_a_guess_reveals_the_rest(visit):
    page = visit("#step=2")
    assert not any(page.is_visible(part) for part in ("#live-zeros", "#lanes-view", "#m", "#mix"))
    page.click("text=At ½")
    expect(page.locator("#live-zeros")).to_be_visible()


@pytest.mark.full
def test_an_answer_glides_unless_less_motion_is_asked_for(visit):
    for motion, at_once in (("reduce", True), ("no-preference", False)):
        page = visit("#step=7", reduced_motion=motion)
        # The clock stands still for the click, however slow the machine.
        first = page.evaluate("""() => {
            const now = performance.now();
            performance.now = () => now;
            document.getElementById("next").click();
            delete performance.now;
            return document.getElementById("m").value;
        }""")
        assert (first == "256") == at_once
        wait_until(page, partial(page.input_value, "#m"), "256")


@pytest.mark.parametrize("links", [STORED_LINKS[::4], only_in_full(STORED_LINKS)])
def test_a_stored_link_opens_and_is_written_back_whole(visit, links):
    page = visit()
    for fragment, title, step in links:
        page.evaluate("hash => { location.hash = hash; }", fragment + "&unknown=1")
        fields = {key: value for key, (value,) in parse_qs(fragment[1:]).items()}
        wait_until(
            page, partial(link, page), fields | {"v": "3"} | ({"step": f"{step}"} if step else {})
        )
        assert sliders(page) == (fields["m"], fields["rho"], fields["mix"])
        assert title in heading(page)


@pytest.mark.full
def test_a_new_address_wins_over_a_pending_write_of_the_old_view(visit):
    page = visit(FREE)
    page.evaluate("() => { location.hash = 'm=20'; history.replaceState(null, '', '#m=30'); }")
    expect(page.locator("#m")).to_have_value("20")


def test_a_damaged_link_falls_back_to_the_defaults(visit):
    page = visit(FREE)
    for damage in [
        "m=0&rho=1&mix=NaN&step=9",
        "v=2&step=15&terms=0&bend=2",
        "m=8.5&rho=&moved=0:1:1,9:0:0,1:x",
        "%E0%A4%A",
        "v=3&step=17",
        "v=4&m=20",
        "theme=<b>&step=-1&m=1e9",
    ]:
        page.fill("#m", "30")
        page.evaluate("hash => { location.hash = hash; }", damage)
        expect(page.locator("#m")).to_have_value("8")
        assert sliders(page) == ("8", "0.75", "1")
        assert page.is_disabled("#reset")


def test_the_theme_follows_the_system_and_has_the_figures_colours(visit):
    page = visit(FREE, color_scheme="dark")
    color = "getComputedStyle(document.body).getPropertyValue('--erlang')"
    assert page.evaluate(color) == DARK.erlang
    page.click("#theme")
    assert page.evaluate(color) == LIGHT.erlang


@pytest.mark.full
def test_a_theme_gives_the_page_its_colours_and_its_font(browser):
    Path("mine.toml").write_text('base = "dark"\nfont = "DejaVu Serif"\n[colors]\nerlang = "gold"')
    page = browser.new_page(color_scheme="light")
    page.goto(explorer.save("a.html", theme="mine.toml").absolute().as_uri() + FREE)
    expect(page.locator("#exact-curve")).to_have_css("stroke", "rgb(255, 215, 0)")
    assert page.evaluate("getComputedStyle(document.body).fontFamily").startswith("theme")
    assert (
        page.evaluate("async () => (await document.fonts.load('1em theme'))[0].status") == "loaded"
    )
    assert Path("a.html").stat().st_size < 1e6
    page.click("#theme")
    expect(page.locator("html")).to_have_css("background-color", "rgb(255, 255, 255)")
    page.close()
