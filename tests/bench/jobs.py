"""The jobs that every_job.py times: each command and feature, with a small and a large input.

Sizes and files come from the seed, so the program is not tuned to them. Every choice of supports and
path is named, but in the jobs that say otherwise, so that two builds solve the same models.
"""

import math
import random
from dataclasses import dataclass
from pathlib import Path

ONE_SITE = dict(back_face="free", path="straight")
STEEL = dict(max_stress=150, yield_stress=355, tensile_strength=510, charpy=100, yield_plateau="no")


@dataclass
class Job:
    name: str
    command: str  # With any words that come before its flags, such as "sweep sif".
    keys: dict
    amount: str = ""  # Of cases, samples or rows, where those are the work.


class Jobs:
    """Writes its files into the current folder."""

    def __init__(self, seed):
        self.random = random.Random(seed)

    def size(self, least, most):
        return round(self.random.uniform(least, most), 2)

    def fillet(self, joint="stiffener", **keys):
        thickness = self.size(16, 30)
        leg = self.size(0.35 * thickness, 0.6 * thickness)
        return dict(joint=joint, thickness=thickness, leg=leg, **keys)

    def site(self, **keys):
        return self.fillet(**ONE_SITE, **keys)

    def flaw(self, **keys):
        return self.site(flaw_height=self.size(2, 4), flaw_length=self.size(15, 30), **keys)

    def table(self, name, header, rows):
        path = Path(f"{name}.csv")
        lines = (",".join(f"{x:.6g}" for x in row) for row in rows)
        path.write_text("\n".join([header, *lines, ""]))
        return path

    def history(self, rows):
        stresses = ((self.random.gauss(60, 25),) for _ in range(rows))
        return self.table(f"history{rows}", "stress [MPa]", stresses)

    def scan(self, points):
        along = (18 * i / points - 8 for i in range(points))
        toe = ((x, (math.hypot(x, 0.4) - x) / 2 + self.random.gauss(0, 0.005)) for x in along)
        return self.table(f"scan{points}", "x [mm],y [mm]", toe)

    def outline(self, points):
        turns = (2 * math.pi * i / points for i in range(points))
        hole = [(20 * math.sin(turn), 10 * math.cos(turn), 2) for turn in turns]
        corners = [(-150, -50, 1), (150, -50, 1), (150, 50, 1), (-150, 50, 1)]
        path = self.table(f"outline{points}", "x [mm],y [mm],loop", corners + hole)
        return dict(outline=path, crack_start="0,10", crack_direction=90, load_at="150,0,-150,0")

    def tests(self, rows):
        ranges = (self.size(60, 250) for _ in range(rows))
        lives = ((s, 2e12 / s**3 * self.random.lognormvariate(0, 0.4)) for s in ranges)
        return self.table(f"tests{rows}", "range [MPa],cycles", lives)

    def curves(self):
        yield Job("K curve", "sif", self.fillet())
        yield Job("K curve, finest", "sif", self.fillet("cruciform-lc", accuracy="finest"))
        yield Job("K by Frank's method", "sif", self.fillet("cruciform-nlc", method="frank"))
        yield Job("K by interaction, 1 length", "sif", self.fillet(method="interaction", at=0.1))
        yield Job("K by interaction, 25 lengths", "sif", self.fillet(method="interaction"))
        yield Job("K on a free path", "sif", self.fillet(path="free"))
        yield Job("K on a root's free path", "sif", self.fillet("cruciform-lc", crack="root", path="free"))
        yield Job("K, worst crack angle", "sif", self.fillet(crack_angle="auto"))
        yield Job("surface K, 1 crack", "sif", self.fillet(method="surface", aspect=0.5, crack_depths=3))
        yield Job("surface K, 25 cracks", "sif", self.fillet(method="surface", aspect=0.5))
        for points in (2000, 20_000):
            yield Job("K of a scan", "sif", self.fillet(profile=self.scan(points)), f"{points} rows")
            yield Job("K of an outline", "sif", self.outline(points), f"{points} rows")
        yield Job("fields, 1 length", "sif", self.fillet(at=0.1, fields="fields"))
        yield Job("fields, 25 lengths", "sif", self.fillet(fields="fields"))
        yield Job("K curve with its report", "sif", self.fillet(report="report.html"))
        yield Job("stress", "stress", self.fillet())
        yield Job("stress, rounded toe, fine", "stress", self.fillet(toe_radius=1, accuracy="fine"))

    def lives(self):
        front = dict(initial_depth=0.2, law="bs7910-mean")
        yield Job("life, straight front", "life", self.site(stress_range=90, **front))
        yield Job("the same, choices open", "life", self.fillet("cruciform-lc", stress_range=90, **front))
        yield Job("life, every k-model", "life", self.site(stress_range=90, k_model="all", **front))
        yield Job("life by a basis", "life", self.site(stress_range=90, basis="mean"))
        yield Job("the same, choices open", "life", self.fillet(stress_range=90, basis="design"))
        yield Job("the same, every place of a tee", "life", self.fillet(
            "tee", attachment_thickness=25, attachment_length=80, crack="both", stress_range=90,
            basis="mean"))
        yield Job("life of a buried flaw", "life", self.flaw(
            ligament=4, width=400, breakthrough="continue", stress_range=60, law="bs7910-design", **STEEL))
        yield Job("life of a girder", "life", dict(
            joint="girder", thickness=self.size(8, 12), leg=6, girder_depth=900, flange_width=200,
            flange_thickness=14, stiffener_gap=50, stress_range=120, law="barsom"))
        for rows in (100_000, 1_000_000):
            recorded = self.site(history=self.history(rows), **front)
            yield Job("life from a history", "life", recorded, f"{rows} rows")
        sought = dict(basis="design", target_cycles=1e6)
        yield Job("solve for the range", "life", self.site(solve_for="stress-range", **sought))
        yield Job("solve for the flaw", "life", self.site(
            solve_for="initial-depth", stress_range=60, **sought))
        yield Job("solve for the penetration", "life", self.fillet(
            "cruciform-lc", crack="both", path="free", solve_for="penetration-percent", stress_range=50,
            **sought))

    def decisions(self):
        yield Job("verdict, straight front", "assess", self.site(flaw_height=3, **STEEL))
        yield Job("verdict, surface flaw", "assess", self.flaw(**STEEL))
        yield Job("verdict, buried flaw", "assess", self.flaw(ligament=4, **STEEL))
        yield Job("chart of tolerable flaws", "assess", self.flaw(tolerable="yes", **STEEL))
        yield Job("chart of lasting flaws", "assess", self.flaw(
            tolerable="yes", target_cycles=1e6, stress_range=60, law="bs7910-design", **STEEL))
        scatter = dict(scatter="jcss", stress_range=80)
        yield Job("risk by jcss", "risk", self.site(**scatter), "40000 samples")
        yield Job("risk by jcss", "risk", self.site(samples=400_000, **scatter), "400000 samples")
        yield Job("risk on the line, inspected", "risk", self.site(
            inspection="ndt-good", inspected_cycles=3e5, target_beta=3.1, **scatter, **STEEL))

    def sets(self):
        for steps in (10, 100):
            low = self.size(5, 7)
            grid = dict(
                joint="cruciform-lc", thickness=20, overwrite=True,
                vary=[f"leg-main={low}:{2 * low}:{steps}", "weld-angle=30:60:10"])
            amount = f"{10 * steps} cases"
            yield Job("sweep of K", "sweep sif", dict(grid, out=f"k{steps}.csv"), amount)
            yield Job("its formula", f"fit k{steps}.csv", dict(of="lambda"), amount)
            notches = dict(grid, toe_radius=1, out="s.csv")
            yield Job("sweep of notch stresses", "sweep stress", notches, amount)
        for steps in (10, 100):
            yield Job("sweep of verdicts, one joint", "sweep assess", self.site(
                flaw_length=25, vary=[f"flaw-height=1:6:{steps}"], out="v.csv", overwrite=True, **STEEL),
                f"{steps} cases")
        for rows in (100, 100_000):
            yield Job("S-N lines", f"sn {self.tests(rows)}", {}, f"{rows} rows")
        yield Job("the published tables", "tables", dict(out="tables"))

    def __iter__(self):
        for group in (self.curves, self.lives, self.decisions, self.sets):
            yield from group()
