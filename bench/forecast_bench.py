"""Times whole commands, and the exact curve beside SciPy's expm_multiply."""
import os
import time

os.environ["OPENBLAS_NUM_THREADS"] = "1"

import numpy as np  # noqa: E402
from scipy.sparse import coo_matrix  # noqa: E402
from scipy.sparse.linalg import expm_multiply  # noqa: E402

from timing import timed_command  # noqa: E402

POPULATION, INFECTIVES, BETA, GAMMA, TIME = 1000, 10, 2.0, 1.0, 5.0


def scipy_means() -> tuple[float, float, float]:
    """Returns the means of S and I, and the seconds that expm_multiply took."""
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
    timed_command("size --model reed-frost --population 10000 --p 0.0002")
    for people in (200, 2000, 1_000_000):
        timed_command(f"duration --population {people} --beta 2 --gamma 1")
    curve = f"curve --infectives {INFECTIVES} --beta {BETA} --gamma {GAMMA} --times {TIME}"
    timed_command(f"{curve} --population {POPULATION // 10}")
    runs = [timed_command(f"{curve} --population {POPULATION}") for _ in range(3)]
    result, seconds = min(runs, key=lambda run: run[1])
    *means, baseline = scipy_means()
    for name, theirs in zip(("S_mean", "I_mean"), means):
        assert abs(result["tables"]["curve"][name][0] / theirs - 1) < 1e-9, name
    print(f"curve: {baseline / seconds:.0f} times as fast as SciPy's {baseline:.1f} s (target 100)")


if __name__ == "__main__":
    main()
