"""Every example of every command gives the same figures on the command line, in R and in Python.

The two packages get their tables as data frames, and draw every chart.
"""
import json
import math
import re
import shlex
import subprocess
import tempfile
import unittest
import warnings
from pathlib import Path

import contagium
import pandas
from matplotlib import pyplot

HERE = Path(__file__).resolve().parent
SOURCE = HERE.parents[1]
SPECIAL_NAMES = {"simulate": "simulate_outbreak", "branching": "branching",
                 "inheritance": "inheritance"}


def command_line(*words):
    return subprocess.check_output(["contagium", *words], cwd=SOURCE, text=True)


def function_name(command):
    kind, _, rest = command.replace("-", "_").partition(" ")
    by_kind = {"fit": f"fit_{rest}", "test": f"{rest}_test"}
    return SPECIAL_NAMES.get(command) or by_kind.get(kind, f"outbreak_{kind}")


def named_arguments(words):
    arguments = {}
    while words:
        word = words.pop(0)
        if not word.startswith("--"):
            arguments["second" if "data" in arguments else "data"] = word
        elif word == "--col":
            arguments.update([words.pop(0).split("=")])
        else:
            has_value = words and not words[0].startswith("--")
            arguments[word[2:].replace("-", "_")] = words.pop(0) if has_value else True
    return {name: str(SOURCE / value) if str(value).startswith("examples/") else value
            for name, value in arguments.items()}


def jobs():
    listing = command_line("--help").split("Commands\n")[1].split("\n\n")[0]
    for command in re.findall(r"^  (\S+(?: \S+)?)  ", listing, re.M):
        help_text = command_line(*command.split(), "--help")
        for line in re.findall(rf"^    contagium {command} (.*)", help_text, re.M):
            words = shlex.split(re.sub(r" (-o|--table|--format) \S+", "", line))
            expected = json.loads(command_line(*command.split(), *words, "--format", "json"))
            arguments = named_arguments(words)
            if "seed" in expected["inputs"]:
                arguments["seed"] = expected["inputs"]["seed"]
            yield {"function": function_name(command), "arguments": arguments}, expected


def flattened(value, path=""):
    """Each number or text by its path. A list of one is the same as its item, as in R."""
    if isinstance(value, dict):
        return {key: leaf for name, item in value.items()
                for key, leaf in flattened(item, f"{path}/{name}").items()}
    if isinstance(value, list):
        return flattened(value[0] if len(value) == 1 else dict(enumerate(value)), path)
    if value is None or value == "NA" or value != value:
        return {path: None}
    return {path: float(value) if value in ("inf", "-inf", "Inf", "-Inf") else value}


def figures(result):
    estimates = {name: {key: fields[key] for key in ("estimate", "std_error", "lower", "upper")}
                 for name, fields in dict(result["estimates"]).items()}
    # A file's rows are numbered with its header, and a data frame's without.
    tables = {name: {column: cells for column, cells in table.items() if column != "row"}
              for name, table in dict(result["tables"]).items()}
    return {"values": result["values"], "estimates": estimates, "tables": tables,
            "sections": [figures(section) for section in result["sections"]]}


def as_json(result):
    return {"values": result.values,
            "estimates": {name: vars(estimate) for name, estimate in result.estimates.items()},
            "tables": {name: table.to_dict("list") for name, table in result.tables.items()},
            "sections": [as_json(section) for section in result.sections]}


class Agreement(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.jobs, cls.expected = zip(*jobs())

    def check(self, results):
        self.assertEqual({job["function"] for job in self.jobs}, set(contagium._commands.__all__))
        for job, expected, found in zip(self.jobs, self.expected, results, strict=True):
            wanted, given = flattened(figures(expected)), flattened(figures(found))
            with self.subTest(job):
                self.assertEqual(set(wanted) ^ set(given), set())
                # R's JSON keeps 15 digits.
                self.assertEqual([(key, value, given[key]) for key, value in wanted.items()
                                  if value != given[key] and not (
                                      isinstance(value, float | int) and given[key] is not None
                                      and math.isclose(value, given[key], rel_tol=1e-13))][:3], [])

    def test_python(self):
        results = []
        for job in self.jobs:
            arguments = {name.replace("from", "from_"):
                         pandas.read_csv(value, float_precision="round_trip")
                         if str(value).endswith(".csv") else value
                         for name, value in job["arguments"].items()}
            with warnings.catch_warnings(action="ignore", category=contagium.ResultWarning):
                result = getattr(contagium, job["function"])(**arguments)
            pyplot.close(result.plot())
            results.append(as_json(result))
        self.check(results)

    def test_r(self):
        with tempfile.TemporaryDirectory() as folder:
            Path(folder, "jobs.json").write_text(json.dumps(self.jobs))
            subprocess.run(["Rscript", HERE / "run_jobs.R"], cwd=folder, check=True)
            self.check(json.loads(Path(folder, "results.json").read_text()))
