"""How the weld's leg decides whether a load-carrying joint fails from its root or its toe.

    PYTHONPATH=build/python /usr/bin/python3 examples/leg_sweep.py lives.png
"""

import sys

import matplotlib.pyplot as plt
import numpy as np

import weldcrack


def main(picture: str) -> None:
    rows = weldcrack.sweep(
        "life", joint="cruciform-lc", crack="both", thickness="5/8 in", initial_depth=0.15,
        toe_cracks="all", path="straight", law="bs7910-mean", stress_range=80,
        vary={"penetration_percent": [0, 50], "leg": np.linspace(6, 20, 15)},
    )["rows"]
    figure, axes = plt.subplots()
    for colour, penetration in (("C0", 0), ("C1", 50)):
        chosen = rows["penetration-percent"] == penetration
        for style, crack in (("-", "root"), ("--", "toe")):
            axes.semilogy(
                rows["leg"][chosen], rows[f"{crack}_cycles"][chosen], style, color=colour,
                label=f"{crack}, {penetration}% penetration")
    axes.set(xlabel="leg [mm]", ylabel="cycles at 80 MPa", title="The lower line of a pair fails first")
    axes.grid(alpha=0.3)
    axes.legend()
    figure.savefig(picture, dpi=120)


if __name__ == "__main__":
    main(sys.argv[1] if len(sys.argv) > 1 else "lives.png")
