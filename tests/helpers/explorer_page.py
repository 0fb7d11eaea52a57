"""Reads what the explorer shows."""

from urllib.parse import parse_qs

from browser import eventually


def sliders(page):
    return tuple(page.input_value(f"#{name}") for name in ("m", "rho", "mix"))


def heading(page):
    return page.inner_text("article:visible h2")


def link(page):
    return {key: value for key, (value,) in parse_qs(page.url.partition("#")[2]).items()}


def wait_until(page, read, expected):
    def check():
        assert read() == expected

    eventually(page, check)


def assert_shows(page, name, truth):
    """Right to the last digit shown."""

    def check():
        shown = page.text_content(f"#{name}-value").removesuffix("%")
        assert abs(float(shown) - truth) <= 0.5001 * 10 ** -len(shown.partition(".")[2])

    eventually(page, check)
