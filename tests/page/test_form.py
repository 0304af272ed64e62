"""Working the form: what is in view, errors, the drawing, the keyboard, and long work."""

import json

import pytest
from selenium.webdriver import ActionChains
from selenium.webdriver.common.keys import Keys

from driver import EXAMPLES, Server, shell


def stiffener(page, command="sif"):
    page.ask(command)
    page.pick("stiffener")


def test_only_the_keys_of_the_question_and_joint_are_in_view(page):
    stiffener(page)
    assert {"thickness", "leg", "stress"} <= set(page.keys_in_view())
    assert not {"cap-width", "charpy", "stress-range", "poisson"} & set(page.keys_in_view())
    page.pick("butt")
    page.ask("assess")
    assert {"cap-width", "charpy", "flaw-height"} <= set(page.keys_in_view())
    page.settle()
    assert not {"leg", "at"} & set(page.keys_in_view())
    assert "mm" in page.one("[data-key=cap-width]").text
    page.one("#search").send_keys("master curve")
    assert page.keys_in_view() == ["t0"]


def test_every_key_of_a_command_s_help_can_be_reached(page, tmp_path):
    page.ask("risk")
    page.click("#unfold")
    reached = {"joint"}
    for joint in ("girder", "cruciform-lc", "butt", "outline"):
        page.pick(joint)
        reached |= set(page.keys_in_view())
    flags = {line.split()[0][2:] for line in shell("weldcrack risk --help", tmp_path).splitlines()
             if line.startswith("  --")}
    assert flags - reached == {"format", "report"}


def test_only_the_cracks_of_the_question_and_joint_are_offered(page):
    for command, joint, cracks in (("sif", "plate", "edge double-edge centre"),
                                   ("sif", "butt", "toe root back-toe"),
                                   ("life", "tee", "toe root base-toe both through"),
                                   ("assess", "cruciform-lc", "toe root both through")):
        page.ask(command)
        page.pick(joint)
        offered = [option.get_attribute("value") for option in page.all("#key-crack option:not([hidden])")]
        assert offered == ["", *cracks.split()]


@pytest.mark.parametrize("typed, stepped", [("5/16 in", "0.3225 in"), ("7 1/2", "7.6"), ("8e0", "8.1")])
def test_any_form_of_a_number_can_be_stepped(page, typed, stepped):
    stiffener(page)
    page.fill(leg=typed)
    page.one("#key-leg").send_keys(Keys.ARROW_UP)
    assert page.one("#key-leg").get_attribute("value") == stepped


def test_an_empty_field_shows_the_value_that_was_used(page):
    page.ask("sif")
    for joint, penetration in (("tee", "0"), ("butt", "100")):
        page.pick(joint)
        page.answer()
        assert page.one("#key-penetration-percent").get_attribute("placeholder") == penetration


def test_a_joint_s_sizes_come_back_with_it(page):
    stiffener(page)
    page.pick("cruciform-lc")
    page.fill(leg=11, crack="root")
    before = page.case()
    page.pick("plate")
    assert "Warning" not in page.answer()
    page.pick("tee")
    assert page.value("leg") == "11" and "crack" not in page.case()
    page.pick("cruciform-lc")
    assert page.case() == before


def test_a_bad_value_stands_beside_its_key_and_the_answer_goes_stale(page):
    stiffener(page)
    good = page.answer()
    assert not page.one("#stale").is_displayed()
    page.one("#key-leg").send_keys(Keys.HOME, "-")
    page.settle()
    assert "leg = '-8': must be a finite number above 0" == page.one("#problem-leg").text
    assert page.one("#key-leg").get_attribute("aria-invalid") == "true"
    assert page.one("#answer").text == good
    assert page.one("#stale").text == "Stale: the answer below is for leg = 8."
    assert not page.one("#save-report").is_enabled()
    page.one("#key-leg").send_keys(Keys.BACKSPACE)
    assert page.answer() == good
    assert not page.one("#stale").is_displayed() and page.text("#problem-leg") == ""


@pytest.mark.parametrize("command, more, key, is_missing", [
    ("sif", {"leg": "800"}, "leg", False),  # The message names leg-main, which leg stands for.
    ("sif", {"flaw-height": "30"}, "flaw-height", False),
    ("sif", {"throat": "5"}, "leg", False),
    ("sif", {"crack": "root"}, "crack", False),
    ("sif", {"joint": "outline", "outline": "lap.csv", "crack-start": "88; 10", "crack-direction": "-90",
             "bending-ratio": "1"}, "bending-ratio", False),  # The message names load first.
    ("life", {}, "stress-range", True),
    ("assess", {"max-stress": "99", "yield-stress": "355", "tensile-strength": "510", "charpy": "60"},
     "flaw-height", True),
])
def test_an_error_finds_the_key_that_was_typed(server, command, more, key, is_missing):
    values = {"joint": "stiffener", "thickness": "20", "leg": "8", **more}
    server.upload("lap.csv", (EXAMPLES / "lap_joint.csv").read_bytes())
    error = server.task("answer", command, values)["error"]
    assert (error["key"], error["is_missing"]) == (key, is_missing)


def test_a_key_in_the_form_that_has_no_effect_says_so(page):
    stiffener(page, "life")
    page.fill(stress_range=80, stress=100)
    assert "Warning" not in page.answer()
    assert [row.get_attribute("data-key") for row in page.all(".field:has(.idle:not([hidden]))")
            if row.is_displayed()] == ["stress"]


def test_every_mistyped_field_is_marked(page):
    stiffener(page)
    page.fill(thickness="2O", leg="-8", stress="abc")
    assert page.invalid_keys() == {"thickness", "leg", "stress"}
    # These are numbers, which only the library can refuse.
    page.fill(thickness=20, leg=8, stress=1, attachment_length="1e6", crack_angle=80, poisson=0.7)
    assert page.invalid_keys() >= {"attachment-length", "crack-angle", "poisson"}


def test_all_that_a_verdict_lacks_is_asked_for_at_once(page):
    stiffener(page, "assess")
    assert page.invalid_keys() == {
        "flaw-height", "max-stress", "yield-stress", "tensile-strength", "toughness"}


def test_a_size_that_is_out_of_proportion_marks_both_keys_and_no_hidden_one(page):
    stiffener(page)
    page.fill(units="in", leg="5/16", thickness=75)
    assert page.invalid_keys() == {"leg", "thickness"}
    assert page.text("#problem-leg").startswith("leg = 0.3125") and "leg-main" not in page.text("#error")


@pytest.mark.parametrize("more, keys", [
    ({"thickness": "x", "flaw-height": "30"}, ["thickness"]),  # The flaw may suit the real thickness.
    ({"history": "gone.csv", "stress-range": ""}, ["history"]),
    ({"leg": "", "throat": "600"}, ["throat"]),
    ({"leg": "1,250", "poisson": "0.9"}, ["leg", "poisson"]),
])
def test_no_problem_is_invented_and_none_names_a_flag(server, more, keys):
    values = {"joint": "stiffener", "thickness": "20", "leg": "8", "stress-range": "80", **more}
    given = {name: text for name, text in values.items() if text}
    problems = server.task("answer", "life", given)["problems"]
    assert [problem["key"] for problem in problems] == keys
    assert not any(word in problem["message"] for problem in problems for word in ("--", "leg-main"))


def test_what_is_typed_after_picking_a_joint_replaces_its_sample(page, browser):
    stiffener(page)
    ActionChains(browser).send_keys("25").perform()
    assert page.case()["thickness"] == "25"


def test_the_drawing_follows_to_scale_and_lights_the_focused_dimension(page):
    def lit_length():
        line = page.one("#view .lit line")
        ends = [float(line.get_attribute(name)) for name in ("x1", "y1", "x2", "y2")]
        return abs(ends[2] - ends[0]) + abs(ends[3] - ends[1])

    stiffener(page)
    page.fill(flaw_height=4, flaw_length=24, leg=13)
    page.picture()
    assert [label.text for label in page.all("#view .lit text")] == ["H = 13", "W = 13"]
    leg = lit_length()
    page.one("#key-thickness").click()
    assert leg / lit_length() == pytest.approx(13 / 20, abs=0.005)
    page.one("#key-flaw-length").click()
    assert [label.text for label in page.all("#view .lit text")] == ["24"]


def test_it_works_by_keyboard_alone_at_1024_pixels(page, browser):
    def tab_to(selector):
        for _ in range(60):
            if browser.switch_to.active_element in page.all(selector):
                return
            ActionChains(browser).send_keys(Keys.TAB).perform()
        pytest.fail(f"Tab never reaches {selector}")

    def press(*keys):
        ActionChains(browser).send_keys(*keys).perform()

    tab_to("#question-cards [value=life]")
    press(Keys.ENTER)
    tab_to("#joints [value=stiffener]")
    press(Keys.SPACE, Keys.ARROW_UP)
    assert page.one("#key-thickness").get_attribute("value") == "21"
    tab_to("#key-stress-range")
    press("80")
    assert page.answer().startswith("Life: ")
    page.picture()
    tab_to("#length")
    press(Keys.END)
    assert "a = 19.9 mm" in page.picture()
    press(Keys.HOME)
    assert "The stress without a crack" in page.picture()
    assert browser.execute_script("""return innerWidth === 1024 &&
      ['html', '#keys', '#output', '#bar'].map(selector => document.querySelector(selector))
        .every(part => part.scrollWidth <= part.clientWidth)""")


def test_a_dragged_dimension_ends_on_its_own_answer(page, browser, downloads):
    stiffener(page)
    drag = ActionChains(browser, duration=10).click_and_hold(page.one("[data-key=leg] [type=range]"))
    for _ in range(8):
        drag.move_by_offset(2, 0)
    drag.release().perform()
    leg = float(page.one("#key-leg").get_attribute("value"))
    assert leg > 9 and page.result(downloads)["input"]["leg"] == leg


def test_long_work_shows_progress_and_a_newer_change_cancels_it(open_page):
    with Server(EXAMPLES / "flange.toml") as server:
        page = open_page(server)
        page.fill(samples="1e8")  # An hour's work.
        page.wait(lambda: "samples: " in page.one("#working").text)
        page.ask("sif")
        assert page.answer().startswith("K runs from")


def test_the_case_survives_a_reload(open_page, server):
    page = open_page(server)
    stiffener(page)
    page.fill(leg=11)
    before = page.answer()
    assert open_page(server).answer() == before


def test_a_starting_case_s_file_is_read_again_when_it_changes(tmp_path):
    (tmp_path / "case.toml").write_text('joint = stiffener\nthickness = 20\nleg = 8\nspectrum = "s.csv"\n')
    with Server(tmp_path / "case.toml") as server:
        start = json.load(server.request("GET", "form"))["start"]
        lives = []
        for stress in (50, 100):
            (tmp_path / "s.csv").write_text(f"range [MPa],count\n{stress},1000\n")
            answer = server.task("answer", start["command"], {**start["values"], "law": "hirt-fisher"})
            lives.append(json.loads(answer["answer"]["json"])["cycles"])
    assert lives[0] / lives[1] == pytest.approx(8)
