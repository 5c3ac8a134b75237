"""Gives the command data that is no ordinary file."""
from support import CommandTest


class Data(CommandTest):
    def test_standard_input_is_read_like_a_file(self):
        done = self.run_command("report -", stdin="id;Date of Onset\n1;10/02/2024\n2;23/02/2024\n")
        self.assertIn("2 cases, from 2024-02-10 to 2024-02-23", done.stdout)

    def test_an_endless_cell_is_refused(self):
        self.assertIn("past the limit", self.run_command("report /dev/zero", status=2).stderr)
