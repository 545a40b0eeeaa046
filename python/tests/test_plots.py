"""Plots hold the data that they name."""

import numpy as np
import pytest
from matplotlib import pyplot
from samples import BOX, GRIDS, TUBE

import aeolian


@pytest.fixture(autouse=True)
def close_figures():
    yield
    pyplot.close("all")


def test_a_results_figure_has_its_histories_and_fields(cylinder):
    forces, microphones, vorticity, sound = cylinder.plot().axes
    np.testing.assert_array_equal(forces.lines[1].get_ydata(), cylinder.forces["lift"])
    np.testing.assert_array_equal(microphones.lines[0].get_xdata(), cylinder.microphones["time"])
    assert len(vorticity.collections) == 2 and vorticity.get_xlim()[1] < 20 < sound.get_xlim()[1]


def test_the_directivity_is_a_dipoles(cylinder):
    for ax in cylinder.plot_directivity(), aeolian.curle(cylinder, ring=50).plot():
        angle, amplitude = ax.lines[0].get_data()
        assert abs(np.sin(angle[np.argmax(amplitude)])) > 0.9


@pytest.mark.parametrize("case", GRIDS.values(), ids=GRIDS)
def test_every_kind_of_grid_is_drawn(case):
    ax = aeolian.Simulation(case).fields.plot("pressure")
    assert ax.lines or ax.collections


def test_the_figure_of_two_phases_has_their_interface():
    figure = aeolian.run(GRIDS["two-phase"]).plot()
    fraction = figure.axes[2].collections[0].get_array()
    assert fraction.min() < 0.01 and 0.99 < fraction.max() <= 1


def test_a_box_is_drawn_on_its_middle_plane_as_it_was_then():
    simulation = aeolian.Simulation(BOX)
    middle = simulation.fields["box"]["density"][3].copy()
    ax = simulation.fields.plot("density", colorbar=False, vmax=20)
    simulation.advance()
    np.testing.assert_array_equal(ax.collections[0].get_array().ravel(), middle.ravel())
    assert ax.collections[0].norm.vmax == 20


def test_a_name_is_not_taken_for_mathematics():
    ax = aeolian.Table({"time": np.arange(3), r"$\oops$": np.ones(3), "_b": np.ones(3)}).plot()
    ax.figure.canvas.draw()
    assert len(ax.get_legend().texts) == 2


def test_a_study_has_a_curve_for_each_value_of_the_other_key():
    study = aeolian.study(TUBE, {"grid.cells": [24, 16], "time.end": [0.1, 0.2]})
    lines = study.plot("time").lines
    assert [line.get_label() for line in lines] == ["time.end = 0.1", "time.end = 0.2"]
    assert lines[1].get_xydata().tolist() == [[16, 0.2], [24, 0.2]]


def test_a_spectrum_peaks_at_the_shedding_frequency(cylinder):
    frequency, level = aeolian.spectrum(cylinder.forces, column="lift").plot().lines[0].get_data()
    assert frequency[np.argmax(level)] == pytest.approx(cylinder.summary["wake"]["strouhal"], 0.1)
