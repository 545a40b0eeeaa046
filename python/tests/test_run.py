"""Runs: their cases, errors, progress, stopping and resuming."""

import html
import json
import os
import pickle
import signal
import sys
import types
from pathlib import Path

import numpy as np
import pytest
from samples import CYLINDER, ROOT, TUBE, files_in, run_script

import aeolian
from aeolian import _progress


@pytest.fixture
def watched_at_every_step(monkeypatch):
    monkeypatch.setattr(_progress, "WATCH_SECONDS", 0)


def test_a_dict_gives_the_files_that_the_command_does(cylinder, command):
    Path("case.yaml").write_text(json.dumps(CYLINDER))
    command("run", "case.yaml", "-o", "command")
    assert files_in(cylinder.folder) == files_in("command")
    assert cylinder.summary == json.loads(Path("command/summary.json").read_text())
    assert cylinder.summary["status"] == "settled"


def test_a_path_with_changes_runs_into_a_new_folder_each_time():
    changes = {"grid.cells": np.int64(24), "grid.x": np.array([0, 2]), "report.enabled": np.False_}
    results = [aeolian.run(ROOT / "cases/sod.yaml", set=changes) for _ in range(2)]
    assert [result.folder for result in results] == [Path.cwd() / f"runs/sod-00{n}" for n in (1, 2)]
    np.testing.assert_allclose(results[0].tables["profile"]["x"], (np.arange(24) + 0.5) / 12)


@pytest.mark.parametrize("text", ['a: [b], "c" # d\\', "null", "1e3", "Öl 🌬 $x$", "- 'x'", "a  b"])
def test_a_text_stays_text(text):
    assert aeolian.Simulation(TUBE | {"title": text}).summary["title"] == text
    assert aeolian.Simulation(TUBE, set={"title": text}).summary["title"] == text


@pytest.mark.parametrize("text", ["flow: {reynolds: 150, mahc: 0.2}\nbodies: circle", "flow: [1,"])
def test_bad_input_raises_the_commands_message(command, text):
    Path("bad.yaml").write_text(text)
    with pytest.raises(aeolian.InputError) as caught:
        aeolian.run("bad.yaml")
    assert str(caught.value) == command("run", "bad.yaml", status=2)
    assert not Path("runs").exists()


@pytest.mark.parametrize("case, options, message", [
    ({"flow": {"mahc": 0.2}}, {}, r"^flow.mahc: unknown key; the nearest is 'flow.mach'"),
    (CYLINDER, {"set": {"flow.mach": float("nan")}}, "flow.mach"),
    (CYLINDER, {"set": {"flow.mach": 1j}}, "not 1j"),
    (TUBE, {"threads": -1}, "threads"),
    (TUBE, {"threads": 2**32 + 1}, "threads"),
    (TUBE, {"resume": True, "force": True}, "only one"),
    (TUBE, {"folder": "a\0b"}, "null character"),
    ("nowhere.yaml", {}, "nowhere.yaml"),
    ([TUBE], {}, "a dict or the path"),
])
def test_bad_arguments_are_refused(case, options, message):
    with pytest.raises(aeolian.InputError, match=message):
        aeolian.run(case, **options)


def test_only_force_replaces_a_run_and_the_old_result_then_refuses_the_new_files():
    first = aeolian.run(TUBE, "tube")
    with pytest.raises(aeolian.InputError, match="force"):
        aeolian.run(TUBE, "tube")
    assert aeolian.run(TUBE, "tube", force=True, set={"grid.cells": 16}).summary["cells"] == 16
    assert first.summary["cells"] == 32
    with pytest.raises(aeolian.InputError, match="changed or removed"):
        first.fields


def test_a_runs_warnings_are_pythons():
    with pytest.warns(aeolian.RunWarning, match="no snapshots") as caught:
        aeolian.run(TUBE, set={"output.interval": 1, "output.from": 5})
    assert caught[0].filename == __file__


def test_progress_follows_the_run_to_its_end(watched_at_every_step):
    seen = []
    result = aeolian.run(TUBE, progress=seen.append)
    assert [progress.steps for progress in seen] == list(range(result.summary["steps"] + 1))
    assert seen[-1].time == seen[0].end == 0.2


def interrupt():
    os.kill(os.getpid(), signal.SIGINT)


@pytest.mark.parametrize("stop, raised", [(lambda: np.False_, aeolian.RunError),
                                          (lambda: 1 / 0, ZeroDivisionError),
                                          (interrupt, KeyboardInterrupt)])
def test_a_stopped_run_resumes_to_the_same_bytes(watched_at_every_step, stop, raised):
    handler = signal.getsignal(signal.SIGINT)
    signal.signal(signal.SIGINT, signal.default_int_handler)  # a job in the background has none
    with pytest.raises(raised) as caught:
        aeolian.run(TUBE, "stopped", progress=lambda now: stop() if now.steps == 5 else None)
    assert signal.signal(signal.SIGINT, handler) is signal.default_int_handler
    assert raised is ZeroDivisionError or "stopped at step 5" in str(caught.value)
    assert not aeolian.open("stopped").finished
    with pytest.raises(aeolian.InputError, match="resume=True"):
        aeolian.open("stopped").summary
    aeolian.run("stopped", resume=True)
    aeolian.run(TUBE, "whole")
    assert files_in("stopped") == files_in("whole")


def test_ctrl_c_in_the_midst_of_the_library_leaves_a_checkpoint():
    done = run_script("""
import os, signal, threading, time, aeolian, samples
def press():
    while not os.path.exists("long/grid.h5"):
        time.sleep(0.01)
    os.kill(os.getpid(), signal.SIGINT)
signal.signal(signal.SIGINT, signal.default_int_handler)
threading.Thread(target=press).start()
aeolian.run(samples.TUBE, "long", set={"time.end": 1e6})
""")
    assert done.returncode == -signal.SIGINT
    assert "KeyboardInterrupt: stopped at step" in done.stderr and "ignored" not in done.stderr
    assert Path("long/checkpoint.h5").exists()


def test_threads_change_no_result_and_do_not_hang_a_forked_child():
    done = run_script("""
import multiprocessing, os, aeolian, samples
def tone(threads):
    return aeolian.run(samples.GRIDS["overset"], threads=threads)
def count():
    return len(os.listdir("/proc/self/task"))
one, alone = tone(1), count()
two = tone(2)
assert count() > alone
with multiprocessing.get_context("fork").Pool(1) as pool:
    forked = pool.apply_async(tone, [2]).get(200)
assert samples.files_in(one.folder) == samples.files_in(two.folder)
assert forked.summary == one.summary and (forked.forces["lift"] == one.forces["lift"]).all()
""")
    assert done.returncode == 0, done.stderr


def test_an_error_keeps_its_folder_through_a_pickle():
    with pytest.raises(aeolian.RunError) as caught:
        aeolian.run(TUBE, progress=lambda _: False)
    assert pickle.loads(pickle.dumps(caught.value)).folder == Path.cwd() / "runs/case-001"


def test_progress_is_printed_only_when_asked_for_outside_a_terminal(capfd):
    aeolian.run(TUBE)
    assert capfd.readouterr() == ("", "")
    aeolian.run(TUBE, progress=True)
    assert "step 0, time 0 of 0.2" in capfd.readouterr().err


def test_a_notebook_shows_progress_and_the_report(monkeypatch):
    shown = []
    cell = types.SimpleNamespace(update=shown.append)
    monkeypatch.setitem(sys.modules, "IPython", types.SimpleNamespace(
        get_ipython=lambda: types.SimpleNamespace(kernel=True)))
    monkeypatch.setitem(sys.modules, "IPython.display", types.SimpleNamespace(
        HTML=str, display=lambda bar, display_id: shown.append(bar) or cell))
    result = aeolian.run(TUBE, set={"report.enabled": True, "title": '"><b>'}, progress=True)
    assert shown[0].startswith("<progress") and shown[-1] == ""
    page = result._repr_html_().split('srcdoc="')[1].split('"')[0]
    assert html.unescape(page) == (result.folder / "report.html").read_text()
    assert aeolian.run(TUBE)._repr_html_() is None
