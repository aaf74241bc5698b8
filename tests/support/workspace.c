#include "support/support.h"

#include "cir/manager.h"

#include <dirent.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

Workspace work;

int workspace_open(void **state)
{
    (void)state;
    work = (Workspace){
        .mgr = fraig_new(), .other = fraig_new(), .directory = "/tmp/fraig-test-XXXXXX"};
    arena_init(&work.arena, &work.trap);
    watch_start(&work.watch, &work.callbacks);
    if (!work.mgr || !work.other || !mkdtemp(work.directory))
        return -1;
    work.mgr->settings.is_strict = work.other->settings.is_strict = true;
    return chdir(work.directory);
}

static uint32_t each_file(int (*action)(const char *))
{
    uint32_t count = 0;
    DIR *directory = opendir(".");
    for (const struct dirent *entry; directory && (entry = readdir(directory));)
        if (entry->d_type != DT_DIR && (!action || action(entry->d_name) == 0))
            count++;
    if (directory)
        closedir(directory);
    return count;
}

uint32_t files_in_directory(void)
{
    return each_file(NULL);
}

int workspace_close(void **state)
{
    (void)state;
    arena_release(&work.arena);
    trap_clear(&work.trap);
    fraig_delete(work.mgr);
    fraig_delete(work.other);
    each_file(unlink);
    return chdir("/") == 0 ? rmdir(work.directory) : -1;
}

void workspace_run(void **state)
{
    if (setjmp(work.trap.escape) != 0)
        fail_msg("the trap was sprung: %s", trap_message(&work.trap));
    else
        ((const TestBody *)*state)->run();
}

uint32_t seed_count(uint32_t usual)
{
    const char *wanted = getenv("FRAIG_TEST_SEEDS");
    return wanted ? (uint32_t)strtoul(wanted, NULL, 10) : usual;
}

void write_bytes(const char *path, const void *bytes, size_t size)
{
    FILE *file = fopen(path, "we");
    assert_non_null(file);
    assert_int_equal(fwrite(bytes, 1, size, file), size);
    assert_int_equal(fclose(file), 0);
}

void write_text(const char *path, const char *text)
{
    write_bytes(path, text, strlen(text));
}

CharVec read_file(const char *path)
{
    FILE *file = fopen(path, "re");
    assert_non_null(file);
    CharVec text = {0};
    char piece[BUFSIZ];
    for (size_t size; (size = fread(piece, 1, sizeof piece, file)) > 0;)
        vec_append_text(&work.arena, &text, piece, size);
    vec_format(&work.arena, &text, "%s", "");
    assert_int_equal(fclose(file), 0);
    return text;
}

FraigStatus read_text(CirMgr *mgr, const char *text)
{
    write_text("text.aag", text);
    return fraig_read(mgr, "text.aag");
}
