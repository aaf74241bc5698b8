/* Runs each line as a command, in a directory of its own. */
#include "fuzz/fuzz.h"
#include "program/shell/shell.h"

#include <dirent.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static const char CIRCUIT[] =
    "aag 9 2 1 2 5 1\n2\n4\n6 14\n12\n17\n18\n8 2 4\n10 4 2\n12 9 10\n14 6 8\n16 18 11\ni0 a\n";

static void put_file(const char *path, const char *text)
{
    FILE *file = fopen(path, "we");
    fuzz_require(file && fputs(text, file) >= 0 && fclose(file) == 0);
}

static void run_lines(const char *path)
{
    static Session session;
    fuzz_require(session_open(&session));
    session.commands_on_stdin = true;
    FraigLines *lines = NULL;
    const char *line = NULL;
    fraig_lines_open(session.mgr, path, &lines);
    /* With no slash, no command can name a file outside the directory. */
    while (lines && fraig_lines_next(session.mgr, lines, &line) == FRAIG_OK && line) {
        if (!strchr(line, '/'))
            shell_run_series(&session, line);
        session_pop_dofiles(&session, 0);
    }
    fraig_lines_close(lines);
    session_close(&session);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    char directory[] = "/tmp/fraig-fuzz-XXXXXX";
    int before = open(".", O_RDONLY | O_CLOEXEC);
    fuzz_require(mkdtemp(directory) && chdir(directory) == 0);
    put_file("a", CIRCUIT);
    put_file("p", "010\n111\n");
    put_file("d", "cirp\n");
    run_lines(fuzz_file(data, size));
    DIR *files = opendir(".");
    for (const struct dirent *entry; files && (entry = readdir(files));)
        unlink(entry->d_name);
    fuzz_require(files && closedir(files) == 0 && fchdir(before) == 0 && close(before) == 0 &&
                 rmdir(directory) == 0);
    return 0;
}
