import gzip
import resource

from harness import Case


def limit_memory():
    resource.setrlimit(resource.RLIMIT_AS, (100 << 20, 100 << 20))


class Extremes(Case):
    def test_every_command_takes_a_chain_of_five_million_gates(self):
        count = 5_000_000
        top = count + 2
        (self.dir / "chain.aig").write_bytes(b"aig %d 2 0 1 %d\n%d\n" % (top, count, 2 * top) + b"\1\3" * count)
        out = self.fraig("-c", f"cirr chain.aig; cirp -fl; cirg 1 -fanout 3; cirg {top} -fanin 3; cirw {top} -o cone.aag; "
                               f"cirdraw {top} -level 3; cirsw; ciropt; cirstr; cirsim -r; circheck chain.aig cone.aag; "
                               "cirm chain.aig cone.aag; cirreduce").out
        self.assertIn("Equivalent", out)
        self.assertIn(f"gates {2 * count + 3} -> 0, levels {count + 2} -> 0", out)

    def test_a_million_fanouts_outputs_and_group_members(self):
        count = 1_000_000
        gates = range(6, 6 + 2 * count, 2)
        (self.dir / "wide.aag").write_text(f"aag {count + 2} 2 0 {count} {count}\n2\n4\n" + "".join(f"{lit}\n" for lit in gates)
                                           + "".join(f"{lit} 2 4\n" for lit in gates))
        out = self.fraig("-c", "cirr wide.aag; cirsim -r; cirp -fec; cirfraig; cirg 3 -fanout 1").out
        self.assertIn(f" {count + 1} {count + 2}\nFraig: 3 merging 4...", out)
        self.assertEqual(out.count("\n  PO "), count)

    def test_memory_follows_the_content_and_not_the_header(self):
        for content, message in [(b"aag 900000000 1 0 1 899999999\n2\n2\n", "Missing AIG definition"),
                                 (b"aig 900000000 1 0 1 899999999\n2\n", "cut short"),
                                 (b"aag 900000000 0 0 90000000 0\n", "Missing PO definition"),
                                 (gzip.compress(b"aag " + b"0" * (200 << 20), 1), "longer than")]:
            self.assertIn(message, self.fraig("reduce", "-", "-", input=content, status=2, preexec_fn=limit_memory).err)

    def test_the_shell_and_its_circuit_survive_running_out_of_memory(self):
        (self.dir / "large.aig").write_bytes(b"aig 20000001 1 0 0 20000000\n" + b"\2\0" * 20_000_000)
        done = self.fraig(input=b"cirr dofiles/majority.aag\ncirr -r large.aig\ncirp -pi\n", preexec_fn=limit_memory)
        self.assertIn("Error: out of memory!!", done.err)
        self.assertIn("PIs of the circuit: 1 2 3", done.out)
