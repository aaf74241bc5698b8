import os
import re
import subprocess

from harness import FRAIG, Case


class Grading(Case):
    def grade(self, status):
        return self.run_program("dofiles/grading/grade.sh", "dofiles/grading", "answers", status=status,
                                env={**os.environ, "FRAIG": FRAIG}).out

    def test_another_right_program_passes_and_a_wrong_one_does_not(self):
        ours = self.fraig("--seed", "7", "-f", "dofiles/grading/random.do", stderr=subprocess.STDOUT).out
        theirs = ours
        for pattern, replacement in [
                (r"\d+ patterns", "Total #FEC Group = 1\r                    \r96 patterns"), (r"\[0\] 8 12", "[0] 4 8 12"),
                (r"Fraig: (.*)", r"Proving\r       \rStrashing: \1\nUpdating by UNSAT... Total #FEC Group = 0"),
                (r"(used *: )\S+", r"\g<1>1.25"), ("created by fraig", "by a student")]:
            theirs, count = re.subn(pattern, replacement, theirs)
            self.assertTrue(count, pattern)
        (self.dir / "answers").mkdir()
        answer = self.dir / "answers/random.out"
        answer.write_text(theirs)
        self.assertEqual(self.grade(1), "random: same\ntrivial: no answer\n")
        (self.dir / "dofiles/grading/trivial.do").unlink()
        self.grade(0)
        for line in re.findall(r"(?m)^(?:Sweeping|aag|= AIG).*\n", ours):
            answer.write_text(theirs.replace(line, ""))
            self.assertIn("random: differs", self.grade(1))
            self.assertIn(f"-{line}", answer.with_suffix(".diff").read_text())
