"""Theme files, as people save them and as they get them wrong."""

import ast
import json
import re
import tomllib
from pathlib import Path

import pytest

from morphq import viz
from morphq._drawing.theme import phrasebook
from morphq._drawing.theme.loading import load
from morphq._drawing.theme.palette import DARK, LIGHT, Palette
from morphq._drawing.theme.phrasebook import phrases
from morphq._drawing.theme.words import key_of
from morphq.gallery._items import FIGURES, SCENES

STORED = Path(__file__).parent / "stored" / "version-1.toml"
TEXT = STORED.read_text("utf-8")


def loaded(content):
    Path("t.toml").write_bytes(content if isinstance(content, bytes) else content.encode())
    return load("t.toml")


def test_a_file_of_version_1_opens_whole():
    theme = load(STORED)
    assert (theme.name, theme.typeface.family) == ("dark", "DejaVu Serif")
    colors = "102030 fffaf0 d3d3d3 778899 7fd1ff ffd700 ff8080 40e0a0 ee82ee d2b48c"
    assert theme.palette == Palette(*(f"#{color}" for color in colors.split()))
    assert list(theme.wording.values()) == [
        "Einheitswurzeln",
        "Kreis der Größe 1",
        "{m} parallele",
        r"Auslastung $\varrho$",
    ]


def shadowed(english):
    """Whether the phrase in its place was released too, and so has words of its own."""
    return english in ("Nearest pair",)


def test_every_phrase_that_version_1_had_still_opens_and_is_written_back(morphq):
    released = tomllib.loads(STORED.with_name("version-1-words.toml").read_text("utf-8"))["words"]
    lines = [f"{json.dumps(english)} = 'no. {k}'" for k, english in enumerate(released)]
    theme = loaded("\n".join(["[words]", *lines]))
    assert set(theme.wording.values()) >= {
        f"no. {k}" for k, english in enumerate(released) if not shadowed(english)
    }
    assert morphq("theme t.toml --words -o new.toml")[::2] == (0, "")
    assert load("new.toml").wording == theme.wording
    # Left in English, they do not bring the old words back.
    assert not load(STORED.with_name("version-1-words.toml")).wording


def test_the_words_for_a_phrase_since_reworded_serve_for_the_new_one_unless_that_has_its_own():
    old = {"Moving the zeros corrects the morphing model for {m} servers": "Alt, {m} Kassen"}
    new = {"Moving the zeros corrects the morphing model": "Neu"}
    for words, title in ((old, "Alt, 8 Kassen"), (old | new, "Neu"), (new | old, "Neu")):
        with viz.theme(words=words):
            assert SCENES["correction"]().title == title


def test_a_reworded_phrase_is_said_with_all_the_values_that_the_former_one_had():
    given = {
        english.value: {keyword.arg for keyword in node.keywords}
        for folder in ("_drawing", "viz", "animations")
        for file in (Path(viz.__file__).parents[1] / folder).rglob("*.py")
        for node in ast.walk(ast.parse(file.read_text("utf-8")))
        if isinstance(node, ast.Call) and getattr(node.func, "id", "") in ("say", "sentences")
        for english in node.args
    }
    for english, successor in phrasebook.former().values():
        assert successor or english not in given
        # None stands for **values.
        if successor and None not in given[successor]:
            assert set(re.findall(r"\{(\w+)\}", english)) <= given[successor], english


@pytest.mark.usefixtures("coarse_meshes")
def test_no_former_phrase_shows_a_name_in_place_of_its_value():
    words = {old: f"{old}!" for old, new in phrasebook.former().values() if new}
    with viz.theme(words=words, size=(320, 180)):
        for name in ("simulation", "numbers-game", "approximations", "series", "stretch"):
            figure = FIGURES[name]().get_figure(root=True)
            shown = figure.get_suptitle() + viz.caption(figure)
            assert "!" in shown and "{" not in shown


def test_missing_lists_what_is_left_in_english_as_lines_to_fill_in(morphq):
    Path("t.toml").write_text(TEXT, "utf-8")
    status, out, _ = morphq("theme t.toml --missing")
    assert status == 0 and 'Roots of unity" =' not in out
    assert set(tomllib.loads(out)) == {
        e for e in phrases() if key_of(e) not in load(STORED).wording
    }
    filled = loaded(TEXT + "\n" + re.sub(r"(?m)^([\"'].*[\"']) = .*", r'\1 = "x"', out))
    assert len(filled.wording) == len(phrases())
    assert morphq("theme t.toml --missing")[1] == "# No phrase is left in English.\n"


def test_what_is_left_out_keeps_the_bases_value():
    assert loaded("").palette == LIGHT
    theme = loaded('base = "dark"\n[colors]\nerlang = "white"')
    assert (theme.palette.erlang, theme.palette.szego) == ("#ffffff", DARK.szego)
    assert load("t.toml", colors={"szego": (1, 1, 0)}).palette.erlang == "#ffffff"


@pytest.mark.parametrize(
    "saved",
    [
        *(
            TEXT.encode(name)
            for name in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32")
        ),
        TEXT.replace("\n", "\r\n").encode("utf-16"),
        TEXT.replace("\n", "\r"),
        TEXT.replace(" = ", "\u00a0=\u00a0") + "\x1a",
        TEXT.replace("[colors]", "[Colours]")
        .replace("[words]", "[WORDS]")
        .replace("szego", "Szegő")
        .replace("Szegő =", '"Szegő" ='),
        TEXT.replace("base", "BASE")
        .replace("dark", "Dark")
        .replace("DejaVu Serif", "dejavu  SERIF"),
        TEXT.replace('"Roots of unity"', '"ROOTS OF  UNITY "').replace("ö", "o\u0308"),
        TEXT.replace("version = 1", 'version = "1"'),
        # In double quotes, TOML would take this for an escape that it does not have.
        TEXT.replace(r"'Auslastung $\varrho$'", r'"Auslastung $\\varrho$"'),
    ],
    ids=lambda saved: str(len(saved)),
)
def test_the_ways_that_people_save_it(saved):
    assert loaded(saved) == load(STORED)


def test_windows_1252_and_a_plain_apostrophe():
    theme = loaded('[words]\n"Erlang\'s zeros" = "Größe – Erlang’s"'.encode("cp1252"))
    assert list(theme.wording.values()) == ["Größe – Erlang’s"]


def test_a_backslash_that_double_quotes_ate_is_put_back():
    theme = loaded(r'words = {"Unit circle" = "$\rho \times \beta$ a\tb"}')
    assert list(theme.wording.values()) == [r"$\rho \times \beta$ a b"]


@pytest.mark.parametrize(
    ("text", "line", "cause"),
    [
        ('\nfnot = "Lato"', 2, "Did you mean 'font'?"),
        ('base = "drak"', 1, "Did you mean 'dark'?"),
        ('# erlnag\n[colors]\nink = "black"\n\nerlnag = "red"', 5, "Did you mean 'erlang'?"),
        ('[colors]\nerlang = "bleu"', 2, "Did you mean 'blue'?"),
        ('[colors]\nerlang = "#00000080"', 2, "not an opaque colour"),
        ("[colors]\nerlang = #0072b2", 2, "Put a colour in quotes"),
        ("[colors]\nerlang = 7", 2, "not an opaque colour"),
        ('[colors]\nink = "red"\nINK = "blue"', 3, "already set"),
        ('[colors]\nink = "red"\nink = "blue"', 3, "already set"),
        ('erlang = "red"', 1, "belongs under a line [colors]"),
        ('[colors]\nfont = "Lato"', 2, "belongs at the top"),
        ('explain = "maybe"', 1, "true or false"),
        ('colors = "red"', 1, "must be a table"),
        ('font = "DejaVu Serf"', 1, "nearest names are DejaVu Serif"),
        ('font = "gone.ttf"', 1, "no font file"),
        ("font = “Lato”", 1, "straight quotes"),
        ('new = "x"\nversion = 2', 2, "reads themes of version 1"),
        ('[words]\nUnit circle = "x"', 2, "Put a phrase in quotes"),
        ("[words]\n'Unit circle' = 'Cercle de l'unité'", 2, "three single quotes"),
        ('[words]\n"Unit circle" = 3', 2, "must be text"),
        ('[words]\n"Unit circle" = "$\\lambda$"', 2, "single quotes"),
        ('[words]\n"Poles" = """a\nb"""\n"Unit circle" = \'$\\nosuch$\'', 4, "cannot be set"),
        ('[words]\n"Unit circle" = "$x^$"', 2, "cannot be set"),
        ('[words]\n"Unit circle" = "$5"', 2, "never ends"),
        (f'[words]\n"Unit circle" = "{"x" * 301}"', 2, "at most 300"),
    ],
    ids=lambda value: str(value)[:24],
)
def test_a_mistake_is_reported_with_its_file_and_line_before_anything_renders(
    morphq, text, line, cause
):
    Path("t.toml").write_text(text, "utf-8")
    for command in ("plot zeros", "animate morph", "gallery", "explore -o a.html"):
        status, out, err = morphq(f"{command} --theme t.toml")
        assert (status, out, err.count("\n")) == (2, "", 1)
        assert err.startswith(f"morphq: t.toml, line {line}: ")
        assert cause in err
    assert len(list(Path().iterdir())) == 1


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"#" * (2**20 + 1), "at most 1,048,576 bytes"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "not text"),
        (b"{\\rtf1\\ansi base}", "plain text"),
        (b"a = " + b"[" * 9000, "nested"),
    ],
    ids=range(4),
)
def test_what_is_no_theme_file(content, cause):
    with pytest.raises(ValueError, match=f"^t.toml.*{cause}"):
        loaded(content)


def test_keywords_are_checked_like_a_file():
    with pytest.raises(ValueError, match=r"^colors\['erlnag'\]: .*Did you mean 'erlang'"):
        viz.theme(colors={"erlnag": "red"}).__enter__()


def test_a_phrase_that_morphq_does_not_use_gets_only_a_warning(morphq):
    Path("t.toml").write_text('[words]\n"Roots of unit" = "$"\n"Roots of unity" = "Kreis {n}"')
    status, _, err = morphq("plot zeros --theme t.toml -o a.svg")
    assert (status, err.count("warning")) == (0, 2)
    assert "t.toml, line 2: morphq has no phrase 'Roots of unit'" in err
    assert "Did you mean 'Roots of unity'?" in err
    assert "<!-- Kreis {n} -->" in Path("a.svg").read_text("utf-8")


@pytest.mark.parametrize("base", ["light", "dark", "paper"])
def test_the_file_to_start_from_changes_nothing_and_lists_every_phrase(morphq, base):
    assert morphq(f"theme {base} --words -o t.toml") == (0, "t.toml\n", "")
    text = Path("t.toml").read_text("utf-8")
    assert morphq(f"theme {base} --words")[1] == text
    assert tomllib.loads(text)["words"] == {english: english for english in phrases()}
    assert all(f"\n# plot {name}\n" in text for name in FIGURES)
    assert all(f"\n# animate {name}\n" in text for name in SCENES)
    assert load("t.toml") == load(base)
    every_setting = (
        morphq(f"theme {base}")[1].replace("\n# erlang", "\nerlang").replace("\n# font", "\nfont")
    )
    assert loaded(every_setting).palette == load(base).palette


def test_starting_from_ones_own_file_keeps_its_settings_and_the_file(morphq):
    Path("t.toml").write_text(TEXT, "utf-8")
    status, _, err = morphq("theme t.toml --words -o t.toml")
    assert (status, err) == (0, "morphq: the earlier 't.toml' is kept as 't-old.toml'\n")
    assert Path("t-old.toml").read_text("utf-8") == TEXT
    new, old = load("t.toml"), load(STORED)
    assert (new.palette, new.typeface, new.wording) == (old.palette, old.typeface, old.wording)
