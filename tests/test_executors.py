"""Counts and seeded experiments are the same, wherever their jobs run."""

import multiprocessing
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor

import networkx as nx
import numpy as np
import pytest

from omegagraph import WalkOracle, count_walks
from omegagraph.teach.experiments.rates import failure_rates
from omegagraph.teach.experiments.timing.lab import TimingLab
from tests.references.walks import powers

G = nx.gnp_random_graph(9, 0.5, seed=0, directed=True)
EXPECTED = powers(nx.to_numpy_array(G, dtype=int).tolist(), 60)


@pytest.fixture(scope="module", params=["threads", "processes", "dask"])
def executor(request):
    if request.param == "threads":
        with ThreadPoolExecutor(2) as pool:
            yield pool
    elif request.param == "processes":
        with ProcessPoolExecutor(2, multiprocessing.get_context("spawn")) as pool:
            yield pool
    else:
        distributed = pytest.importorskip("distributed")
        local = {"host": "127.0.0.1", "dashboard_address": None, "threads_per_worker": 1}
        # The scheduler serves its health checks over HTTP even without a dashboard.
        http = {"dashboard": False, "dashboard_address": "127.0.0.1:0"}
        with (
            distributed.LocalCluster(n_workers=2, scheduler_kwargs=http, **local) as cluster,
            distributed.Client(cluster) as client,
        ):
            yield client.get_executor()


class Counting:
    """An executor that counts the jobs which it passes on."""

    def __init__(self, executor):
        self.executor, self.jobs = executor, 0

    def submit(self, *job):
        self.jobs += 1
        return self.executor.submit(*job)


def test_walks(executor):
    counting = Counting(executor)
    assert count_walks(G, 60, executor=counting).tolist() == EXPECTED[..., 60].tolist()
    assert counting.jobs > 1
    for method in "iterate", "frobenius":
        counting.jobs = 0
        oracle = WalkOracle(G, 60, method=method, seed=0, executor=counting)
        assert oracle.counts(0, 1).tolist() == EXPECTED[0, 1].tolist()
        assert counting.jobs > 1


def test_an_oracle_outlives_its_executor():
    with ThreadPoolExecutor(1) as executor:
        oracle = WalkOracle(G, 60, method="iterate", executor=executor)
    assert oracle.count(0, 1, 60) == EXPECTED[0, 1, 60]


def hits_zero(p, rng):
    return rng.integers(p) == 0


def test_failure_rates(executor):
    alone, shared = (
        failure_rates(hits_zero, [2, 5], trials=300, seed=4, executor=e) for e in (None, executor)
    )
    assert shared.rates == alone.rates


def test_timing_lab(executor):
    def experiment(executor):
        answers = []
        lab = TimingLab(
            {"python": (list, sum), "numpy": np.sum},
            {"digits": lambda n, seed: np.random.default_rng(seed).integers(10, size=n)},
            [10, 20, 40],
            budget=600,
            agree=lambda a, b: answers.append((a, b)) or a == b,
            seed=4,
            executor=executor,
        )
        return answers, [timing[:2] for timing in lab.results]

    answers, timed = experiment(executor)
    assert (answers, timed) == experiment(None)
    assert len(timed) == 6
