"""What is in view, on a laptop's screen and on a phone's."""

import pytest

from driver import EXAMPLES, Server, resize

IS_IN_VIEW = """const {top, bottom, height} = document.querySelector(arguments[0]).getBoundingClientRect();
return height > 0 && top >= 0 && bottom <= innerHeight + 1;"""


@pytest.mark.parametrize("command", ["sif", "stress", "life", "assess", "risk"])
def test_the_answer_and_its_plot_are_in_view_on_a_laptop(open_page, browser, tmp_path, command):
    case = (EXAMPLES / "flange.toml").read_text().replace("flange_strain", str(EXAMPLES / "flange_strain"))
    (tmp_path / "case.toml").write_text(f"# weldcrack {command}\n{case}flaw-height = 3\nsamples = 1000\n")
    resize(browser, 1366, 660)
    with Server(tmp_path / "case.toml") as server:
        page = open_page(server)
        page.answer()
        page.picture()
        page.wait(lambda: not page.all("#previews [data-outdated]"))
        for part in ("#answer header", "#report > figure.lead"):
            assert browser.execute_script(IS_IN_VIEW, part), part


@pytest.mark.parametrize("width", [360, 1024])
def test_nothing_is_cut_off_at_the_side(page, browser, width):
    resize(browser, width, 700)
    page.ask("life")
    page.pick("stiffener")
    page.fill(thickness="1 15/16 inches", stress_range="123.456789", paris_c="5.2137e-13",
              threshold="2.0125 MPa m^0.5", cycles_per_year="12 500 000")
    page.answer()
    page.picture()
    assert browser.execute_script("""
      const parts = document.querySelectorAll('html, #keys, #output, #bar, .field > input:not([type])');
      return [...parts].filter(part => part.scrollWidth > part.clientWidth).map(part => part.id);""") == []
    assert browser.execute_script(IS_IN_VIEW, "#headline" if width == 360 else "#answer header")
    assert page.answer().startswith(page.text("#headline"))
