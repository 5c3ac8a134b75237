"""The manual's commands run, and its links lead somewhere."""
import re

from support import SOURCE, CommandTest

PAGES = [SOURCE / "README.md", SOURCE / "examples/README.md", *sorted(SOURCE.glob("docs/*.md"))]


class Manual(CommandTest):
    def test_every_command_runs(self):
        lines = [line for page in PAGES for line in re.findall(
            r"^(?:    contagium|scripts/run) (.*)", page.read_text().replace("\\\n", ""), re.M)]
        self.assertGreater(len(lines), 25)
        for line in lines:
            with self.subTest(line):
                self.run_command(line)

    def test_every_link_has_its_file_and_heading(self):
        for page in PAGES:
            for path, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text()):
                target = page.parent / path if path else page
                self.assertTrue(target.exists(), f"{page.name}: {path}")
                headings = re.findall(r"^#+ (.*)", target.read_text(), re.M) if anchor else [""]
                anchors = [re.sub(r"[^\w -]", "", h).lower().replace(" ", "-") for h in headings]
                self.assertIn(anchor, anchors, page.name)
