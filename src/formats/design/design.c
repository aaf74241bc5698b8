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
    design->names.size = design->families.size = design->modules.size = design->module_of.size = 0;
    design->net_count = 0;
    table_free(&design->table);
    table_init(&design->table, design->arena, 0);
    VEC_PUSH(design->arena, &design->names, (Name){""});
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

static inline bool same_family(const void *families, uint32_t x, uint32_t y)
{
    const Family *a = (const Family *)families + x, *b = (const Family *)families + y;
    if (a->length != b->length || a->digit != b->digit)
        return false;
    for (uint32_t i = 0; i < a->length; i++)
        if (a->text[i] != b->text[i] && i != a->digit)
            return false;
    return true;
}

Symbol design_symbol(Design *design, Text text)
{
    if (text.length == 0)
        return 0;
    /* One character may follow the digit, as in "_12_" and "a[12]". */
    uint32_t digit = text.length - 1 - (text.length > 1 && !is_digit(text.at[text.length - 1]));
    digit = is_digit(text.at[digit]) ? digit : text.length;
    uint64_t hash = text_hash((Text){text.at, digit});
    if (digit + 1 < text.length)
        hash = mix64(hash + (uint8_t)text.at[digit + 1]);

    uint32_t fresh = design->families.size;
    VEC_RESERVE(design->arena, &design->families, 1);
    Family *families = design->families.at;
    families[fresh] = (Family){text.at, text.length, digit};
    uint32_t family = table_intern(&design->table, hash, fresh, same_family, families);
    design->families.size += family == fresh;
    Symbol *symbol = &families[family].members[digit < text.length ? text.at[digit] - '0' : 0];
    if (*symbol == 0) {
        VEC_PUSH(design->arena, &design->names, (Name){text.at, text.length});
        *symbol = design->names.size - 1;
    }
    return *symbol;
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
