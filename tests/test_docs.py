"""Every code block of the README and the manual is run, page by page, top to bottom.

A block of data whose first line is `# NAME.ext` is saved as that file. An `sh` block holds
commands, and follows `<!-- exits N -->` if they are to fail. A `text` block straight after it holds
lines that their output must contain; `...` stands for anything. A `python` block is run.
"""

import json
import re
import shlex
import shutil
import textwrap
from pathlib import Path

import pytest
import yaml

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
BLOCK = re.compile(r"^( *)```(\w*)\n(.*?)^\1```$", re.MULTILINE | re.DOTALL)
FILE_NAME = re.compile(r"# ([\w./-]+\.\w+)\n")
OURS = re.compile(r"(manholekb|python3? tools/run\.py|python3? -m manholekb) ")
#: The only commands that are not run: those that install, and the scripts that have their own use.
PASSED_OVER = re.compile(
    r"(python3? -m )?pipx? install |git clone |cd manholekb$|\.ci/run$"
    r"|python3? tools/(?!run\.py)\w+\.py"
)
#: What cmd or PowerShell would read differently from a POSIX shell, outside double quotes.
NOT_ON_WINDOWS = re.compile(r"[\\'^#;,$&|<>(){}]")


def squeezed(text):
    return " ".join(text.split())


def run_commands(code, run, exits):
    """All that the commands print."""
    printed = ""
    for line in filter(None, map(str.strip, code.splitlines())):
        assert not NOT_ON_WINDOWS.search(re.sub(r'"[^"]*"', "", line)), f"not on Windows: {line}"
        if PASSED_OVER.match(line):
            continue
        ours = OURS.match(line)
        assert ours, f"a command that this test cannot run: {line}"
        ran = run(*shlex.split(line[ours.end() :]))
        assert ran.code == exits, f"{line}\n{ran.out}{ran.err}"
        printed += ran.out + ran.err
    return printed


def run_page(text, run):
    names, printed, end = {"__name__": "docs"}, None, 0
    for block in BLOCK.finditer(text):
        language, code = block[2], textwrap.dedent(block[3])
        output = None if text[end : block.start()].strip() else printed
        exits = re.search(r"<!-- exits (\d) -->\n\Z", text[end : block.start()])
        printed, end = None, block.end()
        if language == "sh":
            printed = run_commands(code, run, int(exits[1]) if exits else 0)
        elif language == "python":
            line = text.count("\n", 0, block.start(3))
            exec(compile("\n" * line + code, "the page", "exec"), names)
        elif language == "text" and output is not None:
            for part in re.split(r"\.\.\.|\n", code):
                assert squeezed(part) in squeezed(output), f"'{part}' is not in:\n{output}"
        elif named := FILE_NAME.match(code):
            Path(named[1]).parent.mkdir(parents=True, exist_ok=True)
            content = code if language == "yaml" else code[named.end() :]
            Path(named[1]).write_text(content, encoding="utf-8")
        elif language in ("yaml", "json"):
            (yaml.compose if language == "yaml" else json.loads)(code)
        else:
            assert language in ("text", "toml"), f"a block that this test cannot run: {block[0]}"


@pytest.fixture(autouse=True)
def _scratch_folder(tmp_path, monkeypatch):
    shutil.copytree(ROOT / "docs" / "examples", tmp_path / "docs" / "examples")
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("COLUMNS", "100")


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_a_page_does_what_it_says(page, run):
    run_page(page.read_text("utf-8"), run)


@pytest.mark.parametrize(
    "page",
    [
        "```sh\nmanholekb eval nothing.here\n```",
        "<!-- exits 2 -->\n```sh\nmanholekb --version\n```",
        "```sh\nmanholekb list 'drop'\n```",
        "```sh\nmanholekb --version\n```\n\n```text\nanother program\n```",
        "```sh\nls\n```",
        "```bash\nmanholekb --version\n```",
        "```python\nassert 1 > 2\n```",
    ],
)
def test_a_wrong_page_is_caught(page, run):
    with pytest.raises(AssertionError):
        run_page(page, run)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    prose = re.sub(r"`[^`]*`", "", BLOCK.sub("", page.read_text("utf-8")))
    for link in re.findall(r"\]\((?!https?:)([^)]+)\)", prose):
        path, _, anchor = link.partition("#")
        target = page.parent / path if path else page
        assert target.exists(), link
        if anchor:
            headings = re.findall(r"^#+ (.*)", target.read_text("utf-8"), re.MULTILINE)
            assert anchor in [
                re.sub(r"[^\w -]", "", h).lower().replace(" ", "-") for h in headings
            ], link
