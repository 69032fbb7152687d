"""Running a function in a child process, under a limit of time and of memory.

sympy cannot be interrupted safely, so work that may not end is done here. The child is a fresh
interpreter, kept for the next call. It ends itself at a limit, so it cannot outlive its parent.
"""

import atexit
import contextlib
import ctypes
import faulthandler
import os
import pickle
import subprocess
import sys
import threading
import time
from collections.abc import Callable
from typing import Any, TypeVar

from manholekb.errors import ManholeError

SECONDS = 20.0
MEGABYTES = 800

_T = TypeVar("_T")
_TIMED_OUT, _TOO_LARGE = 1, 3
_START = "import sys; sys.path[:] = sys.argv[1:]; from {0} import _serve; _serve()"
#: Children that wait for work, by the process that started them: a fork must not share one.
_idle: dict[int, list["subprocess.Popen[bytes]"]] = {}


class Stopped(ManholeError):
    """The work did not finish. The message reads on from its name: "the proof ..."."""


def run_limited(
    function: Callable[..., _T], *args: Any, seconds: float = SECONDS, megabytes: int = MEGABYTES
) -> _T:
    """`function(*args)`, or Stopped. An exception that it raises is raised here.

    The function must be at the top of an importable module; the rest must be picklable.
    """
    request = pickle.dumps((function, args, seconds, megabytes))
    idle = _idle.setdefault(os.getpid(), [])
    try:
        child = idle.pop()
    except IndexError:
        child = _start()
    assert child.stdin
    assert child.stdout
    try:
        child.stdin.write(request)
        child.stdin.flush()
        succeeded, result = pickle.load(child.stdout)
    except (OSError, EOFError, pickle.UnpicklingError):
        _close(child)
        reasons = {
            _TIMED_OUT: f"was stopped after {seconds:g} s",
            _TOO_LARGE: f"was stopped at {megabytes} MB of memory",
        }
        raise Stopped(reasons.get(child.returncode, "ended without an answer")) from None
    except BaseException:
        child.kill()
        _close(child)
        raise
    idle.append(child)
    if not succeeded:
        raise result
    return result  # type: ignore[no-any-return]


def _start() -> "subprocess.Popen[bytes]":
    command = [sys.executable, "-c", _START.format(__name__), *map(str, sys.path)]
    # One thread keeps numpy's address space small; one seed keeps sympy's choices the same.
    settings = os.environ | {"OPENBLAS_NUM_THREADS": "1", "PYTHONHASHSEED": "0"}
    pipe = subprocess.PIPE
    try:
        return subprocess.Popen(
            command, stdin=pipe, stdout=pipe, stderr=subprocess.DEVNULL, env=settings
        )
    except OSError as error:
        raise Stopped(f"could not start Python: {error.strerror}") from None


def _close(child: "subprocess.Popen[bytes]") -> None:
    with contextlib.suppress(OSError):
        child.communicate()


@atexit.register
def _close_idle() -> None:
    for child in _idle.pop(os.getpid(), []):
        _close(child)


def _serve() -> None:
    """The child: answer requests until the parent closes the pipe."""
    answers = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)
    allowed = [float("inf")]
    if sys.platform != "linux":
        threading.Thread(target=_watch, args=(allowed,), daemon=True).start()
    while sys.stdin.buffer.peek(1):  # type: ignore[union-attr]
        try:
            function, args, seconds, megabytes = pickle.load(sys.stdin.buffer)
            allowed[0] = megabytes << 20
            _cap(megabytes << 20)
            # This timer needs no interpreter lock, so it also stops one long operation in C.
            faulthandler.dump_traceback_later(seconds, exit=True)
            answer = pickle.dumps((True, function(*args)))
        except MemoryError:
            os._exit(_TOO_LARGE)
        except Exception as error:
            answer = pickle.dumps((False, error))
        faulthandler.cancel_dump_traceback_later()
        answers.write(answer)
        answers.flush()
    os._exit(0)


def _cap(size: int) -> None:
    """Only Linux enforces a cap on memory. Elsewhere, `_watch` looks at the peak."""
    if sys.platform == "linux":
        import resource

        hard = resource.getrlimit(resource.RLIMIT_AS)[1]
        resource.setrlimit(resource.RLIMIT_AS, (size if hard < 0 else min(size, hard), hard))


def _watch(allowed: list[float]) -> None:
    while _peak_bytes() <= allowed[0]:
        time.sleep(0.05)
    os._exit(_TOO_LARGE)


def _peak_bytes() -> int:
    if sys.platform == "win32":
        # PROCESS_MEMORY_COUNTERS: two 32-bit fields, then the peak working set.
        counters = (ctypes.c_size_t * 10)()
        this_process = ctypes.c_void_p(-1)
        ctypes.windll.psapi.GetProcessMemoryInfo(this_process, counters, ctypes.sizeof(counters))
        return int(counters[8 // ctypes.sizeof(ctypes.c_size_t)])
    import resource

    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    return peak if sys.platform == "darwin" else peak << 10
