"""One pass through the main jobs in Firefox."""

import pytest

from driver import EXAMPLES, Page, printed_result
from firefox import start_firefox
from samples import stiffener_drawing
from test_drawing import click_outline


def test_the_main_jobs(server, tmp_path):
    with start_firefox(tmp_path / "profile", tmp_path) as firefox:
        page = Page(firefox, server)
        page.ask("sif")
        page.pick("stiffener")
        page.fill(leg=9, back_face="free", path="straight")
        assert page.answer().startswith("K runs from") and "The stress with a crack" in page.picture()
        assert page.case()["leg"] == "9"

        page.ask("life")
        record = (EXAMPLES / "gauges.dat").read_bytes()
        page.drop("gauges.dat", record)
        page.settle()
        page.click("#error .offer[value=SG1]")
        life = page.result(tmp_path)["cycles"]
        page.fill(units="in")
        assert page.result(tmp_path)["cycles"] == pytest.approx(life, 1e-6)
        page.click("#undo")

        page.ask("assess")
        page.fill(flaw_height=3, max_stress=150, yield_stress=355, tensile_strength=510, charpy=100)
        assert page.answer().startswith("Acceptable")
        page.ask("risk")
        page.fill(residual="none", scatter="jcss", samples=1000)
        page.fill(blocks_per_year=1000, target_beta=3.1, start_date="2026-06-01")
        assert page.answer().startswith("Inspect by 2")
        page.save("#save-case", tmp_path / "case.toml")
        (tmp_path / "gauges.dat").write_bytes(record)
        assert printed_result("weldcrack risk case.toml", tmp_path)["next_inspection_date"] in page.answer()

        page.ask("sif")
        page.drop("part.dxf", stiffener_drawing())
        for x, y in ((92, 16), (160, 8), (0, 8)):
            case = click_outline(page, x, y)
        assert [case[name] for name in ("crack-start", "load-at", "fixed-at")] == ["92; 16", "160; 8", "0; 8"]
        assert page.answer().startswith("K ")
