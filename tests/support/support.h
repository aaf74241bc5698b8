/* What the unit tests share: a workspace, random circuits, and truth tables by brute force. */
#ifndef TESTS_SUPPORT_H
#define TESTS_SUPPORT_H

#include "aig/aig.h"
#include "util/pool.h"
#include "util/random.h"

#include <stdarg.h>
#include <string.h>

#include <cmocka.h>

/* Each test gets a new one, and an empty working directory. */
typedef struct {
    Trap trap; /* fails the test when sprung */
    Arena arena;
    FraigCallbacks callbacks;
    Watch watch;
    CirMgr *mgr, *other;
    char directory[64];
} Workspace;

extern Workspace work;

int workspace_open(void **state);
int workspace_close(void **state);
void workspace_run(void **state);

/* Lists a `static void name(void)` as a cmocka test that runs in a workspace. */
#define TEST(name)                                                         \
    {                                                                      \
#name, workspace_run, workspace_open, workspace_close, &(TestBody) \
        {                                                                  \
            name                                                           \
        }                                                                  \
    }
typedef struct {
    void (*run)(void);
} TestBody;

#define assert_ok(call) assert_int_equal(call, FRAIG_OK)
#define assert_contains(text, part)                              \
    do {                                                         \
        if (!strstr(text, part))                                 \
            fail_msg("\"%s\" does not hold \"%s\"", text, part); \
    } while (0)

/* The number of seeds for a property test: `usual`, or FRAIG_TEST_SEEDS for a long run. */
uint32_t seed_count(uint32_t usual);

void write_bytes(const char *path, const void *bytes, size_t size);
void write_text(const char *path, const char *text);
/* Followed by a NUL. */
CharVec read_file(const char *path);
uint32_t files_in_directory(void);
/* Reads the text into the manager as a file. */
FraigStatus read_text(CirMgr *mgr, const char *text);

typedef struct {
    Aig aig; /* has room for a few hundred more gates */
    LitVec outputs;
} Circuit;

/* Rich in gates that are equal in different ways, constant, or nearly so. */
Circuit random_circuit(Arena *arena, Random *random, uint32_t inputs, uint32_t gates);
/* True under one pattern of all inputs, with its gates in a random order. */
Lit random_minterm(Aig *aig, Random *random, uint64_t pattern);
/* Replaces the manager's circuit. Nodes keep their numbers as IDs. */
void load_circuit(CirMgr *mgr, const Circuit *circuit);

/* One bit for each pattern of the inputs, for each node. */
typedef struct {
    uint64_t *bits;
    size_t words;
} Tables;

Tables tables_of(Arena *arena, const Aig *aig);
bool tables_equal(const Tables *tables, Lit a, Lit b);
/* Whether the pair differs under each pattern in which the literals are all true. */
bool tables_differ_under(const Tables *tables, Pair pair, const Lit *cube, uint32_t size);
/* The earliest literal with the node's function, leaving out the inputs if asked. */
Lit tables_earliest(const Tables *tables, const Aig *aig, Node node, bool with_inputs);

/* The manager's DFS list and POs as a circuit. */
Circuit circuit_of(Arena *arena, CirMgr *mgr);
bool same_outputs(Arena *arena, const Circuit *a, const Circuit *b);

#endif
