"""Times whole commands, and the exact curve beside SciPy's expm_multiply."""
import json
import os
import subprocess
import sys
import tempfile
import time
from typing import Any

os.environ["OPENBLAS_NUM_THREADS"] = "1"

POPULATION, INFECTIVES, BETA, GAMMA, TIME = 1000, 10, 2.0, 1.0, 5.0


def measure(words: str) -> tuple[Any, float, float]:
    """Returns a command's result, its seconds and its peak megabytes."""
    line = [f"{sys.argv[1]}/contagium", *words.split(), "--threads", "1", "--format", "json"]
    with tempfile.TemporaryFile() as output:
        start = time.perf_counter()
        _, status, usage = os.wait4(subprocess.Popen(line, stdout=output).pid, 0)
        seconds, megabytes = time.perf_counter() - start, usage.ru_maxrss * 1024 / 1e6
        if status != 0:
            sys.exit(f"{words} failed")
        print(f"{words:<78}{seconds:>8.3f} s{megabytes:>6.0f} MB", flush=True)
        output.seek(0)
        return json.load(output), seconds, megabytes


def scipy_means() -> tuple[float, float, float]:
    """Returns the means of S and I, and the seconds that expm_multiply took."""
    # Imported late, since a child process starts with its parent's peak memory.
    import numpy as np
    from scipy.sparse import coo_matrix
    from scipy.sparse.linalg import expm_multiply

    everyone = np.arange(POPULATION + 1)
    reachable = everyone[:POPULATION - INFECTIVES + 1, None] + everyone <= POPULATION
    s, i = np.nonzero(reachable)
    index = np.zeros(reachable.shape, dtype=int)
    index[s, i] = states = np.arange(len(s))
    infection, removal = BETA * s * i / POPULATION, GAMMA * i
    a, b = infection > 0, removal > 0
    generator = coo_matrix((
        np.concatenate([infection[a], removal[b], -infection - removal]),
        (np.concatenate([index[s[a] - 1, i[a] + 1], index[s[b], i[b] - 1], states]),
         np.concatenate([states[a], states[b], states])))).tocsr()
    law = (states == index[POPULATION - INFECTIVES, INFECTIVES]).astype(float)
    start = time.perf_counter()
    law = expm_multiply(generator * TIME, law)
    return float(law @ s), float(law @ i), time.perf_counter() - start


def main() -> None:
    measure("size --model reed-frost --population 10000 --p 0.0002")
    measure("duration --population 2000 --beta 2 --gamma 1")
    measure("duration --population 1000000 --beta 2 --gamma 1")
    curve = (f"curve --population {POPULATION} --infectives {INFECTIVES} --beta {BETA} "
             f"--gamma {GAMMA} --times {TIME}")
    result, seconds, megabytes = min((measure(curve) for _ in range(3)), key=lambda run: run[1])
    *means, baseline = scipy_means()
    for name, theirs in zip(("S_mean", "I_mean"), means):
        ours = result["tables"]["curve"][name][0]
        if abs(ours / theirs - 1) > 1e-9:
            sys.exit(f"{name} differs: {ours} and {theirs}")
    print(f"{'SciPy expm_multiply':<78}{baseline:>8.3f} s")
    print(f"curve: {baseline / seconds:.0f} times as fast as SciPy (target 50), "
          f"in {megabytes:.0f} MB (target 100)")


if __name__ == "__main__":
    main()
