#include "formats/yosys/yosys.h"

#include "formats/design/hierarchy.h"
#include "formats/yosys/lowering.h"
#include "formats/yosys/rtlil.h"
#include "formats/yosys/tristate.h"
#include "io/child.h"
#include "io/sink.h"

#include <stdlib.h>

typedef struct {
    Stage stage;
    uint32_t sources; /* the design's other files are only included */
    const char *definitions, *wrapper;
    CharVec output;
} Run;

static const char *write_definitions(Stage *stage)
{
    CharVec text = {0};
    for (uint32_t i = 0; i < stage->list->definitions.size; i++) {
        const char *definition = stage->list->definitions.at[i],
                   *equals = strchrnul(definition, '=');
        vec_format(stage->design->arena, &text, "`define %.*s %s\n", (int)(equals - definition),
                   definition, *equals ? equals + 1 : "1");
    }
    return stage_write(stage, "definitions.v", (Text){text.at, text.size});
}

static const char *write_wrapper(Stage *stage)
{
    CharVec text = {0};
    vec_format(stage->design->arena, &text, "module " WRAPPER ";\n");
    if (stage->top.length > 0)
        vec_format(stage->design->arena, &text, "  \\%.*s  top();\n", (int)stage->top.length,
                   stage->top.at);
    vec_format(stage->design->arena, &text, "endmodule\n");
    return stage_write(stage, "wrapper.v", (Text){text.at, text.size});
}

static bool is_system_verilog(const Run *run, uint32_t file)
{
    return run->stage.list->is_system_verilog ||
           path_has_format(run->stage.design->files.at[file].path, ".sv");
}

/* In a folder, macros and packages must come before the modules that use them. */
static const char *write_script(Run *run, bool all_system_verilog)
{
    Stage *stage = &run->stage;
    Arena *arena = stage->design->arena;
    bool is_folder = stage->list->is_folder;
    CharVec text = {0};
    vec_format(arena, &text, "read_verilog %s %s\n", run->definitions, run->wrapper);
    for (int round = 0; round < 2; round++) {
        for (uint32_t i = 0; i < run->sources; i++) {
            Staged file = stage->files.at[i];
            if (is_folder ? !file.is_included && file.has_module == round : round == 0)
                vec_format(arena, &text, "read_verilog -defer -noblackbox -nowb%s %s/%u.v\n",
                           all_system_verilog || is_system_verilog(run, i) ? " -sv" : "",
                           stage->folder, i);
        }
    }
    lowering_add_to_script(stage, &text);
    return stage_write(stage, "script.ys", (Text){text.at, text.size});
}

static void take_output(void *context, const char *bytes, size_t count)
{
    Run *run = context;
    vec_append_text(run->stage.design->arena, &run->output, bytes, count);
}

static ChildResult run_yosys(Run *run, bool all_system_verilog)
{
    Design *design = run->stage.design;
    const char *arguments[] = {"yosys", "-q", "-q", "-s", write_script(run, all_system_verilog),
                               NULL};
    run->output.size = 0;
    return child_run(design->arena, design->watch,
                     &(ChildRequest){arguments, run->stage.list->directory,
                                     .take_output = take_output, .context = run});
}

static bool has_failed(ChildResult result)
{
    return result.status == CHILD_STATUS_LOST ? *result.errors != '\0' : result.status != 0;
}

/* The line with "ERROR: " in it, or else the last. */
static Text error_line(const char *errors)
{
    const char *mark = strstr(errors, "ERROR: "), *start = mark ? mark : errors + strlen(errors);
    while (start > errors && start[-1] != '\n')
        start--;
    return text_between(start, strchrnul(start, '\n'));
}

/* How far Yosys got before a syntax error; any other error lies beyond those. */
static uint64_t progress_of(const char *errors)
{
    if (!strstr(errors, "syntax error") && !strstr(errors, "SystemVerilog"))
        return UINT64_MAX;
    const char *ending = strstr(error_line(errors).at, ".v:"), *file = ending;
    while (file && file > errors && is_digit(file[-1]))
        file--;
    return file ? strtoull(file, NULL, 10) << 32 | strtoul(ending + 3, NULL, 10) : 0;
}

static noreturn void fail(const Run *run, ChildResult result, Obstacle obstacle)
{
    const Design *design = run->stage.design;
    if (result.status == CHILD_NOT_INSTALLED)
        design_fail(
            design, obstacle.place,
            "at \"%.*s\" this is no gate-level Verilog, or has a syntax error. All other "
            "Verilog is read through Yosys, which is not installed; install the package yosys",
            (int)MIN(obstacle.word.length, 40), obstacle.word.at);
    /* It follows a module that holds itself until its stack is full. */
    const Instance *recursion = &run->stage.recursion;
    if (result.status >= CHILD_SIGNALLED && recursion->place)
        design_fail(design, recursion->place, "module \"%.*s\" holds an instance of itself",
                    TEXT_SHOWN(recursion->name));
    /* Some versions take such a character for the end of the file. */
    if (run->stage.foreign_character && (strstr(result.errors, "unexpected end of file") ||
                                         strstr(result.errors, "unexpected invalid token")))
        design_fail(design, run->stage.foreign_character,
                    "syntax error: a character that is not ASCII stands outside a comment");
    const char *line = stage_translate(&run->stage, error_line(result.errors));
    const char *mark = strstr(line, "ERROR: ");
    if (!mark)
        design_fail(design, 0, "Yosys %s with status %d%s%s",
                    result.status >= CHILD_SIGNALLED ? "crashed" : "ended", result.status,
                    *line ? ": " : "", line);
    const char *text = mark + strlen("ERROR: ");
    int length = (int)strlen(text) - (*text && strchr(".!", text[strlen(text) - 1]));
    design_fail(design, strstr(text, "include file") ? run->stage.missing_include : 0,
                "%.*sYosys says: %.*s", (int)(mark - line), line, length, text);
}

Module *yosys_read(Design *design, const FileList *list, const char *top, Obstacle obstacle)
{
    watch_phase(design->watch, "running Yosys");
    Run run = {.sources = design->files.size};
    run.stage = stage_new(design, list, top);
    run.definitions = write_definitions(&run.stage);
    run.wrapper = write_wrapper(&run.stage);

    /* In Verilog-2005 "bit" and "logic" are plain names, so that comes first. */
    bool has_plain_file = false;
    for (uint32_t i = 0; i < run.sources; i++)
        has_plain_file |= !is_system_verilog(&run, i);
    ChildResult result = run_yosys(&run, false);
    if (has_failed(result) && has_plain_file && progress_of(result.errors) != UINT64_MAX) {
        ChildResult again = run_yosys(&run, true);
        if (!has_failed(again) || progress_of(again.errors) > progress_of(result.errors))
            result = again;
    }
    if (has_failed(result))
        fail(&run, result, obstacle);

    watch_phase(design->watch, "reading");
    VEC_PUSH(design->arena, &run.output, '\0');
    design->text_size += run.output.size;
    char *json = strstr(run.output.at, "\n{\n"), *json_end = json ? strstr(json, "\n}\n") : NULL;
    if (!json_end)
        design_fail(design, 0, "Yosys ended without writing the design");
    *json = *json_end = '\0';
    tristate_refuse(design, json + 1);
    rtlil_refuse_unknown_items(design, run.output.at);
    const char *rules = strstr(run.output.at, "\n# Generated by");
    rtlil_read(design, text_of(json_end + strlen("\n}\n")), rules ? rules : "",
               stage_read(&run.stage, ELABORATION_LOG));
    const Module *wrapper = design_module(design, design_symbol(design, text_of(WRAPPER)));
    Module *module = wrapper && wrapper->instances.size == 1
                         ? design_module(design, wrapper->instances.at[0].type)
                         : NULL;
    if (!module && run.stage.top.length > 0)
        design_fail(design, 0, "Yosys found no module \"%.*s\". Name the top module with --top",
                    TEXT_SHOWN(run.stage.top));
    if (!module)
        hierarchy_ask_for_top(design, top, NULL, 0);
    return module;
}
