"""The pages in headless Chromium, on a desktop and on a phone."""

import json
import os
import shutil
from pathlib import Path
from urllib.parse import unquote, urlparse

import pytest

from samples import SMALL_ISL, accelerate, bench, with_workload

DESKTOP, PHONE = (1280, 800), (360, 640)
FLAGS = ["--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync",
         "--disable-background-networking", "--disable-component-update"]
MARKUP = "<img src=x onerror=alert(1)>"


@pytest.fixture(scope="module")
def browser():
    webdriver = pytest.importorskip("selenium.webdriver", reason="needs python3-selenium")
    from selenium.webdriver.chrome.service import Service
    chromium, driver = shutil.which("chromium"), shutil.which("chromedriver")
    if not (chromium and driver):
        pytest.skip("needs chromium and chromedriver on PATH")
    options = webdriver.ChromeOptions()
    options.binary_location = chromium
    options.set_capability("goog:loggingPrefs", {"browser": "ALL"})
    # Chromium does not start as root with its sandbox.
    for flag in FLAGS + ["--no-sandbox"] * (os.geteuid() == 0):
        options.add_argument(flag)
    with webdriver.Chrome(service=Service(driver), options=options) as session:
        yield session


@pytest.fixture(scope="module")
def report(browser, run_sdbm, tmp_path_factory):
    folder = tmp_path_factory.mktemp("a report #1")
    timings = with_workload(bench(), "sets", "remove_redundant", 0.5)
    with_workload(timings, MARKUP + "long" * 20, "join", 2, lines=3)
    inputs = {"bench": timings, "gmp": accelerate("queries", 1.8), "gcc": accelerate("gcc", 1.2),
              "small": accelerate("queries", 1.3, SMALL_ISL)}
    for name, content in inputs.items():
        (folder / f"{name}.json").write_text(json.dumps(content))
    released = Path(__file__).with_name("version-0.1.0")
    done = run_sdbm("report", "--out", folder, *folder.glob("*.json"), released / "check.json.gz",
                    released / "survey.json.gz")
    assert done.returncode == 0, done.stderr
    return folder


def visit(browser, page, screen):
    browser.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", {
        "width": screen[0], "height": screen[1], "deviceScaleFactor": 1, "mobile": False})
    browser.get(page.as_uri())


def collect(browser, selector, expression):
    return browser.execute_script(
        f"return [...document.querySelectorAll(arguments[0])].map(e => {expression})", selector)


@pytest.mark.parametrize("screen, selector", [(DESKTOP, "section"), (PHONE, ".brief li")])
def test_the_first_screen_has_the_four_answers(browser, report, screen, selector):
    visit(browser, report / "index.html", screen)
    answers = collect(browser, selector, "[e.innerText, e.getBoundingClientRect().bottom]")[:4]
    for (text, bottom), opening in zip(answers, (
            "The answers agree", "A whole compile runs", "Queries run", "In total time, we lose")):
        assert text.startswith(opening) and 0 < bottom <= screen[1]
    assert len(answers) == 4


@pytest.mark.parametrize("screen", [DESKTOP, PHONE])
def test_every_page_fits_and_every_file_is_linked(browser, report, screen):
    found, waiting = {report / "index.html"}, [report / "index.html"]
    while waiting:
        page = waiting.pop()
        visit(browser, page, screen)
        collect(browser, "details", "e.open = true")
        fitting = "html, .scroll" if screen == PHONE else "html"
        assert not any(collect(browser, fitting, "e.scrollWidth > e.clientWidth")), page
        assert all(collect(browser, "img", "e.naturalWidth")), page
        assert browser.get_log("browser") == [], page
        linked = {Path(unquote(urlparse(url).path)) for url in collect(browser, "a", "e.href")}
        waiting += [path for path in linked - found if path.suffix == ".html"]
        found |= linked
    assert found == {report / "index.html", *report.glob("*/*")}


def test_clicks_lead_from_a_loss_to_the_command_that_replays_it(browser, report):
    visit(browser, report / "index.html", PHONE)
    browser.find_element("link text", "sets remove_redundant").click()
    the_set, command = browser.find_elements("tag name", "pre")[:2]
    assert the_set.text == "{ [x0] : x0 <= 7 }"
    command.click()
    selected = browser.execute_script("return getSelection().toString()")
    assert "/sdbm bench " in selected and selected.strip().endswith('{"id":"d"}\nEND')


def test_markup_in_a_name_is_shown_as_text(browser, report):
    visit(browser, next(report.glob("pages/workload-img-*")), DESKTOP)
    assert browser.title.startswith(MARKUP) and collect(browser, "h1", "e.children.length") == [0]
