import datetime
import inspect
import json
import pickle
import runpy
import subprocess
import sys
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import weldcrack

SOURCE = Path(__file__).parents[2]
PACKAGE = Path(weldcrack.__file__).parent
STIFFENER = dict(joint="stiffener", thickness=20, leg=8)
LIFE = dict(
    joint="cruciform-nlc", thickness=16, leg=8, toe_cracks="all", path="straight", initial_depth=0.2,
    law="bs7910-simple")
HISTORY = np.array([0, 70, 15, 80, 0])


def history_life():
    """HISTORY holds one cycle of 80 and one of 55."""
    return weldcrack.life(**LIFE, stress_range=80)["cycles"] * 2 / (1 + (55 / 80) ** 3)


def test_a_result_is_the_programs_json_with_arrays():
    result = weldcrack.sif(joint="stiffener", thickness="3/4 in", leg=8, at=np.array([0.1, 0.5]))
    printed = json.loads(subprocess.check_output([
        PACKAGE / "program", "sif", "--joint=stiffener", "--thickness=3/4 in", "--leg=8",
        "--at=0.1,0.5", "--format=json"]))
    assert list(result) == list(printed)
    assert result["input"]["thickness"] == 19.05
    pd.testing.assert_frame_equal(pd.DataFrame(result["curve"]), pd.DataFrame(printed["curve"]))


def test_a_free_path_comes_as_arrays():
    result = weldcrack.sif(**STIFFENER, path="free", free_from=1, crack_depths=[1, 6])
    points = result["crack_path"]["points"]
    assert result["crack_path"]["end"] == "free-surface"
    assert result["curve"]["y"][0] == pytest.approx(-1)
    assert np.interp(6, points["a"], points["x"]) == pytest.approx(result["curve"]["x"][1], 0.01)
    assert points["y"][-1] == pytest.approx(-20)


def test_a_chart_of_tolerable_flaws_comes_as_arrays():
    steel = dict(max_stress=200, yield_stress=355, tensile_strength=510, toughness=2500,
                 yield_plateau="no", ligament=3)
    chart = weldcrack.assess(**STIFFENER, **steel, tolerable=True)["tolerable"]
    last = weldcrack.assess(**STIFFENER, **steel, flaw_length=chart["flaw_length"][-1],
                            flaw_height=chart["flaw_height"][-1])
    assert np.all(np.diff(chart["flaw_height"]) < 0)
    assert last["load_factor"] == pytest.approx(1, abs=1e-3)


def test_a_case_file_gives_way_to_keys_and_writes_a_report(tmp_path):
    case = SOURCE / "examples/bridge_stiffener.toml"
    result = weldcrack.life(case, scale=2, report=tmp_path / "life.html")
    assert result["loading"]["largest_range"] == 140
    assert result["growth"]["N"][-1] == result["cycles"]
    assert "<svg" in (tmp_path / "life.html").read_text()
    assert "published" not in weldcrack.stress(**STIFFENER, compare=False, depths=["1 mm", 2])


def test_a_verdict_and_a_risk():
    steel = dict(max_stress=150, yield_stress=355, tensile_strength=510, toughness="90 MPa√m")
    uniform = weldcrack.assess(**STIFFENER, **steel, initial_depth=3, residual_stress=200)
    profile = weldcrack.assess(**STIFFENER, **steel, initial_depth=3, stress_profile=([0, 20], [200, 200]))
    assert uniform["acceptable"] is True
    assert profile["Kr"] == pytest.approx(uniform["Kr"], rel=0.002)
    assert uniform["path"]["a"][-1] == uniform["critical_depth"]

    case = dict(**STIFFENER, initial_depth=0.2, law="jcss-mean", stress_range=80, cycles_per_year=1e5)
    case.update(samples=2000, at_years=np.array([20, 40]), target_beta=3)
    case["start_date"] = datetime.date(2020, 1, 1)
    mapped = weldcrack.risk(**case, random={"paris_c": "lognormal(5.86e-13, 0.6)"})
    listed = weldcrack.risk(**case, random=["paris-c=lognormal(5.86e-13,0.6)"])
    assert list(mapped["curve"]["beta"]) == list(listed["curve"]["beta"])
    assert list(mapped["curve"]["cycles"]) == [2e6, 4e6]
    days = (datetime.date.fromisoformat(mapped["next_inspection_date"]) - case["start_date"]).days
    assert days == int(mapped["next_inspection_years"] * 365.25)


def test_rows_within_rows_and_missing_values():
    with pytest.warns(weldcrack.WeldcrackWarning):
        models = weldcrack.life(**LIFE, stress_range=80, k_model="all")["models"]
    assert list(pd.DataFrame(models)["k_model"][:2]) == ["fe", "frank"]
    assert np.isnan(models["scf"][0])
    assert models["growth"][0]["a"][0] == 0.2
    assert weldcrack.life(**LIFE, stress_range=25)["cycles"] is None


@pytest.mark.parametrize("history", [
    HISTORY,
    HISTORY.tolist(),
    HISTORY.astype(np.float32),
    np.column_stack([np.arange(5), HISTORY]),
    (np.arange(5), HISTORY),
    {"SG1 [ksi]": HISTORY / 6.894757293168361},
    pd.Series(HISTORY / 0.207, name="gauge (microstrain)"),
    pd.DataFrame({"time": pd.date_range("2026-01-01", periods=5, freq="s"), "stress": HISTORY}),
    np.array(list(enumerate(HISTORY)), dtype=[("t", int), ("stress", float)]),
    SOURCE / "tests/data/files/campbell_toa5.dat",
])
def test_an_array_stands_in_for_a_history(history):
    assert weldcrack.life(**LIFE, history=history)["cycles"] == pytest.approx(history_life(), rel=1e-4)


def test_arrays_stand_in_for_every_other_file():
    direct = weldcrack.life(**LIFE, stress_range=80, final_depth=5)["cycles"]
    assert weldcrack.life(**LIFE, spectrum=[[80, 1]], final_depth=5)["cycles"] == direct
    curve = weldcrack.sif(joint="cruciform-nlc", thickness="16 mm", leg="8 mm", units="in")
    grown = dict(initial_depth=0.2, final_depth=5, law="bs7910-simple", stress_range=80)
    assert weldcrack.life(**grown, k_table=curve)["cycles"] == pytest.approx(direct, rel=2e-3)
    named = weldcrack.life(**grown, k_table={"a": [0.1, 9], "Y": [1.12, 1.12]})
    assert weldcrack.life(**grown, k_table=[[0.1, 1.12], [9, 1.12]])["cycles"] == named["cycles"]

    strip = dict(joint="plate", thickness=10, at=0.3)
    pressed = weldcrack.sif(**strip, stress_profile=[[0, 100], [10, 100]])["curve"]["K"]
    assert pressed == pytest.approx(weldcrack.sif(**strip, stress=100)["curve"]["K"], rel=2e-3)

    ranges = np.array([200, 100, 50, 40])
    tests = pd.DataFrame({"range": ranges, "cycles": 1e12 / ranges**3, "runout": ranges < 50})
    fits = weldcrack.sn(tests)["fits"]
    assert (fits["slope"], fits["runouts"]) == (pytest.approx([3]), [1])


def test_a_file_that_changes_between_calls_is_read_again(tmp_path):
    lives = []
    for stress_range in (40, 80):
        (tmp_path / "s.csv").write_text(f"range,count\n{stress_range},1\n")
        lives.append(weldcrack.life(**LIFE, spectrum=tmp_path / "s.csv")["cycles"])
    assert lives[0] == pytest.approx(8 * lives[1])


def test_a_float_is_never_ambiguous():
    result = weldcrack.sif(joint="plate", thickness=15.875, decimal="comma", at=0.5)
    assert result["w_prime"] == 15.875


class Quantity(float):
    magnitude = 1


@pytest.mark.parametrize("keys, message", [
    (dict(thikness=1), "did you mean thickness"),
    (dict(leg=-1), "leg = '-1'"),
    (dict(leg=float("nan")), "finite"),
    (dict(leg=[1, 2]), "one number"),
    (dict(leg=Quantity(8)), "give its unit in a string"),
    (dict(history=[0, 60, 0, np.nan, 60]), "history array, index 3"),
    (dict(history=np.ma.masked_equal([0, 60, 1, 60], 1)), "index 2"),
    (dict(history={"stress": [0, 60, 0, -999, 60]}), "index 3: -999"),
    (dict(history={"time": [0, 1], "stress": [0, 60, 0]}), "equally long"),
    (dict(history=[]), "empty"),
    (dict(spectrum=np.ones((2, 3))), "range, count"),
])
def test_bad_input_is_a_value_error_that_names_it(keys, message):
    with pytest.raises(ValueError, match=message) as raised:
        weldcrack.life(**{**LIFE, **keys})
    assert type(pickle.loads(pickle.dumps(raised.value))) is weldcrack.InputError


def test_warnings_point_at_the_caller():
    with pytest.warns(weldcrack.WeldcrackWarning, match="no effect on this case: aspect") as caught:
        result = weldcrack.sif(**STIFFENER, aspect=1)
    assert caught[0].filename == __file__
    assert result["warnings"] == [str(caught[0].message)]


def test_a_sweep_gives_the_single_runs_and_names_its_failures():
    cases = pd.DataFrame({"id": ["007", "b"], "thickness": [16, np.nan]})
    with pytest.warns(weldcrack.WeldcrackWarning, match="failed"):
        scales = {"scale": [1, 2.125, -1]}
        rows = weldcrack.sweep("life", cases=cases, vary=scales, history=HISTORY, **LIFE)["rows"]
    assert list(rows["id"]) == ["007"] * 3 + ["b"] * 3
    assert rows["cycles"][[0, 4]] == pytest.approx([history_life(), history_life() / 2.125**3], rel=1e-4)
    assert rows["status"][2].startswith("failed: scale")
    with pytest.raises(weldcrack.InputError, match="did you mean leg"):
        weldcrack.sweep("sif", vary={"legg": "1:2:3"})


def test_a_fitted_formula_is_the_same_in_python_in_a_spreadsheet_and_in_a_life():
    family = weldcrack.sweep(
        "sif", joint="stiffener", thickness=20, vary={"leg_main": "5:20:log", "weld_angle": "30:60"}, fill=40)
    fitted = weldcrack.fit(family, of="lambda")
    assert len(fitted["terms"]) < 30 and fitted["unseen_worst"] <= 0.01
    printed = {}
    exec(fitted["python"], printed)
    sheet = fitted["spreadsheet"][1:].replace("^", "**")
    functions = dict(LN=np.log, EXP=np.exp, IF=lambda test, yes, no: yes if test else no, NA=lambda: None)
    growth = weldcrack.life(
        joint="stiffener", thickness=32, leg_main=11, weld_angle=38, back_face="free", path="straight",
        stress_range=100, law="barsom", k_formula=fitted)["growth"]
    for a, delta_k in zip(growth["a"], growth["delta_K"]):
        by_life = delta_k / (100 * np.sqrt(np.pi * a / np.cos(np.pi * a / 64)))
        assert printed["formula"](32, 11, 38, a / 32) == pytest.approx(by_life, rel=1e-9)
        cells = dict(A2=32, B2=11, C2=38, D2=a / 32)
        assert eval(sheet, functions, cells) == pytest.approx(by_life, rel=1e-9)
    assert eval(sheet, functions, dict(A2=32, B2=33, C2=38, D2=0.1)) is None
    with pytest.raises(ValueError, match="leg_main"):
        printed["formula"](thickness=32, leg_main=33, weld_angle=38, a_over_w=0.1)
    with pytest.raises(weldcrack.InputError, match="tolerance"):
        weldcrack.fit(family, of="lambda", tolerance=1e-5)


@pytest.mark.filterwarnings("ignore::weldcrack.WeldcrackWarning")
def test_a_result_of_stress_serves_as_a_table():
    life = dict(STIFFENER, stress_range=100, final_depth=10, law="barsom", back_face="free", path="straight")
    by_table = weldcrack.life(**life, k_table=weldcrack.stress(**STIFFENER, back_face="free", compare=True))
    assert by_table["cycles"] == pytest.approx(weldcrack.life(**life)["cycles"], rel=0.002)


def test_shards_merge_and_the_tables_regenerate(tmp_path):
    for i in (1, 2):
        weldcrack.sweep(
            "sif", joint="plate", at=0.5, vary={"thickness": "10:40:4"}, shard=f"{i}/2",
            out=tmp_path / f"{i}.csv")
    rows = weldcrack.merge(tmp_path.glob("?.csv"), out=tmp_path / "all.csv")["rows"]
    assert rows["K"] / rows["K"][0] == pytest.approx(np.sqrt([1, 2, 3, 4]))
    assert len(pd.DataFrame(weldcrack.tables()["table6"])) == 32


def test_the_solved_mesh_is_written_as_it_is_counted(tmp_path):
    result = weldcrack.sif(
        joint="cruciform-nlc", thickness=20, leg=8, method="frank", degree="auto", mesh_size=0.5,
        fields=tmp_path, fields_mesh="solved")
    assert result["degree"] == len(result["coefficients"]) + 1
    counts = f'NumberOfPoints="{result["unknowns"] // 2}" NumberOfCells="{result["elements"]}"'
    assert counts in (tmp_path / "crack_0001.vtu").read_text()
    with pytest.raises(weldcrack.InputError, match="fields-mesh = solved"):
        weldcrack.sif(**STIFFENER, fields_mesh="solved")


def test_docstrings_signatures_and_stubs_hold_the_keys(tmp_path):
    assert "initial_depth : mm or in" in weldcrack.life.__doc__
    assert "curve.K : MPa√mm or ksi√in" in weldcrack.sif.__doc__
    assert "toe_radius" in inspect.signature(weldcrack.stress).parameters
    (tmp_path / "use.py").write_text(
        "import weldcrack\n"
        "weldcrack.sif(joint='plate', thickness='1 in', at=[0.5])['curve']['K']\n"
        "weldcrack.sweep('life', vary={'leg': [1, 2]}, history=[0, 1])\n"
        "weldcrack.sif(joint='plait')\n"
        "weldcrack.life(thikness=1)\n"
        "weldcrack.life()['cycle']\n")
    checked = subprocess.run(
        [sys.executable, "-m", "mypy", "use.py"], cwd=tmp_path, capture_output=True, text=True)
    faulty = {line.split(":")[1] for line in checked.stdout.splitlines() if ": error" in line}
    assert faulty == {"4", "5", "6"}


@pytest.mark.filterwarnings("ignore::weldcrack.WeldcrackWarning")
def test_the_example_draws_its_plot(tmp_path, monkeypatch):
    monkeypatch.setenv("MPLBACKEND", "agg")
    runpy.run_path(str(SOURCE / "examples/leg_sweep.py"))["main"](str(tmp_path / "lives.png"))
    assert (tmp_path / "lives.png").read_bytes().startswith(b"\x89PNG")


def test_a_surface_crack_has_a_front_for_each_depth():
    curve = weldcrack.sif(joint="stiffener", thickness=20, leg=8, method="surface", aspect=0.5,
                          crack_depths=np.array([1, 4]))["curve"]
    assert curve["c"].tolist() == [2, 8]
    assert curve["front"][1]["phi"][-1] == 90
    assert curve["front"][1]["K"][-1] == curve["K"][1]


def test_a_basis_lists_what_it_set():
    life = weldcrack.life(joint="stiffener", thickness=20, leg=8, stress_range=100, basis="mean")
    assert dict(zip(life["basis"]["key"], life["basis"]["value"]))["pitch"] == life["input"]["pitch"]


def test_an_outline_and_a_profile_may_be_arrays():
    strip = {"x": [-30, 30, 30, -30], "y": [0, 0, 10, 10], "edge": ["", "load", "", "load"]}
    drawn = weldcrack.sif(outline=strip, crack_start=(0, 10), crack_direction=-90, at=0.3)
    plate = weldcrack.sif(joint="plate", thickness=10, at=0.3)
    assert drawn["curve"]["K"] == pytest.approx(plate["curve"]["K"], rel=0.002)

    x = np.linspace(-8, 10, 900)
    scan = np.column_stack([x, (np.hypot(x, 0.4) - x) / 2])
    toe = weldcrack.sif(joint="stiffener", thickness=16, leg=8, profile=scan, at=0.1)["profile"]
    assert 38 < toe["toe_angle"] < 46
