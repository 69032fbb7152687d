"""A disk cache for slow work: unit look-ups, validation, resolving and compilation.

It only saves time. An entry is keyed by its whole input, the file by the code that made it, and
a file that is damaged, stale or unwritable is ignored. Small entries share a file, by `remember`.
A large one has its own, by `keep` and `recall`.
"""

import atexit
import contextlib
import contextvars
import hashlib
import json
import os
import sys
import threading
import zlib
from collections.abc import Callable
from functools import cache
from importlib.util import find_spec
from pathlib import Path
from typing import Any, TypeVar

from manholekb.errors import InputError
from manholekb.files import write_whole

MAX_ENTRIES, MAX_BYTES = 20_000, 8_000_000
#: For all the entries that have their own files. The built-in specs take about 5 MB.
MAX_KEPT_BYTES = 32_000_000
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


def recall(key: str) -> bytes | None:
    """The data that was kept under this key, if it is still there and whole."""
    with contextlib.suppress(OSError, ValueError, RuntimeError):
        path = _own_file(key)
        content = path.read_bytes()
        if content[-4:] == _checksum(path, data := content[:-4]):
            return data
    return None


def keep(key: str, data: bytes) -> None:
    """Store data for `recall`, if the cache can be written.

    The file appears whole or not at all, so it does not matter which of two processes is last.
    """
    with contextlib.suppress(OSError, ValueError, RuntimeError, InputError):
        if can_keep():
            path = _own_file(key)
            # In a context of its own, it is not one of the outputs that a caller may be writing.
            contextvars.Context().run(write_whole, path, [data, _checksum(path, data)])
            _remove_oldest(path.parent)


def can_keep() -> bool:
    """Whether it is worth preparing anything to `keep`. This makes the folder."""
    try:
        _folder().mkdir(parents=True, exist_ok=True, mode=0o700)
        folder = _own_file("").parent
        folder.mkdir(exist_ok=True, mode=0o700)
    except (OSError, ValueError, RuntimeError):
        return False
    return os.access(folder, os.W_OK)


def _own_file(key: str) -> Path:
    return _folder() / "kept" / digest(_stamp() + key)[:32]


def _checksum(path: Path, data: bytes) -> bytes:
    """It covers the file's name too. A CRC finds damage as well as a hash does, and sooner."""
    return zlib.crc32(data, zlib.crc32(path.name.encode())).to_bytes(4, "big")


def _remove_oldest(folder: Path) -> None:
    """Keep a folder within its size. Stale files are never read again, and go this way."""
    files = [(entry.stat(), entry.path) for entry in os.scandir(folder)]
    room = MAX_KEPT_BYTES
    for status, path in sorted(files, key=lambda file: -file[0].st_mtime_ns):
        room -= status.st_size
        if room < 0:
            with contextlib.suppress(OSError):  # Windows refuses while another process reads it.
                os.remove(path)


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
    files = [file for layer in ("*.py", *layers) for file in sorted(here.glob(layer))]
    libraries = map(find_spec, ("pint", "sympy", "jsonschema", "yaml", "numpy"))
    files += [Path(found.origin) for found in libraries if found and found.origin]
    marks = [(str(f), (s := f.stat()).st_size, s.st_mtime_ns) for f in files]
    return digest(repr([sys.version, *marks]))
