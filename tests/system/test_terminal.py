import os
import pty
import re
import select
import signal
import time

from harness import FRAIG, Case


class Terminal(Case):
    def start(self):
        environment = {"PATH": os.environ["PATH"], "TERM": "xterm", "HOME": str(self.dir), "XDG_STATE_HOME": str(self.dir / "state")}
        self.pid, self.terminal = pty.fork()
        if self.pid == 0:
            os.chdir(self.dir)
            signal.signal(signal.SIGINT, signal.SIG_DFL)
            os.execve(FRAIG, [FRAIG], environment)
        self.addCleanup(os.close, self.terminal)
        self.unread = ""
        self.expect("fraig> ")

    def expect(self, pattern):
        """Returns what was shown up to the end of the match."""
        deadline = time.monotonic() + 60
        while not (match := re.search(pattern, self.unread, re.DOTALL)):
            ready = select.select([self.terminal], [], [], max(deadline - time.monotonic(), 0))[0]
            self.assertTrue(ready, f"{pattern!r} is not in {self.unread!r}")
            self.unread += os.read(self.terminal, 65536).decode()
        shown, self.unread = self.unread[: match.end()], self.unread[match.end():]
        return shown

    def type(self, keys, pattern):
        os.write(self.terminal, keys.replace("\n", "\r").encode())
        return self.expect(pattern)

    def quit(self):
        os.write(self.terminal, b"\x04")
        self.assertEqual(os.waitpid(self.pid, 0)[1], 0)

    def test_tab_completes_commands_options_and_files(self):
        (self.dir / "dofiles/majority.aag").rename(self.dir / "two words.aag")
        self.start()
        self.type("cirrea\ttw\t\n", '"two words.aag".*fraig> ')
        self.type("cirp\t-fl\t\n", "cirprint -floating .*not used  : 7.*fraig> ")
        self.type("cirse\teng\tm\t\n", "cirset engine minisat .*fraig> ")
        self.type("hel\tcirst\t\n", "Usage: CIRSTRash.*fraig> ")
        self.quit()

    def test_history_lasts_and_can_be_searched_but_scripts_leave_none(self):
        self.fraig(input=b"help\n", env={"XDG_STATE_HOME": str(self.dir / "state")})
        self.assertFalse((self.dir / "state").exists())
        self.start()
        self.type("cirset seed\n", "seed +1.*fraig> ")
        self.type("usage -m\n", "Bytes.*fraig> ")
        self.quit()
        self.assertEqual((self.dir / "state/fraig/history").read_text(), "cirset seed\nusage -m\n")
        self.start()
        self.type("\x12see\n", "seed +1.*fraig> ")
        self.quit()

    def test_inputrc_is_read(self):
        (self.dir / ".inputrc").write_text('$if fraig\n"\\C-o": "help quit\\n"\n$endif\n')
        self.start()
        self.type("\x0f", "Usage: Quit.*fraig> ")
        self.quit()

    def test_a_mistyped_command_gets_a_suggestion(self):
        self.start()
        self.type("cirpirnt\n", r"Illegal command!! \(cirpirnt\)\s+Did you mean CIRPrint\?.*fraig> ")
        self.type("reduce\n", "Did you mean CIRREDuce.*fraig> ")
        self.quit()

    def test_ctrl_c_clears_the_line(self):
        self.start()
        self.type("nonsense", "nonsense")
        self.type("\x03", r"\^C.*fraig> ")
        self.assertNotIn("Illegal", self.type("his\n", "0: his.*fraig> "))
        self.quit()

    def test_ctrl_c_stops_work_keeps_its_merges_and_abandons_the_dofile(self):
        self.make_hopeless_pair()
        self.start()
        for engine in "all", "minisat":
            (self.dir / "long").write_text(f"cirr -r miter.aig\ncirset engine {engine}\ncireff 0\ncirreduce\nhelp\n")
            self.type("do long\n", r"\rproving \d+%, [1-9]\d* merges, \d+\.\d s")
            shown = self.type("\x03", "Interrupted.*fraig> ")
            before, after = re.search(r"\r\x1b\[Kgates (\d+) -> (\d+)", shown).groups()
            self.assertLess(int(after), int(before))
            self.assertNotIn("CIRRead:", self.type("cirp\n", rf"AIG +{after}\b.*fraig> "))
        self.quit()
