#include "check/product.h"

#include "check/joint.h"
#include "netlist/bus.h"

enum { GATES_FOR_A_LATCH = 8 }; /* its own x, its flag, and its next state twice */

int product_latch(const Product *product, uint32_t latch, Port *port)
{
    assert(latch < product->own_latches);
    int side = latch >= product->latches.second;
    *port = (Port){FRAIG_LATCH, side ? latch - product->latches.second : latch};
    return side;
}

void product_describe_latch(const Product *product, uint32_t latch, Report *report, PortList *list)
{
    Port port;
    int side = product_latch(product, latch, &port);
    report_add_port(report, list, product->comparison.nets[side], side, port);
}

/* With room for the flags. */
static Latches list_latches(const Comparison *comparison, Arena *arena)
{
    Latches latches = {.second = netlist_count(comparison->nets[0], FRAIG_LATCH)};
    latches.count = latches.second +
                    (comparison->nets[1] ? netlist_count(comparison->nets[1], FRAIG_LATCH) : 0);
    uint32_t room = latches.count + latches.second;
    uint32_t *namesake = ARENA_RAW(arena, uint32_t, room);
    latches.namesake = namesake;
    latches.initial = ARENA_RAW(arena, Lit, room);
    latches.starts = ARENA_NEW(arena, Start, room);
    for (uint32_t latch = 0; latch < room; latch++) {
        namesake[latch] = NO_NAMESAKE;
        latches.initial[latch] = lit_of(latch + 1);
    }
    for (uint32_t i = 0; i < comparison->pairing.sources.size; i++) {
        const Port *of = comparison->pairing.sources.at[i].of;
        if (of[0].kind == FRAIG_LATCH && of[0].position != NO_PORT && of[1].position != NO_PORT) {
            namesake[of[0].position] = latches.second + of[1].position;
            namesake[latches.second + of[1].position] = of[0].position;
        }
    }
    return latches;
}

static WordVec list_words(const Product *product, Arena *arena)
{
    BusBit *bits = ARENA_RAW(arena, BusBit, product->own_latches);
    for (uint32_t latch = 0; latch < product->own_latches; latch++) {
        Port port;
        int side = product_latch(product, latch, &port);
        bits[latch] = (BusBit){netlist_name(product->comparison.nets[side], port), (uint32_t)side};
    }
    BusVec buses = buses_gather(arena, bits, product->own_latches, false);
    WordVec words = {0};
    for (uint32_t i = 0; i < buses.size; i++)
        if (buses.at[i].width > 1)
            VEC_PUSH(arena, &words, (Word){buses.at[i].bits, buses.at[i].width});
    return words;
}

static void list_sources(Product *product, uint32_t fillers, Arena *arena)
{
    PortPairVec sources = {0};
    for (uint32_t i = 0; i < product->paired->size; i++)
        if (product->paired->at[i].of[0].kind == FRAIG_PI)
            VEC_PUSH(arena, &sources, product->paired->at[i]);
    product->own_inputs = sources.size;
    for (uint32_t i = 0; i < fillers; i++)
        VEC_PUSH(arena, &sources, (PortPair){{{FRAIG_PI, NO_PORT}, {FRAIG_PI, NO_PORT}}});
    uint32_t first_latch = sources.size;
    Lit *is_x = ARENA_NEW(arena, Lit, (size_t)first_latch + product->latches.count);
    for (uint32_t latch = 0; latch < product->latches.count; latch++) {
        VEC_PUSH(arena, &sources, (PortPair){{{FRAIG_LATCH, NO_PORT}, {FRAIG_LATCH, NO_PORT}}});
        if (latch >= product->own_latches)
            continue;
        Port port;
        int side = product_latch(product, latch, &port);
        const OwnLatch *own = &product->own[latch];
        VEC_LAST(&sources).of[side] = port;
        is_x[first_latch + latch] =
            own->flag != 0 && !own->is_void ? lit_of(first_latch + own->flag + 1) : own->is_void;
    }
    product->comparison.pairing.sources = sources;
    product->comparison.is_x = is_x;
}

Product product_new(const Comparison *comparison, Arena *arena)
{
    Product product = {*comparison, &comparison->pairing.sources,
                       .latches = list_latches(comparison, arena)};
    product.own_latches = product.latches.count;
    product.own = ARENA_NEW(arena, OwnLatch, product.own_latches);
    product.words = list_words(&product, arena);
    list_sources(&product, 0, arena);
    return product;
}

/* Finds the next states and the fillers. Returns how many inputs those need. */
static uint32_t join(Product *product, Joint *joint, Arena *arena)
{
    const Latches *latches = &product->latches;
    uint32_t inputs = 0;
    *joint =
        joint_new(&product->comparison, GATES_FOR_A_LATCH * (size_t)product->own_latches, arena);
    for (uint32_t latch = 0; latch < product->own_latches; latch++) {
        Port port;
        int side = product_latch(product, latch, &port);
        OwnLatch *own = &product->own[latch];
        port.kind = FRAIG_NEXT;
        own->next =
            rails_of(&joint->maps[side], netlist_port_lit(product->comparison.nets[side], port));
        if (rails_are_plain(own->next))
            own->filler = (Filler){FILL_NEVER};
        else if (side == 1 || !product->comparison.nets[1])
            own->filler = (Filler){FILL_FROM_INPUT, product->own_inputs + inputs++};
        else if (latches->namesake[latch] != NO_NAMESAKE)
            own->filler = (Filler){FILL_LIKE_PARTNER, latches->namesake[latch]};
        else
            own->filler = (Filler){FILL_BY_KEEPING};
    }
    return inputs;
}

void product_refill(Product *product, uint32_t latch, Filler filler)
{
    Machine *machine = &product->machine;
    Rails next = product->own[latch].next;
    Lit fill = LIT_FALSE;
    if (filler.how == FILL_FROM_INPUT)
        fill = lit_of(filler.source + 1);
    else if (filler.how == FILL_LIKE_PARTNER)
        fill = machine->next[filler.source] ^ filler.is_inverted;
    else if (filler.how == FILL_BY_KEEPING)
        fill = lit_of(machine_latch(machine, latch));
    product->own[latch].filler = filler;
    machine->next[latch] =
        rails_or(&machine->aig, next.one, rails_and(&machine->aig, lit_not(next.zero), fill));
}

void product_assemble(Product *product, Arena *arena)
{
    const Comparison *comparison = &product->comparison;
    Machine *machine = &product->machine;
    Joint joint = {.aig = machine->aig};
    /* How many inputs the fillers need shows only in a first joining. */
    uint32_t fillers = machine->aig.gates ? machine->inputs - product->own_inputs : 0;
    for (uint32_t listed = UINT32_MAX; listed != fillers;) {
        arena_free(joint.aig.gates);
        list_sources(product, listed = fillers, arena);
        fillers = join(product, &joint, arena);
    }
    uint32_t latches = product->latches.count;
    *machine = (Machine){.inputs = product->own_inputs + fillers,
                         .latches = latches,
                         .next = ARENA_RAW(arena, Lit, latches),
                         .start = aig_new(arena, latches, 0),
                         .initial = product->latches.initial,
                         .origin = machine_numbering(arena, latches),
                         .constraint = joint_constraints(&joint)};
    for (uint32_t i = 0; i < comparison->roots.size; i++) {
        const Root *root = &comparison->roots.at[i];
        bool is_compared = comparison->nets[1] || root->port.kind != FRAIG_CONSTRAINT;
        VEC_PUSH(arena, &machine->targets,
                 is_compared ? joint_target(&joint, root, LIT_TRUE) : (Pair){LIT_FALSE, LIT_FALSE});
    }
    machine->aig = joint.aig;
    /* The second design's come first, since the first's may follow them. */
    for (uint32_t latch = product->own_latches; latch-- > 0;) {
        const OwnLatch *own = &product->own[latch];
        product_refill(product, latch, own->filler);
        if (own->flag != 0)
            machine->next[own->flag] =
                rails_and(&machine->aig, lit_not(own->next.one), lit_not(own->next.zero));
    }
}
