"""The estimate, spectra and the analogies."""

import json

import numpy as np
import pytest
from samples import ROOT

import aeolian

TIME = np.arange(4000) / 8000
PRESSURE = 2 * np.sin(2 * np.pi * 440 * TIME)
COEFFICIENTS = ROOT / "examples/coefficient.dat"


def assert_as_printed(given, printed):
    """The command prints ten digits."""
    def rounded(text):
        return pytest.approx(float(text), rel=1e-9, abs=1e-12)

    assert given == json.loads(printed, parse_float=rounded)


def test_the_estimate_is_the_commands(command):
    case = ROOT / "cases/rod.yaml"
    assert_as_printed(aeolian.estimate(case, set={"flow.speed": "72 km/h"}),
                      command("estimate", case, "--set", "flow.speed=20", "--json"))


@pytest.mark.parametrize("arguments, options", [
    ((TIME, PRESSURE), {}),
    ((list(TIME), PRESSURE.astype(np.float32)), {"from_": 0.1, "window": "flat-top"}),
    ((np.column_stack([PRESSURE, TIME])[:, 0],), {"dt": 1 / 8000}),
    (({"time [ms]": 1000 * TIME, "other": TIME, "p [kPa]": PRESSURE / 1000},), {"column": "p"}),
])
def test_a_sine_has_its_frequency_level_and_power(arguments, options):
    spectrum = aeolian.spectrum(*arguments, **options)
    assert spectrum.summary["frequency"] == pytest.approx(440, rel=1e-6)
    assert spectrum.summary["level"] == pytest.approx(20 * np.log10(2**0.5 / 20e-6), abs=1e-3)
    assert spectrum.density.sum() * spectrum.frequency[1] == pytest.approx(2, rel=0.01)


def test_a_results_spectrum_and_analogies_are_the_commands(cylinder, command):
    assert_as_printed(aeolian.spectrum(cylinder).summary,
                      command("spectrum", cylinder.folder, "--json"))
    assert_as_printed(aeolian.curle(cylinder, at=[(200, 90), (100, 45)], xy=(0, -50)).summary,
                      command("curle", cylinder.folder, "--at", "200,90", "--at", "100,45", "--xy",
                              "0,-50", "--json"))


def test_the_analogies_of_arrays_are_those_of_their_file(command):
    time, cd, cl = np.loadtxt(COEFFICIENTS).T
    printed = json.loads(command("curle", COEFFICIENTS, "--mach", 0.2, "--at", "50,90", "--json"))
    assert_as_printed(aeolian.curle(time, cl, cd, mach=0.2, at=(50, 90)).summary["microphones"],
                      json.dumps(printed["microphones"]))


def test_an_irregular_wake_has_the_tables_that_the_command_writes(command):
    random = np.random.default_rng(1)
    time = 0.25 * np.arange(4000)
    lift = 0.5 * np.sin(2 * np.pi * 0.2 * time + np.cumsum(random.normal(0, 0.08, len(time))))
    np.savetxt("lift.csv", np.column_stack([time, lift]), delimiter=",", header="time,Cl")
    command("curle", "lift.csv", "--mach", 0.1, "--at", "100,90", "--spectra", "spectra.csv",
            "--signals", "signals.csv")
    tables = aeolian.curle(time, lift, mach=0.1, at=(100, 90)).tables
    for name in ("spectra", "signals"):
        np.testing.assert_allclose(np.column_stack(list(tables[name].values())),
                                   np.genfromtxt(f"{name}.csv", delimiter=",")[1:], rtol=1e-9)


@pytest.mark.parametrize("arguments, options, message", [
    ((TIME, PRESSURE[1:]), {}, "differ in length"),
    ((TIME, PRESSURE + 0j), {}, "real numbers"),
    ((np.ones((9, 2)),), {}, "one dimension"),
    (([], []), {}, "no rows"),
    (({},), {}, "no rows"),
    ((PRESSURE,), {}, "--dt"),
    ((TIME, np.where(np.arange(4000) == 7, np.inf, PRESSURE)), {}, "arrays:8"),
    ((TIME, PRESSURE), {"windo": "hann"}, "the nearest is --window"),
    ((TIME, PRESSURE), {"segments": 0}, "--segments"),
    ((TIME, PRESSURE), {"window": True}, "needs a value"),
    (("a.csv", PRESSURE), {}, "either"),
])
def test_a_bad_signal_is_refused(arguments, options, message):
    with pytest.raises(aeolian.InputError, match=message):
        aeolian.spectrum(*arguments, **options)


def test_the_analogies_refuse_as_the_command_does(command):
    with pytest.raises(aeolian.InputError) as caught:
        aeolian.curle(COEFFICIENTS, at=(50, 90))
    assert str(caught.value) == command("curle", COEFFICIENTS, "--at", "50,90", status=2)
