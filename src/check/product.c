#include "check/product.h"

#include "check/joint.h"

int product_latch(const Product *product, uint32_t latch, Port *port)
{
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

static Latches list_latches(const Comparison *comparison, Arena *arena)
{
    Latches latches = {.second = netlist_count(comparison->nets[0], FRAIG_LATCH)};
    latches.count = latches.second +
                    (comparison->nets[1] ? netlist_count(comparison->nets[1], FRAIG_LATCH) : 0);
    uint32_t *namesake = ARENA_RAW(arena, uint32_t, latches.count);
    latches.namesake = namesake;
    latches.initial = ARENA_RAW(arena, Lit, latches.count);
    latches.starts = ARENA_NEW(arena, Start, latches.count);
    for (uint32_t latch = 0; latch < latches.count; latch++) {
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

static void list_sources(Product *product, const PortPairVec *paired, uint32_t fillers,
                         Arena *arena)
{
    PortPairVec sources = {0};
    for (uint32_t i = 0; i < paired->size; i++)
        if (paired->at[i].of[0].kind == FRAIG_PI)
            VEC_PUSH(arena, &sources, paired->at[i]);
    product->own_inputs = sources.size;
    for (uint32_t i = 0; i < fillers; i++)
        VEC_PUSH(arena, &sources, (PortPair){{{FRAIG_PI, NO_PORT}, {FRAIG_PI, NO_PORT}}});
    for (uint32_t latch = 0; latch < product->latches.count; latch++) {
        PortPair pair = {{{FRAIG_LATCH, NO_PORT}, {FRAIG_LATCH, NO_PORT}}};
        Port port;
        int side = product_latch(product, latch, &port);
        pair.of[side] = port;
        VEC_PUSH(arena, &sources, pair);
    }
    product->comparison.pairing.sources = sources;
}

static Rails next_rails(const Product *product, const Joint *joint, uint32_t latch)
{
    Port port;
    int side = product_latch(product, latch, &port);
    port.kind = FRAIG_NEXT;
    return rails_of(&joint->maps[side], netlist_port_lit(product->comparison.nets[side], port));
}

/* Returns how many there are. */
static uint32_t assign_fillers(Product *product, const Joint *joint)
{
    const Latches *latches = &product->latches;
    uint32_t count = 0;
    for (uint32_t latch = 0; latch < latches->count; latch++) {
        bool follows = latch < latches->second && latches->namesake[latch] != NO_NAMESAKE;
        product->fillers[latch] = follows || rails_are_plain(next_rails(product, joint, latch))
                                      ? NO_INPUT
                                      : product->own_inputs + count++;
    }
    return count;
}

/* The second design's come first, since the first's may follow them. */
static Lit *next_states(const Product *product, Joint *joint, Arena *arena)
{
    Lit *next = ARENA_RAW(arena, Lit, product->latches.count);
    for (uint32_t latch = product->latches.count; latch-- > 0;) {
        Rails rails = next_rails(product, joint, latch);
        next[latch] = rails.one;
        if (rails_are_plain(rails))
            continue;
        Lit filler = product->fillers[latch] == NO_INPUT ? next[product->latches.namesake[latch]]
                                                         : lit_of(product->fillers[latch] + 1);
        next[latch] =
            rails_or(&joint->aig, rails.one, rails_and(&joint->aig, lit_not(rails.zero), filler));
    }
    return next;
}

Product product_new(const Comparison *comparison, Arena *arena)
{
    Product product = {*comparison, .latches = list_latches(comparison, arena)};
    uint32_t latches = product.latches.count;
    product.fillers = ARENA_RAW(arena, uint32_t, latches);
    list_sources(&product, &comparison->pairing.sources, 0, arena);
    Joint joint = joint_new(&product.comparison, 2 * (size_t)latches, arena);
    uint32_t fillers = assign_fillers(&product, &joint);
    if (fillers > 0) {
        list_sources(&product, &comparison->pairing.sources, fillers, arena);
        joint = joint_new(&product.comparison, 2 * (size_t)latches, arena);
    }

    Machine *machine = &product.machine;
    *machine = (Machine){.inputs = product.own_inputs + fillers,
                         .latches = latches,
                         .next = next_states(&product, &joint, arena),
                         .start = aig_new(arena, latches, 0),
                         .initial = product.latches.initial,
                         .origin = machine_numbering(arena, latches)};
    machine->constraint = joint_constraints(&joint);
    for (uint32_t i = 0; i < comparison->roots.size; i++) {
        const Root *root = &comparison->roots.at[i];
        bool is_compared = comparison->nets[1] || root->port.kind != FRAIG_CONSTRAINT;
        VEC_PUSH(arena, &machine->targets,
                 is_compared ? joint_target(&joint, root, LIT_TRUE) : (Pair){LIT_FALSE, LIT_FALSE});
    }
    machine->aig = joint.aig;
    return product;
}
