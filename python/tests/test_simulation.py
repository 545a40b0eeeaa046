"""Simulations in memory, and how long their arrays last."""

import copy
import ctypes
import gc
import os

import numpy as np
import pytest
from samples import GRIDS, TUBE

import aeolian


@pytest.mark.parametrize("case", GRIDS.values(), ids=GRIDS)
def test_a_simulation_that_is_looked_at_ends_as_a_run_does(case):
    result, simulation = aeolian.run(case), aeolian.Simulation(case)
    while not simulation.finished:
        assert simulation.summary["steps"] == simulation.steps and simulation.fields
        simulation.step(3)
    assert simulation.summary == result.summary
    assert set(simulation.tables) == set(result.tables)
    for name, table in simulation.tables.items():
        assert list(table) == list(result.tables[name])
        for column in table:
            np.testing.assert_allclose(table[column], result.tables[name][column], rtol=1e-11)
    assert simulation.fields.time == result.fields.time
    assert set(simulation.fields) == set(result.fields)
    for name, live in simulation.fields.items():
        stored = result.fields[name]
        assert set(live) == set(stored)
        for field in live:
            assert live[field].dtype == stored[field].dtype
            np.testing.assert_array_equal(live[field][~live.holes], stored[field][~stored.holes])
        for part in ("holes", "node_x", "node_y", "node_z", "corners"):
            np.testing.assert_array_equal(getattr(live, part), getattr(stored, part))
        np.testing.assert_array_equal(live.x[~live.holes], stored.x[~stored.holes])


def test_advance_stops_at_the_first_step_past_a_time_and_the_end_is_final():
    simulation = aeolian.Simulation(TUBE)
    simulation.advance(0.1)
    assert 0.1 <= simulation.time < 0.12 and not simulation.finished
    simulation.advance(progress=lambda _: False)
    assert simulation.time < 0.12
    simulation.advance()
    assert simulation.time == 0.2 and os.listdir() == []
    with pytest.raises(aeolian.InputError, match="has ended"):
        simulation.step()


def test_fields_are_the_solvers_own_memory_and_cannot_be_written():
    simulation = aeolian.Simulation(GRIDS["overset"])
    pressure = simulation.fields["flow"]["pressure"]
    assert np.shares_memory(pressure, simulation.fields["flow"]["pressure"])
    with pytest.raises(ValueError):
        pressure.setflags(write=True)
    with pytest.raises(TypeError):
        copy.deepcopy(simulation)


def test_arrays_stay_true_after_their_simulation_is_gone():
    with aeolian.Simulation(GRIDS["overset"]) as simulation:
        simulation.step(3)
        early = simulation.forces["lift"]
        expected = [early.copy()]
        simulation.advance()
        body = simulation.fields["flow_body1"]
        arrays = [early, body["vorticity"][::2].T, body.node_x]
        expected += [array.copy() for array in arrays[1:]]
    with pytest.raises(aeolian.InputError, match="closed"):
        simulation.fields
    del simulation, body
    gc.collect()
    aeolian.Simulation(GRIDS["overset"], set={"flow.reynolds": 60}).step()  # would reuse the memory
    assert len(early) > 0
    for array, values in zip(arrays, expected):
        np.testing.assert_array_equal(array, values)


class MallocInfo(ctypes.Structure):
    _fields_ = [(name, ctypes.c_size_t) for name in
                "arena ordblks smblks hblks hblkhd usmblks fsmblks uordblks fordblks keep".split()]


def memory_in_use():
    """The bytes that malloc has given out, and those that are mapped."""
    gc.collect()
    libc = ctypes.CDLL(None)
    libc.mallinfo2.restype = MallocInfo
    info = libc.mallinfo2()
    with open("/proc/self/statm") as pages:
        return np.array([info.uordblks + info.hblkhd, int(pages.read().split()[0]) * 4096])


def test_a_thousand_simulations_leak_no_memory():
    case = TUBE | {"grid": {"x": ["0 in", "40 in"], "cells": 16}}  # inches need UDUNITS' database

    def make_and_drop(count):
        for _ in range(count):
            simulation = aeolian.Simulation(case)
            simulation.step()
            assert simulation.summary and simulation.fields and simulation.tables
            with pytest.raises(aeolian.InputError):
                aeolian.Simulation(case, set={"grid.cells": 0})

    make_and_drop(50)
    before = memory_in_use()
    make_and_drop(1000)
    allocated, mapped = memory_in_use() - before
    assert allocated < 16 * 1000  # malloc's least block is 32 bytes
    assert mapped < 4 << 20
