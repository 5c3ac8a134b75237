"""Ctrl-C stops work that would take many minutes, and the interpreter goes on."""
import signal
import subprocess
import sys
import time
import unittest

LONG_JOB = "simulate_outbreak(population=1000000, r0=2, gamma=1, replicates=100000, threads=2)"
NEXT_JOB = "branching(offspring='geometric(mean=2)')"

PYTHON = f"""
from contagium import *
print("ready", flush=True)
try:
    {LONG_JOB}
except KeyboardInterrupt:
    print(round({NEXT_JOB}.values["extinction"], 6))
"""

R = f"""
library(contagium)
cat("ready\\n")
tryCatch({LONG_JOB}, interrupt = function(e) cat({NEXT_JOB}$values$extinction))
"""


class Interrupt(unittest.TestCase):
    def check(self, *line):
        with subprocess.Popen(line, stdout=subprocess.PIPE, text=True) as process:
            try:
                self.assertEqual(process.stdout.readline(), "ready\n")
                time.sleep(1)
                process.send_signal(signal.SIGINT)
                self.assertEqual(process.communicate(timeout=20)[0].strip(), "0.5")
            finally:
                process.kill()

    def test_python(self):
        self.check(sys.executable, "-c", PYTHON)

    def test_r(self):
        self.check("Rscript", "-e", R)
