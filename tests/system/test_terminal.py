import fcntl
import os
import pty
import re
import select
import signal
import struct
import termios
import time

from harness import FRAIG, Case


class Terminal(Case):
    def start(self, *command, prompt="fraig> "):
        environment = {"PATH": os.environ["PATH"], "TERM": "xterm", "HOME": str(self.dir), "XDG_STATE_HOME": str(self.dir / "state")}
        self.pid, self.terminal = pty.fork()
        if self.pid == 0:
            os.chdir(self.dir)
            signal.signal(signal.SIGINT, signal.SIG_DFL)
            signal.signal(signal.SIGTSTP, signal.SIG_DFL)
            os.execvpe(command[0] if command else FRAIG, command or [FRAIG], environment)
        self.addCleanup(os.close, self.terminal)
        self.unread = ""
        self.expect(prompt)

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

    def test_a_short_prefix_suggests_the_commands_that_it_begins(self):
        self.start()
        self.type("cirsi\n", r"Did you mean CIRSIMulate\?.*fraig> ")
        self.type("cirs\n", r"Did you mean CIRSEt, CIRSIMulate, CIRSTRash or CIRSWeep\?.*fraig> ")
        self.type("h\n", r"Did you mean HELp or HIStory\?.*fraig> ")
        self.quit()

    def test_a_refusal_says_what_to_do_next_but_not_in_a_transcript(self):
        steps = [("cirp", "CIRRead FILE"), ("cirr dofiles/majority.aag", ""), ("cirr other", "Add -Replace"),
                 ("cirfraig", "Run CIRSIMulate"), ("cirstr", ""), ("cirstr", "then CIRFraig"),
                 ("cirp -x", "HELp CIRPrint"), ("cirg", "HELp CIRGate"), ("cirsi", "Did you mean")]
        script = "".join(f"{command}\n" for command, _ in steps)
        (self.dir / "steps").write_text(script)
        self.start()
        for command, hint in steps:
            self.type(f"{command}\n", f"\n.*{hint}.*fraig> ")
        self.quit()
        self.start(FRAIG, "-f", "steps", prompt="")
        shown = self.expect(r"\(cirsi\).*fraig> \r\n.*fraig> ")
        self.quit()
        self.start("sh", "-c", 'exec "$0" 2>log', FRAIG)
        self.type(script + "his 1\n", "9: his 1.*fraig> ")
        self.quit()
        for transcript in shown, (self.dir / "log").read_text():
            self.assertIn("not yet simulated", transcript)
            self.assertEqual([hint for _, hint in steps if hint and hint in transcript], [])

    def test_each_pasted_line_is_a_command(self):
        self.start()
        self.type("\x1b[200~cirset seed 5 # five\r\n\ncirset seed\nhis\n\x1b[201~\n",
                  r"fraig> cirset seed\s+seed +5.*0: cirset seed 5 # five\s+1: cirset seed\s+2: his.*fraig> ")
        self.assertNotIn("cirset", self.type("\x10", "his"))
        self.type("\x15", "")
        self.quit()

    def test_ctrl_c_drops_the_rest_of_a_paste(self):
        self.make_hopeless_pair()
        self.start()
        self.type("\x1b[200~circheck a.aig b.aig\nhelp\x1b[201~\n", r"merges, \d+\.\d s")
        self.type("\x03", "Interrupted.*fraig> ")
        self.type("his\n", "1: his.*fraig> ")
        self.quit()

    def test_editing_goes_on_after_ctrl_z_and_fg(self):
        self.start("env", "PS1=outer: ", "bash", "--norc", prompt="outer: ")
        self.type(f"'{FRAIG}'\n", "fraig> ")
        for resume in "fg", "bg; wait; fg":
            self.type("irset seed", "irset seed")
            self.type("\x1a", "Stopped.*outer: ")
            self.type(f"{resume}\n", "fraig> irset seed")
            self.type("\x01c\n", "seed +1.*fraig> ")
        self.type("\x04", "outer: ")
        self.quit()

    def test_lines_wrap_at_the_width_after_a_resize(self):
        def resize(columns):
            fcntl.ioctl(self.terminal, termios.TIOCSWINSZ, struct.pack("4H", 24, columns, 0, 0))

        def assert_wraps_at(columns):
            """Readline writes one character past a full row, and then a carriage return."""
            shown = self.type("#" + "x" * 60 + "$", r"\$")
            self.assertEqual(shown.find("\r", shown.index("#")) - shown.index("#"), columns + 1 - len("fraig> "))
            self.type("\n", r"\n.*fraig> ")

        self.start()
        resize(40)
        self.expect("fraig> ")
        assert_wraps_at(40)
        os.mkfifo(self.dir / "pipe")
        self.type("do pipe\n", r"pipe\r\n")
        with open(self.dir / "pipe", "w"):
            resize(30)
        self.expect(r"fraig> \r\n.*fraig> ")
        assert_wraps_at(30)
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
