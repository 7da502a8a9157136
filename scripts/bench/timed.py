"""Runs a command, and prints its seconds, processor seconds and peak gigabytes.

Linux starts a child's peak memory at its parent's. A benchmark grows large as it makes its
inputs, so the parent of what it measures is this small process.
"""

import os
import subprocess
import sys
import time


def main() -> None:
    start = time.perf_counter()
    process = subprocess.Popen(sys.argv[1:], stdout=sys.stderr)
    _, status, usage = os.wait4(process.pid, 0)
    seconds = time.perf_counter() - start
    process.returncode = os.waitstatus_to_exitcode(status)
    gigabytes = usage.ru_maxrss / (2**30 if sys.platform == "darwin" else 2**20)
    print(seconds, usage.ru_utime + usage.ru_stime, gigabytes)
    sys.exit(process.returncode)


if __name__ == "__main__":
    main()
