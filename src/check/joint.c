#include "check/joint.h"

enum { GATES_FOR_A_ROOT = 8 };

Joint joint_new(const Comparison *comparison, size_t spare, Arena *arena)
{
    const PortPairVec *sources = &comparison->pairing.sources;
    int sides = comparison->nets[1] ? 2 : 1;
    size_t gates = spare + GATES_FOR_A_ROOT * (size_t)comparison->roots.size;
    for (int side = 0; side < sides; side++)
        gates += rails_most_gates(comparison->nets[side]);
    Joint joint = {comparison, aig_new(arena, sources->size, gates)};
    for (int side = 0; side < sides; side++) {
        Netlist *net = comparison->nets[side];
        Lit *copy = ARENA_NEW(arena, Lit, net->size);
        Lit *is_x =
            comparison->is_x && net->unknowns.size > 0 ? ARENA_NEW(arena, Lit, net->size) : NULL;
        for (uint32_t i = 0; i < sources->size; i++) {
            if (sources->at[i].of[side].position == NO_PORT)
                continue;
            Node source = lit_node(netlist_port_lit(net, sources->at[i].of[side]));
            copy[source] = lit_of(i + 1);
            if (is_x)
                is_x[source] = comparison->is_x[i];
        }
        joint.second_side = side == 1 ? joint.aig.size : 0;
        joint.maps[side] = rails_copy(net, arena, &joint.aig, copy, is_x);
        arena_free(is_x);
    }
    return joint;
}

Lit joint_constraints(Joint *joint)
{
    Lit all = LIT_TRUE;
    for (uint32_t i = 0; i < joint->comparison->roots.size; i++) {
        const Root *root = &joint->comparison->roots.at[i];
        if (root->port.kind == FRAIG_CONSTRAINT)
            all = rails_and(&joint->aig, all, rails_of(&joint->maps[0], root->values[0]).one);
    }
    return all;
}

static Lit has_effect(Joint *joint, const Root *root)
{
    return lit_not(rails_or(&joint->aig, rails_of(&joint->maps[0], root->overrides[0]).one,
                            rails_of(&joint->maps[0], root->overrides[1]).one));
}

Pair joint_target(Joint *joint, const Root *root, Lit assumed)
{
    Aig *aig = &joint->aig;
    Lit cared = rails_and(aig, assumed, has_effect(joint, root));
    Rails a = rails_of(&joint->maps[0], root->values[0]);
    if (!joint->comparison->nets[1])
        return (Pair){rails_and(aig, cared, lit_not(a.zero)), LIT_FALSE};
    Rails b = rails_of(&joint->maps[1], root->values[1]);
    if (rails_are_plain(a) && rails_are_plain(b))
        return (Pair){rails_and(aig, cared, a.one), rails_and(aig, cared, b.one)};
    Lit fails = rails_or(aig, rails_and(aig, a.one, lit_not(b.one)),
                         rails_and(aig, a.zero, lit_not(b.zero)));
    return (Pair){rails_and(aig, cared, fails), LIT_FALSE};
}

Lit joint_freedom(Joint *joint, const Root *root)
{
    Rails rails = rails_of(&joint->maps[0], root->values[0]);
    Lit is_unknown = lit_not(rails_or(&joint->aig, rails.one, rails.zero));
    return rails_and(&joint->aig, is_unknown, has_effect(joint, root));
}
