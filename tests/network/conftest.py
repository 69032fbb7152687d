import math
import random
from pathlib import Path

import pytest
import yaml

from manholekb.network import grade_line

EXAMPLE = Path(__file__).parents[2] / "docs/examples/hec22-example-9-2.yaml"


@pytest.fixture
def example():
    """HEC-22's Example 9.2, as a mapping to change."""
    return yaml.safe_load(EXAMPLE.read_text("utf-8"))


@pytest.fixture
def saved(tmp_path):
    def save(network, name="net.yaml"):
        (tmp_path / name).write_text(yaml.safe_dump(network, sort_keys=False), "utf-8")
        return tmp_path / name

    return save


@pytest.fixture
def one_pipe(kb):
    """The results of a pipe whose mouth is at level 0, from numbers in SI."""

    def work(D, Q, slope, length, tailwater=None, flow="varied", **more):
        pipe = {"id": "P", "from": "M", "to": "O", "length": f"{length} m", "flow": f"{Q} m^3/s"}
        pipe |= {"upstream_invert": f"{slope * length} m", "downstream_invert": "0 m"}
        pipe |= {"diameter": f"{D} m"} if D else {}
        network = {
            "defaults": {"pipes": {"n": 0.013}},
            "outfalls": [{"id": "O", "tailwater": None if tailwater is None else f"{tailwater} m"}],
            "manholes": [{"id": "M", "rim": "40 m"}],
            "pipes": [pipe | more],
        }
        return grade_line(network, kb, flow=flow).pipes["P"]

    return work


@pytest.fixture(scope="session")
def random_tree():
    """Every kind of slope and load, with drops, dry branches and pipes that have their own flow."""

    def make(seed, size=60, datum=0.0, unit="m", shapes=("circular",)):
        chance, factor = random.Random(seed), {"m": 1, "ft": 0.3048}[unit]

        def length(value):
            return f"{value / factor!r} {unit}"

        def flow(value):
            return f"{value / factor**3!r} {unit}^3/s"

        outfalls = [{"id": "0", "tailwater": length(datum + chance.uniform(0, 1.5))}, {"id": "1"}]
        below = [None, None, 0, 1]
        below += [chance.choice([n - 1, n - 1, chance.randrange(2, n)]) for n in range(4, size)]
        surface = [chance.choice([0, 0, 1e-5, 0.01, 0.03, 0.06]) for _ in below]
        total = surface.copy()
        for n in range(size - 1, 1, -1):
            total[below[n]] += total[n]
        inverts, manholes, pipes = [0.0, 0.0], [], []
        for n in range(2, size):
            run = chance.uniform(3, 90)
            slope = chance.choice([-0.002, 0, 0.001, 0.003, 0.003, 0.006, 0.02, 0.08])
            high = max(0.225, round(total[n] ** 0.4 * chance.uniform(0.75, 1.5), 1))
            mouth = inverts[below[n]] + chance.choice([0, 0, 0, -0.02, 0.05, 0.3, 1.5])
            inverts.append(mouth + slope * run)
            pipe = {"id": f"P{n}", "from": str(n), "to": str(below[n]), "length": length(run)}
            pipe["upstream_invert"] = length(datum + inverts[n])
            pipe["downstream_invert"] = length(datum + mouth)
            pipe["deflection"] = f"{chance.choice([0, 0, 30, -45, 90])} deg"
            pipe |= chance.choice([{"n": 0.013}, {"n": 0.013}, {"k_s": "1.5 mm"}])
            if (shape := chance.choice(shapes)) == "circular":
                pipe["diameter"] = length(high)
            else:
                wide = high * (2 / 3 if shape == "egg" else 1.5)
                pipe |= {"section": shape, "height": length(high), "width": length(wide)}
            if chance.random() < 0.1 and total[n]:
                pipe["flow"] = flow(total[n] * chance.uniform(0.8, 1.1))
            pipes.append(pipe)
            manholes.append({"id": str(n), "surface_flow": flow(surface[n])})
            manholes[-1]["rim"] = length(datum + inverts[n] + 4 + math.sin(n))
        defaults = {"manholes": {"diameter": length(2.7), "benching": "half"}}
        return {"defaults": defaults, "outfalls": outfalls, "manholes": manholes, "pipes": pipes}

    return make
