"""In the quick run, a worker's chapters take turns in one kernel, which is emptied between them.

That spares each the seconds of starting Python, the library and Numba. With ``--every``, or when
it is named, a chapter has a new kernel.
"""

import nbval.kernel
from nbval.kernel import CURRENT_ENV_KERNEL_NAME, RunningKernel

from tools.jupyterlab import PATIENCE_SECONDS

# nbval compares neither pictures nor timings, so pictures may be small and races brief.
BRIEF = """
from omegagraph.teach.experiments.timing.sweep import Sweep
from omegagraph.teach.pictures import raster

def brief(sweep, run=Sweep.run):
    sweep.budget /= 10
    return run(sweep)

raster.ZOOM, Sweep.run = 0.5, brief
"""
EMPTY = """
import ipywidgets
ipywidgets.Widget.close_all()
get_ipython().reset()
__import__("gc").freeze()  # the next reset need not search the modules for garbage again
"""


class SharedKernel:
    """A pytest plugin."""

    def __init__(self):
        self.kernel = None
        nbval.kernel.pformat = type  # it lays out every message, pictures too, for an unread log

    def pytest_runtest_setup(self, item):
        file = item.parent
        if item.path.suffix == ".ipynb" and file.kernel is None:
            file.kernel = self._emptied(item.path.parent)
            file.setup, file.teardown = file.setup_sanitize_files, lambda: None

    def _emptied(self, folder):
        if not (self.kernel and self.kernel.is_alive()):
            self.kernel = RunningKernel(CURRENT_ENV_KERNEL_NAME, cwd=str(folder))
            self._run(BRIEF)
        self._run(EMPTY)
        return self.kernel

    def _run(self, code):
        reply = self.kernel.kc.execute_interactive(
            code, timeout=PATIENCE_SECONDS, output_hook=lambda _: None
        )
        assert reply["content"]["status"] == "ok", reply["content"]

    def pytest_sessionfinish(self):
        if self.kernel and self.kernel.is_alive():
            self.kernel.stop()
