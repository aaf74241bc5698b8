#include "support/support.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <sys/prctl.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/xattr.h>
#include <unistd.h>

#define ACL "system.posix_acl_access"

enum { NOBODY = 65534 };

static const char OLD[] = "aag 1 1 0 0 0\n2\nc\nlonger than what will be written in its place\n";
static const char NEW[] = "aag 1 1 0 0 0\n2\nc\ncreated by fraig\n";

/* The owner and user 7 may write; the group may only read. Its mode shows as 0660. */
static const struct {
    uint32_t version;
    struct {
        uint16_t tag, rights;
        uint32_t id;
    } entries[5];
} SHARED = {2, {{1, 6, ~0U}, {2, 6, 7}, {4, 4, ~0U}, {16, 6, ~0U}, {32, 0, ~0U}}};

/* These two stand in for libc's: to see the order of the steps, and to act as a mount does. */
static int syncs, syncs_before_rename, rename_error;

int fsync(int fd)
{
    syncs++;
    return fdatasync(fd);
}

int rename(const char *old, const char *new)
{
    syncs_before_rename = syncs;
    errno = rename_error;
    return rename_error ? -1 : renameat(AT_FDCWD, old, AT_FDCWD, new);
}

static void start(void)
{
    syncs = syncs_before_rename = rename_error = 0;
    write_text("in", OLD);
    write_text("out", OLD);
    assert_ok(fraig_read(work.mgr, "in"));
}

static struct stat status_of(const char *path)
{
    struct stat status;
    assert_int_equal(stat(path, &status), 0);
    return status;
}

/* Permissions do not bind root, so root acts as nobody. */
static FraigStatus as_user(FraigStatus (*call)(CirMgr *, const char *), const char *path,
                           mode_t directory_mode)
{
    uid_t user = geteuid();
    assert_int_equal(chmod(".", directory_mode), 0);
    assert_int_equal(seteuid(user == 0 ? NOBODY : user), 0);
    FraigStatus status = call(work.mgr, path);
    assert_int_equal(seteuid(user) | chmod(".", 0700) | prctl(PR_SET_DUMPABLE, 1), 0);
    return status;
}

static void set_or_skip(const char *path, const char *name, const void *value, size_t size)
{
    if (setxattr(path, name, value, size, 0) != 0)
        skip();
}

static void assert_is_shared(const char *path)
{
    char value[sizeof SHARED];
    assert_int_equal(getxattr(path, ACL, value, sizeof value), sizeof SHARED);
    assert_memory_equal(value, &SHARED, sizeof SHARED);
}

static void test_the_acl_and_attributes_are_kept(void)
{
    start();
    set_or_skip("out", ACL, &SHARED, sizeof SHARED);
    set_or_skip("out", "user.tag", "red", 4);
    ino_t before = status_of("out").st_ino;
    assert_ok(fraig_write(work.mgr, "out"));
    assert_int_not_equal(status_of("out").st_ino, before);
    assert_is_shared("out");
    char tag[4];
    assert_int_equal(getxattr("out", "user.tag", tag, sizeof tag), 4);
    assert_string_equal(tag, "red");
}

static void test_the_directory_hands_its_acl_only_to_a_new_file(void)
{
    start();
    set_or_skip(".", "system.posix_acl_default", &SHARED, sizeof SHARED);
    assert_int_equal(chmod(".", 0700), 0);
    assert_ok(fraig_write(work.mgr, "out"));
    assert_ok(fraig_write(work.mgr, "new"));
    assert_int_equal(getxattr("out", ACL, NULL, 0), -1);
    assert_is_shared("new");
}

static void test_replacing_the_file_of_another_user_widens_no_access(void)
{
    if (geteuid() != 0)
        skip();
    start();
    assert_int_equal(chown("out", NOBODY, 7) | chmod("out", 0664), 0);
    assert_ok(as_user(fraig_write, "out", 0777));
    assert_int_equal(status_of("out").st_mode & 0777, 0644);

    assert_int_equal(chown("out", NOBODY, 7), 0);
    set_or_skip("out", ACL, &SHARED, sizeof SHARED);
    assert_ok(as_user(fraig_write, "out", 0777));
    assert_int_equal(status_of("out").st_gid, 7);
    assert_is_shared("out");
    assert_int_equal(files_in_directory(), 2);
}

static bool until_written(void *context, const FraigProgress *progress)
{
    (void)progress;
    return ++*(int *)context < 2;
}

static void test_in_a_closed_directory_any_file_but_the_input_is_written_in_place(void)
{
    static const mode_t MODES[] = {0555, 01777}; /* the second binds only other users */
    for (int i = 0; i < (geteuid() == 0 ? 2 : 1); i++) {
        start();
        assert_int_equal(chmod("in", 0666) | chmod("out", 0666), 0);
        assert_ok(as_user(fraig_can_write, "out", MODES[i]));
        fraig_set_callbacks(work.mgr, &(FraigCallbacks){&(int){0}, .progress = until_written});
        assert_int_equal(as_user(fraig_write, "out", MODES[i]), FRAIG_CANCELLED);
        fraig_set_callbacks(work.mgr, NULL);
        assert_string_equal(read_file("out").at, OLD);
        assert_ok(as_user(fraig_write, "out", MODES[i]));
        assert_string_equal(read_file("out").at, NEW);

        assert_int_equal(as_user(fraig_can_write, "./in", MODES[i]), FRAIG_CANNOT_OPEN);
        assert_int_equal(as_user(fraig_write, "in", MODES[i]), FRAIG_CANNOT_OPEN);
        assert_contains(fraig_error(work.mgr), "it is the input");
        assert_string_equal(read_file("in").at, OLD);
    }
}

static void test_the_same_holds_when_only_the_rename_tells(void)
{
    start();
    rename_error = EIO;
    assert_int_equal(fraig_write(work.mgr, "out"), FRAIG_IO_ERROR);
    rename_error = EBUSY;
    assert_ok(fraig_write(work.mgr, "out"));
    assert_int_equal(fraig_write(work.mgr, "in"), FRAIG_CANNOT_OPEN);
    assert_string_equal(read_file("out").at, NEW);
    assert_string_equal(read_file("in").at, OLD);
    assert_int_equal(files_in_directory(), 2);
}

static void test_only_what_replaces_an_input_is_synced(void)
{
    start();
    assert_ok(fraig_write(work.mgr, "out"));
    assert_int_equal(syncs, 0);
    for (int count = 1; count <= 2; count++) {
        assert_ok(fraig_write(work.mgr, "in"));
        assert_int_equal(syncs_before_rename, count);
    }
    assert_ok(fraig_read(work.other, "out"));
    assert_ok(fraig_miter(work.mgr, work.mgr, work.other));
    assert_ok(fraig_write(work.mgr, "in"));
    assert_ok(fraig_write(work.mgr, "out"));
    assert_int_equal(syncs_before_rename, 4);
    fraig_clear(work.mgr);
    assert_ok(fraig_write(work.mgr, "in"));
    assert_int_equal(syncs, 4);
}

static const char *path_of(int descriptor)
{
    CharVec path = {0};
    vec_format(&work.arena, &path, "/dev/fd/%d", descriptor);
    return path.at;
}

static void test_a_descriptor_is_written_directly(void)
{
    start();
    int plain = open("out", O_RDWR | O_CLOEXEC), ends[2];
    int appending = open("out", O_WRONLY | O_APPEND | O_CLOEXEC);
    assert_int_equal(symlink(path_of(plain), "link"), 0);
    assert_ok(fraig_can_write(work.mgr, "link"));
    assert_string_equal(read_file("out").at, OLD);
    assert_ok(fraig_write(work.mgr, "link"));
    assert_string_equal(read_file(path_of(plain)).at, NEW);
    assert_int_equal(unlink("out"), 0);
    assert_ok(fraig_write(work.mgr, path_of(appending)));
    assert_int_equal(read_file(path_of(plain)).size, 2 * strlen(NEW));
    assert_int_equal(files_in_directory(), 2);

    char received[sizeof NEW] = "";
    assert_int_equal(socketpair(AF_UNIX, SOCK_STREAM, 0, ends), 0);
    assert_ok(fraig_write(work.mgr, path_of(ends[0])));
    assert_int_equal(read(ends[1], received, sizeof received), strlen(NEW));
    assert_int_equal(close(plain) | close(appending) | close(ends[0]) | close(ends[1]), 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(test_the_acl_and_attributes_are_kept),
        TEST(test_the_directory_hands_its_acl_only_to_a_new_file),
        TEST(test_replacing_the_file_of_another_user_widens_no_access),
        TEST(test_in_a_closed_directory_any_file_but_the_input_is_written_in_place),
        TEST(test_the_same_holds_when_only_the_rename_tells),
        TEST(test_only_what_replaces_an_input_is_synced),
        TEST(test_a_descriptor_is_written_directly)};
    return cmocka_run_group_tests_name("io/target", tests, NULL, NULL);
}
