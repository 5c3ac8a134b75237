"""Runs the built command as a user would, in a folder of its own that holds the examples."""
import os
import re
import shlex
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

SOURCE = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("CONTAGIUM_BUILD", SOURCE / "build/dev"))
BINARY = BUILD / "contagium"


class CommandTest(unittest.TestCase):
    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        shutil.copytree(SOURCE / "examples", self.folder / "examples")

    def run_command(self, line, status=0, stdin=""):
        done = subprocess.run([BINARY, *shlex.split(line)], cwd=self.folder, input=stdin,
                              capture_output=True, text=True, timeout=300)
        self.assertEqual(done.returncode, status, f"{line}\n{done.stderr}")
        return done

    def examples(self):
        """Every worked example in every command's help."""
        listing = self.run_command("--help").stdout.split("Commands\n")[1].split("\n\n")[0]
        for command in re.findall(r"^  (\S+(?: \S+)?)  ", listing, re.M):
            help_text = self.run_command(f"{command} --help").stdout
            found = re.findall(r"^    contagium (.*)", help_text, re.M)
            self.assertTrue(found, f"{command} has no example")
            yield from found
