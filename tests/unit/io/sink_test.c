#include "io/sink.h"
#include "support/support.h"

#include <signal.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>

static Sink *sink_with(const char *path, const char *text)
{
    Sink *sink = sink_open(&work.arena, &work.watch, path);
    sink_text(sink, text);
    sink_flush(sink);
    return sink;
}

static void test_the_old_file_stays_until_the_commit_and_passes_on_its_mode(void)
{
    write_text("file", "old");
    assert_int_equal(chmod("file", 0640), 0);
    Sink *sink = sink_with("file", "new");
    assert_string_equal(read_file("file").at, "old");
    sink_commit(sink);
    assert_string_equal(read_file("file").at, "new");
    struct stat status;
    assert_int_equal(stat("file", &status), 0);
    assert_int_equal(status.st_mode & 0777, 0640);
    assert_int_equal(files_in_directory(), 1);
}

static void test_links_are_followed_even_to_nothing(void)
{
    assert_int_equal(symlink("second", "first"), 0);
    assert_int_equal(symlink("target", "second"), 0);
    sink_commit(sink_with("first", "one"));
    sink_commit(sink_with("first", "two"));
    assert_string_equal(read_file("target").at, "two");
    assert_int_equal(files_in_directory(), 3);
}

static void assert_only_the_old_file(void)
{
    assert_string_equal(read_file("file").at, "old");
    assert_int_equal(files_in_directory(), 1);
}

static void test_a_full_disk_leaves_the_old_file_and_no_other(void)
{
    write_text("file", "old");
    struct rlimit usual;
    getrlimit(RLIMIT_FSIZE, &usual);
    (void)signal(SIGXFSZ, SIG_IGN);
    setrlimit(RLIMIT_FSIZE, &(struct rlimit){10, usual.rlim_max});
    FraigStatus status = fraig_write(work.mgr, "file");
    setrlimit(RLIMIT_FSIZE, &usual);
    assert_int_equal(status, FRAIG_IO_ERROR);
    assert_only_the_old_file();
    assert_int_equal(fraig_write(work.mgr, "/dev/full"), FRAIG_IO_ERROR);
    assert_contains(fraig_error(work.mgr), "No space left");
}

static bool until_a_file_appears(void *context, const FraigProgress *progress)
{
    (void)context;
    (void)progress;
    return files_in_directory() == 1;
}

static void test_a_cancel_at_the_last_moment_leaves_the_old_file_and_no_other(void)
{
    write_text("file", "old");
    fraig_set_callbacks(work.mgr, &(FraigCallbacks){.progress = until_a_file_appears});
    assert_int_equal(fraig_write(work.mgr, "file"), FRAIG_CANCELLED);
    assert_only_the_old_file();
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(test_the_old_file_stays_until_the_commit_and_passes_on_its_mode),
        TEST(test_links_are_followed_even_to_nothing),
        TEST(test_a_full_disk_leaves_the_old_file_and_no_other),
        TEST(test_a_cancel_at_the_last_moment_leaves_the_old_file_and_no_other)};
    return cmocka_run_group_tests_name("io/sink", tests, NULL, NULL);
}
