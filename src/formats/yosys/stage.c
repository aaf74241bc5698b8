#include "formats/yosys/stage.h"

#include "formats/design/hierarchy.h"
#include "formats/verilog/lexer.h"
#include "formats/yosys/screen.h"
#include "io/sink.h"

#include <dirent.h>
#include <errno.h>
#include <limits.h>
#include <stdlib.h>

/* A link to our working directory. Yosys believes that the files lie there, so it is where
 * $readmemh looks after the design's own folder. */
static const char HERE[] = "here";

static void remove_folder(void *memory)
{
    const char *path = memory;
    DIR *folder = *path ? opendir(path) : NULL;
    if (!folder)
        return;
    for (const struct dirent *entry; (entry = readdir(folder));)
        unlinkat(dirfd(folder), entry->d_name, 0);
    closedir(folder);
    rmdir(path);
}

static bool is_safe_in_a_script(const char *path)
{
    for (const char *at = path; *at; at++)
        if (!is_letter(*at) && !is_digit(*at) && !strchr("/._-", *at))
            return false;
    return *path == '/';
}

static const char *make_folder(Arena *arena)
{
    const char *parent = getenv("TMPDIR");
    CharVec name = {0};
    vec_format(arena, &name, "%s/fraig-XXXXXX",
               parent && is_safe_in_a_script(parent) ? parent : "/tmp");
    char *folder = arena_object(arena, name.size + 1, remove_folder), here[PATH_MAX];
    if (!mkdtemp(name.at))
        trap_fail(arena->trap, FRAIG_IO_ERROR, "cannot make the folder \"%s\" for Yosys: %m",
                  name.at);
    memcpy(folder, name.at, name.size);
    if (getcwd(here, sizeof here) && symlink(here, path_in(arena, folder, text_of(HERE))) != 0 &&
        errno != EPERM) /* some file systems have no links */
        trap_fail(arena->trap, FRAIG_IO_ERROR, "cannot write in \"%s\": %m", folder);
    return folder;
}

const char *stage_write(Stage *stage, const char *name, Text text)
{
    Design *design = stage->design;
    const char *path = path_in(design->arena, stage->folder, text_of(name));
    Sink *sink = sink_open(design->arena, design->watch, path);
    sink_bytes(sink, text.at, text.length);
    sink_commit(sink);
    arena_free(sink);
    return path;
}

const char *stage_read(const Stage *stage, const char *name)
{
    Design *design = stage->design;
    const char *path = path_in(design->arena, stage->folder, text_of(name));
    Arena *arena = arena_child(design->arena);
    Source *source = source_open(arena, design->watch, path, true);
    size_t size = source_want(source, INT_MAX);
    char *text = ARENA_NEW(design->arena, char, size + 1);
    memcpy(text, source->text.at, size);
    arena_free(arena);
    return text;
}

/* Returns the index of the file, which is loaded if need be, or UINT32_MAX if it is not found. */
static uint32_t find_include(Stage *stage, const char *includer, Text name)
{
    Design *design = stage->design;
    const PathVec *directories = &stage->list->include_directories;
    for (uint32_t i = 0; i < directories->size + 3; i++) {
        const char *directory = i == 0                   ? path_directory(design->arena, includer)
                                : i <= directories->size ? directories->at[i - 1]
                                : i == directories->size + 1 ? stage->list->directory
                                                             : ".";
        const char *path = path_in(design->arena, directory, name);
        struct stat found, loaded;
        if (stat(path, &found) != 0 || !S_ISREG(found.st_mode))
            continue;
        for (uint32_t file = 0; file < design->files.size; file++)
            if (stat(design->files.at[file].path, &loaded) == 0 && file_is_same(&found, &loaded))
                return file;
        design_open(design, path);
        VEC_PUSH(design->arena, &stage->files, (Staged){0});
        return design->files.size - 1;
    }
    return UINT32_MAX;
}

/* Enough of the design to tell its top: each module's name, and a list of all that look used. */
typedef struct {
    Module *current, *uses;
    Lexer before;
    Instance recursion;
} Outline;

/* Returns whether the token is a module's name. */
static bool add_to_outline(Design *design, Outline *outline, const Lexer *lexer)
{
    const Lexer *before = &outline->before;
    if (lexer_is_at_word(lexer, "automatic") || lexer_is_at_word(lexer, "static"))
        return false;
    bool declares = lexer_is_at_name(lexer) &&
                    (lexer_is_at_word(before, "module") || lexer_is_at_word(before, "macromodule"));
    Symbol name = declares ? design_symbol(design, lexer->text) : 0;
    /* Each branch of an `ifdef may define it. */
    if (declares && !(outline->current = design_module(design, name))) {
        outline->current = module_new(design, name, lexer->place, false);
        outline->current->is_marked_top = lexer_has_attribute(before, "top");
        outline->current->is_black_box = lexer_has_attribute(before, "blackbox");
        module_add_net(outline->current, DRIVER_UNKNOWN, (Gate){0});
    }
    if (!declares && lexer_is_at_name(before) &&
        (lexer_is_at_name(lexer) || lexer->kind == '#' || lexer->kind == TOKEN_DIRECTIVE)) {
        name = design_symbol(design, before->text);
        if (!outline->current || name != outline->current->name)
            module_add_instance(outline->uses, name, text_of(""));
        else if (!outline->recursion.place)
            outline->recursion = (Instance){before->text, .place = before->place};
    }
    /* Neither a declared name nor a label after a colon is a use. */
    int kind = declares || before->kind == ':' ? TOKEN_END : lexer->kind;
    outline->before = *lexer;
    outline->before.kind = kind;
    return declares;
}

/* The first word of "// pragma translate_off", if synthesis tools obey it but Yosys does not. */
static Text other_vendor(Text comment)
{
    static const char *const VENDORS[] = {"pragma", "cadence", "exemplar", "ambit"};
    const char *start = comment.at + 2 + strspn(comment.at + 2, " \t");
    Text word = text_between(start, start + strcspn(start, " \t\n"));
    const char *rest = start + word.length + strspn(start + word.length, " \t");
    for (size_t i = 0; i < LENGTH(VENDORS); i++)
        if (text_is(word, VENDORS[i]) && strncmp(rest, "translate_o", strlen("translate_o")) == 0)
            return word;
    return (Text){0};
}

static void stage_file(Stage *stage, uint32_t index, Outline *outline)
{
    Design *design = stage->design;
    DesignFile file = design->files.at[index];
    CharVec copy = {0}, name = {0};
    vec_format(design->arena, &name, "%u.v", index);
    vec_format(design->arena, &copy, "`line 1 \"%s/%s/%s\" 0\n", stage->folder, HERE, name.at);
    const char *copied = file.text.at;
    Lexer lexer = lexer_new(file);
    for (lexer_next(&lexer); lexer.kind != TOKEN_END; lexer_next(&lexer)) {
        if (lexer.kind == TOKEN_STRING && outline->before.kind == TOKEN_DIRECTIVE &&
            text_is(outline->before.text, "include")) {
            uint32_t included = find_include(stage, file.path, lexer.text);
            if (included != UINT32_MAX) {
                vec_append_text(design->arena, &copy, copied, (size_t)(lexer.text.at - copied));
                vec_format(design->arena, &copy, "%s/%u.v", stage->folder, included);
                copied = lexer.text.at + lexer.text.length;
                stage->files.at[included].is_included = true;
            } else if (!stage->missing_include) {
                stage->missing_include = lexer.place;
            }
        }
        Text vendor = lexer.kind == TOKEN_PRAGMA ? other_vendor(lexer.text) : (Text){0};
        if (vendor.at) {
            vec_append_text(design->arena, &copy, copied, (size_t)(vendor.at - copied));
            vec_format(design->arena, &copy, "synthesis");
            copied = vendor.at + vendor.length;
        }
        if (lexer.kind > 0x7f && lexer.kind < TOKEN_WORD && !stage->foreign_character)
            stage->foreign_character = lexer.place;
        if (add_to_outline(design, outline, &lexer))
            stage->files.at[index].has_module = true;
    }
    vec_append_text(design->arena, &copy, copied, strlen(copied));
    VEC_PUSH(design->arena, &copy, '\n');
    stage_write(stage, name.at, (Text){copy.at, copy.size});
    arena_free(copy.at);
}

Stage stage_new(Design *design, const FileList *list, const char *top)
{
    Stage stage = {design, list, make_folder(design->arena)};
    design_restart(design);
    Outline outline = {.uses = module_new(design, 0, 0, true)};
    while (stage.files.size < design->files.size)
        VEC_PUSH(design->arena, &stage.files, (Staged){0});
    for (uint32_t index = 0; index < design->files.size; index++)
        stage_file(&stage, index, &outline);
    screen_design(design);
    stage.recursion = outline.recursion;
    /* Without any module, Yosys has the better error. */
    if (design->modules.size > 1)
        stage.top = design_text(design, hierarchy_top(design, top)->name);
    design_restart(design);
    return stage;
}

const char *stage_translate(const Stage *stage, Text text)
{
    const Design *design = stage->design;
    CharVec out = {0};
    vec_format(design->arena, &out, "%s", "");
    for (const char *at = text.at, *end = at + text.length; at < end;) {
        if (!text_starts_with(text_between(at, end), stage->folder)) {
            vec_format(design->arena, &out, "%c", *at++);
            continue;
        }
        at += strlen(stage->folder) + 1;
        at += text_starts_with(text_between(MIN(at, end), end), HERE) ? sizeof HERE : 0;
        char *after = NULL;
        unsigned long index = at < end && is_digit(*at) ? strtoul(at, &after, 10) : ULONG_MAX;
        if (index < design->files.size && strncmp(after, ".v", 2) == 0) {
            vec_format(design->arena, &out, "%s", design->files.at[index].path);
            at = after + 2;
        }
    }
    return out.at;
}
