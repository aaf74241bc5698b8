/* Fails each allocation of each command in turn. The build wraps our own calls of malloc. Without a
 * sanitizer this file also stands in for malloc itself, which reaches libc, zlib and MiniSat. */
#include "program/shell/shell.h"
#include "support/support.h"

#include <errno.h>
#include <fcntl.h>
#include <stdatomic.h>
#include <stdio.h>
#include <unistd.h>

static atomic_long countdown; /* the allocation that takes it from 1 to 0 fails */

static bool fails_now(void)
{
    bool fails = atomic_fetch_sub(&countdown, 1) == 1;
    if (fails)
        errno = ENOMEM;
    return fails;
}

#define FAILING(name, real, parameters, arguments)                \
    void *real parameters;                                        \
    __attribute__((visibility("default"))) void *name parameters; \
    void *name parameters                                         \
    {                                                             \
        return fails_now() ? NULL : real arguments;               \
    }

// NOLINTBEGIN(bugprone-reserved-identifier, cert-dcl37-c, cert-dcl51-cpp): the linker's and libc's
// names
#ifdef SANITIZED
FAILING(__wrap_malloc, __real_malloc, (size_t size), (size))
FAILING(__wrap_calloc, __real_calloc, (size_t count, size_t size), (count, size))
FAILING(__wrap_realloc, __real_realloc, (void *memory, size_t size), (memory, size))
#else
FAILING(malloc, __libc_malloc, (size_t size), (size))
FAILING(calloc, __libc_calloc, (size_t count, size_t size), (count, size))
FAILING(realloc, __libc_realloc, (void *memory, size_t size), (memory, size))
#endif
// NOLINTEND(bugprone-reserved-identifier, cert-dcl37-c, cert-dcl51-cpp)

/* Returns whether the allocation was reached. */
static bool run_quietly(Session *session, const char *commands, long failing, Outcome *outcome)
{
    int null = open("/dev/null", O_WRONLY | O_CLOEXEC), out = dup(STDOUT_FILENO),
        err = dup(STDERR_FILENO);
    (void)fflush(stdout);
    dup2(null, STDOUT_FILENO);
    dup2(null, STDERR_FILENO);
    countdown = failing;
    *outcome = shell_run_series(session, commands);
    bool was_reached = atomic_exchange(&countdown, 0) <= 0;
    (void)fflush(stdout);
    dup2(out, STDOUT_FILENO);
    dup2(err, STDERR_FILENO);
    close(null);
    close(out);
    close(err);
    return was_reached;
}

static const char CELLS[] =
    "library (l) { cell (F) { ff (I, J) { clocked_on : C; next_state : \"D + !J\"; }\n"
    "pin (C, D) { direction : input; } pin (Q) { direction : output; function : I; } } }";
static const char CELL_USER[] =
    "module part(input c, d, output q); F f(.C(c), .D(d), .Q(q)); endmodule\n"
    "module top(input c, r, input [1:0] d, output reg [1:0] q, output y, z);\n"
    "part u(c, d[0], y); \\$_NOT_ n(.A(y), .Y(z)); initial q = 1;\n"
    "always @(posedge c, posedge r) if (r) q <= 0; else if (y) q <= {2{d[1]}}; endmodule";

static void write_files(const Circuit *circuit)
{
    load_circuit(work.mgr, circuit);
    assert_ok(fraig_write(work.mgr, "in.aag"));
    assert_ok(fraig_write(work.mgr, "in.aig.gz"));
    assert_ok(fraig_write(work.mgr, "in.blif"));
    assert_ok(fraig_write(work.mgr, "in.bench"));
    assert_ok(fraig_write(work.mgr, "in.v"));
    assert_ok(fraig_reduce(work.mgr, NULL));
    assert_ok(fraig_write(work.mgr, "small.aag"));
    write_text("patterns", "0101010101010101\n");
    write_text("in.f", "+incdir+. +define+A -f inner.f");
    write_text("inner.f", "in.v");
    write_text("cells.lib", CELLS);
    write_text("cells", CELL_USER);
    write_text("script", "cirp -pi\nhis\n");
}

static void fail_each_allocation(const char *before, const char *command, const char *written)
{
    Circuit circuit = random_circuit(&work.arena, &(Random){5}, 16, 120);
    write_files(&circuit);
    uint32_t errors = 0;
    for (long failing = 1, was_reached = true; was_reached; failing++) {
        Arena *arena = arena_child(&work.arena);
        Session *session = ARENA_NEW(arena, Session, 1);
        Outcome outcome = OUTCOME_ERROR;
        assert_true(session_open(session));
        write_text(written ? written : "out.gz", "old");
        uint32_t files = files_in_directory();
        run_quietly(session, "cirr in.aag", 0, &outcome);
        run_quietly(session, before, 0, &outcome);
        assert_int_equal(outcome, OUTCOME_DONE);

        was_reached = run_quietly(session, command, failing, &outcome);
        assert_true(outcome == OUTCOME_DONE || (was_reached && outcome == OUTCOME_ERROR));
        errors += outcome == OUTCOME_ERROR;
        assert_int_equal(strcmp(read_file(written ? written : "out.gz").at, "old") != 0,
                         written && outcome == OUTCOME_DONE);
        assert_int_equal(files_in_directory(), files);
        Circuit after = circuit_of(arena, session->mgr);
        assert_true(same_outputs(arena, &circuit, &after) ||
                    (outcome == OUTCOME_DONE && strstr(command, "cirm")));
        session_close(session);
        arena_free(arena);
    }
    assert_true(errors > 0);
}

static void test_reading_and_writing(void)
{
    fail_each_allocation("", "cirr -r small.aag", NULL);
    fail_each_allocation("", "cirr -r in.aig.gz", NULL);
    fail_each_allocation("", "cirm in.aag small.aag", NULL);
    fail_each_allocation("", "cirw -o out.gz", "out.gz");
    fail_each_allocation("", "cird -o out.gz", "out.gz");
    fail_each_allocation("", "do script", NULL);
}

static void test_netlists(void)
{
    fail_each_allocation("", "cirr -r in.blif", NULL);
    fail_each_allocation("", "cirr -r in.bench", NULL);
    fail_each_allocation("", "cirr -r in.f", NULL);
    fail_each_allocation("", "cirr -r .", NULL);
    fail_each_allocation("", "circheck cells cells -liberty cells.lib", NULL);
    fail_each_allocation("", "cirw -o out.blif", "out.blif");
    fail_each_allocation("", "cirw -o out.bench", "out.bench");
    fail_each_allocation("", "cirw -o out.v", "out.v");
}

static void test_reports(void)
{
    fail_each_allocation("cirsim -r", "cirp -n; cirp -fl; cirp -fec; cirg 0; cirg 1 -fanout 3",
                         NULL);
}

static void test_passes(void)
{
    fail_each_allocation("", "ciropt; cirstr; cirsw", NULL);
    fail_each_allocation("", "cirsim -f patterns -o out.gz", "out.gz");
    fail_each_allocation("cirsim -f patterns", "cirsim -r; cirfraig", NULL);
    fail_each_allocation("", "cirreduce", NULL);
    fail_each_allocation("", "circheck in.aag small.aag", NULL);
}

static void test_reasoning_over_cycles(void)
{
    write_text("two.aag", "aag 4 1 2 1 1\n2\n4 2\n6 3 1\n8\n8 4 7\n");
    write_text("one.aag", "aag 2 1 1 1 0\n2\n4 2\n4\n");
    fail_each_allocation("", "cirreduce -sequential", NULL);
    fail_each_allocation("", "cirverify two.aag one.aag -reset i0=1", NULL);
}

static void test_minisat(void)
{
    fail_each_allocation("cirset engine minisat", "cirreduce", NULL);
}

int main(void)
{
    const struct CMUnitTest tests[] = {TEST(test_reading_and_writing),
                                       TEST(test_netlists),
                                       TEST(test_reports),
                                       TEST(test_passes),
                                       TEST(test_reasoning_over_cycles),
                                       TEST(test_minisat)};
    return cmocka_run_group_tests_name("program/memory", tests, NULL, NULL);
}
