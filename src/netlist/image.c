#include "netlist/image.h"

#include "netlist/walk.h"

void image_copy_gates(Netlist *net, Arena *scratch, Order order, Aig *aig, Lit *copy)
{
    const U32Vec *nodes = netlist_order(net, scratch, order);
    for (uint32_t i = 0; i < nodes->size; i++) {
        Node node = nodes->at[i];
        if (net->kinds[node] != FRAIG_AIG)
            continue;
        Gate fanins = netlist_fanins(net, node);
        copy[node] = aig_and(aig, lit_map(copy, fanins.a), lit_map(copy, fanins.b));
    }
}

static void add_input(Image *image, Node *count, Node node)
{
    image->origin[++*count] = node;
    image->copy[node] = lit_of(*count);
}

Image image_of(Netlist *net, Arena *arena, Order order, ImageSources sources)
{
    const U32Vec *nodes = netlist_order(net, arena, order);
    uint32_t listed = sources == SOURCES_ALL ? netlist_source_count(net) : 0, inputs = 0;
    Image image = {.origin = ARENA_RAW(arena, Node, (size_t)nodes->size + listed + 1),
                   .copy = ARENA_NEW(arena, Lit, net->size)};
    image.origin[0] = 0;
    for (uint32_t i = 0; i < listed; i++)
        add_input(&image, &inputs, lit_node(netlist_port_lit(net, netlist_source_port(net, i))));
    for (uint32_t i = 0; i < nodes->size; i++) {
        Node node = nodes->at[i];
        if (node != 0 && net->kinds[node] != FRAIG_AIG && image.copy[node] == 0)
            add_input(&image, &inputs, node);
    }
    image.aig = aig_new(arena, inputs, MIN(nodes->size, net->and_count));
    image_copy_gates(net, arena, order, &image.aig, image.copy);
    for (uint32_t i = 0, next = image.aig.first_gate; i < nodes->size; i++)
        if (net->kinds[nodes->at[i]] == FRAIG_AIG)
            image.origin[next++] = nodes->at[i];
    return image;
}

static void drop_unused_undefined(Netlist *net, bool *used)
{
    netlist_mark_used(net, used);
    for (Node node = net->implied_inputs + 1; node < net->size; node++) {
        if (net->kinds[node] == FRAIG_UNDEF && !used[node]) {
            net->kinds[node] = KIND_ABSENT;
            net->undef_count--;
        }
    }
}

uint32_t image_merge(const Image *image, Netlist *net, const Lit *proxy,
                     const FraigCallbacks *callbacks)
{
    const Aig *aig = &image->aig;
    uint32_t count = 0;
    for (Node node = aig->first_gate; node < aig->size; node++)
        count += proxy[node] != lit_of(node);
    if (count == 0)
        return 0;
    VEC_RESERVE(net->arena, &net->merged, count);
    bool *used = net->undef_count > 0 ? ARENA_NEW(net->arena, bool, net->size) : NULL;

    /* Nothing can fail from here on. */
    for (Node node = aig->first_gate; node < aig->size; node++) {
        if (proxy[node] == lit_of(node))
            continue;
        Node removed = image->origin[node];
        Lit survivor = lit_of(image->origin[lit_node(proxy[node])]) | lit_sign(proxy[node]);
        net->kinds[removed] = KIND_MERGED;
        net->gates[removed].a = survivor;
        net->merged.at[net->merged.size++] = removed;
        if (callbacks->removed)
            callbacks->removed(callbacks->context,
                               &(FraigRemoval){netlist_id(net, removed), FRAIG_AIG,
                                               netlist_export(net, survivor)});
    }
    net->and_count -= count;
    if (used)
        drop_unused_undefined(net, used);
    arena_free(used);
    netlist_changed(net);
    return count;
}
