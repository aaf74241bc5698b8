import os
import re

from harness import ROOT, Case


class Install(Case):
    def make(self, *arguments):
        self.run_program("make", "-s", "-C", ROOT, *arguments)

    def test_the_docs_example_builds_against_the_installed_library(self):
        prefix = self.dir / "prefix"
        self.make("install", f"PREFIX={prefix}")
        source = re.search(r"^```c\n(.*?)^```", (ROOT / "docs/library.md").read_text(), re.DOTALL | re.MULTILINE)[1]
        (self.dir / "example.c").write_text(source)
        environment = {**os.environ, "PKG_CONFIG_PATH": str(prefix / "lib/pkgconfig"), "LD_LIBRARY_PATH": str(prefix / "lib")}
        for compiler, static in [("cc -std=c11", ""), ("c++ -x c++", ""), ("cc -static", "--static")]:
            build = f"{compiler} -Wall -Werror example.c $(pkg-config {static} --cflags --libs fraig) -o example"
            self.run_program("sh", "-c", build, env=environment)
            done = self.run_program("./example", "dofiles/majority.aag", "small.aig", env=environment)
            self.assertEqual(done.out, "9 gates became 4, and the function is the same\n")

    def test_a_program_built_for_the_first_release_runs_on_this_library(self):
        self.make("install", f"PREFIX={self.dir}")
        outputs = []
        for headers in ROOT / "tests/abi", self.dir / "include":
            self.run_program("cc", f"-I{headers}", ROOT / "tests/abi/client.c", "-Llib", "-lfraig", "-o", "client")
            self.assertIn("[libfraig.so.1]", self.run_program("readelf", "-d", "client").out)
            outputs.append(self.run_program("./client", env={"LD_LIBRARY_PATH": "lib"}).out)
        self.assertEqual(outputs[0], outputs[1])
        self.assertEqual(outputs[0].splitlines()[1:], ["merged 4 into 6", "merged 5 into 6", "1 gates, verdict 1 at PO y under 2 5",
                                                       "effort threads seed time-limit audit engine "])
        released = set(re.findall(r"^\w.*\b(fraig_\w+\([^;]*);", (ROOT / "tests/abi/fraig.h").read_text(), re.MULTILINE))
        self.assertEqual([call for call in released if call not in (self.dir / "include/fraig.h").read_text()], [])

    def test_the_libraries_export_the_api_and_nothing_else(self):
        self.make("install", f"PREFIX={self.dir}")
        declared = set(re.findall(r"^\w.*\b(fraig_\w+)\(", (self.dir / "include/fraig.h").read_text(), re.MULTILINE))
        for table, library in ("-D", "lib/libfraig.so"), ("-g", "lib/libfraig.a"):
            listing = self.run_program("nm", table, "--defined-only", library).out
            self.assertEqual(set(re.findall(r"^\w+ \w (\S+)", listing, re.MULTILINE)), declared)

    def test_uninstall_removes_all_that_a_staged_install_made(self):
        stage = self.dir / "a stage"
        self.make("install", f"DESTDIR={stage}", "PREFIX=/usr")
        self.assertIn("prefix=/usr\n", (stage / "usr/lib/pkgconfig/fraig.pc").read_text())
        self.assertIn("fraig reduce", self.run_program(stage / "usr/bin/fraig", "--help").out)
        words = f'PATH="{stage}/usr/bin:$PATH"; . "{stage}/usr/share/bash-completion/completions/fraig"; '
        words += 'COMP_WORDS=(fraig cec --ti); COMP_CWORD=2; _fraig fraig --ti cec; echo "${COMPREPLY[@]}"'
        self.assertEqual(self.run_program("bash", "-c", words).out, "--time-limit\n")
        self.make("uninstall", f"DESTDIR={stage}", "PREFIX=/usr")
        self.assertEqual([path for path in stage.rglob("*") if not path.is_dir()], [])
