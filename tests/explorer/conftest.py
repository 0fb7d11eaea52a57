import pytest
from browser import PATIENCE
from playwright.sync_api import expect

from morphq import explorer

expect.set_options(timeout=1000 * PATIENCE)


@pytest.fixture(scope="module")
def address(tmp_path_factory):
    return explorer.save(tmp_path_factory.mktemp("page") / "lesson.html").as_uri()


@pytest.fixture
def visit(browser, address):
    """Opens the page. Afterwards its console must be clean, and no request may have left it."""
    contexts, noise = [], []

    def open_page(fragment="", size=(1280, 720), **options):
        viewport = dict(zip(("width", "height"), size, strict=True))
        contexts.append(
            browser.new_context(viewport=viewport, **{"reduced_motion": "reduce", **options})
        )
        page = contexts[-1].new_page()
        page.set_default_timeout(1000 * PATIENCE)
        page.on("console", lambda message: noise.append(message.text))
        page.on("pageerror", lambda error: noise.append(str(error)))
        page.on(
            "request", lambda request: request.url.startswith(address) or noise.append(request.url)
        )
        page.goto(address + fragment)
        return page

    yield open_page
    for context in contexts:
        context.close()
    assert noise == []
