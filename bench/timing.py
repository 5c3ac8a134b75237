"""Runs the built command, whose folder is the script's argument, on one core."""
import json
import subprocess
import sys
from pathlib import Path
from typing import Any


def timed_command(line: str, form: str = "json") -> tuple[dict[str, Any], float]:
    """Prints the CPU time and peak memory. Returns the result, if it is JSON, and the seconds."""
    words = [str(Path(sys.argv[1], "contagium")), *line.split(), "--threads", "1", "--format", form]
    # A child of this process would inherit its peak memory, so GNU time starts the command.
    done = subprocess.run(["/usr/bin/time", "-f", "%U %S %M", *words],
                          capture_output=True, text=True, check=True)
    user, system, kilobytes = map(float, done.stderr.splitlines()[-1].split())
    print(f"{line}: {user + system:.2f} s, {kilobytes / 1024:.0f} MB")
    return json.loads(done.stdout) if form == "json" else {}, user + system
