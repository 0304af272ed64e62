"""Files that are dropped on the page."""

import gzip
import math

import pytest
from selenium.webdriver import ActionChains

from driver import EXAMPLES, printed_result


def holed_strip():
    """A DXF of a strip 300 by 100 with a hole of 20, inside a sheet's border."""
    def line(layer, *ends):
        return "0 LINE 8 {} 10 {} 20 {} 11 {} 21 {} ".format(layer, *ends)

    entities = (line("0", -150, -50, 150, -50) + line("load", 150, -50, 150, 50) +
                line("0", 150, 50, -150, 50) + line("load", -150, 50, -150, -50) +
                "0 CIRCLE 8 0 10 0 20 0 40 10 " + line("border", -900, -400, 900, -400))
    text = f"0 SECTION 2 HEADER 9 $INSUNITS 70 4 0 ENDSEC 0 SECTION 2 ENTITIES {entities}0 ENDSEC 0 EOF "
    return text.replace(" ", "\n").encode()


def scan():
    """A toe of radius 1.5 between the plate and a face at 45 degrees."""
    def height(x):
        start = 1.5 * math.tan(math.pi / 8)
        if x >= start:
            return 0
        return -x if x <= -start / math.sqrt(2) else 1.5 - math.sqrt(1.5 ** 2 - (x - start) ** 2)

    rows = "".join(f"{i / 20},{height(i / 20):.5f}\n" for i in range(-120, 300))
    return f"x [mm],y [mm]\n{rows}".encode()


def click_outline(page, x, y, span):
    """Clicks 2 pixels off a point of the drawing. `span` is its least x and y, and its greatest x."""
    page.wait(lambda: page.all("#preview-outline > div:not([data-outdated]) .clickable"))
    page.settle()  # The answer above it moves the drawing.
    left, bottom, right = page.browser.execute_script("""
      const boxes = [...document.querySelectorAll('.clickable polyline')].map(p => p.getBoundingClientRect());
      return [Math.min(...boxes.map(b => b.left)), Math.max(...boxes.map(b => b.bottom)),
              Math.max(...boxes.map(b => b.right))];""")
    scale = (right - left) / (span[2] - span[0])
    before = page.one("#key-crack-start").get_attribute("value")
    click = ActionChains(page.browser)
    click.w3c_actions.pointer_action.move_to_location(
        left + scale * (x - span[0]) + 2, bottom - scale * (y - span[1]) - 2).click()
    click.perform()
    page.wait(lambda: page.one("#key-crack-start").get_attribute("value") != before)
    return [page.one(f"#key-crack-{name}").get_attribute("value") for name in ("start", "direction")]


def test_a_dxf_is_shown_and_a_click_starts_its_crack(page, downloads):
    page.drop("holed strip.dxf", holed_strip())
    page.settle()
    assert "crack-start is missing" in page.one("#problem-crack-start").text
    assert click_outline(page, 0, 10, (-150, -50, 150)) == ["0; 10", "90"]
    assert "Not used: the layer 'border'" in page.text("#preview-outline")
    result = page.result(downloads)
    (downloads / "holed strip.dxf").write_bytes(holed_strip())
    assert printed_result(page.text("#command-line"), downloads) == result
    table = printed_result("weldcrack sif cracked_hole.toml", EXAMPLES)
    assert [row["K"] for row in result["curve"]] == pytest.approx([row["K"] for row in table["curve"]], 2e-3)
    page.click("[data-panel=details]")
    start, direction = click_outline(page, 60, 50, (-150, -50, 150))
    assert start.endswith("; 50") and direction == "-90"
    assert page.answer().startswith("K runs from")


def test_a_click_near_a_toe_starts_the_crack_square_to_the_plate(page):
    page.drop("lap.csv", (EXAMPLES / "lap_joint.csv").read_bytes(), "#welcome")
    assert click_outline(page, 88, 10, (0, 0, 160)) == ["88; 10", "-90"]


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


def test_a_file_s_refusal_unfolds_the_key_that_settles_it(page):
    page.ask("life")
    page.pick("stiffener")
    page.drop("gauges.dat", (EXAMPLES / "gauges.dat").read_bytes(), "[data-key=history]")
    page.wait(lambda: "--history-column" in page.one("#problem-history").text)
    assert "history-column" in page.keys_in_view()
    page.fill(history_column="SG1")
    assert "cycles" in page.answer()


def test_a_dropped_case_asks_for_its_files(page):
    page.one("#chooser").send_keys(str(EXAMPLES / "bridge_stiffener.toml"))
    page.wait(lambda: "drop this one on it" in page.text("#problem-spectrum"))
    page.ask("sif")
    assert page.answer().startswith("K runs from")
    page.one("#chooser").send_keys(str(EXAMPLES / "bridge_spectrum.csv"))
    page.wait(lambda: page.all("#preview-spectrum svg"))
    assert page.answer().startswith("Life: ")
