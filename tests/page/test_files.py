"""Files that are dropped on the page."""

import gzip

import pytest
from selenium.webdriver.support.ui import Select

from driver import EXAMPLES, Page, printed_result
from samples import BARE_RECORD, PNG, SPECTRUM, TDMS, scan, workbook


@pytest.mark.parametrize("name, contents, key, plot", [
    ("record.csv", (EXAMPLES / "flange_strain.csv").read_bytes(), "history", "counted by rainflow"),
    ("record.csv.gz", gzip.compress(b"time,stress\n0,0\n1,80\n2,10\n3,60\n4,0\n"), "history", "The record"),
    ("lorries.csv", (EXAMPLES / "bridge_spectrum.csv").read_bytes(), "spectrum", "The spectrum"),
    ("toe.csv", scan(), "profile", "The scan, as measured"),
], ids=["record", "gzip", "spectrum", "scan"])
def test_a_file_is_known_by_its_headings_plotted_and_used(page, downloads, name, contents, key, plot):
    page.ask("life")
    page.pick("stiffener")
    page.fill(stress_range=80)
    page.drop(name, contents)
    page.wait(lambda: page.all(f"#preview-{key}[open] svg"))
    assert plot in page.text(f"#preview-{key}")
    assert ("takes the place of stress-range = 80" in page.text("#notices")) == (key != "profile")
    result = page.result(downloads)
    assert result["input"][key] == name
    (downloads / name).write_bytes(contents)
    assert printed_result(page.text("#command-line"), downloads)["cycles"] == result["cycles"]


def test_a_formula_is_known_and_drives_the_life(page, downloads):
    page.ask("life")
    page.pick("stiffener")
    page.fill(stress_range=80, back_face="free", path="straight")
    page.drop("lambda.json", (EXAMPLES.parent / "tests/data/formula.json").read_bytes())
    page.wait(lambda: "4 terms" in page.text("#previews"))
    assert page.result(downloads)["k_model"] == "formula"


def test_a_file_without_headings_is_asked_about(page):
    page.drop("numbers.txt", b"40 1000\n60 200\n80 10\n")
    page.wait(lambda: page.all("#which[open]"))
    page.click("#kinds [value=spectrum]")
    page.wait(lambda: "range=1, count=2" in page.text("#previews"))
    page.fill(file_columns="spectrum: range=1, count=2")
    page.wait(lambda: "lines 1 to 3" in page.text("#previews"))


@pytest.mark.parametrize("contents, key", [
    (b"range,cycles\n80,1e6\n90,7e5\n", "spectrum"),
    (b"range,cycles,runout\n80,1e6,no\n60,1e7,yes\n", None),  # Fatigue tests
    (b"range [MPa],count\n80,\n20,\n90,\n", None),
    (b"range [MPa]\n80\n20\n90\n", None),
    (b"x,y,edge\n0,0,lod\n9,0,\n9,9,\n", None),
])
def test_a_file_s_kind_is_guessed_only_without_doubt(server, contents, key):
    server.upload("file.csv", contents)
    assert server.task("identify", file="file.csv") == {"key": key}


def test_a_file_that_is_dropped_again_is_read_again(page, downloads):
    page.ask("life")
    page.pick("stiffener")
    page.fill(law="hirt-fisher")
    lives = []
    for stress in (50, 100):
        page.drop("s.csv", f"range [MPa],count\n{stress},1000\n".encode())
        page.wait(lambda: f"largest range {stress} MPa" in page.text("#previews"))
        lives.append(page.result(downloads)["cycles"])
    assert lives[0] / lives[1] == pytest.approx(8)


def test_a_dropped_case_asks_for_its_files(page):
    page.one("#chooser").send_keys(str(EXAMPLES / "bridge_stiffener.toml"))
    page.wait(lambda: "drop this one on it" in page.text("#problem-spectrum"))
    page.ask("sif")
    assert page.answer().startswith("K runs from")
    page.one("#chooser").send_keys(str(EXAMPLES / "bridge_spectrum.csv"))
    page.wait(lambda: page.all("#preview-spectrum svg"))
    assert page.answer().startswith("Life: ")


def stiffener_life(page):
    page.ask("life")
    page.pick("stiffener")
    page.fill(back_face="free", path="straight")


def offers(page):
    page.settle()
    assert "--" not in page.text("#error")
    return {button.get_property("value"): button for button in page.all("#error .offer")}


def test_a_file_s_settings_leave_with_it(page, downloads):
    stiffener_life(page)
    page.drop("s.csv", SPECTRUM)
    plain, life = page.case(), page.result(downloads)["cycles"]
    page.drop("record.csv", BARE_RECORD)
    page.fill(file_unit="microstrain", file_rows="not 3", history_column="2", scale=2, blocks_per_year=50)
    assert page.result(downloads)["files"][0]["largest_range"] == pytest.approx(2 * 400 * 0.207)
    with_record = page.case()
    page.drop("s.csv", SPECTRUM)
    assert page.case() == plain and page.result(downloads)["cycles"] == life
    assert "microstrain" in page.text("#notices")
    page.click("#undo")
    assert page.case() == with_record
    page.click("[data-key=history] .remove")
    assert set(page.case()) == set(plain) - {"spectrum"}


def test_a_setting_stays_with_its_own_file_when_another_comes(page, downloads):
    stiffener_life(page)
    page.drop("record.csv", BARE_RECORD)
    page.fill(file_unit="microstrain")
    page.drop("toe.csv", scan())
    assert page.case()["file-unit"] == "history: microstrain"
    page.fill(file_unit="history: microstrain; profile: mm")
    page.pick("plate")
    assert page.case()["file-unit"] == "history: microstrain"
    page.pick("stiffener")
    assert page.case()["file-unit"] == "history: microstrain; profile: mm"


def test_a_case_never_uses_another_s_file_of_the_same_name(page, browser, downloads):
    case = b'joint = "plate"\nthickness = 20\ninitial-depth = 1\nspectrum = "loads.csv"\nscale = 2\n'
    page.drop_together({"loads.csv": SPECTRUM, "one.toml": case})
    first = page.result(downloads)["cycles"]
    page.drop("two.toml", case)
    assert page.invalid_keys() == {"spectrum"}
    page.drop("loads.csv", SPECTRUM.replace(b"80", b"160"))
    assert page.result(downloads)["cycles"] == pytest.approx(first / 8)
    assert page.case()["scale"] == "2"
    page.click("#undo")
    page.click("#undo")
    assert page.result(downloads)["cycles"] == first

    own_tab = browser.current_window_handle
    browser.switch_to.new_window("tab")
    other = Page(browser, page.server)
    other.drop("one.toml", case)
    assert other.invalid_keys() == {"spectrum"}
    other.drop("loads.csv", SPECTRUM.replace(b"80", b"40"))
    other.answer()
    browser.close()
    browser.switch_to.window(own_tab)
    page.fill(cycles_per_year=1000)
    assert page.result(downloads)["cycles"] == first


def test_a_record_s_channel_is_picked_from_a_list(page, downloads):
    stiffener_life(page)
    page.drop("gauges.dat", (EXAMPLES / "gauges.dat").read_bytes())
    assert set(offers(page)) == {"SG1", "SG2"}
    page.wait(lambda: "135.7" in page.one("#preview-history").text)
    offers(page)["SG2"].click()
    assert page.result(downloads)["files"][0]["columns"][0]["number"] == 4
    page.click("[data-panel=details]")
    page.wait(lambda: page.all("#preview-history > div:not([data-outdated]) svg"))
    Select(page.all("#preview-history [name=role]")[2]).select_by_value("stress")
    assert page.case()["history-column"] == "SG1"


def test_a_workbook_s_sheet_is_picked_from_a_list(page, downloads):
    stiffener_life(page)
    sheets = {name: [["range [MPa]", "count"], [size, 1000]] for name, size in (("North", 61), ("South", 87))}
    page.drop("lanes.xlsx", workbook(sheets))
    assert set(offers(page)) == {"North", "South"}
    page.wait(lambda: all(size in page.one("#preview-spectrum").text for size in ("61", "87")))
    offers(page)["South"].click()
    assert page.result(downloads)["files"][0]["largest_range"] == 87
    page.click("[data-panel=details]")
    Select(page.wait(lambda: page.all("#preview-spectrum [name=sheet]"))[0]).select_by_value("North")
    assert page.result(downloads)["files"][0]["largest_range"] == 61


def test_amplitudes_or_ranges_and_the_unit_are_picked(page, downloads):
    stiffener_life(page)
    page.drop("s.csv", b"stress,count\n10,1000\n", "[data-key=spectrum]")
    offers(page)["spectrum: amplitude=1"].click()
    page.wait(lambda: page.all("#preview-spectrum > div:not([data-outdated]) svg"))
    Select(page.one("#preview-spectrum [name=unit]")).select_by_value("ksi")
    assert page.result(downloads)["files"][0]["largest_range"] == pytest.approx(20 * 6.894757)


@pytest.mark.parametrize("files, on", [
    ({"photo.png": PNG}, "body"),
    ({"photo.png": PNG}, "[data-key=spectrum]"),
    ({"log.tdms": TDMS}, "body"),
    ({"notes.txt": b"Ask about the north lane.\n"}, "[data-key=spectrum]"),
    ({"a.csv": BARE_RECORD, "b.csv": BARE_RECORD.replace(b"400", b"300")}, "body"),
    ({"a.toml": b"joint = plate\n", "b.toml": b"joint = butt\n"}, "body"),
    ({"broken.toml": b"jiont = plate\n"}, "body"),
], ids=["png", "png on the field", "tdms", "prose", "two records", "two cases", "bad case"])
def test_a_drop_that_cannot_be_used_leaves_the_case_alone(page, files, on):
    stiffener_life(page)
    page.drop("s.csv", SPECTRUM)
    before = page.case(), page.answer()
    page.drop_together(files, on)
    assert (page.case(), page.answer()) == before
    assert page.text("#notices") and not page.all("#which[open]")
