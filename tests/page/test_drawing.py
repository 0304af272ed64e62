"""Working in a drawing of one's own."""

import pytest
from selenium.webdriver import ActionChains
from selenium.webdriver.common.actions.wheel_input import ScrollOrigin

from driver import EXAMPLES, printed_result
from samples import holed_strip, stiffener_drawing

STIFFENER_CORNER = (0, 56)


def screen_point(page, x, y, corner):
    """Where a point of the drawing is in view. `corner` is the drawing's least x and greatest y."""
    page.settle()  # The answer above it moves the drawing.
    page.wait(lambda: page.all("#preview-outline > div:not([data-outdated]) .clickable polyline"))
    return page.browser.execute_script("""
      const svg = document.querySelector('.clickable svg');
      svg.scrollIntoView({block: 'nearest'});
      const {x, y} = new DOMPoint(...arguments).matrixTransform(svg.getScreenCTM());
      return [Math.round(x), Math.round(y)];""", x - corner[0], corner[1] - y)


def click_outline(page, x, y, corner=STIFFENER_CORNER):
    """Clicks 2 pixels off a point, and gives the case."""
    left, top = screen_point(page, x, y, corner)
    click = ActionChains(page.browser, duration=0)
    click.w3c_actions.pointer_action.move_to_location(left + 2, top - 2).click()
    click.perform()
    return page.case()


def crack_of(case):
    return case["crack-start"], case["crack-direction"]


def test_a_dxf_is_shown_and_a_click_starts_its_crack(page, downloads):
    page.drop("holed strip.dxf", holed_strip())
    assert page.invalid_keys() == {"crack-start"}
    case = click_outline(page, 0, 10, (-150, 50))
    assert [float(each) for each in case["crack-start"].split(";")] == pytest.approx([0, 10], abs=0.1)
    assert float(case["crack-direction"]) == pytest.approx(90, abs=0.5)
    assert "Not used: the layer 'border'" in page.text("#preview-outline")
    result = page.result(downloads)
    (downloads / "holed strip.dxf").write_bytes(holed_strip())
    assert printed_result(page.text("#command-line"), downloads) == result
    table = printed_result("weldcrack sif cracked_hole.toml", EXAMPLES)
    assert [row["K"] for row in result["curve"]] == pytest.approx([row["K"] for row in table["curve"]], 2e-3)
    page.click("[data-panel=details]")
    start, direction = crack_of(click_outline(page, 60, 50, (-150, 50)))
    assert start.endswith("; 50") and direction == "-90"
    assert page.answer().startswith("K runs from")


def test_a_click_near_a_toe_starts_the_crack_square_to_the_plate(page):
    lap = (EXAMPLES / "lap_joint.csv").read_bytes()
    top = max(float(row.split(b",")[1]) for row in lap.splitlines()[1:])
    page.drop("lap.csv", lap, "#welcome")
    assert crack_of(click_outline(page, 88, 10, (0, top))) == ("88; 10", "-90")


def test_the_crack_the_load_and_the_support_are_clicked_in_turn(page, downloads):
    page.drop("part.dxf", stiffener_drawing())
    assert crack_of(click_outline(page, 92, 16)) == ("92; 16", "-90")
    assert page.invalid_keys() == {"load-at"} and "--" not in page.text("#error")
    assert click_outline(page, 160, 5)["load-at"] == "160; 8"
    assert click_outline(page, 0, 11)["fixed-at"] == "0; 8"
    clicked = page.result(downloads)["curve"]
    (downloads / "layers.dxf").write_bytes(stiffener_drawing(has_layers=True))
    drawn = printed_result("weldcrack sif --outline layers.dxf --crack-start 92,16 --crack-direction=-90",
                           downloads)["curve"]
    assert [row["K"] for row in clicked] == pytest.approx([row["K"] for row in drawn], 1e-3)
    page.click("[data-panel=details]")
    page.wait(lambda: page.all(".clickable .loaded") and page.all(".clickable .held"))
    page.click(".tools [value=load-at]")
    assert "load-at" not in click_outline(page, 160, 12)


@pytest.mark.parametrize("has_layers", [True, False])
def test_a_crack_on_a_rounded_toe_starts_where_the_stress_peaks(page, downloads, has_layers):
    page.ask("stress")
    page.drop("toe.dxf", stiffener_drawing(toe_radius=1, has_layers=has_layers))
    for x, y in [(92, 16)] if has_layers else [(92, 16), (160, 8), (0, 8)]:
        click_outline(page, x, y)
    page.fill(depths=0)
    result = page.result(downloads)
    assert result["path"][0]["Kt"] == pytest.approx(result["scf"]["notch"], 0.01)
    assert 92 < result["input"]["crack-start"][0] < 92.3
    assert -120 < result["input"]["crack-direction"] < -95


def test_the_drawing_zooms_and_pans(page):
    def plate_end():
        return screen_point(page, 160, 16, STIFFENER_CORNER)

    page.drop("part.dxf", stiffener_drawing())
    toe, end = screen_point(page, 92, 16, STIFFENER_CORNER), plate_end()
    ActionChains(page.browser).scroll_from_origin(ScrollOrigin.from_viewport(*toe), 0, -462).perform()
    page.wait(lambda: plate_end() != end)
    assert screen_point(page, 92, 16, STIFFENER_CORNER) == pytest.approx(toe, abs=3)
    assert (plate_end()[0] - toe[0]) / (end[0] - toe[0]) == pytest.approx(4, 0.05)
    zoomed = plate_end()
    drag = ActionChains(page.browser, duration=20)
    drag.w3c_actions.pointer_action.move_to_location(*toe)
    drag.click_and_hold().move_by_offset(-30, 10).release().perform()
    assert plate_end() == pytest.approx([zoomed[0] - 30, zoomed[1] + 10], abs=1)
    assert "crack-start" not in page.case()
    # At the first scale, this click would have snapped to the toe.
    assert float(click_outline(page, 94.5, 16)["crack-start"].split(";")[0]) == pytest.approx(94.5, abs=0.7)
