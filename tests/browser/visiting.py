"""A visitor to the browser edition. A build may download, so a plain ``pytest`` leaves this out.

``python -m tools.in_browser`` runs it, and so does ``pytest tests/browser/visiting.py``.
"""

import json
import shutil

import nbformat
import pytest
from playwright.sync_api import expect

from omegagraph import read_graph
from omegagraph.course.export import export
from omegagraph.resources import shipped
from tests.browser.drawing import SEIDEL, add_vertex, chapter, expect_graph, opened
from tools.jupyterlab import chromium, find_chromium
from tools.static_host import hosting, problems, started, visit, visitor

ENDLESS = "def endless(A):\n    while True:\n        pass"
CELLS = [
    SEIDEL,
    f"{ENDLESS}\n\nteach.check('triangles_from_trace', endless)",
    "endless(0)",
    "6 * 7",
]


@pytest.fixture(scope="module")
def source(tmp_path_factory):
    folder = tmp_path_factory.mktemp("source")
    chapter(folder / "90_mine.ipynb", *CELLS)
    for path in shipped("notebooks").glob("[02][04]_*.ipynb"):
        shutil.copy(path, folder)
    return folder


@pytest.fixture(scope="module")
def host(source, tmp_path_factory):
    folder = tmp_path_factory.mktemp("host") / "course"
    export("browser", [], folder, source)
    with hosting(folder) as host:
        yield host


@pytest.fixture
def context():
    with chromium(find_chromium()) as browser, visitor(browser) as context:
        yield context


def run(notebook, *indices):
    for index in indices:
        notebook.page.evaluate("index => probe.run(index)", index)
        notebook.wait_for("!probe.running")


def downloaded(notebook, path):
    with notebook.page.expect_download() as download:
        notebook.page.evaluate(
            """async (path) => {
              await jupyterapp.commands.execute("docmanager:open", { path });
              await jupyterapp.shell.currentWidget.context.ready;
              await jupyterapp.commands.execute("docmanager:download");
            }""",
            path,
        )
    return download.value.path()


def test_it_opens_on_the_tour_with_the_courses_title(context, host):
    notebook = visit(context, host, None)
    expect(notebook.page.locator(".jp-RenderedMarkdown h1")).to_be_visible()
    assert notebook.page.evaluate("probe.panel.context.path") == "00_start_here.ipynb"
    assert "omegagraph" in notebook.page.title()


def test_work_outlives_an_endless_loop_a_reload_and_a_newer_export(context, host, source):
    notebook = started(visit(context, host, "90_mine"))
    page = notebook.page
    run(notebook, 0, 1, 2)
    verdict = page.evaluate("probe.panel.content.widgets[2].model.toJSON().outputs[0].data")
    assert "It ran for too long, and was stopped" in str(verdict["text/plain"])
    add_vertex(opened(notebook.output(1)))
    expect_graph(notebook.output(1), "5 vertices, 3 edges")
    notebook.output(1).get_by_role("button", name="Name…").click()
    page.keyboard.type("Monday\n")
    expect(notebook.output(1).get_by_role("status")).to_contain_text("my_graphs/Monday.json")

    page.evaluate("probe.run(3)")
    notebook.cell(4).locator(".cm-content").fill("6 * 70")
    page.get_by_role("button", name="Restart Python").click()
    page.wait_for_timeout(1000)
    run(started(notebook), 4)
    expect(notebook.output(4)).to_contain_text("420")
    notebook.cell(4).locator(".cm-content").fill("6 * 700")
    notebook.wait_for("!probe.panel.context.model.dirty")
    page.close()

    chapter(source / "90_mine.ipynb", *CELLS, "'a newer cell'")
    export("browser", [], host.folder, source)
    notebook = started(visit(context, host, "90_mine"))
    expect(notebook.cell(4)).to_contain_text("6 * 700")
    run(notebook, 0, 1)
    expect_graph(opened(notebook.output(1)), "5 vertices, 3 edges")
    assert problems(notebook) == []

    saved = nbformat.read(downloaded(notebook, "90_mine.ipynb"), as_version=4)
    nbformat.validate(saved)
    assert (saved.cells[4].source, saved.metadata.kernelspec.name) == ("6 * 700", "python3")
    notebook.page.get_by_role("button", name="Open the new edition beside it").click()
    expect(notebook.page.get_by_text("a newer cell")).to_be_visible()
    assert len(read_graph(downloaded(notebook, "my_graphs/Monday.json"), format="json")) == 5


def test_a_file_can_be_uploaded_in_chapter_24(context, host, source, tmp_path):
    (path := tmp_path / "ring.csv").write_text("".join(f"v{i},v{(i + 1) % 7}\n" for i in range(7)))
    [file] = source.glob("24_*")
    sources = ["".join(cell["source"]) for cell in json.loads(file.read_bytes())["cells"]]
    editor, panel = (
        next(i for i, text in enumerate(sources) if f"= teach.{name}(" in text)
        for name in ("GraphInput", "GraphQuestions")
    )
    notebook = started(visit(context, host, file.stem))
    run(notebook, *range(panel + 1))
    notebook.page.evaluate(f"probe.panel.content.scrollToItem({editor})")
    notebook.output(editor).get_by_role("button", name="Upload").click()
    with notebook.page.expect_file_chooser() as chooser:
        notebook.output(editor).get_by_role("button", name="Open…").click()
    chooser.value.set_files(path)
    expect(notebook.output(panel).locator(".gq-facts")).to_contain_text("7 vertices and 7 edges")
