"""A talk with what a speaker needs beyond morphq's pictures, read back from each format."""

import re
import subprocess
import zipfile
from pathlib import Path

import imageio_ffmpeg
import pytest
from PIL import Image
from playwright.sync_api import expect
from pptx import Presentation
from pypdf import PdfReader
from pytest import approx
from talks import GREEN, check_package, keeping_quiet

from morphq import deck

TALK = """---
title: Pools
institute: The institute
footer: "Queues #1"
lang: de
logo: none
---

# Points

::: incremental
- First
- Second^[A source.]
:::

::: notes
Before.

. . .

After the first.
:::

# Part two

# Mixed

| m | Wait |
|--:|:----:|
| 2 | [long](https://example.org) |

$$x^2$$

```
a

b
```

---

![A green square](a.png)

# Clips

::: column
![Left](a.mp4)
:::
::: column
![Right](a.mp4)
:::

. . .

Done.
"""


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    folder = tmp_path_factory.mktemp("own")
    (folder / "t.md").write_text(TALK)
    Image.new("RGB", (40, 40), GREEN).save(folder / "a.png")
    film = ["-v", "error", "-f", "lavfi", "-i", "testsrc=d=0.3:s=64x64", "-pix_fmt", "yuv420p"]
    subprocess.run([imageio_ffmpeg.get_ffmpeg_exe(), *film, folder / "a.mp4"], check=True)
    for name in ("t.pptx", "t.html", "t.pdf"):
        deck.build(folder / "t.md", folder / name)
    return folder


def words_of(shapes):
    return [shape.text_frame.text for shape in shapes if shape.has_text_frame]


def test_the_pptx_has_a_slide_for_each_click_and_the_pdfs_numbers(built):
    slides = [*Presentation(built / "t.pptx").slides]
    assert [words_of(slide.shapes) for slide in slides[:4]] == [
        ["Pools", "The institute", "Queues #1"],
        ["Points", "Queues #1", "2"],
        ["Points", "First", "Queues #1", "2"],
        ["Points", "First\nSecond1", "1 A source.", "Queues #1", "2"],
    ]
    first, second = (slide.shapes[1] for slide in slides[2:4])
    assert (first.top, first.element.xpath(".//a:bodyPr/@anchor")) == (second.top, ["t"])
    assert [s.notes_slide.notes_text_frame.text for s in slides[1:3]] == [
        "Before.",
        "After the first.",
    ]
    pages = [page.extract_text() for page in PdfReader(built / "t.pdf").pages]
    assert len(pages) == len(slides) == 9
    assert [("First" in page, "A source" in page) for page in pages[1:4]] == [
        (False, False), (True, False), (True, True)
    ]  # fmt: skip
    assert words_of(slides[7].shapes)[-1] == pages[7].rstrip()[-1] == "6"
    assert all("Queues #1" in page for page in pages)
    assert PdfReader(built / "t.pdf").root_object["/Lang"] == "de"


def test_the_pptx_is_as_powerpoint_would_write_it(built):
    slides = [*(talk := Presentation(built / "t.pptx")).slides]
    _, table, formula, code, *_ = slides[5].shapes
    assert [[cell.text for cell in row.cells] for row in table.table.rows] == [
        ["m", "Wait"],
        ["2", "long"],
    ]
    assert table.element.xpath(".//a:pPr/@algn") == ["r", "ctr"] * 2
    assert table.top < formula.top < code.top
    assert len(code.element.xpath(".//a:br/a:rPr/@sz")) == 2
    assert slides[6].shapes.title.text == "A green square" and slides[6].shapes.title.top < 0
    for slide in slides:
        assert {run.get("lang") for run in slide.element.xpath(".//a:rPr")} == {"de-DE"}
    sections = talk.element.xpath("//*[local-name()='section']")
    assert [(each.get("name"), len(each[0])) for each in sections] == [
        ("Pools", 4),
        ("Part two", 5),
    ]
    with zipfile.ZipFile(built / "t.pptx") as archive:
        assert re.search(b'showMediaCtrls[^>]* val="0"', archive.read("ppt/presProps.xml"))
    check_package(built / "t.pptx")


def test_two_clips_start_together_and_do_not_start_again(built):
    playing, after = [*Presentation(built / "t.pptx").slides][7:]
    assert playing.element.xpath(".//p:cTn[@presetClass]/@nodeType") == [
        "afterEffect",
        "withEffect",
    ]
    assert len(set(playing.element.xpath(".//@spid"))) == 2
    assert len(after.element.xpath(".//p:pic")) == 2 and not after.element.xpath("p:timing")


def test_the_notes_are_printed_with_their_slides_and_none_is_lost(built, morphq):
    long = " ".join(f"word{n % 7}" for n in range(900))
    Path("t.md").write_text(
        f"# A\na\n\n. . .\n\nb\n::: notes\nOne.\n. . .\nTwo.\n:::\n# B\nc\n::: notes\n{long}\n:::"
    )
    assert morphq("deck t.md --notes") == (0, "t-notes.pdf\n", "")
    first, *rest = (page.extract_text() for page in PdfReader("t-notes.pdf").pages)
    assert first.count("A") == 2 and first.index("One.") < first.index("Two.")
    assert len(rest) > 1 and re.findall(r"word\d", " ".join(rest)) == long.split()


@pytest.fixture
def page(browser, built):
    with keeping_quiet(browser, built / "t.html") as visit:
        yield visit()


def test_a_point_comes_in_on_a_click_and_nothing_shifts(page):
    page.keyboard.press("PageDown")
    first, second = (page.get_by_text(word) for word in ("First", "Second"))
    expect(page.get_by_role("heading", name="Points")).to_be_visible()
    expect(first := first.first).to_be_hidden()
    place = first.evaluate("p => p.getBoundingClientRect().top")
    page.keyboard.press("PageDown")
    expect(first).to_be_visible()
    expect(second).to_be_hidden()
    page.keyboard.press("PageDown")
    expect(page.get_by_text("A source.")).to_be_visible()
    assert first.bounding_box()["y"] == approx(place)
    page.keyboard.press("PageUp")
    expect(second).to_be_hidden()
    page.evaluate("location.hash = '#4'")
    expect(page.get_by_role("columnheader")).to_have_text(["m", "Wait"])
    page.evaluate("location.hash = '#6'")
    expect(page.locator("video[style*='opacity: 1']")).to_have_count(2)
    page.keyboard.press("PageDown")
    expect(page.locator("video")).to_have_count(0)
    expect(page.locator(".view.shown")).to_have_count(2)
    assert page.evaluate("document.documentElement.lang") == "de"


def test_printing_gives_every_slide_whole(page):
    page.pdf(path="printed.pdf", prefer_css_page_size=True)
    pages = PdfReader("printed.pdf").pages
    assert len(pages) == 6 and "Second" in pages[1].extract_text()
    assert pages[4].images[0].image.convert("RGB").getpixel((5, 5)) == GREEN


@pytest.mark.parametrize(("key", "code"), [(":", "Period"), ("ю", "Period"), ("и", "KeyB")])
def test_a_clicker_blanks_the_screen_on_any_keyboard(page, key, code):
    page.dispatch_event("body", "keydown", {"key": key, "code": code})
    expect(page.locator("#stage")).to_be_hidden()


def test_the_screen_stays_lit_and_the_speakers_window_leaves_it_full(page):
    page.evaluate("() => { navigator.wakeLock.request = async (kind) => { window.lock = kind; }; }")
    with page.expect_popup() as opened:
        page.keyboard.press("s")
    page.evaluate(
        "() => { Element.prototype.requestFullscreen = async () => { window.asked = true; }; }"
    )
    for key in ("f", "F5", "End"):
        opened.value.keyboard.press(key)
    expect(opened.value.locator(".place")).to_contain_text("6 / 6")
    page.evaluate("document.dispatchEvent(new Event('visibilitychange'))")
    assert page.evaluate("[window.asked, window.lock]") == [None, "screen"]
