"""Time and peak memory of a whole process, start-up included."""

import os
import subprocess
import sys
import time


def run(*arguments, cwd=None):
    """Seconds, and megabytes. The arguments are Python's."""
    start = time.perf_counter()
    process = subprocess.Popen(
        [sys.executable, *map(str, arguments)], stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL, cwd=cwd
    )
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = status
    assert status == 0, arguments
    return time.perf_counter() - start, usage.ru_maxrss / 1000
