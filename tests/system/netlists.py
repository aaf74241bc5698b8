"""Random netlists, as text in each format and in varied syntax."""
from __future__ import annotations

from dataclasses import dataclass, field
from random import Random
from typing import Callable


def shuffled(random: Random, items: list[str]) -> list[str]:
    return random.sample(items, len(items))


# ---- BLIF ----

def blif_model(random: Random, name: str, inputs: list[str], outputs: list[str],
               parts: list[tuple[str, list[str], list[str]]], has_latches: bool) -> str:
    def line(*words: str) -> str:
        gaps = [random.choice([" ", " ", " ", "\t", "  ", " \\\n"]) for _ in words[1:]]
        return words[0] + "".join(gap + word for gap, word in zip(gaps, words[1:])) + "\n"

    def cover(output: str) -> str:
        fanins = random.sample(nets, random.randint(0, min(5, len(nets))))
        value = random.choice("01")
        rows = ["".join(random.choice("01-") for _ in fanins) + " " * bool(fanins) + value + "\n"
                for _ in range(random.randint(0, 4 if fanins else 1))]
        return line(".names", *fanins, output) + "".join(rows) + random.choice(["", "", "\n"] + ["# a .names b\n"] * bool(fanins))

    states = [f"state{i}" for i in range(random.randint(0, 3) * has_latches)]
    nets, statements = inputs + states, []
    for i in range(random.randint(1, 12)):
        net = random.choice(["n{}", "w[{}]", "a.b/{}", "g({})"]).format(i)
        if parts and random.random() < 0.3:
            part, pins, results = random.choice(parts)
            bound = [f"{pin}={random.choice(nets)}" for pin in pins] + [f"{random.choice(results)}={net}"]
            statements.append(line(".subckt", part, *shuffled(random, bound)))
        else:
            statements.append(cover(net))
        nets.append(net)
    statements += [cover(output) for output in outputs]
    for state in states:
        statements.append(line(".latch", random.choice(nets), state, random.choice(["re", "fe", "ah", "al"]),
                               random.choice(inputs), *random.choice([[], ["0"], ["1"], ["2"], ["3"]])))
    ports = [line(".inputs", *half) for half in (inputs[:2], inputs[2:]) if half] + [line(".outputs", *outputs, *states)]
    return f".model {name}\n" + "".join(ports + shuffled(random, statements)) + ".end\n"


def blif(random: Random) -> str:
    parts: list[tuple[str, list[str], list[str]]] = []
    models = []
    for name in [f"part{i}" for i in range(random.randint(0, 2))] + ["top"]:
        inputs = [f"i{i}" for i in range(random.randint(1, 6))]
        outputs = [f"o{i}" for i in range(random.randint(1, 3))]
        models.append(blif_model(random, name, inputs, outputs, parts, has_latches=name == "top"))
        parts.append((name, inputs, outputs))
    return "\n".join(reversed(models))


# ---- BENCH ----

def bench(random: Random) -> str:
    inputs = [f"{random.choice(['G', '', 'in_'])}{i}" for i in range(random.randint(2, 6))]
    states = [f"s{i}" for i in range(random.randint(0, 2))]
    nets, gates = inputs + states, []

    def gate(output: str, kind: str, count: int) -> str:
        fanins = random.choice([",", ", ", " , "]).join(random.sample(nets, min(count, len(nets))))
        return f"{output}{random.choice(['=', ' = ', '  = '])}{kind}{random.choice(['', ' '])}({fanins})"

    for i in range(random.randint(2, 15)):
        count = random.randint(2, min(4, len(nets)))
        table = f"LUT 0x{random.getrandbits(1 << count):0{(1 << count) // 4}x}"
        kind, count = random.choice([("AND", count), ("NAND", count), ("OR", count), ("NOR", count), (table, count),
                                     ("XOR", 2), ("XNOR", 2), ("NOT", 1), ("BUF", 1), ("BUFF", 1), ("vdd", 0), ("gnd", 0)])
        gates.append(gate(f"n{i}", kind, count) if count else f"n{i} = {kind}")
        nets.append(f"n{i}")
    gates += [gate(state, random.choice(["DFF", "DFF0", "DFF1"]), 1) for state in states]
    outputs = nets[len(inputs):]
    lines = [f"INPUT({name})" for name in inputs] + [f"OUTPUT({name})" for name in outputs] + shuffled(random, gates)
    return "".join(line + random.choice(["\n", "\n", "\n\n", " # x = AND(y)\n"]) for line in lines)


# ---- Verilog ----

@dataclass
class Wire:
    name: str
    bounds: tuple[int, int] | None = None
    is_signed: bool = False

    @property
    def indices(self) -> list[int]:
        left, right = self.bounds or (0, 0)
        return list(range(left, right + 1) if left < right else range(left, right - 1, -1))

    @property
    def shape(self) -> str:
        return "signed " * self.is_signed + ("[%d:%d] " % self.bounds if self.bounds else "")


@dataclass
class VerilogModule:
    """Its statements read only the wires before them, so it has no loop."""
    random: Random
    name: str
    has_signs: bool
    inputs: list[Wire] = field(default_factory=list)
    outputs: list[Wire] = field(default_factory=list)
    wires: list[Wire] = field(default_factory=list)
    variables: list[Wire] = field(default_factory=list)
    declarations: list[str] = field(default_factory=list)
    statements: list[str] = field(default_factory=list)
    count: int = 0

    def fresh(self, width: int = 0) -> Wire:
        random = self.random
        self.count += 1
        name = random.choice(["w{}", "w{}", "_{}$", "\\a.b[{}]x ", "\\+/{}; ", "\\w{} "]).format(self.count)
        width = width or random.choice([1, 1, 2, 3, 4, 5, 8, 35])
        low = random.choice([0, 0, 1, 7])
        bounds = random.choice([(low + width - 1, low), (low, low + width - 1)])
        return Wire(name, bounds if width > 1 else None, self.has_signs and random.random() < 0.4)

    def number(self) -> str:
        random = self.random
        width, base = random.choice([1, 2, 3, 4, 7, 9, 33, 40]), random.choice("bodh")
        digits = format(random.getrandbits(random.randint(1, width + 1)), base.replace("h", random.choice("xX")))
        sign = "s" * (self.has_signs and random.random() < 0.3)
        gap = random.choice(["", "", " "])
        digits = digits[0] + random.choice(["", "", "_"]) + digits[1:]
        return f"{width}{gap}'{sign}{random.choice([base, base.upper()])}{gap}{digits} "

    def select(self, wire: Wire | None = None) -> str:
        wire = wire or self.random.choice(self.wires)
        if not wire.bounds or self.random.random() < 0.5:
            return wire.name
        first, last = (wire.indices[i] for i in sorted(self.random.choices(range(len(wire.indices)), k=2)))
        return wire.name + self.random.choice([f"[{first}]", f"[{first}:{last}]"])

    def bit(self) -> str:
        wire = self.random.choice(self.wires)
        return wire.name + (f"[{self.random.choice(wire.indices)}]" if wire.bounds else "")

    def expression(self, depth: int = 3, is_sized: bool = False) -> str:
        random = self.random

        def inner(sized: bool = is_sized) -> str:
            return self.expression(depth - 1, sized)

        def parts() -> str:
            return "{" + ", ".join(inner(True) for _ in range(random.randint(1, 3))) + "}"

        def unsized() -> str:
            return random.choice(["%d ", "'d%d ", "'h%x "]) % random.getrandbits(random.choice([1, 3, 9]))

        leaves: list[Callable[[], str]] = [self.select] * 5 + [self.number, self.number if is_sized else unsized]
        forms: list[Callable[[], str]] = [
            lambda: f"{inner()} {random.choice(['&', '|', '^', '~^', '^~'])} {inner()}",
            lambda: f"{inner()} {random.choice(['&', '|', '^', '&&', '||', '==', '!='])} {inner()}",
            lambda: f"{random.choice(['!', '&', '|', '^', '~&', '~|', '~^', '^~'])}({inner()})",
            lambda: f"~({inner()})", lambda: f"~{self.select()}", lambda: f"({inner()})",
            lambda: f"{inner()} ? {inner()} : {inner()}", parts, lambda: f"{{{random.randint(1, 3)}{parts()}}}"]
        return random.choice(leaves if depth == 0 or random.random() < 0.2 else forms)()

    def delay(self) -> str:
        return self.random.choice(["", "", "", "#1 ", "#0.5 ", "#(2) "])

    def add_logic(self, parts: list[VerilogModule]) -> None:
        random = self.random
        kind = random.choice(["assign", "assign", "pair", "gate", "buffer", "supply"] + ["instance"] * 2 * bool(parts))
        wire = self.fresh(1 if kind in ("gate", "buffer", "supply") else 0)
        made = [wire, self.fresh(1 if kind == "buffer" else 0)] if kind in ("pair", "buffer") else [wire]
        label = random.choice(["", f"g{self.count} "])
        if kind == "assign":
            statement = f"assign {self.delay()}{wire.name} = {self.expression()};"
        elif kind == "pair":
            statement = f"assign {{{wire.name}, {made[1].name}}} = {self.expression()};"
        elif kind == "gate":
            terminals = ", ".join(random.choice(["", "", "~"]) + self.bit() for _ in range(random.randint(2, 4)))
            statement = f"{random.choice(['and', 'nand', 'or', 'nor', 'xor', 'xnor'])} {self.delay()}{label}({wire.name}, {terminals});"
        elif kind == "buffer":
            statement = f"{random.choice(['buf', 'not'])} {label}({wire.name}, {made[1].name}, {self.bit()});"
        elif kind == "supply":
            statement, wire.is_signed = "", False
        else:
            statement = self.instance(random.choice(parts), wire)
        keyword = f"supply{random.randint(0, 1)}" if kind == "supply" else "wire"
        self.declarations += [f"{keyword} {each.shape}{each.name};" for each in made]
        self.statements.append(statement)
        self.wires += made

    def instance(self, part: VerilogModule, result: Wire) -> str:
        random = self.random
        used = random.choice(part.outputs)
        bound = [(port, random.choice([f"{{1'b0, {self.expression(2, True)}}}", self.select(), self.bit()]))
                 for port in part.inputs] + [(port, result.name if port is used else "") for port in part.outputs]
        by_name = shuffled(random, [f".{port.name}({value})" for port, value in bound])
        return f"{part.name} u{self.count} ({', '.join(random.choice([by_name, [value for _, value in bound]]))});"

    def statement(self, targets: list[Wire], depth: int) -> str:
        random = self.random
        form = random.randint(0, 3) if depth else 0
        if form == 0:
            return f"{self.select(random.choice(targets))} <= {self.delay()}({self.expression(1)});"
        first, second = self.statement(targets, depth - 1), self.statement(targets, depth - 1)
        test = f"if ({self.bit()} ^ {random.choice(self.inputs).name} != 0)"
        return [f"{test} {first}", f"{test} {first} else {second}", f"begin {first} {second} end"][form - 1]

    def add_process(self, targets: list[Wire]) -> None:
        random = self.random
        if random.random() < 0.2:
            self.statements += [f"always {random.choice(['@*', '@(*)'])} if ({random.choice(['', '!'])}control0) "
                                f"{target.name} {random.choice(['=', '<='])} {random.choice(self.inputs).name};" for target in targets]
            return
        controls = [(name, random.random() < 0.5) for name in shuffled(random, [f"control{i}" for i in range(3)])]
        controls = controls[:random.choice([1, 1, 2, 3])]
        events = shuffled(random, [f"{'negedge' if falls else 'posedge'} {name}" for name, falls in controls])
        body = ""
        # One value for all controls, because Yosys 0.23 loses their priority.
        resets = " ".join(f"{each.name} <= {random.getrandbits(8)};" for each in targets)
        for name, falls in controls[1:]:
            test = random.choice(["!{}", "~{}", "{} == 1'b0"] if falls else ["{}", "{} == 1"]).format(name)
            body += f"if ({test}) begin {resets} end else "
        if not body:
            self.statements += [f"initial {each.name} = {random.getrandbits(8)};" for each in targets if random.random() < 0.5]
        defaults = " ".join(f"if ({self.bit()} ^ control1) {each.name} <= {self.expression(1)};" for each in targets)
        self.statements.append(f"always @({random.choice([' or ', ', ']).join(events)}) {body}"
                               f"begin {defaults} {self.statement(targets, 3)} end")

    def text(self) -> str:
        random = self.random
        ports = [("input", wire) for wire in self.inputs] + [("output", wire) for wire in self.outputs]
        ports += [("output reg", wire) for wire in self.variables]
        declared = [f"{direction} {wire.shape}{wire.name}" for direction, wire in ports]
        is_ansi = random.random() < 0.5
        header = ", ".join(declared if is_ansi else [wire.name for _, wire in ports])
        lines = [] if is_ansi else shuffled(random, [each + ";" for each in declared])
        lines += [random.choice(["", "", '(* note = "a *) b" *) ']) + each for each in self.declarations]
        lines += shuffled(random, self.statements)
        gaps = ["\n  ", "\n  ", " ", " // endmodule\n", " /* ; */ "]
        return f"module {self.name}({header});" + "".join(random.choice(gaps) + each for each in lines) + "\nendmodule\n"


def verilog(random: Random, has_signs: bool) -> str:
    modules: list[VerilogModule] = []
    for name in [f"part{i}" for i in range(random.randint(0, 2))] + ["top"]:
        module = VerilogModule(random, name, has_signs)
        module.inputs = [module.fresh() for _ in range(random.randint(1, 4))]
        module.variables = [module.fresh() for _ in range(random.randint(0, 3) * (name == "top"))]
        module.wires = module.inputs + module.variables
        for _ in range(random.randint(1, 2 if has_signs else 6)):
            module.add_logic(modules)
        for targets in (module.variables[:2], module.variables[2:]):
            if targets:
                module.add_process(targets)
        module.inputs = module.inputs + [Wire(f"control{i}") for i in range(3 * bool(module.variables))]
        for wire in module.wires[len(module.wires) // 2:]:
            module.outputs.append(module.fresh(len(wire.indices)))
            module.statements.append(f"assign {module.outputs[-1].name} = {wire.name};")
        modules.append(module)
    return random.choice(["", "`timescale 1 ns / 10ps\n"]) + "".join(shuffled(random, [each.text() for each in modules]))


# ---- Liberty ----

def liberty_function(random: Random, pins: str, depth: int = 3) -> str:
    if depth == 0 or random.random() < 0.2:
        return random.choice(["{}", "{}", "!{}", "{}'"]).format(random.choice(pins * 4 + "01"))
    first, second = (liberty_function(random, pins, depth - 1) for _ in range(2))
    both = first + random.choice(["&", " & ", "*", " ", "|", " | ", "+", "^", " ^ "]) + second
    return random.choice(["{}", "{}", "({})", "!({})", "({})'"]).format(both)


def liberty(random: Random) -> tuple[str, str]:
    """A library, and a module in which each of its cells drives an output."""
    def attribute(name: str, value: str) -> str:
        return f'{name}{random.choice([":", " : "])}"{value}"{random.choice([";", " ; ", "; /* } */"])}\n'

    cells, instances = [], []
    for i in range(random.randint(1, 6)):
        kind, store = random.choice(["gate", "gate", "ff", "latch"]), ""
        if kind != "gate":
            names = ["clocked_on", "next_state"] if kind == "ff" else ["enable", "data_in"]
            store = attribute(names[0], random.choice(["A", "!A", "A'"])) + attribute(names[1], liberty_function(random, "BCD"))
            # Yosys 0.23 misreads a latch that has either.
            for name, pin in random.sample([("clear", "C"), ("preset", "D")], random.randint(0, 2) * (kind == "ff")):
                store += attribute(name, random.choice(["{}", "!{}"]).format(pin))
            store = f"{kind} (IQ, IQN) {{\n{store}clear_preset_var1 : L;\nclear_preset_var2 : H;\n}}\n"
        function = "IQ" if store else liberty_function(random, "ABCD")
        timing = 'timing () { related_pin : "A"; cell_rise (t) { values ("1, 2", \\\n "3, 4"); } }\n'
        groups = [f"pin ({pin}) {{ direction : input; }}\n" for pin in "ABCD"] + [store, "area : 1.5;\n"]
        groups.append(f'pin ("Y") {{\n{timing}direction : output;\n{attribute("function", function)}}}\n')
        cells.append(f"cell (C{i}) {{\n{''.join(shuffled(random, groups))}}}\n")
        instances.append(f"  C{i} _{i}_ (.A(a), .B(b), .C(c), .D(d), .Y(y{i}));\n")
    outputs = "".join(f", output y{i}" for i in range(len(cells)))
    return (f"library (random) {{\n{''.join(cells)}}}\n",
            f"module top(input a, b, c, d{outputs});\n{''.join(instances)}endmodule\n")


# ---- AIGER, with names that other formats cannot hold as they are ----

HOSTILE_NAMES = ["a", "a", "a b", "tab\tbed", " lead", "module", "logic", "and", 'say "so"', "it's", "#", "a#b", "//", "/*", "(*",
                 "`tick", "back\\", "\\front", ".names", "x=y", "f(a,b)", "%", "%20", "a%%01", "n3", "n_3", "n3n", "i0", "o0",
                 "0", "1'b0", "NIL", "$true", "$undef", "gnd", "INPUT", "OUTPUT_1", "clock", "b", "b[0]", "b[1]", "b[2]",
                 "b[01]", "c[-1]", "c[0]", "d[0][0]", "d[0][1]", "größe", "信号"]


def aiger(random: Random, names: list[str], most_latches: int) -> str:
    inputs, latches, gates, outputs = (random.randint(1, 6), random.randint(0, most_latches), random.randint(0, 12),
                                       random.randint(1, 5))
    sources = inputs + latches

    def literal(nodes: int = sources + gates) -> int:
        return random.randrange(2 * nodes + 2)

    roots = [random.choice([literal(), 2 * random.randint(1, sources)]) for _ in range(outputs)]
    lines = [f"aag {sources + gates} {inputs} {latches} {outputs} {gates}"] + [str(2 * i + 2) for i in range(inputs)]
    lines += [f"{2 * i} {literal()} {random.choice([0, 1, 2 * i])}" for i in range(inputs + 1, sources + 1)]
    lines += map(str, roots)
    lines += [f"{2 * i} {literal(i - 1)} {literal(i - 1)}" for i in range(sources + 1, sources + gates + 1)]
    if names:
        start = random.randrange(len(names))
        few = (names + names)[start:start + 8]  # neighbours in the list are apt to clash
        for letter, count in (("i", inputs), ("l", latches), ("o", outputs)):
            lines += [f"{letter}{i} {name}" for i, name in enumerate(random.sample(few, count))]
    return "\n".join(lines) + "\n"
