#include "io/child.h"
#include "support/support.h"

#include <errno.h>
#include <signal.h>
#include <sys/wait.h>
#include <unistd.h>

#define ARGUMENTS(...) ((const char *[]){__VA_ARGS__, NULL})

static CharVec output;

static void collect(void *context, const char *bytes, size_t count)
{
    vec_append_text(&work.arena, context, bytes, count);
}

static ChildResult run(ChildRequest request)
{
    output = (CharVec){0};
    request.take_output = collect;
    request.context = &output;
    ChildResult result = child_run(&work.arena, &work.watch, &request);
    vec_format(&work.arena, &output, "%s", "");
    return result;
}

static FraigStatus failure_of(ChildRequest request)
{
    if (setjmp(work.trap.escape) == 0)
        run(request);
    return work.trap.status;
}

static void test_arguments_directory_errors_and_status(void)
{
    const char *script = "cat; pwd; echo \"$0\" >&2; exit 7";
    ChildResult result = run((ChildRequest){ARGUMENTS("sh", "-c", script, "$(a); b"), "/"});
    assert_int_equal(result.status, 7);
    assert_string_equal(output.at, "/\n");
    assert_string_equal(result.errors, "$(a); b");
}

static void test_streams_larger_than_a_pipe_block_nobody(void)
{
    enum { SIZE = 1 << 20 };
    char *input = memset(ARENA_RAW(&work.arena, char, SIZE), 'x', SIZE);
    input[SIZE - 1] = '!';
    ChildResult result = run((ChildRequest){ARGUMENTS("tee", "/dev/stderr"), NULL, input, SIZE});
    assert_int_equal(result.status, 0);
    assert_int_equal(output.size, SIZE);
    assert_memory_equal(output.at, input, SIZE);
    assert_int_equal(strlen(result.errors), 1 << 16);
    assert_contains(result.errors, "x!");
}

static void test_only_a_missing_program_is_not_installed(void)
{
    assert_int_equal(run((ChildRequest){ARGUMENTS("./absent")}).status, CHILD_NOT_INSTALLED);
    assert_int_equal(failure_of((ChildRequest){ARGUMENTS("true"), "absent"}), FRAIG_IO_ERROR);
    assert_contains(trap_message(&work.trap), "cannot run true in \"absent\"");
    write_text("plain", "");
    failure_of((ChildRequest){ARGUMENTS("./plain")});
    assert_contains(trap_message(&work.trap), "cannot run ./plain: Permission denied");
}

static void test_signals_that_we_ignore_are_usual_in_the_child(void)
{
    (void)signal(SIGPIPE, SIG_IGN);
    (void)signal(SIGXFSZ, SIG_IGN);
    assert_int_equal(run((ChildRequest){ARGUMENTS("sh", "-c", "kill -PIPE $$")}).status,
                     CHILD_SIGNALLED + SIGPIPE);
    assert_int_equal(
        run((ChildRequest){ARGUMENTS("sh", "-c", "ulimit -c 0; kill -XFSZ $$")}).status,
        CHILD_SIGNALLED + SIGXFSZ);
    (void)signal(SIGCHLD, SIG_IGN);
    int status = run((ChildRequest){ARGUMENTS("false")}).status;
    (void)signal(SIGCHLD, SIG_DFL);
    assert_int_equal(status, CHILD_STATUS_LOST);
}

static bool until_it_has_started(void *context, const FraigProgress *progress)
{
    (void)context, (void)progress;
    return unlink("started") != 0;
}

static void test_a_cancel_kills_it_with_its_output_open_or_closed(void)
{
    static const char *const SCRIPTS[] = {": >started; exec sleep 600",
                                          "exec >&-; : >started; exec sleep 600"};
    work.callbacks.progress = until_it_has_started;
    for (size_t i = 0; i < LENGTH(SCRIPTS); i++) {
        watch_start(&work.watch, &work.callbacks);
        assert_int_equal(failure_of((ChildRequest){ARGUMENTS("sh", "-c", SCRIPTS[i])}),
                         FRAIG_CANCELLED);
        arena_release(&work.arena);
        assert_true(waitpid(-1, NULL, WNOHANG) < 0 && errno == ECHILD);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {TEST(test_arguments_directory_errors_and_status),
                                       TEST(test_streams_larger_than_a_pipe_block_nobody),
                                       TEST(test_only_a_missing_program_is_not_installed),
                                       TEST(test_signals_that_we_ignore_are_usual_in_the_child),
                                       TEST(test_a_cancel_kills_it_with_its_output_open_or_closed)};
    return cmocka_run_group_tests_name("io/child", tests, NULL, NULL);
}
