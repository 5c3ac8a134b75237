"""Exact answers about outbreaks in which chance matters.

Each command of contagium is a function here, and returns a `Result`. Input that cannot be used
raises `Refusal`, and each caution in a result is issued as a `ResultWarning` too.

>>> result = fit_removals(example("abakaliki.csv"), population=120)
>>> round(result.estimates["r0"].estimate, 2)
1.13
"""
from . import _commands, _core
from ._call import ResultWarning, example
from ._commands import *  # noqa: F401, F403
from ._core import Refusal
from ._result import Estimate, Result

__version__ = _core.version
__all__ = ["Estimate", "Refusal", "Result", "ResultWarning", "example"]
__all__ += _commands.__all__
