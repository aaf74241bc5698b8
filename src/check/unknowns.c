#include "check/unknowns.h"

#include "induction/candidates.h"
#include "induction/search.h"
#include "induction/settle.h"

enum {
    VOID_EFFORT = 1000,
    EVENTS = 3,
    STEPS_FOR_A_RARE_STATE = 2000000,
    FURTHER_RUNS = 24,
    PATIENCE = 32
};

/* Synthesis drops a register that has no initial value and loads nothing but x. Marks those that
 * have no namesake, and returns whether there are new ones. */
static bool find_voids(Engine engine, Product *product)
{
    engine.arena = arena_child(engine.arena);
    const Latches *latches = &product->latches;
    Aig aig =
        machine_gates_with_room(&product->machine, engine.arena, EVENTS * (size_t)latches->second);
    U32Vec asked = {0};
    PairVec events = {0}; /* it rises, it falls, it loads x */
    for (uint32_t latch = 0; latch < latches->second; latch++) {
        Rails next = product->own[latch].next;
        if (rails_are_plain(next) || product->own[latch].is_void ||
            latches->namesake[latch] != NO_NAMESAKE ||
            product->comparison.nets[0]->resets.at[latch] != FRAIG_RESET_NONE)
            continue;
        Lit now = lit_of(machine_latch(&product->machine, latch));
        VEC_PUSH(engine.arena, &asked, latch);
        VEC_PUSH(engine.arena, &events, (Pair){rails_and(&aig, next.one, lit_not(now)), LIT_FALSE});
        VEC_PUSH(engine.arena, &events, (Pair){rails_and(&aig, next.zero, now), LIT_FALSE});
        VEC_PUSH(engine.arena, &events, (Pair){rails_or(&aig, next.one, next.zero), LIT_TRUE});
    }
    const Verdict *verdicts =
        settle(engine, (Dispute){&aig, events.at, events.size, true, VOID_EFFORT}).verdicts;
    bool has_new = false;
    for (uint32_t i = 0; i < asked.size; i++, verdicts += EVENTS) {
        bool *is_void = &product->own[asked.at[i]].is_void;
        *is_void = verdicts[0] == VERDICT_EQUAL && verdicts[1] == VERDICT_EQUAL &&
                   verdicts[2] == VERDICT_DIFFERENT;
        has_new |= *is_void;
    }
    arena_free(engine.arena);
    return has_new;
}

/* A re-encoded register keeps its name, while its bits change places. So partners are looked for in
 * runs from the reset, with what has no initial value at 0. Any partner is sound. */
typedef struct {
    Engine engine;
    const Product *product;
    Machine machine;
    const Lit *leaders; /* by latch, in random runs */
    Filler *partners;   /* by latch of the first design, where that is not its namesake */
} Matcher;

static void match_by_classes(const Matcher *matcher)
{
    const Latches *latches = &matcher->product->latches;
    const Lit *leaders = matcher->leaders;
    uint32_t *members =
        ARENA_NEW(matcher->engine.arena, uint32_t, matcher->machine.aig.first_gate); /* by leader */
    for (uint32_t latch = matcher->product->own_latches; latch-- > latches->second;)
        if (leaders[latch] > LIT_TRUE)
            members[lit_node(leaders[latch])] = latch;
    for (uint32_t latch = 0; latch < latches->second; latch++) {
        uint32_t namesake = latches->namesake[latch], member = members[lit_node(leaders[latch])];
        if (member != 0 && (namesake == NO_NAMESAKE || leaders[namesake] != leaders[latch]))
            matcher->partners[latch] =
                (Filler){FILL_LIKE_PARTNER, member, leaders[member] != leaders[latch]};
    }
}

/* A namesake of a bit that an x can reach, and that has another partner; else NO_NAMESAKE. */
static uint32_t false_namesake(const Product *product, const Filler *partners, Word word)
{
    for (uint32_t i = 0; i < word.width; i++) {
        uint32_t latch = word.origins[i];
        if (latch < product->latches.second && partners[latch].how != FILL_NEVER &&
            product->own[latch].filler.how != FILL_NEVER &&
            product->latches.namesake[latch] != NO_NAMESAKE)
            return product->latches.namesake[latch];
    }
    return NO_NAMESAKE;
}

/* For a bit that no random run has set: finds a run that does, and the bit of the other word that
 * is set along with it for the first time. */
static void match_rare_bit(const Matcher *matcher, uint32_t latch, Word other)
{
    Machine machine = matcher->machine;
    machine.targets = (PairVec){&(Pair){matcher->product->own[latch].next.one, LIT_FALSE}, 1, 1};
    Machine cone = machine_merged(&machine, matcher->engine.arena, NULL);
    Search search = {matcher->engine};
    if (!search_by_unrolling(&search, &cone, STEPS_FOR_A_RARE_STATE))
        return;
    const uint64_t *values = trace_last_values(&search.trace, &machine, matcher->engine.arena);
    for (const uint32_t *bit = other.origins; bit < other.origins + other.width; bit++)
        if (matcher->leaders[*bit] == LIT_FALSE && lit_word(values, machine.next[*bit]))
            matcher->partners[latch] = (Filler){FILL_LIKE_PARTNER, *bit};
}

static void match_rare_bits(const Matcher *matcher)
{
    const Product *product = matcher->product;
    const Word *end = product->words.at + product->words.size;
    Word *word_of = ARENA_NEW(matcher->engine.arena, Word, product->own_latches);
    for (const Word *word = product->words.at; word < end; word++)
        for (uint32_t i = 0; i < word->width; i++)
            word_of[word->origins[i]] = *word;
    for (const Word *word = product->words.at; word < end; word++) {
        uint32_t namesake = false_namesake(product, matcher->partners, *word);
        for (uint32_t i = 0; namesake != NO_NAMESAKE && i < word->width; i++)
            if (matcher->leaders[word->origins[i]] == LIT_FALSE)
                match_rare_bit(matcher, word->origins[i], word_of[namesake]);
    }
}

static Filler *find_partners(Engine engine, const Product *product, const Reset *reset)
{
    Filler *partners = ARENA_NEW(engine.arena, Filler, product->latches.second);
    engine.arena = arena_child(engine.arena);
    Machine machine = product->machine;
    machine.constraint = LIT_TRUE; /* so that the scenario has the same nodes */
    machine.initial = ARENA_RAW(engine.arena, Lit, machine.latches);
    for (uint32_t latch = 0; latch < machine.latches; latch++)
        machine.initial[latch] = product->latches.initial[latch] == LIT_TRUE;
    machine = scenario_machine(&machine, reset, engine.arena);
    Candidates candidates;
    candidates_init(&candidates, engine, &machine, AMONG_LATCHES);
    /* No solver corrects these classes later, and a long run tends to get stuck in one state. */
    for (uint32_t run = 0; run < FURTHER_RUNS; run++) {
        runner_draw_choices(&candidates.runner);
        runner_start(&candidates.runner);
        candidates_run_on(&candidates, PATIENCE);
    }
    candidates_publish(&candidates);
    Matcher matcher = {engine, product, machine, candidates.proxy + machine_latch(&machine, 0),
                       partners};
    match_by_classes(&matcher);
    match_rare_bits(&matcher);
    arena_free(engine.arena);
    return partners;
}

/* What the second design loads in place of an x may be no code of a state at all, and no value of
 * the first then behaves like it. So the bits of a re-encoded word keep their x, each in a flag. */
static bool add_flags(Product *product, const Filler *partners)
{
    Latches *latches = &product->latches;
    for (uint32_t i = 0; i < product->words.size; i++) {
        Word word = product->words.at[i];
        if (false_namesake(product, partners, word) == NO_NAMESAKE)
            continue;
        for (uint32_t bit = 0; bit < word.width; bit++) {
            latches->initial[latches->count] = LIT_FALSE;
            product->own[word.origins[bit]].flag = latches->count++;
        }
    }
    return latches->count > product->own_latches;
}

/* A word's code means something only while none of its flags is set, or of its counterpart's. */
static void give_words_their_flags(Product *product, Arena *arena)
{
    U32Vec *flags = ARENA_NEW(arena, U32Vec, product->own_latches); /* by a latch of the word */
    for (uint32_t i = 0; i < product->words.size; i++) {
        Word *word = &product->words.at[i];
        for (uint32_t bit = 0; bit < word->width; bit++) {
            uint32_t latch = word->origins[bit];
            if (product->own[latch].flag != 0)
                VEC_PUSH(arena, &word->flags, product->own[latch].flag);
            else if (flags[latch].size > 0)
                word->flags = flags[latch];
        }
        /* The second design's words come later. */
        for (uint32_t bit = 0; bit < word->width; bit++)
            if (product->own[word->origins[bit]].filler.how == FILL_LIKE_PARTNER)
                flags[product->own[word->origins[bit]].filler.source] = word->flags;
    }
}

void unknowns_resolve(Engine engine, Product *product, const Reset *reset)
{
    product_assemble(product, engine.arena);
    if (!product->comparison.nets[1] || product->comparison.nets[0]->unknowns.size == 0)
        return;
    while (find_voids(engine, product))
        product_assemble(product, engine.arena);
    const Filler *partners = find_partners(engine, product, reset);
    if (add_flags(product, partners))
        product_assemble(product, engine.arena);
    for (uint32_t latch = 0; latch < product->latches.second; latch++)
        if (partners[latch].how != FILL_NEVER && product->own[latch].filler.how != FILL_NEVER)
            product_refill(product, latch, partners[latch]);
    give_words_their_flags(product, engine.arena);
}

void unknowns_remark(const Product *product, Report *report)
{
    enum { VOID, FLAGGED, KEEPING, FREE, KINDS };
    static const char *const REMARKS[KINDS][2] = {
        {"always_x", "these registers count as x, for they load nothing else"},
        {"holds_x", "these registers are re-encoded, and stay x once they load one"},
        {"keeps_value", "these registers have no partner, and keep their value in place of an x"},
        {"loads_any_value", "these registers load any value in place of an x"}};
    if (product->comparison.nets[1] && product->comparison.nets[0]->unknowns.size > 0)
        report_remark(report, "left_free", NULL,
                      "where the first circuit gives x, the second is free: at an output, and at "
                      "the next state of a partner");
    PortList ports[KINDS] = {{0}};
    for (uint32_t latch = 0; latch < product->own_latches; latch++) {
        const OwnLatch *own = &product->own[latch];
        int kind = own->is_void                                     ? VOID
                   : product->latches.starts[latch] == START_UNSEEN ? KINDS
                   : own->flag != 0                                 ? FLAGGED
                   : own->filler.how == FILL_BY_KEEPING             ? KEEPING
                   : own->filler.how == FILL_FROM_INPUT             ? FREE
                                                                    : KINDS;
        if (kind < KINDS)
            product_describe_latch(product, latch, report, &ports[kind]);
    }
    for (int kind = 0; kind < KINDS; kind++)
        if (ports[kind].size > 0)
            report_remark(report, REMARKS[kind][0], &ports[kind], "%s", REMARKS[kind][1]);
}
