#include "support/support.h"
#include "util/quota.h"

#include <ftw.h>
#include <stdio.h>
#include <sys/stat.h>

static void put(const char *path, const char *text)
{
    char *folder = arena_string(&work.arena, path);
    for (char *slash = folder; (slash = strchr(slash, '/')); *slash++ = '/') {
        *slash = '\0';
        mkdir(folder, 0700);
    }
    write_text(path, text);
}

static int remove_entry(const char *path, const struct stat *file, int kind, struct FTW *place)
{
    (void)file, (void)kind, (void)place;
    return remove(path);
}

static void remove_root(void)
{
    assert_int_equal(nftw("root", remove_entry, 8, FTW_DEPTH | FTW_PHYS), 0);
}

static void test_the_smallest_quota_along_the_path_counts(void)
{
    assert_int_equal(quota_processors("root"), NO_QUOTA);
    put("root/proc/self/cgroup", "0::/slurm/job/step\n");
    put("root/proc/self/mountinfo", "1 0 8:1 / / rw - ext4 /dev/sda rw\n"
                                    "2 1 0:9 / /cg rw shared:4 - cgroup2 cgroup2 rw\n");
    put("root/cg/slurm/job/step/cpu.max", "max 100000\n");
    put("root/cg/slurm/other/cpu.max", "100000 100000\n");
    assert_int_equal(quota_processors("root"), NO_QUOTA);
    put("root/cg/cpu.max", "800000 100000\n");
    assert_int_equal(quota_processors("root"), 8);
    put("root/cg/slurm/cpu.max", "250000 100000\n");
    put("root/cg/slurm/job/cpu.max", "600000 100000\n");
    assert_int_equal(quota_processors("root"), 3);
    put("root/cg/slurm/job/step/cpu.max", "1000 100000\n");
    assert_int_equal(quota_processors("root"), 1);
    remove_root();
}

static void test_version_1_in_a_container_that_sees_a_subtree(void)
{
    put("root/proc/self/cgroup", "4:cpuacct,cpu:/a\\x2db/job\n3:cpuset:/other\n0::/\n");
    put("root/proc/self/mountinfo",
        "2 1 0:8 / /set rw - cgroup cgroup rw,cpuset\n"
        "3 1 0:9 /a\\134x2db /c\\040g rw - cgroup cgroup rw,cpuacct,cpu\n");
    put("root/set/cpu.cfs_quota_us", "100000\n");
    put("root/set/cpu.cfs_period_us", "100000\n");
    put("root/c g/cpu.cfs_quota_us", "400000\n");
    put("root/c g/cpu.cfs_period_us", "100000\n");
    put("root/c g/job/cpu.cfs_quota_us", "-1\n");
    put("root/c g/job/cpu.cfs_period_us", "50000\n");
    assert_int_equal(quota_processors("root"), 4);
    put("root/c g/job/cpu.cfs_quota_us", "100000\n");
    assert_int_equal(quota_processors("root"), 2);
    remove_root();
}

int main(void)
{
    const struct CMUnitTest tests[] = {TEST(test_the_smallest_quota_along_the_path_counts),
                                       TEST(test_version_1_in_a_container_that_sees_a_subtree)};
    return cmocka_run_group_tests_name("util/quota", tests, NULL, NULL);
}
