#include "formats/design/design.h"

#include <stdarg.h>
#include <stdio.h>

enum { LONGEST_MESSAGE = 2048, MOST_TEXT = INT32_MAX };

Design *design_new(Arena *parent, Watch *watch)
{
    Arena *arena = arena_child(parent);
    Design *design = ARENA_NEW(arena, Design, 1);
    design->arena = arena;
    design->watch = watch;
    design_restart(design);
    return design;
}

void design_restart(Design *design)
{
    design->names.size = design->modules.size = design->module_of.size = 0;
    design->net_count = 0;
    table_free(&design->symbols);
    table_init(&design->symbols, design->arena, 0);
    design_symbol(design, text_of(""));
}

/* Returns the new length. */
static size_t unify_line_ends(char *text, size_t length)
{
    char *out = memchr(text, '\r', length);
    if (!out)
        return length;
    for (const char *at = out, *end = text + length; at < end; at++)
        if (*at != '\r' || at + 1 == end || at[1] != '\n')
            *out++ = (char)(*at == '\r' ? '\n' : *at);
    return (size_t)(out - text);
}

DesignFile design_load(Design *design, Source *source)
{
    size_t room = MOST_TEXT - design->text_size, length = source_want(source, room);
    if (length >= room)
        trap_fail(design->arena->trap, FRAIG_BAD_CIRCUIT,
                  "%s: the design's text is past the limit of %d bytes", source->path, MOST_TEXT);
    char *text = source->text.at;
    length = unify_line_ends(text, length);
    text[length] = '\0';
    arena_adopt(design->arena, source->text.data);
    DesignFile file = {arena_string(design->arena, source->path),
                       {text, (uint32_t)length},
                       (Place)design->text_size + 1};
    design->text_size += length + 1;
    VEC_PUSH(design->arena, &design->files, file);
    inputs_add(&design->inputs, design->arena, file.path);

    if (strlen(text) < length) {
        Place place = file.first_line;
        for (const char *at = text; *at; at++)
            place += *at == '\n';
        design_fail(design, place, "the file is not text: this line holds a NUL");
    }
    return file;
}

DesignFile design_open(Design *design, const char *path)
{
    Arena *arena = arena_child(design->arena);
    DesignFile file = design_load(design, source_open(arena, design->watch, path, false));
    arena_free(arena);
    return file;
}

static bool same_name(const void *design, uint32_t a, uint32_t b)
{
    return text_equal(design_text(design, a), design_text(design, b));
}

Symbol design_symbol(Design *design, Text text)
{
    Symbol fresh = design->names.size;
    VEC_RESERVE(design->arena, &design->names, 1);
    design->names.at[fresh] = (Name){text.at, text.length};
    Symbol symbol = table_intern(&design->symbols, text_hash(text), fresh, same_name, design);
    design->names.size += symbol == fresh;
    return symbol;
}

Module *design_module(const Design *design, Symbol name)
{
    uint32_t index = name < design->module_of.size ? design->module_of.at[name] : 0;
    return index > 0 ? design->modules.at[index - 1] : NULL;
}

static const DesignFile *file_of(const Design *design, Place place)
{
    uint32_t low = 0, high = design->files.size;
    while (high - low > 1) {
        uint32_t middle = low + (high - low) / 2;
        *(design->files.at[middle].first_line <= place ? &low : &high) = middle;
    }
    return &design->files.at[low];
}

uint32_t design_line(const Design *design, Place place)
{
    return place ? place - file_of(design, place)->first_line + 1 : 0;
}

const char *design_describe(const Design *design, Place place)
{
    if (place == 0)
        return "";
    CharVec text = {0};
    vec_format(design->arena, &text, "%s:%u", file_of(design, place)->path,
               design_line(design, place));
    return text.at;
}

void design_fail(const Design *design, Place place, const char *format, ...)
{
    char message[LONGEST_MESSAGE];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    trap_fail(design->arena->trap, FRAIG_BAD_CIRCUIT, "%s%s%s", design_describe(design, place),
              place ? ": " : "", message);
}
