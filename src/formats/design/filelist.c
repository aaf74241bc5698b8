#include "formats/design/filelist.h"

#include "io/sink.h"

#include <dirent.h>
#include <errno.h>
#include <stdlib.h>
#include <unistd.h>

enum { DEEPEST_LIST = 32, MOST_LISTS = 10000 };

const char *path_directory(Arena *arena, const char *path)
{
    const char *slash = strrchr(path, '/');
    CharVec text = {0};
    vec_format(arena, &text, "%.*s", slash ? (int)MAX(slash - path, 1) : 1, slash ? path : ".");
    return text.at;
}

const char *path_in(Arena *arena, const char *directory, Text name)
{
    bool stands_alone = text_starts_with(name, "/") || strcmp(directory, ".") == 0;
    CharVec text = {0};
    if (!stands_alone)
        vec_format(arena, &text, "%s%s", directory,
                   directory[strlen(directory) - 1] == '/' ? "" : "/");
    vec_format(arena, &text, "%.*s", (int)name.length, name.at);
    return text.at;
}

static void close_folder(void *memory)
{
    DIR *const *folder = memory;
    if (*folder)
        closedir(*folder);
}

static int compare_paths(const void *left, const void *right)
{
    return strcmp(*(const char *const *)left, *(const char *const *)right);
}

/* Links to folders are not followed, since they may form a ring. `folders` may be NULL. */
static void add_folder(Arena *arena, const char *path, PathVec *sources, PathVec *folders)
{
    DIR **folder = arena_object(arena, sizeof *folder, close_folder);
    *folder = opendir(path);
    if (!*folder && errno == ENOMEM)
        trap_spring(arena->trap, FRAIG_NO_MEMORY);
    if (!*folder)
        trap_fail(arena->trap, FRAIG_CANNOT_OPEN, "cannot open file \"%s\": %m", path);
    PathVec entries = {0};
    for (const struct dirent *entry; (entry = readdir(*folder));)
        if (entry->d_name[0] != '.')
            VEC_PUSH(arena, &entries, path_in(arena, path, text_of(entry->d_name)));
    arena_free(folder);
    if (entries.size > 1)
        qsort(entries.at, entries.size, sizeof *entries.at, compare_paths);
    for (uint32_t i = 0; i < entries.size; i++) {
        struct stat status;
        const char *entry = entries.at[i];
        bool is_folder = lstat(entry, &status) == 0 && S_ISDIR(status.st_mode);
        if (is_folder && folders)
            VEC_PUSH(arena, folders, entry);
        else if (!is_folder && (path_has_format(entry, ".v") || path_has_format(entry, ".sv")))
            VEC_PUSH(arena, sources, entry);
    }
}

FileList filelist_of_folder(Design *design, const char *path)
{
    FileList list = {path, .is_folder = true};
    PathVec *folders = &list.include_directories;
    VEC_PUSH(design->arena, folders, path);
    for (uint32_t i = 0; i < folders->size; i++) {
        add_folder(design->arena, folders->at[i], &list.sources, folders);
        /* So that a slip such as "/" does not search the disk. */
        if (list.sources.size == 0)
            trap_fail(design->arena->trap, FRAIG_CANNOT_OPEN, "cannot open file \"%s\": %s", path,
                      strerror(EISDIR));
    }
    return list;
}

/* A list that is being read. */
typedef struct {
    const char *at, *directory;
    Place line;
} Cursor;

typedef struct {
    Arena *arena;
    Design *lists; /* for their text and places */
    FileList list;
    Cursor cursors[DEEPEST_LIST], *cursor;
} Reader;

static void skip_space(Cursor *cursor)
{
    for (;;) {
        const char *at = cursor->at, *end = at + strspn(at, " \t\n\f\v");
        if (*at == '#' || strncmp(at, "//", 2) == 0)
            end = strchrnul(at, '\n');
        else if (strncmp(at, "/*", 2) == 0)
            end = strstr(at + 2, "*/") ? strstr(at + 2, "*/") + 2 : at + strlen(at);
        if (end == at)
            return;
        for (; cursor->at < end; cursor->at++)
            cursor->line += *cursor->at == '\n';
    }
}

/* Passes "$NAME", "${NAME}" or "$(NAME)". */
static const char *read_variable(Reader *reader)
{
    Cursor *cursor = reader->cursor;
    bool has_brackets = cursor->at[1] == '{' || cursor->at[1] == '(';
    const char *start = cursor->at += 1 + has_brackets;
    while (is_letter(*cursor->at) || is_digit(*cursor->at) || *cursor->at == '_')
        cursor->at++;
    const char *name = path_in(reader->arena, ".", text_between(start, cursor->at));
    const char *value = getenv(name);
    cursor->at += has_brackets && (*cursor->at == '}' || *cursor->at == ')');
    if (!value)
        design_fail(reader->lists, cursor->line, "the variable $%s is not set", name);
    return value;
}

/* Empty at the end of the list. Quotes keep spaces, and are dropped from a path. */
static Text next_word(Reader *reader)
{
    Cursor *cursor = reader->cursor;
    CharVec word = {0};
    vec_format(reader->arena, &word, "%s", "");
    skip_space(cursor);
    bool is_definition = strncmp(cursor->at, "+define+", 8) == 0, is_quoted = false;
    while (*cursor->at && *cursor->at != '\n' && (is_quoted || !is_blank(*cursor->at))) {
        is_quoted ^= *cursor->at == '"';
        if (*cursor->at == '$' && !is_definition)
            vec_format(reader->arena, &word, "%s", read_variable(reader));
        else if (*cursor->at++ != '"' || is_definition)
            vec_format(reader->arena, &word, "%c", cursor->at[-1]);
    }
    return (Text){word.at, word.size};
}

static const char *path_of(Reader *reader, Text word)
{
    if (word.length == 0)
        design_fail(reader->lists, reader->cursor->line, "a path is missing");
    return path_in(reader->arena, reader->cursor->directory, word);
}

/* What is missing is reported here, where the line is known. */
static const char *existing_path_of(Reader *reader, Text word)
{
    const char *path = path_of(reader, word);
    if (access(path, R_OK) != 0)
        design_fail(reader->lists, reader->cursor->line, "cannot open \"%s\": %s", path,
                    strerror(errno));
    return strcmp(path, "-") == 0 ? "./-" : path;
}

static void enter_list(Reader *reader, DesignFile file)
{
    reader->cursor = reader->cursor ? reader->cursor + 1 : reader->cursors;
    *reader->cursor =
        (Cursor){file.text.at, path_directory(reader->arena, file.path), file.first_line};
}

/* The items of "+incdir+a+b" or "+define+A+B=1". */
static void add_items(Reader *reader, Text word, bool are_paths)
{
    PathVec *items = are_paths ? &reader->list.include_directories : &reader->list.definitions;
    for (const char *at = strchr(word.at + 1, '+'); *at == '+' && at[1];
         at = strchrnul(at + 1, '+')) {
        Text item = text_between(at + 1, strchrnul(at + 1, '+'));
        VEC_PUSH(reader->arena, items,
                 are_paths ? path_of(reader, item) : path_in(reader->arena, ".", item));
    }
}

static void read_option(Reader *reader, Text word)
{
    FileList *list = &reader->list;
    if (text_is(word, "-f") || text_is(word, "-F")) {
        const char *path = existing_path_of(reader, next_word(reader));
        if (reader->cursor == reader->cursors + DEEPEST_LIST - 1 ||
            reader->lists->files.size == MOST_LISTS)
            design_fail(reader->lists, reader->cursor->line,
                        "lists nest more than %d deep, or number more than %d", DEEPEST_LIST,
                        MOST_LISTS);
        enter_list(reader, design_open(reader->lists, path));
    } else if (text_starts_with(word, "+incdir+") || text_starts_with(word, "+define+")) {
        add_items(reader, word, word.at[1] == 'i');
    } else if (text_starts_with(word, "-I") || text_starts_with(word, "-D")) {
        Text value = word.length > 2 ? text_of(word.at + 2) : next_word(reader);
        if (value.length == 0)
            design_fail(reader->lists, reader->cursor->line, "%s lacks its value", word.at);
        if (word.at[1] == 'I')
            VEC_PUSH(reader->arena, &list->include_directories, path_of(reader, value));
        else
            VEC_PUSH(reader->arena, &list->definitions, value.at);
    } else if (text_is(word, "-y")) {
        add_folder(reader->arena, existing_path_of(reader, next_word(reader)), &list->sources,
                   NULL);
    } else if (text_is(word, "-sv") || text_is(word, "-sverilog")) {
        list->is_system_verilog = true;
    } else if (!text_is(word, "-v") && !text_starts_with(word, "+libext+")) {
        design_fail(reader->lists, reader->cursor->line, "the option \"%.*s\" is not supported",
                    TEXT_SHOWN(word));
    }
}

FileList filelist_read(Design *design, Source *source)
{
    Reader reader = {design->arena, design_new(design->arena, design->watch)};
    enter_list(&reader, design_load(reader.lists, source));
    reader.list.directory = reader.cursor->directory;
    for (;;) {
        Text word = next_word(&reader);
        if (word.length == 0 && *reader.cursor->at == '\0' && reader.cursor == reader.cursors)
            break;
        if (word.length == 0)
            reader.cursor -= *reader.cursor->at == '\0';
        else if (*word.at == '-' || *word.at == '+')
            read_option(&reader, word);
        else
            VEC_PUSH(design->arena, &reader.list.sources, existing_path_of(&reader, word));
    }
    if (reader.list.sources.size == 0)
        design_fail(reader.lists, reader.lists->files.at[0].first_line, "the list names no file");
    inputs_append(&design->inputs, design->arena, &reader.lists->inputs);
    return reader.list;
}
