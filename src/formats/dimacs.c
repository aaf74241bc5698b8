#include "formats/dimacs.h"

#include "aig/cone.h"
#include "netlist/netlist.h"

/* Node n is variable n + 1, because DIMACS has no variable 0. */
static void write_clause(Sink *sink, const Lit *lits, uint32_t count)
{
    for (uint32_t i = 0; i < count; i++) {
        if (lit_sign(lits[i]))
            sink_char(sink, '-');
        sink_number(sink, lit_node(lits[i]) + 1, ' ');
    }
    sink_text(sink, "0\n");
}

void dimacs_write(Sink *sink, const Aig *aig, const Pair *pairs, uint32_t count,
                  const FraigPort *sources)
{
    Cone cone = cone_new(sink->arena, aig);
    cone_collect(&cone, pairs, count, (ConeLimits){0});
    Lit *differences = ARENA_RAW(sink->arena, Lit, count);
    Aig miter = cone_miter(&cone, sink->arena, pairs, count, differences);

    sink_text(sink,
              "c Unsatisfiable if the circuits are equivalent, and satisfiable if they differ.\n"
              "c Each line below gives a variable, its port in the first circuit, and any name.\n");
    for (uint32_t i = 0; i < cone.inputs.size; i++) {
        const FraigPort *port = &sources[cone.inputs.at[i] - 1];
        sink_format(sink, "c input %u %s%c%u%s", i + 2, port->is_of_second ? "second:" : "",
                    SYMBOL_LETTERS[port->kind], port->position, port->name ? " " : "");
        sink_text(sink, port->name ? port->name : "");
        sink_char(sink, '\n');
    }
    sink_format(sink, "p cnf %u %llu\n", miter.size, 3ULL * (miter.size - miter.first_gate) + 2);
    write_clause(sink, (Lit[]){LIT_TRUE}, 1);
    for (Node node = miter.first_gate; node < miter.size; node++) {
        Lit out = lit_of(node), a = miter.gates[node].a, b = miter.gates[node].b;
        write_clause(sink, (Lit[]){lit_not(out), a}, 2);
        write_clause(sink, (Lit[]){lit_not(out), b}, 2);
        write_clause(sink, (Lit[]){out, lit_not(a), lit_not(b)}, 3);
    }
    write_clause(sink, differences, count);
}
