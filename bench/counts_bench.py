"""One likelihood of the Eyam counts, against SciPy's expm_multiply on the same rectangles."""
import subprocess
import sys
import time
from pathlib import Path
from typing import Any

import numpy as np
from scipy.sparse import diags
from scipy.sparse.linalg import expm_multiply

COUNTS = np.loadtxt(Path(__file__).parents[1] / "examples/eyam.csv", delimiter=",", skiprows=1)


def generator(before: Any, after: Any, pair_rate: float, gamma: float) -> Any:
    length, fall, drop = after[0] - before[0], before[1] - after[1], before[2] - after[2]
    removed, infected = np.mgrid[:int(fall + drop) + 1, :int(fall) + 1]
    infectives = np.maximum(before[2] + infected - removed, 0)
    infection = pair_rate * (before[1] - infected) * infectives
    removal = (gamma * infectives).ravel()
    width = int(fall) + 1
    bands = [-infection.ravel() - removal, (infection * (infected < fall)).ravel()[:-1],
             removal[:-width]]
    return diags(bands, [0, -1, -width], format="csr") * length


def by_scipy(pair_rate: float, gamma: float) -> tuple[float, float]:
    """The log-likelihood, and the best of five timings that leave out building the matrices."""
    matrices = [generator(a, b, pair_rate, gamma) for a, b in zip(COUNTS, COUNTS[1:])]
    times = []
    for _ in range(5):
        start = time.thread_time()
        height = sum(np.log(expm_multiply(m, np.eye(1, m.shape[0])[0])[-1]) for m in matrices)
        times.append(time.thread_time() - start)
    return height, min(times)


def main() -> None:
    for pair_rate, gamma in [(0.0196, 3.204), (0.05, 1.0), (0.005, 8.0)]:
        command = [f"{sys.argv[1]}/bench/counts_bench", str(pair_rate), str(gamma)]
        ours, our_time = map(float, subprocess.check_output(command, text=True).split()[-2:])
        theirs, their_time = by_scipy(pair_rate, gamma)
        print(f"pair rate {pair_rate}, gamma {gamma}: {ours:.9f} in {1e3 * our_time:.2f} ms; "
              f"SciPy {theirs:.9f} in {1e3 * their_time:.0f} ms; "
              f"{their_time / our_time:.0f} times as fast")
        if abs(ours - theirs) > 1e-6:
            sys.exit("The answers differ.")


if __name__ == "__main__":
    main()
