"""A notebook open in the browser: run it, look at it, and ask what went wrong."""

import ast
import re
import secrets
import shutil
import tempfile
from collections.abc import Iterator, Sequence
from contextlib import AbstractContextManager, ExitStack, contextmanager, suppress
from pathlib import Path
from typing import Any
from urllib.parse import quote

import nbformat
from playwright.sync_api import Browser, ConsoleMessage, Locator, Page, Route, WebSocket
from playwright.sync_api import TimeoutError as WaitError

from tools.jupyterlab import PATIENCE_SECONDS, Server

PROJECTOR = {"width": 1280, "height": 720}
RUN_SECONDS = 1200

# MathJax signals no end to its work, so a formula still raw after this long counts as unrendered.
TYPESET_SECONDS = 20

# A notebook's path, or its cells: a string is a code cell.
Source = Path | Sequence[str | nbformat.NotebookNode]


class NotebookPage:
    """``page`` is the Playwright page, and ``folder`` is the kernel's working directory."""

    def __init__(self, page: Page, server: Server, folder: Path) -> None:
        self.page, self.folder = page, folder
        self._seen: list[str] = []
        self._outside = re.compile(rf"^(?!(blob:|data:|(http|ws){re.escape(server.url[4:])}))")
        page.context.route(self._outside, self._refuse)
        page.on("websocket", self._note_socket)
        page.on("pageerror", lambda error: self._seen.append(f"script error: {error.message}"))
        page.on("console", self._note_console)

    def run_all(self) -> None:
        self.run(None)

    def run(self, index: int | None) -> None:
        """Run one cell, counted from 0, and wait until its output is drawn."""
        self.page.evaluate("index => probe.run(index)", index)
        self.wait_for("!probe.running", RUN_SECONDS)
        self.settle()

    def save(self) -> None:
        self.page.evaluate("probe.panel.context.save()")

    def reload(self) -> None:
        """Load the page afresh. The kernel lives on."""
        self.page.evaluate("void probe.watchWorkspace()")
        self.wait_for("probe.workspaceSaved")
        self.page.reload()
        self.wait_until_open()

    def switch_to(self, path: str, folder: Path) -> None:
        """Open another notebook in this page, and forget the problems of the last."""
        self.folder, self._seen = folder, []
        self.page.set_viewport_size(PROJECTOR)
        self.page.evaluate("path => probe.open(path)", path)
        self.wait_until_open()

    def wait_until_open(self, dark: bool = False) -> None:
        light = "false" if dark else "true"
        self.wait_for(f"probe.ready() && document.body.dataset.jpThemeLight === '{light}'")
        self.page.evaluate("probe.listen()")
        self.settle()

    def cell(self, index: int) -> Locator:
        return self.page.locator(".jp-Notebook .jp-Cell").nth(index)

    def output(self, index: int) -> Locator:
        return self.cell(index).locator(".jp-Cell-outputArea")

    def value(self, expression: str) -> Any:
        """The value in the kernel of an expression whose repr is a Python literal."""
        self.page.evaluate("code => probe.evaluate(code)", f"repr({expression})")
        self.wait_for("probe.reply")
        reply = self.page.evaluate("probe.reply.user_expressions.value")
        if reply["status"] != "ok":
            raise RuntimeError(f"{expression} raised {reply['ename']}: {reply['evalue']}")
        return ast.literal_eval(ast.literal_eval(reply["data"]["text/plain"]))

    def wait_for(self, condition: str, seconds: float = PATIENCE_SECONDS) -> None:
        """Wait until a JavaScript expression is true."""
        self.page.wait_for_function(f"() => {condition}", timeout=1000 * seconds, polling=100)

    def settle(self) -> None:
        """Wait until the kernel is idle, and widgets, images and formulas are drawn."""
        with suppress(WaitError):  # problems() names whatever is still missing
            self.wait_for("probe.drawn()")
            self.wait_for("probe.rawFormulas().length === 0", TYPESET_SECONDS)

    def problems(self) -> list[str]:
        """Every error output, widget, script or formula error, and outside request so far."""
        on_page = self.page.evaluate("probe.problems()")
        return list(dict.fromkeys(on_page + self._seen))

    def _refuse(self, route: Route) -> None:
        self._seen.append(f"outside request: {route.request.url}")
        route.abort()

    def _note_socket(self, socket: WebSocket) -> None:
        if self._outside.match(socket.url):
            self._seen.append(f"outside request: {socket.url}")

    def _note_console(self, message: ConsoleMessage) -> None:
        if message.type == "error":
            self._seen.append(f"script error: {message.text} ({message.location['url']})")


@contextmanager
def open_notebook(
    server: Server, browser: Browser, source: Source, *, dark: bool = False
) -> Iterator[NotebookPage]:
    """Open a temporary copy of a notebook, with a new kernel that is shut down afterwards."""
    with open_in_place(server, browser, _place(source, server), dark=dark) as notebook:
        yield notebook


@contextmanager
def open_in_place(
    server: Server, browser: Browser, file: Path, *, dark: bool = False
) -> Iterator[NotebookPage]:
    """Open a notebook that lies in a folder under the server's root."""
    folder, path = file.parent, file.relative_to(server.root).as_posix()
    context = browser.new_context(viewport=PROJECTOR, color_scheme="dark" if dark else "light")
    try:
        context.set_default_timeout(1000 * PATIENCE_SECONDS)
        context.add_init_script(path=Path(__file__).with_suffix(".js"))
        notebook = NotebookPage(context.new_page(), server, folder)
        # A workspace of its own keeps earlier notebooks from being reopened.
        address = f"{server.url}lab/workspaces/{secrets.token_hex(8)}/tree/{quote(path)}"
        notebook.page.goto(f"{address}?token={server.token}")
        notebook.wait_until_open(dark)
        yield notebook
    finally:
        context.close()
        for session in server.api("sessions"):
            if session["path"] == path:
                server.api(f"sessions/{session['id']}", "DELETE")


class Windows(ExitStack):
    """Opens notebooks in pages that have JupyterLab loaded already, which saves seconds each."""

    def __init__(self, server: Server, browser: Browser) -> None:
        super().__init__()
        self._server, self._browser = server, browser
        self._free: list[NotebookPage] = []

    def open_notebook(self, source: Source) -> AbstractContextManager[NotebookPage]:
        """A temporary copy of a notebook, with a new kernel that is shut down afterwards."""
        return self.open_in_place(_place(source, self._server))

    @contextmanager
    def open_in_place(self, file: Path) -> Iterator[NotebookPage]:
        if self._free:
            notebook = self._free.pop()
            notebook.switch_to(file.relative_to(self._server.root).as_posix(), file.parent)
        else:
            notebook = self.enter_context(open_in_place(self._server, self._browser, file))
        try:
            yield notebook
        finally:
            notebook.page.evaluate("probe.close()")
            self._free.append(notebook)


def _place(source: Source, server: Server) -> Path:
    """The notebook, in a new folder under the server's root."""
    folder = Path(tempfile.mkdtemp(prefix="n", dir=server.root))
    if isinstance(source, Path):
        return Path(shutil.copy(source, folder))
    cells = [nbformat.v4.new_code_cell(cell) if isinstance(cell, str) else cell for cell in source]
    kernel = {"name": "python3", "display_name": "Python 3", "language": "python"}
    path = folder / "notebook.ipynb"
    nbformat.write(nbformat.v4.new_notebook(cells=cells, metadata={"kernelspec": kernel}), path)
    return path
