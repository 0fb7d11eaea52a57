import html
import re
import runpy
from pathlib import Path

import pytest
from PIL import Image

from morphq import viz
from morphq.gallery._items import FIGURES, SCENES, select

ROOT = Path(__file__).parents[2]


@pytest.mark.usefixtures("coarse_meshes")
def test_the_committed_gallery_has_every_figure_and_scene_and_is_small():
    page, folder = (ROOT / "gallery/README.md").read_text("utf-8"), ROOT / "gallery/pictures"
    assert page == runpy.run_path(str(ROOT / "docs/tools/make_gallery.py"))["page"](), (
        "run make gallery"
    )
    shown = re.findall(r"!\[(.*?)\]\(pictures/(.*?)\)", page)
    assert [name for name, _ in shown] == [*SCENES, *FIGURES, "explorer"]
    for _, picture in shown:
        with Image.open(folder / picture) as image:
            assert image.width >= 800
    assert sum(file.stat().st_size for file in folder.iterdir()) <= 12e6


@pytest.mark.parametrize("name", [*FIGURES, *SCENES])
def test_the_reference_lists_each_command(name):
    assert f"| `{name}` |" in (ROOT / "docs/commands.md").read_text("utf-8")


def test_choosing_items():
    assert [item.name for item in select([], figures_only=True)] == list(FIGURES)
    assert [item.file for item in select(["Zeros", "explorer"], False)] == [
        "zeros.mp4",
        "zeros.png",
        "explorer.html",
    ]


@pytest.mark.full
def test_a_gallery_is_whole_offline_and_true_to_its_commands(morphq):
    Path("out").mkdir()
    Path("out/notes.txt").write_text("mine")
    assert morphq("gallery zeros,diagram explorer --draft --theme dark -o out") == (
        0,
        "out/index.html\n",
        "",
    )
    page = Path("out/index.html").read_text("utf-8")
    linked = set(re.findall(r'(?:href|src|poster)="(?!data:)([^"]+)"', page))
    assert linked == {file.name for file in Path("out").iterdir()} - {"index.html", "notes.txt"}
    assert {"slides.pdf", "zeros.mp4", "zeros.png", "explorer.html"} < linked
    assert html.escape(viz.caption(viz.diagram())) in page
    assert Path("out/notes.txt").read_text() == "mine"
    slides = Path("out/slides.pdf").read_bytes()
    assert len(re.findall(rb"/Type /Page\b", slides)) == 2
    assert b"/Type3" not in slides

    command, python = (
        html.unescape(code)
        for code in re.findall(r"<pre>(.*?)</pre>", page, re.S)
        if "diagram" in code
    )
    for make in (lambda: morphq(command.removeprefix("morphq")), lambda: exec(python)):
        make()
        assert Path("diagram.png").read_bytes() == Path("out/diagram.png").read_bytes()
        Path("diagram.png").unlink()
