"""Studies."""

import json
from pathlib import Path

import numpy as np
import pytest
from samples import TUBE

import aeolian


def test_a_study_is_the_commands(command):
    Path("tube.yaml").write_text(json.dumps(TUBE))
    seen = []
    study = aeolian.study("tube.yaml", {"grid.cells": np.array([16, 24, 36])}, progress=seen.append)
    printed = command("study", "tube.yaml", "--vary", "grid.cells=16,24,36", "--json")
    assert study.summary == json.loads(printed) == aeolian.open(study.folder).summary
    assert [run.summary["cells"] for run in study.runs] == [16, 24, 36]
    assert list(study.table["cells"]) == [16, 24, 36]
    assert {(now.run, now.runs) for now in seen} == {(1, 3), (2, 3), (3, 3)}


def test_keys_may_change_together_and_take_lists_and_texts():
    study = aeolian.study(TUBE, {"grid.x": [[0, 1], [0, 2]], "title": ["a, b", "c"]}, together=True)
    assert [run.summary["title"] for run in study.runs] == ["a, b", "c"]
    assert [run.fields["box"].node_x[-1] for run in study.runs] == [1, 2]


def test_a_failed_run_raises_and_the_others_are_kept():
    with pytest.raises(aeolian.RunError, match="1 of 2 runs failed") as caught:
        aeolian.study(TUBE, {"grid.cells": [16, 0]})
    table = aeolian.open(caught.value.folder).table
    assert list(table["status"]) == ["done", "failed"]
    np.testing.assert_array_equal(table["cells"], [16, np.nan])


def test_a_stopped_study_goes_on():
    vary = {"grid.cells": "16,24,...,40"}
    with pytest.raises(aeolian.RunError, match="stopped with 1 of 4 runs done"):
        aeolian.study(TUBE, vary, "cells", progress=lambda now: now.run < 2)
    assert list(aeolian.study(TUBE, vary, "cells").table["cells"]) == [16, 24, 32, 40]


@pytest.mark.parametrize("vary, options, message", [
    ({"grid.cells": 16}, {}, "needs a list"),
    ({"grid.cells": []}, {}, "is empty"),
    ({}, {}, "vary"),
    ({"grid.cells": [16, 24]}, {"sweep": "sideways"}, "not one of: up, down, both"),
])
def test_a_bad_study_is_refused(vary, options, message):
    with pytest.raises(aeolian.InputError, match=message):
        aeolian.study(TUBE, vary, **options)
