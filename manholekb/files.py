"""Reading users' text files, and writing files whole or not at all."""

import os
import shutil
import stat
import warnings
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from pathlib import Path

from manholekb.encoding import CURE, encoding_of, guessed_letters
from manholekb.errors import InputError, InputWarning

#: Inside `all_or_none`: for each file to be written, its draft and its name as it was given.
_drafts: ContextVar[dict[Path, tuple[Path, str]] | None] = ContextVar("drafts", default=None)


def read_bytes(path: str | Path, limit: int | None = None, cure: str = "split it") -> bytes:
    """The content of a file of at most `limit` bytes."""
    try:
        with open(path, "rb") as file:
            data = file.read(-1 if limit is None else limit + 1)
    except OSError as error:
        raise InputError(f"{path}: cannot read it: {error.strerror}; check the path") from None
    if limit is not None and len(data) > limit:
        raise InputError(f"{path}: larger than the limit of {limit / 1e6:g} MB; {cure}")
    return data


def read_text(path: str | Path, limit: int | None = None, cure: str = "split it") -> str:
    """The text of a file in any common encoding, with every line ending as a newline."""
    data = read_bytes(path, limit, cure)
    try:
        text = data.decode(encoding := encoding_of(data))
    except UnicodeError:
        raise InputError(f"{path}: not readable as text; {CURE}") from None
    for doubt in guessed_letters(path, data, encoding):
        warnings.warn(doubt, InputWarning, stacklevel=2)
    return text.replace("\r\n", "\n").replace("\r", "\n")


def refuse_overwrite(output: str | Path, *inputs: str | Path) -> None:
    """Refuse an output path that is one of the input files."""
    for given in inputs:
        if os.path.exists(output) and os.path.exists(given) and os.path.samefile(output, given):
            raise InputError(f"{output}: this is an input file; choose another name for the output")


def require_writable(path: str | Path) -> None:
    """Refuse what is sure to fail, and a protected file, which a rename would replace unasked."""
    with _writing(path):
        target = Path(os.path.realpath(path))
        cannot = f"{path}: cannot write it"
        if not target.parent.is_dir():
            raise InputError(f"{cannot}, as its folder does not exist; make it first")
        if not target.exists():
            return
        if not target.is_file():
            raise InputError(f"{cannot}, as it is not a file; choose another name")
        if not (target.stat().st_mode & stat.S_IWUSR and os.access(target, os.W_OK)):
            raise InputError(f"{path}: it is write-protected; choose another name, or unprotect it")


def write_whole(path: str | Path, content: str | bytes | Iterable[bytes]) -> None:
    """Write a file so that a failure leaves any earlier one as it was."""
    data = content.encode("utf-8") if isinstance(content, str) else content
    require_writable(path)
    target = Path(os.path.realpath(path))
    with all_or_none() as drafts, _writing(path):
        draft, _ = drafts.setdefault(target, (_beside(target), str(path)))
        with draft.open("wb") as file:
            file.writelines([data] if isinstance(data, bytes) else data)
        if target.is_file():
            shutil.copymode(target, draft)


@contextmanager
def all_or_none() -> Iterator[dict[Path, tuple[Path, str]]]:
    """The files written in this block are put in place at its end, or else none of them is."""
    if (drafts := _drafts.get()) is not None:
        yield drafts
        return
    token = _drafts.set(drafts := {})
    try:
        yield drafts
        _put_in_place(drafts)
    finally:
        _drafts.reset(token)
        _remove(draft for draft, _ in drafts.values())


def _put_in_place(drafts: dict[Path, tuple[Path, str]]) -> None:
    """Windows refuses to move a file that is open, so earlier ones are kept until all are in."""
    earlier = {target: _beside(target) for target in list(drafts)[:-1] if target.exists()}
    new = [target for target in drafts if not target.exists()]
    try:
        for target, (draft, name) in drafts.items():
            with _writing(name):
                if target in earlier:
                    os.replace(target, earlier[target])
                os.replace(draft, target)
    except BaseException:
        _remove(new)
        for target, kept in earlier.items():
            with suppress(OSError):
                os.replace(kept, target)
        raise
    _remove(earlier.values())


def _beside(target: Path) -> Path:
    return target.with_name(f".{target.name[:100]}.{os.urandom(4).hex()}.tmp")


def _remove(paths: Iterable[Path]) -> None:
    for path in paths:
        with suppress(OSError):
            path.unlink()


@contextmanager
def _writing(path: str | Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        cure = "check that you may write in that folder, and that the file is not open elsewhere"
        raise InputError(f"{path}: cannot write it: {error.strerror}; {cure}") from None
