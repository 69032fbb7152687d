import math
import operator
import os
import time
from concurrent.futures import ThreadPoolExecutor

import pytest

from manholekb.child_process import Stopped, run_limited


def test_it_runs_in_one_other_process():
    assert run_limited(math.comb, 5, 2) == 10
    assert run_limited(os.getpid) == run_limited(os.getpid) != os.getpid()


def test_printing_does_not_garble_the_answer():
    assert run_limited(print, "noise") is None
    assert run_limited(abs, -2) == 2


def test_an_exception_is_raised_in_the_caller():
    with pytest.raises(ZeroDivisionError):
        run_limited(operator.truediv, 1, 0)


@pytest.mark.parametrize("work", [(time.sleep, 600), (pow, 9, 9**9)])
def test_long_work_is_stopped_and_the_next_call_runs(work):
    with pytest.raises(Stopped, match=r"stopped after 0\.1 s"):
        run_limited(*work, seconds=0.1)
    assert run_limited(abs, -2) == 2


def test_large_work_is_stopped():
    with pytest.raises(Stopped, match="stopped at 400 MB"):
        run_limited(operator.mul, b"x", 600 << 20, megabytes=400)


def test_a_crash_is_reported():
    with pytest.raises(Stopped, match="without an answer"):
        run_limited(os._exit, 9)


def test_threads_get_their_own_answers():
    with ThreadPoolExecutor(2) as pool:
        assert list(pool.map(lambda n: run_limited(abs, -n), range(20))) == list(range(20))
