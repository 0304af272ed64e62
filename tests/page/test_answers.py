"""The page gives the command line's numbers, and so does everything that is taken from it."""

import io
import json
import re
import shlex
import shutil
import sys
import zipfile

import pytest
from selenium.webdriver.support.ui import Select

from driver import EXAMPLES, SOURCE, Server, printed_result, shell

FLANGE = EXAMPLES / "flange.toml"


def worked_example():
    """Each command of the manual's example: its question, its flags, and what the manual shows of it."""
    manual = (SOURCE / "docs/example.md").read_text().replace("\\\n", "")
    for line, shown in re.findall(r"^\$ weldcrack (.*)\n([^`]*)```", manual, re.MULTILINE):
        command, _, *words = shlex.split(line)
        flags = {}
        for flag, value in zip(words[::2], words[1::2]):
            flags[flag[2:]] = f"{flags[flag[2:]]}; {value}" if flag[2:] in flags else value
        flags.pop("report", None)
        yield command, flags, " ".join(shown.split())


def test_the_worked_example(open_page, downloads):
    steps = list(worked_example())
    assert len(steps) == 5
    with Server(FLANGE) as server:
        page = open_page(server)
        for command, flags, shown in steps:
            page.ask(command)
            page.fill(**flags)
            answer = " ".join(page.answer().split())
            assert all(sentence in answer for sentence in re.split(r"(?<=\.) ", shown))
            words = " ".join(f"--{name} {shlex.quote(value)}" for name, value in flags.items())
            printed = printed_result(f"weldcrack {command} {FLANGE} {words}", downloads)
            result = page.result(downloads)
            # A life and a risk have fields that are worked out only for a report's plots.
            assert {name: result[name] for name in printed} == printed
            assert set(result) - set(printed) <= {"sn_line", "whole_curve"}
            page.fill(**{name: "" for name in reversed(flags)})


def test_all_that_is_taken_away_reproduces_the_page(page, downloads):
    page.ask("sif")
    page.pick("cruciform-lc")
    # charpy belongs to another question, and the others are not written as a program would write them.
    page.ask("assess")
    page.fill(charpy=60)
    page.ask("sif")
    page.fill(thickness="3/4 in", leg="9,5", stress=100, crack_angle=-5, crack_depths="1.125; 4")
    result = page.result(downloads)
    assert result["input"]["thickness"] == 19.05 and result["curve"][0]["a"] == pytest.approx(1.125)

    command_line = page.text("#command-line")
    assert printed_result(command_line, downloads) == result
    assert b"charpy = 60" in page.save("#save-case", downloads / "case.toml")
    assert printed_result("weldcrack sif case.toml", downloads) == result
    (downloads / "call.py").write_text(page.text("#python") + "\nprint(list(result['curve']['K']))")
    assert json.loads(shell(f"{sys.executable} call.py", downloads)) == [row["K"] for row in result["curve"]]

    shell(f"{command_line} --report own.html --fields own", downloads)
    report = page.save("#save-report", downloads / "report.html")
    assert report == (downloads / "own.html").read_bytes()
    fields = zipfile.ZipFile(io.BytesIO(page.save("#save-fields", downloads / "fields.zip")))
    assert {name: fields.read(name) for name in fields.namelist()} == {
        path.name: path.read_bytes() for path in (downloads / "own").iterdir()}
    page.picture()
    outlines = [path.get_attribute("d") for path in page.all("#stress path")]
    assert len(outlines) > 20 and all(f'd="{outline}"' in report.decode() for outline in outlines)


@pytest.mark.parametrize("name", sorted(path.name for path in EXAMPLES.glob("*.toml") if path != FLANGE))
def test_an_example_gives_what_its_file_does(page, downloads, name):
    page.click(f"#examples [value='{name}']")
    result = page.result(downloads)
    printed = printed_result(f"weldcrack {result['command']} {name}", EXAMPLES)
    assert {field: result[field] for field in printed} == printed
    assert "The stress with a crack" in page.picture()
    # With the files that the page hands out, its command runs anywhere.
    for link in page.all("#data-files a"):
        page.save(f"#data-files a[download='{link.text}']", downloads / link.text)
    assert printed_result(page.text("#command-line"), downloads) == printed


def test_one_dimension_is_varied_as_a_sweep_would(page, downloads):
    page.click("#examples [value='bridge_stiffener.toml']")
    page.answer()
    page.click("[data-panel=vary]")
    Select(page.one("#vary-key")).select_by_visible_text("leg")
    page.click("#steps button")
    page.wait(lambda: page.all("#sweep svg"))
    assert "The life against leg" in page.text("#sweep")
    page.click("#sweep button")
    page.wait(lambda: (downloads / "sweep.csv").exists() and (downloads / "sweep.csv").read_text())
    saved = (downloads / "sweep.csv").read_text()
    shutil.copy(EXAMPLES / "bridge_spectrum.csv", downloads)
    assert "holds this sweep already" in shell(page.text("#sweep-command"), downloads)
    assert (downloads / "sweep.csv").read_text() == saved
    page.fill(thickness=30)
    assert "Stale" in page.one("#vary-status").text


def test_a_dimension_that_was_left_at_its_default_can_be_varied(page):
    page.ask("sif")
    page.pick("stiffener")
    page.answer()
    page.click("[data-panel=vary]")
    Select(page.one("#vary-key")).select_by_visible_text("attachment-thickness")
    assert [page.one(f"#vary-{end}").get_attribute("value") for end in ("from", "to")] == ["14", "26"]
    page.click("#steps button")
    page.wait(lambda: "against attachment-thickness" in page.text("#sweep"))


def test_a_case_file_that_names_another_unit_opens_and_asks_at_the_field(open_page, downloads):
    case = "joint = stiffener\nthickness = 2 # the drawing is in inches\nleg = 1\n"
    (downloads / "inch.toml").write_text(case)
    with Server("inch.toml", cwd=downloads) as server:
        page = open_page(server)
        page.wait(lambda: page.all("[aria-invalid='true']"))
        assert page.one("[aria-invalid='true']").get_attribute("value").startswith("2 #")
        page.fill(thickness="2 mm")
        page.answer()
        assert page.result(downloads)["input"]["thickness"] == 2


def test_a_life_s_paraview_file_has_the_crack_in_its_picture(page, downloads):
    page.click("#examples [value='cruciform.toml']")
    page.answer()
    assert "a = 0.1 mm" in page.picture()
    fields = zipfile.ZipFile(io.BytesIO(page.save("#save-fields", downloads / "fields.zip")))
    shell(f"weldcrack sif {EXAMPLES}/cruciform.toml --crack toe --crack-depths 0.1 --fields own", downloads)
    assert fields.read("picture.vtu") == (downloads / "own/crack_0001.vtu").read_bytes()


def test_when_to_inspect_leads_to_a_date(page):
    page.ask("risk")
    page.pick("stiffener")
    page.fill(back_face="free", path="straight", shape="straight", k_model="fe", samples=2000)
    assert page.invalid_keys() == {"stress-range", "random"}
    page.click("#error .offer[value=jcss]")
    page.fill(stress_range=50)
    page.answer()
    page.click("#wanted .offer")
    page.answer()
    assert [each.text for each in page.all("#wanted button")] == ["cycles-per-year", "start-date"]
    page.fill(cycles_per_year="2e5", start_date="2026-06-01")
    assert re.match(r"Inspect by 20\d\d-\d\d-\d\d", page.answer())
    assert not page.one("#wanted").is_displayed()


def test_a_click_on_a_site_shows_its_answer(page, downloads):
    page.ask("life")
    page.pick("cruciform-lc")
    page.fill(stress_range=80, path="straight", toe_cracks="all")
    root, toe = page.result(downloads)["places"]
    assert (root["crack"], toe["crack"]) == ("root", "toe")
    before = page.case()
    page.picture()
    page.click("#view [data-sites='2'] text")
    shown = float(re.search(r"([\d,]+) cycles", page.one("#site").text)[1].replace(",", ""))
    assert shown == pytest.approx(toe["cycles"], 0.01) and page.case() == before
    page.click("#site p button")
    assert page.result(downloads)["cycles"] == toe["cycles"]
