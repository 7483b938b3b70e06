"""Draws time against size: plot.py PICTURE < {"solver": {"vertices": seconds}} as JSON."""

import json
import sys

from matplotlib.figure import Figure

if __name__ == "__main__":
    figure = Figure(figsize=(7, 4.2), layout="constrained")
    axes = figure.subplots()
    for solver, points in json.load(sys.stdin).items():
        style = "o-" if solver.startswith("mcmf") else "s--"
        axes.plot([int(n) for n in points], list(points.values()), style, label=solver, ms=4)
    axes.set_xscale("log", base=2)
    axes.set_yscale("log")
    axes.set(xlabel="vertices (sparse: 8 arcs each)", ylabel="seconds, whole process")
    axes.grid(alpha=0.3)
    axes.legend()
    figure.savefig(sys.argv[1], dpi=100)
