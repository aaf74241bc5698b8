"""Runs each `console` block of the docs. That includes the recipes for Yosys and ABC."""
import os
import re
import subprocess

from harness import FRAIG, ROOT, Case, without_times


def plain(text):
    return [line.rstrip() for line in without_times(text).strip().splitlines()]


class Docs(Case):
    def test_sessions_give_the_output_that_is_shown(self):
        (self.dir / "bin").mkdir()
        for link in "bin/fraig", "fraig":
            (self.dir / link).symlink_to(FRAIG)
        environment = {name: value for name, value in os.environ.items() if not name.startswith("MAKE")}
        environment["PATH"] = f"{self.dir / 'bin'}:{os.environ['PATH']}"
        count = 0
        for page in [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]:
            for block in re.findall(r"^```console\n(.*?)^```", page.read_text(), re.DOTALL | re.MULTILINE):
                for command, expected in re.findall(r"^\$ ((?:.*\\\n)*.*)\n((?:(?!\$ ).*\n)*)", block, re.MULTILINE):
                    done = subprocess.run(["bash", "-c", command], cwd=self.dir, env=environment, text=True,
                                          stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
                    self.assertEqual(plain(done.stdout), plain(expected), f"{page.name}: {command}")
                    count += 1
        self.assertGreater(count, 10)

    def test_every_command_and_option_is_in_the_manuals(self):
        names = re.findall(r"^(\w+):", self.fraig("-c", "help").out, re.MULTILINE)
        names += re.findall(r"^  (--[\w-]+)", self.fraig("--help").out, re.MULTILINE)
        for page in "docs/commands.md", "packaging/fraig.1":
            text = (ROOT / page).read_text().replace("\\-", "-")
            self.assertEqual([name for name in names if name not in text], [], page)
