"""Runs a command and prints its wall time, peak memory and exit status as JSON."""

import json
import os
import subprocess
import sys
import time

started = time.perf_counter()
child = subprocess.Popen(sys.argv[1:], stdout=subprocess.DEVNULL, stderr=subprocess.PIPE)
errors = child.stderr.read().decode(errors="replace")
_, status, usage = os.wait4(child.pid, 0)
result = {
    "seconds": time.perf_counter() - started,
    "megabytes": usage.ru_maxrss / (1024 * 1024 if sys.platform == "darwin" else 1024),
    "status": os.waitstatus_to_exitcode(status),
    "errors": errors[-2000:],
}
print(json.dumps(result))
