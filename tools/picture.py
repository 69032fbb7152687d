"""Write the pictures in docs/images, taking each from the report on one of the examples."""

from pathlib import Path

from manholekb.compare import compare
from manholekb.compare.report import sheet
from manholekb.files import write_whole
from manholekb.network import grade_line
from manholekb.network.report.document import NetworkReport
from manholekb.report.document import Document, Figure

DOCS = Path(__file__).resolve().parent.parent / "docs"


def save(name: str, report: Document, caption: str) -> None:
    """Save the report's first figure whose caption starts with these words."""
    figures = (block for block in report.blocks if isinstance(block, Figure))
    figure = next(figure for figure in figures if figure.caption.startswith(caption))
    write_whole(DOCS / "images" / name, figure.png)
    print(f"docs/images/{name}: {len(figure.png) // 1000} kB")


def main() -> None:
    manhole = compare(DOCS / "examples" / "mh-4.yaml", method="hec22")
    save("manhole.png", sheet(manhole), "Plan and section")
    network = grade_line(DOCS / "examples" / "hec22-example-9-2.yaml")
    # Only the Word report draws its profiles as PNG.
    save("profile.png", NetworkReport(network).sheet(".docx"), "Profile")


if __name__ == "__main__":
    main()
