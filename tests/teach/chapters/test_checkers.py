"""Every checker rejects the plausible wrong answers in <chapter>/wrong_answers.py."""

import functools
import importlib
import pkgutil

import pytest

from omegagraph.teach.exercises.checker import EXERCISES, check
from omegagraph.teach.pictures import raster
from tests.teach import chapters
from tests.teach.chapters.seidel.wrong_answers import three_squarings
from tests.teach.chapters.witnesses.wrong_answers import FIXED_MODULI, largest_in_floats

WRONG = {
    name: functions
    for module in pkgutil.walk_packages(chapters.__path__, f"{chapters.__name__}.")
    if module.name.endswith(".wrong_answers")
    for name, functions in importlib.import_module(module.name).WRONG.items()
}
verdict_on = functools.cache(check)


@pytest.mark.parametrize("name", sorted({*EXERCISES.names(), *WRONG}))
def test_wrong_answers_meet_a_counterexample(name, monkeypatch):
    monkeypatch.setattr(raster, "ZOOM", 0.5)  # pixels take longer than the checks
    assert WRONG.get(name), f"add a wrong answer to {name!r} in its chapter's wrong_answers.py"
    for function in WRONG[name]:
        verdict = verdict_on(name, function)
        assert verdict.counterexample and not verdict
        assert "returned" in verdict.counterexample.values, f"it merely crashes: {verdict}"
        assert verdict._repr_mimebundle_()[0]["image/png"]


@pytest.mark.parametrize(
    ("name", "function"),
    [
        ("seidel_disconnected", three_squarings),
        ("largest_witnesses", largest_in_floats),
        *[("directed_successors", function) for function in FIXED_MODULI],
    ],
)
def test_a_near_miss_is_refused_for_its_answer(name, function):
    """It is wrong only on special inputs, and must fail there, whatever its method."""
    assert "fails on this input" in repr(verdict_on(name, function))
