"""Writing a site into a folder without harm to anything else in it."""

import hashlib
import os
from collections.abc import Mapping, Sequence
from contextlib import suppress
from pathlib import Path

from manholekb.errors import InputError
from manholekb.files import all_or_none, read_bytes, read_text, write_whole

#: Lists the files of the last build, each with a digest of its content.
MANIFEST = ".manholekb-handbook"


def write_folder(folder: Path, files: Mapping[str, str | bytes]) -> None:
    """A file is replaced or removed only if it is still exactly as an earlier build left it."""
    write_folders([folder], files)


def write_folders(folders: Sequence[Path], files: Mapping[str, str | bytes]) -> None:
    """The same site in each folder, or else in none."""
    content = {name: c.encode() if isinstance(c, str) else c for name, c in files.items()}
    lines = {_line(name, data) for name, data in content.items()}
    stale = [path for folder in folders for path in _stale(folder, content, lines)]
    made = {one for folder in folders for one in (folder, *folder.parents) if not one.exists()}
    try:
        with all_or_none():
            for folder in folders:
                folder.mkdir(parents=True, exist_ok=True)
                for name, data in content.items():
                    write_whole(folder / name, data)
                write_whole(folder / MANIFEST, "".join(f"{line}\n" for line in sorted(lines)))
        for path in stale:
            path.unlink(missing_ok=True)
    except OSError as error:
        message = f"{error.filename}: cannot write there: {error.strerror}; name a folder"
        raise InputError(message) from None
    finally:
        for one in sorted(made, reverse=True):
            with suppress(OSError):
                one.rmdir()  # It is empty only if the build failed.


def _stale(folder: Path, content: Mapping[str, bytes], new: set[str]) -> list[Path]:
    """What an earlier build wrote and this one does not. Refuses if another file is in the way."""
    manifest = folder / MANIFEST
    old = set(read_text(manifest).splitlines()) if manifest.is_file() else set()

    def is_ours(path: Path) -> bool:
        plain = path.is_file() and not path.is_symlink()
        return plain and _line(path.name, read_bytes(path)) in old | new

    taken = [n for n in content if os.path.lexists(folder / n) and not is_ours(folder / n)]
    if taken:
        more = f" (and {len(taken) - 1} more)" if len(taken) > 1 else ""
        raise InputError(
            f"{folder / taken[0]}{more}: the handbook did not write this, or it has been edited; "
            "move it, or choose another folder"
        )
    names = {line.partition(" ")[2] for line in old} - content.keys()
    return [path for path in folder.glob("*") if path.name in names and is_ours(path)]


def _line(name: str, data: bytes) -> str:
    return f"{hashlib.sha256(data).hexdigest()} {name}"
