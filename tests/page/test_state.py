"""The page holds one case. It changes only as asked, and is the case that it saves."""

import json
import random
import subprocess

import pytest
from selenium.webdriver import ActionChains
from selenium.webdriver.common.keys import Keys
from selenium.webdriver.support.ui import Select

from driver import PROGRAM, Server, type_over
from samples import BARE_RECORD, PNG, SPECTRUM

STEEL = dict(max_stress=150, yield_stress="355 N/mm2", tensile_strength=510, toughness="110 MPa m^0.5")


def plate(page, command, **values):
    page.ask(command)
    page.pick("plate")
    page.fill(path="straight", **values)


def test_every_change_can_be_undone_and_redone(page, browser):
    plate(page, "sif")
    cases = [(page.case(), page.answer())]
    for step in (lambda: page.fill(thickness=125), lambda: page.fill(units="in"),
                 lambda: page.pick("butt"), lambda: page.drop("s.csv", SPECTRUM),
                 lambda: (page.click("#home"), page.click("#examples [value='lap_joint.toml']"))):
        step()
        cases.append((page.case(), page.answer()))
    page.click("#home")
    page.click("#clear")
    assert page.case() == {}
    for earlier in reversed(cases):
        ActionChains(browser).key_down(Keys.CONTROL).send_keys("z").key_up(Keys.CONTROL).perform()
        assert (page.case(), page.answer()) == earlier
    for later in cases[1:]:
        page.click("#redo")
        assert (page.case(), page.answer()) == later


def test_the_case_is_saved_without_the_server(open_page, downloads):
    with Server() as server:
        page = open_page(server)
        plate(page, "sif")
    page.fill(thickness=21, units="in")
    assert page.case() == {"joint": "plate", "thickness": "21", "path": "straight"}
    assert page.value("units") == "" and page.text("#notices")
    assert b"thickness = 21" in page.save("#save-case", downloads / "case.toml")


@pytest.mark.parametrize("command", ["sif", "stress", "life", "assess", "risk"])
def test_a_saved_case_opens_on_its_own_question_and_answer(page, downloads, command):
    plate(page, "risk", flaw_height=3, stress_range=80, scatter="jcss", samples=500, **STEEL)
    page.ask(command)
    before = page.case(), page.result(downloads)
    saved = page.save("#save-case", downloads / "case.toml")
    page.ask("life" if command == "sif" else "sif")
    page.fill(thickness=30)
    page.drop("case.toml", saved)
    assert (page.case(), page.result(downloads)) == before


def test_every_key_is_saved_and_opened_as_it_was_typed(page, browser):
    awkward = {"number": ["12.5", "-3", "1e-13", "007", '3/4"', "1 1/4 in", "2 # why", "1_000"],
               "list": ["1,2", "1.5; 2 in", "[3]"], "file": ["a b.csv", "#1 = µ's.xlsx"],
               "text": ["2026-06-01", 'a "b" \\t # c', "007"], "items": ["a=b(1,2); c=d(3,4)"]}
    keys = [key for key in json.load(page.server.request("GET", "form"))["keys"] if key["commands"] != "sn"]
    for turn in range(8):
        texts = {key["name"]: awkward.get(key["kind"], key["choices"]) for key in keys}
        case = {"command": "assess", "values": {name: each[turn % len(each)] for name, each in texts.items()}}
        saved = browser.execute_async_script(
            "import('./case_file.js').then(module => arguments[1](module.caseFileText(arguments[0])))", case)
        page.server.upload("case.toml", saved.encode())
        assert page.server.task("open", file="case.toml") == {"case": case}


@pytest.mark.parametrize("command, values, field", [
    ("risk", dict(stress_range=80, random="initial-depth=lognormal(0.02,0.5)", cycles_per_year="1e5",
                  target_beta=3.1, start_date="2026-06-01", samples=2000), "next_inspection_date"),
    ("life", dict(stress_range=80, initial_depth=1, paris_c="5e-13"), "cycles"),
    ("assess", dict(flaw_height=3, **STEEL), "load_factor"),
])
def test_a_switch_of_units_keeps_the_answer(page, downloads, command, values, field):
    plate(page, command, **values)
    before = page.result(downloads)[field]
    for units in ("in", "mm"):
        page.fill(units=units)
        result = page.result(downloads)
        assert result["units"] == units and result[field] == pytest.approx(before, 1e-6)
    with_own_unit = {name.replace("_", "-"): text for name, text in values.items() if " " in str(text)}
    assert {name: page.value(name) for name in with_own_unit} == with_own_unit


def test_a_switch_of_units_keeps_a_file_that_states_none(page, downloads):
    plate(page, "life", initial_depth=1)
    page.drop("record.csv", BARE_RECORD)
    before = page.case(), page.result(downloads)["cycles"]
    page.fill(units="in")
    assert page.result(downloads)["cycles"] == pytest.approx(before[1], 1e-6)
    page.fill(units="mm")
    assert "file-unit" not in page.case()


def test_what_is_typed_after_a_switch_is_in_the_new_units(page, downloads):
    page.ask("sif")
    page.pick("stiffener")
    page.pick("plate")
    page.fill(units="in", thickness=1)
    page.pick("stiffener")
    used = page.result(downloads)["input"]
    assert (used["thickness"], used["leg"]) == (1, pytest.approx(8 / 25.4))


def test_a_range_to_vary_and_the_picture_s_crack_outlast_edits_and_a_switch(page):
    page.ask("sif")
    page.pick("stiffener")
    page.picture()
    page.one("#length").send_keys(Keys.END)
    assert "a = 19 mm" in page.picture()
    page.click("[data-panel=vary]")
    Select(page.one("#vary-key")).select_by_visible_text("leg")
    for part, text in (("from", "6"), ("to", "16"), ("count", "2")):
        type_over(page.one(f"#vary-{part}"), text)
    page.fill(leg=9, units="in")
    page.answer()
    assert "a = 0.748 in" in page.picture()
    page.click("#steps button")
    page.wait(lambda: page.all("#sweep-command"))
    assert "'leg=6 mm:16 mm:2'" in page.text("#sweep-command")


TYPED = {"thickness": ["16", "25 mm", "0.9", "3/4 in", "15,875", "-1"], "stress-range": ["80", "12 ksi", ""],
         "flaw-height": ["0.1", "2 mm", ""], "paris-c": ["5e-13", "3.6e-10", ""], "stress": ["90", ""],
         "max-stress": ["30", "150 MPa"], "scale": ["1,5", ""], "file-unit": ["microstrain", "MPa", ""],
         "blocks-per-year": ["100", ""], "target-cycles": ["1e6", ""], "crack": ["", "toe", "edge"]}
DROPPED = [("loads.csv", SPECTRUM), ("loads.csv", b"range,count\n30,500\n"), ("loads.csv", BARE_RECORD),
           ("record.csv", BARE_RECORD), ("photo.png", PNG), ("k.csv", b"a,K\n0.01,0.2\n15,8\n"),
           ("other.toml", b'joint = plate\nthickness = 12\nflaw-height = 1\nspectrum = "loads.csv"\n')]


def take_random_step(page, dice):
    kind = dice.choice(["type"] * 4 + ["drop"] * 2 + ["units"] * 2 + ["ask", "joint", "undo", "redo"])
    if kind == "type":
        name = dice.choice(list(TYPED))
        text = dice.choice(TYPED[name])
        # Straight into its field, since most of them are folded away.
        page.browser.execute_script("""const [control, text] = arguments;
          control.value = text;
          control.dispatchEvent(new Event(control.options ? 'change' : 'input', {bubbles: true}));""",
                                    page.one(f"#key-{name}"), text)
    elif kind == "drop":
        page.drop(*dice.choice(DROPPED))
    elif kind == "units":
        page.fill(units=dice.choice(["mm", "in"]))
    elif kind == "ask":
        page.ask(dice.choice(["sif", "life", "life", "assess"]))
    elif kind == "joint":
        page.pick(dice.choice(["plate", "stiffener"]))
    else:
        page.click(f"#{kind}")


def saved_case_s_result(page, folder):
    """As the command gives it, beside the files that the page hands out. None if it is refused."""
    folder.mkdir()
    (folder / "case.toml").write_text(page.text("#case-file"))
    for link in page.all("#data-files a"):
        held = page.server.request("GET", link.get_dom_attribute("href"))
        (folder / link.get_dom_attribute("download")).write_bytes(held.read())
    command = page.text("#case-file").splitlines()[0].split()[2:]
    run = subprocess.run([PROGRAM, *command, "--format", "json"], cwd=folder, capture_output=True)
    assert run.returncode in (0, 2)
    return json.loads(run.stdout) if run.returncode == 0 else None


@pytest.mark.parametrize("seed", range(4))
def test_no_sequence_of_steps_parts_the_page_from_its_saved_case(page, downloads, tmp_path, seed):
    dice = random.Random(seed)
    plate(page, "assess", flaw_height=2, back_face="free", **STEEL)
    page.ask("life")
    page.fill(stress_range=80)
    answered = 0
    for turn in range(15):
        # Steps come in bursts, so that some are taken while others still wait for the server.
        for _ in range(dice.randint(1, 3)):
            take_random_step(page, dice)
        page.settle()
        printed = saved_case_s_result(page, tmp_path / str(turn))
        assert (printed is None) == bool(page.all("#output.failed")), page.text("#case-file")
        if printed is None:
            page.click("#undo")
            continue
        result = page.result(downloads)
        assert {name: result[name] for name in printed} == printed
        answered += 1
    assert answered >= 3
