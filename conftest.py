"""Makes a plain ``pytest`` run in parallel, and run every chapter under strict nbval."""

import gc
import os
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parent
NOTEBOOKS = ROOT / "notebooks"
BROWSER = "tests/browser/"

# With --every, each worker has a Chromium and a JupyterLab of its own.
MOST_WORKERS = 4

# The workers take files in this order, so that the short ones fill the end. The browser's tests
# stay together, since a worker that leaves them closes its Chromium. The notebooks come last,
# when tests/browser/replay.py has their outputs.
LONGEST_FIRST = (
    "tests/browser/test_chapters.py",
    "tests/browser/test_export.py",
    "tests/browser/test_second_visit.py",
    "tests/browser/test_together.py",
    BROWSER,
    "tests/teach/chapters/test_",
    "tests/test_",
    "tests/course/",
    "tests/kernels/",
    "tests/",
    "lib/",
)

# These act on the Python that imports them: the browser's, or one that a test starts.
collect_ignore = [
    "lib/omegagraph/course/browser/late_flint.py",
    "lib/omegagraph/course/browser/startup.py",
    "tests/pyodide_plugin.py",
    "tests/startup",
]


def pytest_addoption(parser):
    parser.addoption(
        "--every",
        action="store_true",
        help="open every chapter, deck and demonstration in Chromium, and not only a sample",
    )


def _is_sampled(config):
    """Whoever names a path or a test gets all of its cases."""
    is_whole = config.args_source == pytest.Config.ArgsSource.TESTPATHS
    return is_whole and not (config.option.every or config.option.keyword)


@pytest.hookimpl(wrapper=True)
def pytest_cmdline_main(config):
    """A few tests, or tests that someone is watching, are better off in one process."""
    option = config.option
    if config.pluginmanager.hasplugin("xdist") and not hasattr(config, "workerinput"):
        few = option.keyword or option.markexpr or getattr(option, "lf", False)
        watched = option.usepdb or option.trace or option.capture == "no"
        is_whole = config.args_source == pytest.Config.ArgsSource.TESTPATHS
        if option.numprocesses is None and is_whole and not (few or watched):
            # A browser's test often waits, so a spare worker finds time to use.
            workers = (os.cpu_count() or 1) + 1
            option.numprocesses = min(workers, option.maxprocesses or MOST_WORKERS)
        if option.numprocesses:
            # An idle BLAS thread spins, and would slow the other workers.
            for library in "OPENBLAS", "MKL":
                os.environ.setdefault(f"{library}_NUM_THREADS", "1")
            option.loadscopereorder = False
    return (yield)


def pytest_configure(config):
    # The kernels inherit the environment. A bar would be output that depends on the clock.
    os.environ["OMEGAGRAPH_PROGRESS"] = "0"
    if not hasattr(config, "workerinput"):
        paths = [str(ROOT / "tests" / "startup"), os.environ.get("PYTHONPATH")]
        os.environ["PYTHONPATH"] = os.pathsep.join(filter(None, paths))
    config.addinivalue_line("markers", "sample(*ids): the cases that run without --every")
    config.option.nbval = config.option.nbval_current_env = True
    config.option.nbval_lax = False
    # The cells of a chapter share a kernel, so they must go to one worker, in order.
    if getattr(config.option, "dist", "no") in ("load", "worksteal"):
        config.option.dist = "loadfile"
    if _is_sampled(config):
        from tests.shared_kernel import SharedKernel

        config.pluginmanager.register(SharedKernel())


@pytest.hookimpl(optionalhook=True)
def pytest_xdist_make_scheduler(config, log):
    """The sample is short enough for one worker, so only one has to start a browser."""
    from xdist.scheduler import LoadFileScheduling

    class OneBrowser(LoadFileScheduling):
        def _split_scope(self, nodeid):
            return BROWSER if nodeid.startswith(BROWSER) else super()._split_scope(nodeid)

    is_wanted = _is_sampled(config) and config.option.dist == "loadfile"
    return OneBrowser(config, log) if is_wanted else None


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(config, items):
    """Runs before -k and -m choose among the items."""
    config.collected_notebooks = {item.path.resolve() for item in items}
    if _is_sampled(config):
        left_out = set(filter(_is_outside_its_sample, items))
        config.hook.pytest_deselected(items=list(left_out))
        items[:] = [item for item in items if item not in left_out]
    if hasattr(config, "workerinput"):
        items.sort(key=_turn)


def pytest_collection_finish():
    """The garbage collector need not walk through the modules and the tests again and again."""
    gc.freeze()


def _is_outside_its_sample(item):
    sample = item.get_closest_marker("sample")
    return sample is not None and item.callspec.id not in sample.args


def _turn(item):
    return [not item.nodeid.startswith(start) for start in LONGEST_FIRST]


@pytest.fixture
def uncollected_notebooks(pytestconfig):
    """The chapters that a full run has missed."""
    asked = {Path(pytestconfig.invocation_params.dir, a).resolve() for a in pytestconfig.args}
    is_full = pytestconfig.args_source != pytest.Config.ArgsSource.ARGS or ROOT in asked
    if not is_full or pytestconfig.getoption("lf", False):
        pytest.skip("only a full run has to collect every chapter")
    return set(NOTEBOOKS.glob("[0-9][0-9]_*.ipynb")) - pytestconfig.collected_notebooks
