"""Time a keystroke in each calculator of a built handbook, and in its manhole page.

    python tools/keystrokes.py FOLDER

A time runs from the change of an input until the page has been laid out again. It needs Chromium.
"""

import shutil
import statistics
import sys
from pathlib import Path
from urllib.parse import urlencode

from playwright.sync_api import sync_playwright

_KEYSTROKE = """const keystroke = () => {
    const start = performance.now();
    document.querySelector("#inputs").oninput();
    document.body.offsetHeight;
    return performance.now() - start;
};
const typical = () => Array.from({ length: 5 }, keystroke).sort((a, b) => a - b)[2];
"""
_EVERY_EXAMPLE = """return [...ENTRIES].filter(([, entry]) => entry.example).map(([id, entry]) => {
    startCalculator([...new URLSearchParams(linkTo([["id", id], ...entry.example]))]);
    return [typical(), id];
});"""


def _manhole(count: int) -> str:
    """Its pipes are part full, so that their depths must be solved for."""
    pipe = "{{diameter: 300 mm, flow: 30 L/s, deflection: {} deg, drop: {} m}}"
    pipes = ", ".join(pipe.format(30 * n, 0.4 * n) for n in range(count))
    keys = {"diameter": "1500 mm", "benching": "flat", "outlet_diameter": "450 mm"}
    return urlencode(
        keys | {"outlet_slope": "0.004", "outlet_k_s": "0.6 mm", "inflows": f"[{pipes}]"}
    )


def main(folder: Path) -> None:
    with sync_playwright() as playwright:
        page = playwright.chromium.launch(executable_path=shutil.which("chromium")).new_page()
        page.goto(f"{folder.as_uri()}/calculate.html")
        times = sorted(page.evaluate(f"() => {{ {_KEYSTROKE} {_EVERY_EXAMPLE} }}"))
        usual, (most, id) = statistics.median(time for time, _ in times), times[-1]
        print(f"{len(times)} calculators: median {usual:.1f} ms, and {most:.1f} ms for {id}")
        for count in (1, 3, 5):
            page.goto(f"{folder.as_uri()}/manhole.html?{_manhole(count)}")
            time = page.evaluate(f"() => {{ {_KEYSTROKE} return typical(); }}")
            print(f"A manhole with {count} inflows: {time:.1f} ms")


if __name__ == "__main__":
    main(Path(sys.argv[1]).resolve())
