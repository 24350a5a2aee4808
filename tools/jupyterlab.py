"""A throwaway JupyterLab server on loopback, and the system's Chromium to look at it."""

import json
import os
import secrets
import shutil
import subprocess
import sys
import tempfile
import time
import urllib.request
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from playwright.sync_api import Browser, sync_playwright

from omegagraph.resources import LAB_EXTENSIONS

# The limit on any one wait. Waits end on a condition, so only a failure takes this long.
PATIENCE_SECONDS = 180

CHROMIUM_NAMES = ("chromium", "chromium-browser", "google-chrome", "google-chrome-stable")
CHROMIUM_FLAGS = (
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--no-proxy-server",
    # The last five draw the browser's own controls, which cost a second for each window.
    "--disable-features=DestroyProfileOnBrowserClose,HttpsUpgrades,MediaRouter,OptimizationHints,"
    "PaintHolding,Translate,InitialWebUI,PreloadTopChromeWebUI,WebUIOmniboxAimPopup,"
    "WebUIOmniboxPopup,WebUIReloadButton",
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
)
NO_CHROMIUM = "Chromium is not on PATH, and OMEGAGRAPH_CHROMIUM does not name it"

SERVER_CONFIG = {
    "ServerApp": {
        "ip": "127.0.0.1",
        "allow_root": True,
        "terminals_enabled": False,
    },
    "LanguageServerManager": {"autodetect": False},
    "LabApp": {
        "open_browser": False,
        "expose_app_in_browser": True,
        "extra_labextensions_path": [str(LAB_EXTENSIONS)],
        "news_url": None,
        "check_for_updates_class": "jupyterlab.NeverCheckForUpdate",
        "extension_manager": "readonly",
    },
}
# To fill their menus, these would have the server build every exporter of nbconvert for each page.
EXPORTING = ["@jupyterlab/notebook-extension:export", "jupyterlab-jupytext"]
PAGE_CONFIG = {"disabledExtensions": dict.fromkeys(EXPORTING, True), "buildCheck": False}
LAB_SETTINGS = {
    # The theme follows the colour scheme that each page asks for.
    "apputils-extension/themes": {"adaptive-theme": True},
    "docmanager-extension/plugin": {"autosave": False},
    "extensionmanager-extension/plugin": {"enabled": False},
    "notebook-extension/tracker": {"windowingMode": "none", "scrollPastEnd": False},
}


@dataclass(frozen=True)
class Server:
    """A running JupyterLab. ``root`` is the temporary folder that it serves."""

    url: str
    token: str
    root: Path

    def api(self, path: str, method: str = "GET") -> Any:
        request = urllib.request.Request(
            f"{self.url}api/{path}", method=method, headers={"Authorization": f"token {self.token}"}
        )
        direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
        with direct.open(request, timeout=PATIENCE_SECONDS) as response:
            return json.loads(response.read() or "null")


def find_chromium() -> str | None:
    named = os.environ.get("OMEGAGRAPH_CHROMIUM")
    return next(filter(None, map(shutil.which, [named] if named else CHROMIUM_NAMES)), None)


@contextmanager
def chromium(executable: str, *flags: str) -> Iterator[Browser]:
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(
            executable_path=executable,
            args=[*CHROMIUM_FLAGS, *flags],
            timeout=1000 * PATIENCE_SECONDS,
        )
        try:
            yield browser
        finally:
            browser.close()


@contextmanager
def jupyterlab(root: Path | None = None) -> Iterator[Server]:
    """A server that neither reads nor changes the user's Jupyter settings.

    It serves ``root``, or an empty folder, and trusts no notebook that another server saved.
    """
    with tempfile.TemporaryDirectory(prefix="omegagraph-lab-", ignore_cleanup_errors=True) as name:
        home, token = Path(name), secrets.token_hex(24)
        root = root or home / "root"
        environment = os.environ | _prepare(home) | {"JUPYTER_TOKEN": token}
        command = [sys.executable, "-m", "jupyterlab", "--port=0", "--no-browser"]
        with (home / "log").open("w") as log:
            process = subprocess.Popen(
                command,
                cwd=root,
                env=environment,
                stdin=subprocess.DEVNULL,
                stdout=log,
                stderr=log,
            )
        try:
            yield _when_ready(process, home, token, root)
        finally:
            process.terminate()  # the server stops its kernels on the way out
            try:
                process.wait(PATIENCE_SECONDS)
            except subprocess.TimeoutExpired:
                process.kill()


def _prepare(home: Path) -> dict[str, str]:
    """Write the settings under ``home``, and return the variables that point Jupyter there."""
    folders = {
        "JUPYTER_CONFIG_DIR": "config",
        "JUPYTER_DATA_DIR": "data",
        "JUPYTER_RUNTIME_DIR": "runtime",
        "JUPYTERLAB_SETTINGS_DIR": "settings",
        "JUPYTERLAB_WORKSPACES_DIR": "workspaces",
        "IPYTHONDIR": "ipython",
    }
    for folder in ("root", *folders.values()):
        (home / folder).mkdir()
    files = {
        "config/jupyter_server_config.json": SERVER_CONFIG,
        "config/labconfig/page_config.json": PAGE_CONFIG,
    } | {
        f"settings/@jupyterlab/{plugin}.jupyterlab-settings": settings
        for plugin, settings in LAB_SETTINGS.items()
    }
    for path, content in files.items():
        (home / path).parent.mkdir(parents=True, exist_ok=True)
        (home / path).write_text(json.dumps(content))
    return {variable: str(home / folder) for variable, folder in folders.items()}


def _when_ready(process: subprocess.Popen[bytes], home: Path, token: str, root: Path) -> Server:
    deadline = time.monotonic() + PATIENCE_SECONDS
    while process.poll() is None and time.monotonic() < deadline:
        for record in (home / "runtime").glob("jpserver-*.json"):
            try:
                port = json.loads(record.read_text())["port"]
                server = Server(f"http://127.0.0.1:{port}/", token, root)
                server.api("status")
            except (OSError, ValueError):  # the record is half written, or the port not yet open
                continue
            return server
        time.sleep(0.1)
    raise RuntimeError(f"JupyterLab did not start:\n{(home / 'log').read_text()}")
