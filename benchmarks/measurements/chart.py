"""Draws the ratios: chart.py RATIOS.json CHART.svg. It runs in the peers' environment."""

from __future__ import annotations

import json
import sys
from pathlib import Path
from statistics import geometric_mean

import matplotlib.pyplot as plt

TICKS = (0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1, 2)


def main(ratios: str, chart: str) -> None:
    """The file holds {set: {network: [wall time ratio, CPU time ratio]}}."""
    sets = json.loads(Path(ratios).read_text())
    plt.rcParams.update({"font.size": 9, "svg.fonttype": "none", "svg.hashsalt": "mcmf"})
    heights = [len(each) + 0.5 for each in sets.values()]
    figure, panels = plt.subplots(
        len(sets), sharex=True, squeeze=False, height_ratios=heights, layout="constrained"
    )
    figure.set_size_inches(7, 0.19 * sum(heights) + 0.3 * len(sets) + 0.8)
    for panel, (title, networks) in zip(panels[:, 0], sets.items(), strict=True):
        names = sorted(networks, key=networks.get, reverse=True)
        wall, cpu = zip(*map(networks.get, names), strict=True)
        panel.axvline(1, color="0.3", linewidth=1)
        panel.plot(cpu, names, "o", color="0.55", fillstyle="none", label="CPU time")
        panel.plot(wall, names, "o", color="tab:blue", label="wall time")
        summary = f"wall time, geometric mean {geometric_mean(wall):.2f}, worst {max(wall):.2f}"
        panel.set_title(f"{title}: {summary}", loc="left", fontsize=9)
        panel.set(xscale="log", ylim=(-0.7, len(names) - 0.3))
        panel.grid(color="0.92")
    least, most = panel.get_xlim()
    ticks = [each for each in TICKS if least <= each <= most]
    panel.set_xticks(ticks, map(str, ticks))
    panel.minorticks_off()
    panel.set_xlabel("mcmf / the best C++ peer; left of 1, mcmf is ahead")
    figure.legend(*panel.get_legend_handles_labels(), loc="outside upper right", ncols=2)
    figure.savefig(chart, metadata={"Date": None})


if __name__ == "__main__":
    main(*sys.argv[1:])
