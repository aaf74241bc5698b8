#include "util/quota.h"

#include "util/vec.h"

#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef enum { CGROUP_V1, CGROUP_V2, CGROUP_VERSIONS } Version;

static FILE *open_in(const char *directory, const char *name)
{
    char path[PATH_MAX];
    return snprintf(path, sizeof path, "%s/%s", directory, name) < PATH_MAX ? fopen(path, "re")
                                                                            : NULL;
}

/* Reads up to two numbers. "max", -1 and a missing file give none above 0. */
static void read_numbers(const char *directory, const char *name, long *first, long *second)
{
    FILE *file = open_in(directory, name);
    char line[64], *end = NULL;
    if (file && fgets(line, sizeof line, file)) {
        *first = strtol(line, &end, 10);
        if (second)
            *second = strtol(end, NULL, 10);
    }
    if (file)
        (void)fclose(file);
}

static uint32_t quota_of(const char *group, Version version)
{
    long quota = 0, period = 0;
    if (version == CGROUP_V2) {
        read_numbers(group, "cpu.max", &quota, &period);
    } else {
        read_numbers(group, "cpu.cfs_quota_us", &quota, NULL);
        read_numbers(group, "cpu.cfs_period_us", &period, NULL);
    }
    return quota > 0 && period > 0 ? (uint32_t)MIN((quota - 1) / period + 1, INT32_MAX) : NO_QUOTA;
}

static bool lists_cpu(char *controllers)
{
    for (const char *name; (name = strsep(&controllers, ","));)
        if (strcmp(name, "cpu") == 0)
            return true;
    return false;
}

/* Each line is "ID:CONTROLLERS:PATH", with no controllers for version 2. */
static void find_own_groups(const char *root, char groups[CGROUP_VERSIONS][PATH_MAX])
{
    FILE *file = open_in(root, "proc/self/cgroup");
    for (char line[PATH_MAX]; file && fgets(line, sizeof line, file);) {
        char *rest = line;
        strsep(&rest, ":");
        char *controllers = strsep(&rest, ":"), *path = strsep(&rest, "\n");
        Version version = path && *controllers ? CGROUP_V1 : CGROUP_V2;
        if (path && (version == CGROUP_V2 || lists_cpu(controllers)))
            (void)snprintf(groups[version], PATH_MAX, "%s", path);
    }
    if (file)
        (void)fclose(file);
}

/* The table of mounts writes blanks and backslashes in octal. */
static char *unescape(char *path)
{
    char *out = path;
    for (const char *at = path; *at; out++) {
        bool is_escape = *at == '\\' && strspn(at + 1, "01234567") >= 3;
        *out = (char)(is_escape ? (at[1] & 7) << 6 | (at[2] & 7) << 3 | (at[3] & 7) : *at);
        at += is_escape ? 4 : 1;
    }
    *out = '\0';
    return path;
}

/* A mount may show only a subtree, as in a container. Gives the group's path within that. */
static const char *path_within(const char *subtree, const char *group)
{
    size_t length = strcmp(subtree, "/") == 0 ? 0 : strlen(subtree);
    bool is_within = strncmp(group, subtree, length) == 0 && group[length] == '/';
    return is_within && group[length + 1] ? group + length : "";
}

/* The line is "ID PARENT DEVICE SUBTREE PLACE ... - TYPE SOURCE OPTIONS". */
static uint32_t quota_under_mount(const char *root, char *line,
                                  char groups[CGROUP_VERSIONS][PATH_MAX])
{
    enum { SUBTREE = 3, PLACE, FIELDS };
    Version version = strstr(line, " - cgroup2 ") ? CGROUP_V2 : CGROUP_V1;
    if (version == CGROUP_V1 && !(strstr(line, " - cgroup ") && lists_cpu(strrchr(line, ' ') + 1)))
        return NO_QUOTA;
    char *fields[FIELDS], group[PATH_MAX];
    for (int i = 0; i < FIELDS; i++)
        if (!(fields[i] = strsep(&line, " ")))
            return NO_QUOTA;
    const char *within = path_within(unescape(fields[SUBTREE]), groups[version]);
    if (snprintf(group, sizeof group, "%s%s%s", root, unescape(fields[PLACE]), within) >= PATH_MAX)
        return NO_QUOTA;
    char *below_mount = group + strlen(group) - strlen(within);
    uint32_t least = quota_of(group, version);
    for (char *slash; (slash = strrchr(below_mount, '/'));) {
        *slash = '\0';
        uint32_t quota = quota_of(group, version);
        least = MIN(least, quota);
    }
    return least;
}

uint32_t quota_processors(const char *root)
{
    char groups[CGROUP_VERSIONS][PATH_MAX] = {"", ""};
    find_own_groups(root, groups);
    uint32_t least = NO_QUOTA;
    FILE *mounts = open_in(root, "proc/self/mountinfo");
    for (char line[PATH_MAX]; mounts && fgets(line, sizeof line, mounts);) {
        line[strcspn(line, "\n")] = '\0';
        uint32_t quota = quota_under_mount(root, line, groups);
        least = MIN(least, quota);
    }
    if (mounts)
        (void)fclose(mounts);
    return least;
}
