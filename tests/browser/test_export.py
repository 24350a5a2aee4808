"""The exported site and slides, opened from file:// in a Chromium that has no network."""

import re
import shutil
from contextlib import contextmanager
from pathlib import Path

import nbformat
import pytest
from bs4 import BeautifulSoup
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook, new_output
from playwright.sync_api import expect

from omegagraph.course.export import export
from omegagraph.resources import shipped
from tests.browser.slides import turn_to
from tests.shared_kernel import BRIEF
from tools import decks
from tools.notebook_page import PROJECTOR

CHAPTERS = [path.stem for path in sorted(shipped("notebooks").glob("[0-9]*.ipynb"))]
DECKS = [path.stem for path in sorted(shipped("notebooks").glob("lectures/*.md"))]
# Pages, and the chapters that are cut into slides, differ little, so a sample will do.
PAGES = CHAPTERS[1::9]
# The chapters that the tests below speak of.
NAMED = [*PAGES, "07_hankel_queries"]
PHONE = {"width": 375, "height": 667}
INSPECTION = Path(__file__).with_name("test_export.js")


@pytest.fixture(scope="module")
def exported(tmp_path_factory, request):
    folder = tmp_path_factory.mktemp("exports")
    cases = [item.callspec.params for item in request.session.items if hasattr(item, "callspec")]
    asked = [case["deck"].partition(".")[0] for case in cases if "deck" in case]
    export("slides", NAMED + asked, folder / "slides")
    export("site", [] if request.config.option.every else NAMED, folder / "site")
    (folder / "bare").mkdir()
    for name in PAGES:
        shutil.copy(shipped("notebooks") / f"{name}.ipynb", folder / "bare")
    export("slides", [], folder / "cut", folder / "bare")
    return folder


@pytest.fixture(scope="module")
def visit(lab):
    """Opens a file, and on leaving asserts that it neither failed nor asked for anything else."""
    context = lab[1].new_context(offline=True)
    context.add_init_script(path=INSPECTION)

    @contextmanager
    def opened(path, size=PROJECTOR, anchor=""):
        page, problems, requests = context.new_page(), [], []
        page.set_viewport_size(size)
        page.on("pageerror", lambda error: problems.append(error.stack))
        page.on("console", lambda line: line.type == "error" and problems.append(line.text))
        page.on("requestfailed", lambda request: problems.append(request.url))
        page.on("request", lambda request: requests.append(request.url))
        try:
            page.goto(path.as_uri() + anchor, timeout=120_000)
            page.evaluate("window.ready ?? formulasSet")
            yield page
            assert page.evaluate("formulaFaults()") == []
        finally:
            page.close()
        assert problems == []
        assert [
            url for url in requests if not url.startswith((path.parent.as_uri(), "data:"))
        ] == []

    yield opened
    context.close()


def assert_deck_is_whole_and_fits(page, path):
    assert page.evaluate("slideFaults()") == []
    article = BeautifulSoup(path.read_text(encoding="utf-8"), "html.parser").article
    for heading in article.select("h1, h2, h3"):
        anchor = heading.extract()["id"]
        assert heading.name == "h1" or page.evaluate("isOnASlide", anchor), anchor
    widgets = [figure.extract() for figure in article.select("figure.widget")]
    assert page.locator(".slides .og-stepper").count() == len(widgets)
    for formula in article.select(".math"):
        formula.string = "∎"
    assert page.evaluate("slideText()") == re.sub(r"\s", "", article.get_text())
    assert page.locator(".slides img").count() == len(article.select("img"))


@pytest.mark.sample("07_hankel_queries.2", "10_seidel")
@pytest.mark.parametrize("deck", DECKS)
def test_every_deck_meets_the_standard(visit, exported, deck):
    path = exported / "slides" / f"{deck}.html"
    with visit(path) as page:
        assert list(decks.faults(page, path)) == []


def test_the_standard_finds_small_text_overflow_and_wordiness(visit, tmp_path):
    shutil.copy(shipped("notebooks") / "10_seidel.ipynb", tmp_path)
    crowded = "## Small\n{{ figure race beside }}\nText\n## Long\n" + "word\n\n" * 81
    (tmp_path / "lectures").mkdir()
    (tmp_path / "lectures" / "10_seidel.md").write_text(f"# Title\n{crowded}")
    export("slides", [], tmp_path / "out", tmp_path)
    with visit(path := tmp_path / "out" / "10_seidel.html") as page:
        found = "\n".join(decks.faults(page, path))
    for fault in "2 .* is set at 1", "3 .* does not fit", "82 words", "no speaker", "no question":
        assert re.search(fault, found), found


@pytest.mark.parametrize("kind", ["slides", "site", "cut"])
def test_a_stepper_plays_with_no_kernel(visit, exported, kind):
    with visit(exported / kind / "10_seidel.html") as page:
        if kind != "site":
            turn_to(page, ".og-stepper")
        stepper = page.locator(".og-stepper")
        first = stepper.locator(".og-stage").inner_html()
        stepper.get_by_label("Forward").click()
        expect(stepper).to_contain_text("Step 2 of 10")
        expect(stepper.locator(".og-sentence")).to_contain_text("G²")
        assert stepper.locator(".og-stage").inner_html() != first
        stepper.get_by_label("Step", exact=True).fill("8")
        stepper.get_by_label("Back").click()
        expect(stepper).to_contain_text("Step 8 of 10")
        stepper.get_by_text("Play").click()
        expect(stepper).to_contain_text("Step 10 of 10")


def test_a_handout_has_a_page_for_each_slide(visit, exported):
    with visit(exported / "slides" / "10_seidel.html") as page:
        pages = re.findall(rb"/Type /Page\b", page.pdf(prefer_css_page_size=True))
        assert len(pages) == page.evaluate("Reveal.getTotalSlides()")


def test_a_link_reaches_a_heading_in_a_later_part(visit, exported):
    with visit(exported / "slides" / "index.html") as page:
        page.goto((exported / "slides" / "07_hankel_queries.html").as_uri() + "#What-to-remember")
        page.wait_for_url("**/07_hankel_queries.2.html*")
        expect(page.locator("section.present #What-to-remember")).to_be_attached()


@pytest.mark.parametrize("size", [PROJECTOR, PHONE], ids=["screen", "phone"])
def test_the_search_box_leads_to_a_section(visit, exported, size):
    with visit(exported / "site" / "01_walks_and_powers.html", size) as page:
        page.get_by_role("searchbox").fill("<b>zzz")
        expect(page.locator(".results")).to_have_text("Nothing has the words “<b>zzz”.")
        page.get_by_role("searchbox").fill("PARITY test")
        expect(page.locator(".results a").first).to_contain_text("Seidel")
        page.keyboard.press("Enter")
        expect(page.locator("#The-parity-test")).to_be_in_viewport()
        page.evaluate("window.ready")


@pytest.mark.sample("10_seidel")
@pytest.mark.parametrize("chapter", PAGES)
def test_a_chapter_with_no_deck_is_cut_to_fit_and_nothing_is_lost(visit, exported, chapter):
    path = exported / "cut" / f"{chapter}.html"
    with visit(path) as page:
        assert_deck_is_whole_and_fits(page, path)


@pytest.mark.sample("10_seidel")
@pytest.mark.parametrize("chapter", PAGES)
def test_a_page_fits_a_phone_with_its_folds_open(visit, exported, chapter):
    with visit(exported / "site" / f"{chapter}.html", PHONE) as page:
        assert page.locator("details[open]").count() == 0
        assert page.evaluate("pageFaults()") == []


def test_oversized_cells_are_cut(visit, tmp_path):
    sentences = " ".join(f"Sentence {i} has **bold words** and $x_{{{i}}}$." for i in range(90))
    rows = "\n".join(f"| {i} | $|x|^{i % 9}$ |" for i in range(40))
    items = "\n".join(f"{i + 1}. item {i + 1}" for i in range(40))
    terms = " + ".join(f"x_{{{i}}}" for i in range(70))
    functions = "\n\n\n".join(
        f"def f{i}(x):\n" + "    x += 1\n" * 9 + "    return x" for i in range(5)
    )
    printed = new_output("stream", text="row\n" * 70 + "9" * 5000)
    cells = [
        new_markdown_cell(
            f"# 1. Large\n\n{sentences}\n\n## A $k$-th table\n\n|a|b|\n|-|-|\n{rows}"
        ),
        new_markdown_cell(f"{items}\n\n$$y = {terms}$$"),
        new_code_cell(functions, outputs=[printed]),
        new_markdown_cell(f"<details><summary>Hint</summary>\n\n> {sentences}\n\n</details>"),
        new_code_cell("x = 1\n" * 60, metadata={"tags": ["solution"]}),
    ]
    nbformat.write(new_notebook(cells=cells), tmp_path / "01_large.ipynb")
    export("slides", [], tmp_path / "out", tmp_path)
    with visit(tmp_path / "out" / "01_large.html") as page:
        assert_deck_is_whole_and_fits(page, tmp_path / "out" / "01_large.html")
        for block in page.locator(".text > pre.code").all_text_contents():
            assert block.startswith("def ")
        for piece in page.locator(".slides ol").all():
            start = piece.evaluate("list => list.start")
            assert piece.locator("li").first.text_content() == f"item {start}"
        assert page.locator(".slides thead").count() == page.locator(".slides table").count() > 1


def test_a_lecturer_turns_slides_and_opens_a_quiz(visit, exported):
    with visit(exported / "cut" / "index.html") as page:
        page.click("a[href='01_walks_and_powers.html']")
        page.wait_for_function("window.Reveal?.isReady()")
        page.keyboard.press("ArrowRight")
        expect(page.locator(".present header")).to_contain_text("Walks and powers")
        turn_to(page, ".quiz", key="Space")
        for option in page.locator(".present .quiz details").all():
            expect(option.locator("blockquote")).to_be_hidden()
            option.locator("summary").click()
            expect(option.locator("blockquote")).to_be_visible()
            assert page.locator(".present details[open]").count() == 1


@pytest.mark.parametrize("kind", ["site", "cut", "slides"])
def test_an_anchor_leads_to_its_heading(visit, exported, kind):
    path = exported / kind / "01_walks_and_powers.html"
    with visit(path, anchor="#What-to-remember") as page:
        found = "#What-to-remember" + " ~ .slide" * (kind == "slides")
        expect(page.locator(found)).to_be_in_viewport()


def test_a_reader_on_a_phone_finds_the_menu_and_a_solution(visit, exported):
    with visit(exported / "site" / "index.html", PHONE) as page:
        page.click("a[href='01_walks_and_powers.html']")
        page.wait_for_function("window.ready")
        page.click(".contents summary")
        page.locator(".contents .section").last.click()
        expect(page.locator("h2").last).to_be_in_viewport()
        solution = page.locator("details.solution").first
        expect(solution.locator("pre")).to_be_hidden()
        solution.locator("summary").click()
        expect(solution.locator("pre")).to_be_visible()


def test_a_student_notebook_runs_and_checks_an_answer(open_notebook, tmp_path):
    export("student", ["1"], tmp_path)
    path = tmp_path / "01_walks_and_powers.ipynb"
    edition = nbformat.read(path, as_version=4)
    [starter] = [cell for cell in edition.cells if "def triangles(" in cell.source]
    starter.source = starter.source.replace("...", "return (A @ A @ A).trace() // 6")
    starter.source = starter.source.replace("teach.check", "verdict = teach.check")
    nbformat.write(edition, path)
    notebook = open_notebook(path)
    notebook.value(f"exec({BRIEF!r}, {{}})")
    notebook.run_all()
    assert notebook.problems() == []
    assert notebook.value("bool(verdict)")
    assert not notebook.value("bool(teach.check('triangles_from_trace', lambda A: 0))")
    assert notebook.value("[name for name in globals() if name.endswith('_solution')]") == []
