"""Exact answers about outbreaks in which chance matters.

Each command of contagium is a function here, and returns a `Result`. Input that cannot be used
raises `Refusal`, and each caution in a result is issued as a `ResultWarning` too.

>>> result = fit_removals(example("abakaliki.csv"), population=120)
>>> round(result.estimates["r0"].estimate, 2)
1.13
"""
from ._call import ResultWarning as ResultWarning
from ._call import example as example
from ._commands import *  # noqa: F401, F403
from ._core import Refusal as Refusal
from ._core import version as _version
from ._result import Estimate as Estimate
from ._result import Result as Result

__version__ = _version
