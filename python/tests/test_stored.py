"""Stored runs, of this release and of the first."""

import json
import shutil
from pathlib import Path

import numpy as np
import pytest
from samples import BOX, GRIDS, ROOT, TUBE, files_in

import aeolian

FORMATS = ROOT / "tests/formats"


@pytest.mark.filterwarnings("ignore:genfromtxt")  # one run ended before its sound began
@pytest.mark.parametrize("folder", sorted(path.parent for path in FORMATS.glob("*/summary.json")),
                         ids=lambda folder: folder.name)
def test_every_stored_run_opens_unchanged(folder):
    before = files_in(folder)
    result = aeolian.open(folder)
    assert result.summary == json.loads(before["summary.json"])
    assert set(result.tables) == {path.stem for path in folder.glob("*.csv")}
    for name, table in result.tables.items():
        rows = np.genfromtxt(folder / f"{name}.csv", delimiter=",", skip_header=1, ndmin=2)
        np.testing.assert_array_equal(np.column_stack(list(table.values())), rows)
    assert files_in(folder) == before


def test_the_first_releases_fields_are_its_profile():
    result = aeolian.open(FORMATS / "1")
    box, profile = result.fields["box"], result.tables["profile"]
    np.testing.assert_array_equal(box.x, profile["x"])
    np.testing.assert_array_equal(box["density"], profile["density"])
    assert result.fields.time == result.summary["time"]


def test_the_first_releases_study_opens():
    study = aeolian.open(FORMATS / "study-1")
    assert list(study.table["grid.cells"]) == list(study.table["cells"]) == [16, 24, 36]


def test_snapshots_have_each_value_at_its_own_place():
    snapshots = list(aeolian.run(BOX, set={"output.interval": 0.025}).snapshots())
    assert snapshots[0].time == 0 and snapshots[-1].time == 0.05
    box = snapshots[0]["box"]
    assert box["density"].shape == (6, 8, 12) and box.node_z.shape == (7, 9, 13)
    np.testing.assert_allclose(box["density"], 1 + box.x + 2 * box.y + 4 * (box.z + 3))


def test_an_o_grid_has_its_wall_first_and_the_background_its_hole(cylinder):
    body, background = cylinder.fields["flow_body1"], cylinder.fields["flow"]
    np.testing.assert_allclose(np.hypot(body.node_x[0], body.node_y[0]), 0.5, rtol=2e-3)
    assert background.holes.any()
    np.testing.assert_array_equal(np.isnan(background["pressure"]), background.holes)


def test_a_microphone_keeps_its_name():
    names = ["1", "=a", 'left, "far"', "'x"]
    case = GRIDS["overset"] | {"microphones": [{"name": n, "r": 5, "angle": 90} for n in names]}
    assert list(aeolian.run(case).microphones) == ["time", *names]
    assert list(aeolian.Simulation(case).microphones) == ["time", *names]


@pytest.mark.parametrize("name, damage, message", [
    ("summary.json", lambda text: text[:100], "summary.json: is not as"),
    ("summary.json", lambda text: text.replace(b'_version": 1', b'_version": 2'), "newer format"),
    ("profile.csv", lambda text: text[:-30], "profile.csv: is not as"),
    ("fields.h5", lambda text: text[:1000], "fields.h5"),
    ("fields.h5", lambda _: (FORMATS / "1/checkpoint.h5").read_bytes(), "neither a run's grid"),
    ("fields.h5", lambda _: (FORMATS / "1/fields.h5").read_bytes(), "does not belong"),
])
def test_a_damaged_file_is_named(capfd, name, damage, message):
    path = aeolian.run(TUBE, "tube").folder / name
    path.write_bytes(damage(path.read_bytes()))
    with pytest.raises(aeolian.InputError, match=message):
        result = aeolian.open("tube")
        result.tables, result.fields
    assert capfd.readouterr().err == ""


def test_what_is_missing_is_named():
    shutil.copytree(FORMATS / "split-1", "run")
    Path("run/mine.csv").write_text("not,a\ntable")
    result = aeolian.open("run")
    assert set(result.tables) == {"forces", "microphones"}
    with pytest.raises(aeolian.InputError, match="has no grid.h5"):
        result.fields
    with pytest.raises(KeyError, match="there are time, drag, lift"):
        result.forces["Cl"]
    with pytest.raises(aeolian.InputError, match="neither a run nor a study"):
        aeolian.open(".")
