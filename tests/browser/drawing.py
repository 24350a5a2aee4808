"""Working the graph editor of a cell's output."""

import nbformat
from playwright.sync_api import expect

from tools import conventions

SET_UP = "import networkx as nx\nfrom omegagraph import teach"
SEIDEL = "teach.demo('seidel_down_and_up', nx.path_graph(4))"


def chapter(file, *sources):
    cells = [nbformat.v4.new_code_cell(source) for source in (SET_UP, *sources)]
    nbformat.write(nbformat.v4.new_notebook(cells=cells, metadata=conventions.METADATA), file)
    return file


def add_vertex(output):
    output.locator(".gi-drawing").click(position={"x": 150, "y": 40})


def join(output, *rows):
    for row in rows:
        output.locator(".gi-vertex > circle").nth(row).click(force=True)


def expect_graph(output, summary):
    expect(output.locator(".gi-summary")).to_have_text(summary)


def opened(output):
    output.locator(".og-fold[aria-expanded=false]").click()
    return output
