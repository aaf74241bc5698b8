#include "formats/write.h"

#include "formats/aiger/aiger.h"
#include "formats/bench/bench.h"
#include "formats/blif/blif.h"
#include "formats/verilog/verilog.h"
#include "netlist/lower.h"
#include "netlist/walk.h"

/* NULL for AIGER. */
static const Dialect *dialect_of(const char *path)
{
    static const Dialect *const DIALECTS[] = {&BLIF_DIALECT, &BENCH_DIALECT, &VERILOG_DIALECT};
    for (size_t i = 0; i < LENGTH(DIALECTS); i++)
        if (path_has_format(path, DIALECTS[i]->ending))
            return DIALECTS[i];
    return path_has_format(path, ".sv") ? &VERILOG_DIALECT : NULL;
}

/* The circuit as the format can hold it. */
static Netlist *adapt(Netlist *net, Arena *arena, const char *path)
{
    const Dialect *dialect = dialect_of(path);
    CharVec refusal = {0};
    vec_format(arena, &refusal, "cannot write \"%s\" as %s", path,
               dialect ? dialect->title : "AIGER");
    for (FraigKind kind = FRAIG_CONSTRAINT; dialect && kind <= FRAIG_FAIRNESS; kind++)
        if (netlist_symbol_count(net, kind) > 0)
            trap_fail(arena->trap, FRAIG_BAD_REQUEST,
                      "%s, which has no %s; AIGER (.aig) can hold them", refusal.at,
                      kind == FRAIG_CONSTRAINT ? "constraints" : "liveness properties");
    for (uint32_t latch = 0; dialect && dialect->refuses && latch < net->resets.size; latch++) {
        const char *why = dialect->refuses(net, latch);
        if (why)
            trap_fail(arena->trap, FRAIG_BAD_REQUEST, "%s: register \"%s\" %s", refusal.at,
                      netlist_symbol(net, (Port){FRAIG_LATCH, latch}), why);
    }
    if (dialect && !dialect->implies_clock)
        return net;
    vec_format(arena, &refusal, ", which implies one clock edge (Verilog does not)");
    return netlist_lower(net, arena, refusal.at).net;
}

void circuit_try_format(Netlist *net, Arena *arena, const char *path)
{
    adapt(net, arena, path);
}

void circuit_write(Netlist *net, Arena *arena, Watch *watch, const char *path, Inputs *inputs)
{
    const Dialect *dialect = dialect_of(path);
    Netlist *written = adapt(net, arena, path);
    if (written != net)
        watch_note(watch, "the format implies the clock, and any set or clear becomes logic");
    if (!dialect) {
        aiger_write(written, arena, watch, path, inputs);
        return;
    }
    watch_phase(watch, "writing");
    Node undefined = netlist_undefined(written, arena);
    if (undefined != NO_NODE)
        trap_fail(arena->trap, FRAIG_BAD_REQUEST,
                  "cannot write \"%s\" as %s, because gate %u is undefined; a text file (.aag) can "
                  "hold it",
                  path, dialect->title, netlist_id(written, undefined));
    if (netlist_count(net, FRAIG_BAD) > 0)
        watch_note(watch, "the format has no bad states, so they become outputs");
    Layout layout = layout_new(written, dialect, sink_open_over(arena, watch, path, inputs), arena);
    dialect->write(&layout);
    sink_commit(layout.sink);
}
