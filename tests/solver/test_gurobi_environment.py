"""A user's gurobi.env changes no proof, a licence is given back, and a silent server holds nobody up."""

import json
import signal
import socket
import subprocess
import sys
import time
from pathlib import Path

import gurobipy
import pytest

import oig
from oig.mip import gurobi_environment, gurobi_model
from tests.solver.games import middling_game, solved

# fmt: off
PARAMETERS = [
    "MIPGapAbs 50", "MIPGap 0.5", "Cutoff 1", "Cutoff -1000", "BestObjStop 1e9", "BestBdStop -1e9",
    "SolutionLimit 1", "NodeLimit 0", "IterationLimit 1", "WorkLimit 0", "TimeLimit 0", "MemLimit 0.0001",
    "SoftMemLimit 0.0001", "SolutionTarget 1", "IntFeasTol 0.1", "FeasibilityTol 0.01", "OptimalityTol 0.01",
    "LazyConstraints 0", "Method 2\nCrossover 0", "PoolSearchMode 2", "ConcurrentMIP 2", "ObjScale 1e9",
    "OutputFlag 1\nLogToConsole 1\nResultFile mine.sol", "NoSuchParameter 1",
]
# fmt: on


@pytest.fixture
def parameter_file(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return Path("gurobi.env")


@pytest.fixture(scope="module")
def game_and_value():
    game = solved(middling_game, 0)[0]
    return game, oig.solve(game).value


def assert_proven(game, value, setting):
    result = oig.solve(game, engine="gurobi", setting=setting)
    assert (result.status, result.value) == ("optimal", pytest.approx(value))


@pytest.mark.parametrize("line", PARAMETERS)
def test_no_parameter_changes_a_proof(parameter_file, game_and_value, line, capfd):
    parameter_file.write_text(line + "\n")
    for setting in (None, "IFHCP"):
        assert_proven(*game_and_value, setting)
    assert capfd.readouterr() == ("", "")
    assert list(Path().iterdir()) == [parameter_file]


def test_a_status_within_a_gap_is_not_believed(game_and_value, monkeypatch):
    monkeypatch.setitem(gurobi_environment._PARAMETERS, "MIPGapAbs", 1e6)
    with pytest.raises(oig.EngineError, match="Gurobi stopped with a bound of"):
        oig.solve(game_and_value[0], engine="gurobi", setting="I")


def test_the_callbacks_of_gurobi_before_13_prove_the_same(game_and_value, monkeypatch):
    monkeypatch.setattr(gurobi_model, "_FILTERS_CALLBACKS", False)
    assert_proven(*game_and_value, "IFHCP")


@pytest.mark.parametrize("method", ["addMVar", "addLConstr", "getAttr", "setAttr", "optimize"])
def test_every_error_is_one_line_with_a_reason(game_and_value, monkeypatch, method):
    def fail(*_, **__):
        raise gurobipy.GurobiError(gurobipy.GRB.Error.OUT_OF_MEMORY, "")

    monkeypatch.setattr(gurobipy, "Model", type("Failing", (gurobipy.Model,), {method: fail}))
    with pytest.raises(oig.EngineError, match=r"^Gurobi failed \(out of memory\)"):
        oig.solve(game_and_value[0], engine="gurobi", setting="IFHCP")


def test_no_model_or_environment_outlives_the_call(game_and_value, monkeypatch):
    held = set()

    def tracked(kind):
        class Tracked(kind):
            def __init__(self, **options):
                super().__init__(**options)
                held.add(id(self))

            def dispose(self):
                held.discard(id(self))
                super().dispose()

            __del__ = dispose

        monkeypatch.setattr(gurobipy, kind.__name__, Tracked)

    tracked(gurobipy.Model)
    tracked(gurobipy.Env)
    most_held = []
    for setting in (None, "IFHCP"):
        oig.solve(
            game_and_value[0],
            engine="gurobi",
            setting=setting,
            progress=lambda _: most_held.append(len(held)),
        )
        assert not held
    assert max(most_held) > 1


@pytest.mark.parametrize(
    ("stop", "status", "exit_status"), [("limit", "time_limit", 0), ("ctrl-c", "interrupted", 130)]
)
def test_a_silent_licence_server_defeats_neither_the_limit_nor_ctrl_c(
    parameter_file, stop, status, exit_status
):
    Path("places.csv").write_text("x,y,prize\n0,0,0\n1,0,5\n0,1,7\n")
    command = [
        sys.executable,
        "-m",
        "oig",
        "solve",
        "places.csv",
        "--budget",
        "3",
        "-q",
        "1",
        "--json",
        "--quiet",
    ]
    command += ["--engine", "gurobi", *(["--time-limit", "0.5"] if stop == "limit" else [])]
    with socket.create_server(("127.0.0.1", 0)) as server:
        server.settimeout(60)
        parameter_file.write_text(f"TokenServer 127.0.0.1\nTSPort {server.getsockname()[1]}\n")
        process = subprocess.Popen(
            command,
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            text=True,
            preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
        )
        try:
            with server.accept()[0]:  # It stays open and silent until the command has ended.
                if stop == "ctrl-c":
                    time.sleep(0.5)  # Gurobi has the signal for a moment.
                    process.send_signal(signal.SIGINT)
                out, err = process.communicate(timeout=30)
        finally:
            process.kill()
    result = json.loads(out)
    assert (process.returncode, result["status"]) == (exit_status, status)
    assert result["lower_bound"] <= 5 <= result["upper_bound"]
    assert "licence server did not answer" in err
