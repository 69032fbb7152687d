"""A disk memo for work that needs a slow import: unit look-ups, validation and compilation.

It only saves time. An entry is keyed by its whole input, the file by the code that made it, and
a file that is damaged, stale or unwritable is ignored.
"""

import atexit
import contextlib
import hashlib
import json
import os
import sys
import threading
from collections.abc import Callable
from functools import cache
from importlib.util import find_spec
from pathlib import Path
from typing import Any, TypeVar

from manholekb.errors import InputError
from manholekb.files import write_whole

MAX_ENTRIES, MAX_BYTES = 20_000, 8_000_000
_T = TypeVar("_T")
_lock = threading.Lock()


def digest(text: str) -> str:
    return hashlib.sha256(text.encode("utf-8", "surrogatepass")).hexdigest()


def remember(key: str, compute: Callable[[], _T], shelf: str = "memo") -> _T:
    """The stored result for this key, else `compute()`, which must return plain JSON data.

    Each `shelf` is a file of its own, so that large entries slow only those who want them.
    """
    with _lock:
        memo = _memo(shelf)
    name = digest(key)[:32]
    if name not in memo.entries:
        memo.entries[name] = compute()
    result: _T = memo.entries[name]
    return result


class _Memo:
    def __init__(self, shelf: str) -> None:
        self.entries: dict[str, Any] = {}
        self.path: Path | None = None
        with contextlib.suppress(OSError, ValueError, RuntimeError):
            self.stamp = _stamp()
            self.path = _folder() / f"{digest(sys.prefix)[:16]}.{shelf}"
            checksum, _, body = self.path.read_text("ascii").partition("\n")
            if checksum == digest(self.stamp + body):
                self.entries = json.loads(body)
        self.stored = len(self.entries)
        atexit.register(self.save)

    def save(self) -> None:
        if self.path and len(self.entries) > self.stored:
            kept = list(self.entries.items())[-MAX_ENTRIES:]
            while len(body := json.dumps(dict(kept))) > MAX_BYTES:
                kept = kept[len(kept) // 4 + 1 :]
            with contextlib.suppress(OSError, InputError):
                self.path.parent.mkdir(parents=True, exist_ok=True, mode=0o700)
                write_whole(self.path, f"{digest(self.stamp + body)}\n{body}")


_memo = cache(_Memo)


def _folder() -> Path:
    if chosen := os.environ.get("MANHOLEKB_CACHE"):
        return Path(chosen)
    base = os.environ.get("XDG_CACHE_HOME") or os.environ.get("LOCALAPPDATA")
    return Path(base or Path.home() / ".cache") / "manholekb"


@cache
def _stamp() -> str:
    """Changes whenever the layers that write to the memo, or a library that they call, change."""
    here = Path(__file__).parent
    layers = ("units/*.*", "spec/*.*", "engine/*/*.py", "manhole/*.py", "network/**/*.py")
    files = [file for layer in layers for file in sorted(here.glob(layer))]
    libraries = map(find_spec, ("pint", "sympy", "jsonschema", "yaml"))
    files += [Path(found.origin) for found in libraries if found and found.origin]
    return repr([(str(f), (s := f.stat()).st_size, s.st_mtime_ns) for f in files])
