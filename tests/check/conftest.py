import textwrap

import pytest

from manholekb.check.suite import check
from manholekb.engine import Library, Text


@pytest.fixture
def checked():
    """checked(symbols, rest) is the report on a namespace `t`; `rest` holds other keys."""

    def report(symbols, rest=""):
        body = textwrap.indent(textwrap.dedent(symbols).strip("\n"), "  ")
        text = f"format: 1\nnamespace: t\nsymbols:\n{body}\n{textwrap.dedent(rest)}"
        return check(Library({"pack": [Text("t.yaml", text)]}), ["t"])

    return report


@pytest.fixture
def faults(checked):
    """The messages of the faults, as one text."""
    return lambda *parts: "\n".join(fault.message for fault in checked(*parts).faults)
