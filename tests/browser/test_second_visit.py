"""A lecturer's week: prepare, close, reopen, teach."""

import json

import nbformat
import pytest
from nbformat.v4 import new_code_cell, new_markdown_cell
from playwright.sync_api import expect

from omegagraph.resources import shipped
from omegagraph.teach.widgets.base import STILL, VIEW
from tests.browser.drawing import SEIDEL, add_vertex, chapter, expect_graph, join, opened
from tools import conventions, released
from tools.jupyterlab import jupyterlab
from tools.notebook_page import Windows

CELLS = [
    new_markdown_cell("# Tuesday's lecture"),
    new_code_cell("from omegagraph import teach\n\nteach.show(teach.text('An ordinary figure'))"),
    new_code_cell("teach.Stepper(teach.Step(f'Now {k}.', teach.text(str(k))) for k in range(3))"),
    new_code_cell("unfinished(", metadata={"tags": ["starter"]}),
    new_code_cell("teach.TimingLab({'sum': sum}, {'range': lambda n, seed: range(n)}, [2, 4])"),
]
WIDGETS = 2
TRUSTED = "probe.panel.context.model.cells.get(2).trusted"
WRITE = """content => jupyterapp.serviceManager.contents.save(
    probe.panel.context.path, { type: "notebook", format: "json", content })"""


@pytest.fixture
def monday(windows):
    return windows


@pytest.fixture(scope="module")
def tuesday(lab):
    """It has a server and a page of its own, which nothing but Monday's files reaches."""
    server, browser = lab
    with jupyterlab(server.root) as another, Windows(another, browser) as windows:
        yield windows


def buttons(notebook):
    return notebook.page.get_by_role("button", name="Make live")


def expect_pictures(notebook, count=WIDGETS):
    expect(buttons(notebook)).to_have_count(count)
    expect(notebook.page.locator(".og-still + img")).to_have_count(count)
    assert not [problem for problem in notebook.problems() if "SyntaxError" not in problem]


def expect_live(notebook):
    """The kernel answers the lab, and no picture is left."""
    expect(buttons(notebook)).to_have_count(0)
    notebook.settle()
    lab = notebook.output(4)
    lab.get_by_label("sum", exact=True).uncheck()
    lab.get_by_role("button", name="Run").click()
    expect(lab.get_by_role("status")).to_contain_text("Tick at least one")
    lab.get_by_label("sum", exact=True).check()
    lab.get_by_role("button", name="Run").click()
    expect(lab.get_by_role("status")).to_contain_text("sum took")


def test_prepare_on_monday_and_teach_on_tuesday(lab, monday, tuesday):
    file = lab[0].root / "prepared" / "lecture.ipynb"
    file.parent.mkdir()
    nbformat.write(nbformat.v4.new_notebook(cells=CELLS, metadata=conventions.METADATA), file)

    with monday.open_in_place(file) as notebook:
        for index in 1, 2, 4:
            notebook.run(index)
        expect_live(notebook)
        notebook.save()
        # Any viewer shows this file's pictures, with the extension or without.
        assert VIEW not in file.read_text("utf-8")
        assert file.read_text("utf-8").count(STILL) == WIDGETS

        notebook.reload()
        expect_live(notebook)

        notebook.page.evaluate("probe.panel.sessionContext.restartKernel()")
        expect_pictures(notebook)
        notebook.save()

    with tuesday.open_in_place(file) as notebook:
        expect_pictures(notebook)
        assert not notebook.page.evaluate("probe.panel.context.model.dirty")
        buttons(notebook).first.press("Enter")
        expect_live(notebook)  # past the student's broken attempt

        notebook.page.evaluate("probe.panel.sessionContext.shutdown()")
        expect_pictures(notebook)
        buttons(notebook).last.click()
        expect_live(notebook)

    copy = lab[0].root / "sent" / file.name
    copy.parent.mkdir()
    copy.write_bytes(file.read_bytes())
    with tuesday.open_in_place(copy) as notebook:
        assert not notebook.page.evaluate(TRUSTED)
        expect_pictures(notebook)

        # The released version saved the widgets' ids, in a file that its server then trusted.
        old = json.loads(copy.read_text("utf-8").replace(STILL, VIEW))
        for cell in old["cells"][1:]:
            cell["metadata"]["trusted"] = True
        notebook.page.evaluate(WRITE, old)
        notebook.reload()
        assert notebook.page.evaluate(TRUSTED) and VIEW in copy.read_text("utf-8")
        expect_pictures(notebook)


def test_draw_on_monday_and_teach_on_tuesday(lab, monday, tuesday):
    (course := lab[0].root / "drawn").mkdir()
    first = chapter(course / "first.ipynb", SEIDEL, "mine = teach.GraphInput()\nmine")
    second = chapter(course / "second.ipynb", "teach.demo('tutte_rank')")

    with monday.open_in_place(first) as notebook:
        notebook.run_all()
        seidel = opened(notebook.output(1))
        seidel.get_by_label("Directed").click()
        expect(seidel.locator(".og-problem .og-stage > svg")).to_be_visible()
        seidel.get_by_label("Directed").click()
        add_vertex(seidel)
        expect_graph(seidel, "5 vertices, 3 edges")
        join(seidel, 4, 1)
        expect_graph(seidel, "5 vertices, 4 edges")
        expect(seidel.locator(".og-problem")).to_have_count(0)
        seidel.get_by_role("button", name="Name…").click()
        notebook.page.keyboard.type("Monday's fork\n")
        expect(seidel.get_by_role("status")).to_contain_text("my_graphs/Monday's fork.json")
        join(seidel, 4, 2)
        expect_graph(seidel, "5 vertices, 5 edges")
        add_vertex(notebook.output(2))
        expect_graph(notebook.output(2), "1 vertex, 0 edges")

        notebook.run(1)
        expect_graph(opened(seidel), "5 vertices, 5 edges")
        notebook.save()
        notebook.reload()
        expect_graph(notebook.output(2), "1 vertex, 0 edges")

    with tuesday.open_in_place(first) as notebook:
        notebook.run_all()
        expect_graph(notebook.output(2), "1 vertex, 0 edges")
        seidel = opened(notebook.output(1))
        expect_graph(seidel, "5 vertices, 5 edges")
        seidel.get_by_role("button", name="Restore example").click()
        expect_graph(seidel, "4 vertices, 3 edges")
        earlier = seidel.locator("option", has_text="seidel down and up").get_attribute("value")
        seidel.get_by_label("My graphs").select_option(earlier)
        expect_graph(seidel, "5 vertices, 5 edges")
        assert notebook.problems() == []

    (course / "my_graphs" / "torn.json").write_text('{"nodes": [')
    with tuesday.open_in_place(second) as notebook:
        notebook.run_all()
        tutte = notebook.output(1)
        tutte.get_by_label("My graphs").select_option(label="Monday's fork")
        expect_graph(tutte, "5 vertices, 4 edges")
        tutte.get_by_label("My graphs").select_option(label="torn")
        expect(tutte.get_by_role("status")).to_contain_text("torn.json is damaged")
        expect_graph(tutte, "5 vertices, 4 edges")
        assert notebook.problems() == []


def test_the_first_minute(open_notebook):
    notebook = open_notebook(shipped("notebooks") / "10_seidel.ipynb", first_load=True)
    expect(notebook.cell(0)).to_be_in_viewport(ratio=1)
    expect(notebook.output(1).locator("img")).to_be_in_viewport(ratio=0.9)
    expect(notebook.cell(1).locator(".cm-editor")).to_be_hidden()
    assert buttons(notebook).count() > 0
    news = "jupyterapp.hasPlugin('@jupyterlab/apputils-extension:announcements')"
    assert not notebook.page.evaluate(news)
    assert notebook.problems() == []


@pytest.mark.skipif(not released.available(), reason=released.UNAVAILABLE)
def test_a_released_chapter_has_the_button_on_its_widgets_only(open_notebook, tmp_path):
    file = tmp_path / "10_seidel.ipynb"
    file.write_text(released.text("notebooks/10_seidel.ipynb"), "utf-8")
    cells = json.loads(file.read_bytes())["cells"]
    widgets = [cell for cell in cells if "nbval-ignore-output" in cell["metadata"].get("tags", [])]
    expect_pictures(open_notebook(file), len(widgets))
