"""Each folder imports only those above it, by relative import."""

import ast
import importlib
import re
import sys
import tomllib
from importlib import metadata
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
LAYERS = [
    "_common",
    "queues",
    "roots",
    "_drawing",
    "viz",
    "animations",
    "explorer",
    "lesson",
    "gallery",
    "deck",
    "cli",
]
# The filter is public as a program, and has no Python name that later releases would have to keep.
PRIVATE_DOORS = {("cli", ".deck._filter.replace_blocks")}
# So are the loading of a user's film, and its sheet: both are public only as commands.
PRIVATE_DOORS |= {
    ("cli", ".animations._loading.OwnFilm"),
    ("cli", ".animations._loading.write_starter"),
    ("cli", ".animations._sheet.frame_size"),
    ("cli", ".animations._sheet.save_sheet"),
    ("deck", ".animations._loading.OwnFilm"),
}
# A talk's video is joined from pieces, which are encoded as films are.
PRIVATE_DOORS |= {
    ("deck", ".animations._encoders.ffmpeg.run"),
    ("deck", ".animations._encoders.formats.chapter_list"),
    *(("deck", f".animations._encoders.pieces.{name}") for name in ("Cutter", "MOTION", "STILL")),
}


def imports_of(file):
    """Full dotted names, with a leading dot for those inside the package."""
    for node in ast.walk(ast.parse(file.read_text("utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            folder = ["", *file.relative_to(ROOT).parts[: -node.level]] if node.level else []
            module = [node.module] if node.module else []
            yield from (".".join([*folder, *module, alias.name]) for alias in node.names)


@pytest.mark.parametrize("layer", LAYERS)
def test_the_import_rule(layer):
    names = {name for file in (ROOT / layer).rglob("*.py") for name in imports_of(file)}
    assert names
    own = {name.split(".")[1] for name in names if name.startswith(".")}
    outside = {name.split(".")[0] for name in names}
    assert own <= {"__version__", *LAYERS[: LAYERS.index(layer) + 1]}
    assert not outside & {"morphq", *LAYERS}
    assert "matplotlib" not in outside or LAYERS.index(layer) >= LAYERS.index("_drawing")
    assert not any("pyplot" in name for name in names)


@pytest.mark.parametrize("layer", LAYERS)
def test_no_folder_reaches_into_the_private_parts_of_another(layer):
    names = {name for file in (ROOT / layer).rglob("*.py") for name in imports_of(file)}
    names -= {name for user, name in PRIVATE_DOORS if user == layer}
    others = [name.split(".")[1:] for name in names if name.startswith(".")]
    for folder, *inside in (parts for parts in others if parts[0] != layer):
        assert not any(part.startswith("_") for part in inside), (folder, *inside)
        if inside and not folder.startswith("_"):
            assert inside[0] in importlib.import_module(f"morphq.{folder}").__all__


def test_every_library_that_is_imported_is_declared():
    def plain(requirement):
        return re.sub(r"[-_.]+", "-", re.match(r"[\w.-]+", requirement)[0]).lower()

    project = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
    declared, providers = (
        set(map(plain, project["dependencies"])),
        metadata.packages_distributions(),
    )
    files = [file for layer in LAYERS for file in (ROOT / layer).rglob("*.py")]
    imported = {name.split(".")[0] for file in files for name in imports_of(file)}
    for name in imported - {"", *sys.stdlib_module_names}:
        assert declared & set(map(plain, providers[name])), name


def test_every_package_is_in_the_wheel():
    listed = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["tool"]["setuptools"][
        "packages"
    ]
    found = [
        file.parent.relative_to(ROOT).parts
        for layer in LAYERS
        for file in (ROOT / layer).rglob("__init__.py")
    ]
    assert set(listed) == {"morphq", *(".".join(["morphq", *parts]) for parts in found)}
