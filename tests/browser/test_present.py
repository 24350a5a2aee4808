"""A live lecture, from the command to the last slide."""

import json
import shutil
import urllib.error
from urllib.parse import parse_qs, urlsplit

import pytest
from playwright.sync_api import expect

from omegagraph.resources import shipped
from tests.browser.drawing import expect_graph, join, opened
from tests.browser.slides import turn_to
from tools.jupyterlab import Server
from tools.lecture_hall import presenting
from tools.notebook_page import PROJECTOR

CARELESS = {"ServerApp": {"ip": "127.0.0.2"}, "IdentityProvider": {"token": ""}}


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("course")
    shutil.copy(shipped("notebooks") / "10_seidel.ipynb", folder)
    shutil.copytree(shipped("notebooks") / "lectures", folder / "lectures")
    (folder / "my_graphs").mkdir()
    (folder / "my_graphs" / "monday.txt").write_text("a b\nb c\nc d\n")
    return folder


@pytest.fixture(scope="module")
def address(folder):
    with presenting(folder, "seidel", config=json.dumps(CARELESS)) as address:
        yield address


@pytest.fixture(scope="module")
def page(lab, address):
    """One sitting. Each test but the last leaves the stepper as it found it."""
    page, problems = lab[1].new_page(viewport=PROJECTOR), []
    origin = address.partition("/lecture")[0]
    page.on("pageerror", lambda error: problems.append(error.stack))
    page.on("request", lambda r: r.url.startswith((origin, "data:")) or problems.append(r.url))
    page.goto(address)
    until_live(page)
    yield page
    page.close()
    assert problems == []


def until_live(page):
    expect(page.locator(".lamp")).to_have_text("Live")


def restore(stepper):
    stepper.locator(".gi-restore").click()
    expect(stepper).to_contain_text("of 10")
    for fold in stepper.locator(".og-fold[aria-expanded=true]").all():
        fold.click()
    expect(stepper).to_contain_text("Step 1 of 10")


def test_only_loopback_and_only_with_the_token_whatever_jupyters_settings(address, folder):
    parts = urlsplit(address)
    assert parts.hostname == "127.0.0.1"
    [token] = parse_qs(parts.query)["token"]
    assert Server(f"http://{parts.netloc}/", token, folder).api("kernels") == []
    with pytest.raises(urllib.error.HTTPError, match="403"):
        Server(f"http://{parts.netloc}/", "wrong", folder).api("kernels")


def test_a_clicker_alone_shows_every_line_answer_and_step(page):
    state = """() => {
        const slide = Reveal.getCurrentSlide();
        return [Reveal.getIndices().h, slide.querySelectorAll(".fragment:not(.visible)").length,
                slide.querySelector("details[open] summary")?.textContent,
                currentStepper()?.position().index];
    }"""
    seen = [page.evaluate(state)]
    while len(seen) < 2 or seen[-1] != seen[-2]:
        page.keyboard.press("PageDown")
        seen.append(page.evaluate(state))
    slides = page.evaluate("Reveal.getTotalSlides()")
    assert {slide for slide, hidden, *_ in seen if not hidden} == set(range(slides))
    assert len({answer for _, _, answer, _ in seen} - {None}) == page.locator("details").count()
    assert [step for *_, step in seen if step is not None] == list(range(10))
    expect(page.locator(".og-counter")).to_have_text("Step 10 of 10")
    for _ in seen:
        page.keyboard.press("PageUp")
    assert page.evaluate(state)[0] == 0
    expect(page.locator(".og-counter")).to_have_text("Step 1 of 10")


def test_a_graph_that_is_called_out_is_drawn_stepped_through_and_kept(page, folder):
    stepper = turn_to(page, ".og-stepper")
    stepper.locator(".og-fold").click()
    stepper.get_by_role("button", name="Clear").click()
    vertices, box = stepper.locator(".gi-vertex"), stepper.locator(".gi-drawing").bounding_box()
    expect(vertices).to_have_count(0)
    for count, across in enumerate([0.2, 0.5, 0.8], 1):
        page.mouse.click(box["x"] + across * box["width"], box["y"] + 0.5 * box["height"])
        expect(vertices).to_have_count(count)
    for count, ends in enumerate([(0, 1), (1, 2)], 1):
        page.keyboard.press("Escape")
        for end in ends:
            vertices.nth(end).click()
        expect(stepper.locator(".gi-edge")).to_have_count(count)
    expect(stepper).to_contain_text("of 4")  # the path on three vertices needs one squaring
    page.reload()
    until_live(page)
    expect(stepper).to_contain_text("of 4")
    assert list(folder.rglob("*.json"))
    restore(stepper)


def test_one_of_my_graphs_is_edited_beside_its_result_and_survives_a_reload(page):
    stepper = turn_to(page, ".og-stepper")
    stepper.get_by_label("My graphs").select_option(label="monday.txt")
    expect_graph(opened(stepper), "4 vertices, 3 edges")
    drawing = stepper.locator(".gi-drawing").bounding_box()
    join(stepper, 0, 2)
    expect_graph(stepper, "4 vertices, 4 edges")
    assert stepper.locator(".gi-drawing").bounding_box() == drawing
    result = stepper.locator(".og-stage > svg").bounding_box()
    assert drawing["x"] + drawing["width"] <= result["x"] <= 1280 - result["width"]
    page.reload()
    until_live(page)
    expect_graph(opened(stepper), "4 vertices, 4 edges")
    restore(stepper)


def test_the_lecture_goes_on_after_a_reload_and_after_the_kernel_dies(page):
    stepper = turn_to(page, ".og-stepper")
    for _ in range(3):
        page.keyboard.press("PageDown")
    page.reload()
    until_live(page)
    expect(stepper).to_contain_text("Step 4 of 10")
    page.evaluate("void kernel.run('import os; os._exit(1)', true).catch(() => {})")
    expect(page.locator(".lamp")).to_have_text("Restarting…")
    page.keyboard.press("PageDown")
    until_live(page)
    expect(stepper).to_contain_text("Step 5 of 10")
    before = stepper.locator(".og-sentence").text_content()
    stepper.locator("select").first.select_option(index=0)
    expect(stepper.locator(".og-sentence")).not_to_have_text(before)
    page.keyboard.press("PageDown")  # with the focus in a list, which would take the key
    expect(stepper).to_contain_text("Step 6 of 10")
