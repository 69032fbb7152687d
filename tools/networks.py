"""Seeded networks of any size for the benchmarks, as CSV schedules and in the peer's format."""

import math
import random
from pathlib import Path

_SIZES = [0.225, 0.3, 0.375, 0.45, 0.525, 0.6, 0.75, 0.9, 1.05, 1.2, 1.5, 1.8, 2.1, 2.4, 3, 3.6]
_FOOT = 0.3048
#: In m. No pipe may be wider.
_CHAMBER = 4
#: The sections that are not circular, each with its usual width for a height of 1.
_WIDTHS = {"box": 1.2, "ellipse": 1.5, "egg": 2 / 3, "arch": 1.6}
#: The peer reads its text format, and its results are written as CSV.
PEER = """
import csv, sys, stormsewer
pipes = stormsewer.analyze_ssn(open(sys.argv[1]).read())["pipes"]
table = csv.DictWriter(open(sys.argv[2], "w", newline=""), pipes[0])
table.writeheader()
table.writerows(pipes)
"""


def write_network(
    folder: Path, count: int, chain: bool = False, mixed: bool = False
) -> tuple[Path, Path]:
    """A random tree with up to three inflows at a manhole, or one chain.

    Returns our file and the peer's. Pipes are sized for half to a little over all of their
    capacity, on mild and steep slopes. If it is `mixed`, every tenth pipe of ours has another
    section of the same height, and all else is as it would have been.
    """
    chance = random.Random(0)
    below, free = [-1], [0]
    for n in range(1, count + 1):
        below.append(free.pop(chance.randrange(len(free))))
        free += [n] * (1 if chain else 3)
    surface = [chance.uniform(0.5, 1.5) * min(0.01, 15 / count) for _ in below]
    flows = surface.copy()
    for n in range(count, 0, -1):
        flows[below[n]] += flows[n]
    places, inverts = [(0.0, 0.0, 0.0)], [10.0]
    manholes = ["id,rim [m],surface_flow [L/s],x [m],y [m]"]
    pipes = ["id,from,to,diameter [mm],upstream_invert [m],downstream_invert [m]"]
    pipes[0] += ",section,width [mm],height [mm]" if mixed else ""
    nodes, links = ["NODE N0 outfall 0 0 32.8 50"], []
    for n, node in list(enumerate(below))[1:]:
        length, slope = chance.uniform(20, 80), chance.choice([0.002, 0.003, 0.005, 0.008, 0.015])
        slope = min(slope, 0.003) if flows[n] > 2 else slope
        needed = (3.21 * 0.013 * flows[n] / math.sqrt(slope) / chance.uniform(0.5, 1.05)) ** 0.375
        size = next(size for size in _SIZES if size >= needed)
        x, y, heading = places[node]
        heading += chance.choice([0, 0, 0.3, -0.3, 0.8, -0.8, 1.57, -1.57])
        places.append((x + length * math.cos(heading), y + length * math.sin(heading), heading))
        mouth = inverts[node] + chance.choice([0, 0.03, 0.1, 0.3])
        inverts.append(mouth + slope * length)
        (x, y, _), rim = places[n], inverts[n] + size + chance.uniform(1.5, 2.5)
        manholes.append(f"N{n},{rim:.3f},{surface[n] * 1000:.4f},{x:.2f},{y:.2f}")
        diameter, shape = f"{size * 1000:g}", ",,," if mixed else ""
        if mixed and n % 10 == 0:
            section = list(_WIDTHS)[n // 10 % len(_WIDTHS)]
            width = min(_WIDTHS[section] * size, _CHAMBER)
            diameter, shape = "", f",{section},{width * 1000:.0f},{size * 1000:g}"
        pipes.append(f"P{n},N{n},N{node},{diameter},{inverts[n]:.3f},{mouth:.3f}{shape}")
        feet = " ".join(f"{value / _FOOT:.3f}" for value in (x, y, inverts[n], rim))
        nodes.append(f"NODE N{n} inlet {feet} {surface[n] / _FOOT**3 / 2:.6f} 0.7 10")
        links.append(f"PIPE P{n} N{n} N{node} {length / _FOOT:.2f} {size / _FOOT:.3f} 0.013")
    files = {
        "manholes.csv": manholes,
        "pipes.csv": pipes,
        "peer.ssn": ["IDF 60 10 0.8", "TAILWATER 42", "MINTC 10", *nodes, *links],
        "network.yaml": [
            "format: 1",
            "defaults:",
            f"  manholes: {{diameter: {_CHAMBER} m, benching: half}}",
            "  pipes: {n: 0.013}",
            "outfalls: [{id: N0, tailwater: 12.8 m, x: 0 m, y: 0 m}]",
            "manholes: manholes.csv\npipes: pipes.csv",
            'checks: {manholes: ["freeboard >= 0.3[m]"], pipes: ["velocity <= 8[m/s]"]}',
        ],
    }
    for name, lines in files.items():
        (folder / name).write_text("\n".join(lines) + "\n", "utf-8")
    return folder / "network.yaml", folder / "peer.ssn"
