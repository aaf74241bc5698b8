/* Liberty's groups and attributes. Timing and power are most of a file, and are skipped unread. */
#include "formats/liberty/liberty.h"

enum { WORD = 256 };

typedef struct {
    FraigCells *cells;
    DesignFile file;
    const char *at;
    const char *counted; /* lines are counted only when one is asked for */
    Place line;
    int kind; /* of the current token: WORD, a mark, or 0 at the end */
    Text text;
    bool starts_line;
    /* The current statement. */
    Text name;
    VEC(Text) values;
    bool is_group;
} Reader;

/* The text must not lie before the last that was asked about. */
static Place place_of(Reader *reader, Text text)
{
    const char *end = text.at;
    for (const char *at; (at = memchr(reader->counted, '\n', (size_t)(end - reader->counted)));) {
        reader->counted = at + 1;
        reader->line++;
    }
    reader->counted = end;
    return reader->line;
}

static noreturn void fail(Reader *reader, const char *expected)
{
    design_fail(reader->cells->files, place_of(reader, reader->text), "expected %s, not %s%.*s%s",
                expected, reader->kind ? "\"" : "the end of the file",
                (int)MIN(reader->text.length, 40), reader->text.at, reader->kind ? "\"" : "");
}

static const char *past_comment(const char *at)
{
    if (at[0] == '/' && at[1] == '/')
        return strchrnul(at, '\n');
    if (at[0] != '/' || at[1] != '*')
        return at;
    const char *end = strstr(at + 2, "*/");
    return end ? end + 2 : at + strlen(at);
}

/* At the closing quote, or at the end of the file. */
static const char *end_of_string(const char *start)
{
    const char *at = start;
    do
        at = strchrnul(at + 1, '"');
    while (*at && at[-1] == '\\' && at[1] != ';' && at[1] != ')');
    return at;
}

static void next_token(Reader *reader)
{
    const char *at = reader->at;
    reader->starts_line = false;
    for (bool goes_on = true; goes_on;) {
        for (bool continues = false; is_blank(*at) || *at == '\\'; at++) {
            reader->starts_line |= *at == '\n' && !continues;
            continues = *at == '\\' || (continues && *at != '\n');
        }
        goes_on = past_comment(at) != at;
        at = past_comment(at);
    }
    const char *end = at;
    if (*at == '"') {
        end = end_of_string(at++);
        reader->at = end + (*end != '\0');
        reader->kind = WORD;
    } else {
        while (*end && !is_blank(*end) && !strchr("(){}:;,\"", *end) && past_comment(end) == end)
            end++;
        reader->kind = end > at ? WORD : *at;
        reader->at = end += end == at && *at;
    }
    reader->text = text_between(at, end);
}

static bool accept(Reader *reader, int kind)
{
    bool is_there = reader->kind == kind;
    if (is_there)
        next_token(reader);
    return is_there;
}

/* Several words, as in an unquoted expression, are one value. */
static void read_value(Reader *reader)
{
    Text value = reader->text;
    if (reader->kind != WORD && reader->kind != '(')
        fail(reader, "a value");
    do {
        value = text_between(value.at, reader->text.at + reader->text.length);
        next_token(reader);
    } while (!reader->starts_line &&
             (reader->kind == WORD || reader->kind == '(' || reader->kind == ')'));
    VEC_PUSH(reader->cells->files->arena, &reader->values, value);
}

/* Reads up to the next statement, or just before a group's first. False at the group's end. */
static bool next_statement(Reader *reader)
{
    while (accept(reader, ';'))
        continue;
    if (accept(reader, '}'))
        return false;
    reader->name = reader->text;
    reader->values.size = 0;
    reader->is_group = false;
    if (!accept(reader, WORD))
        fail(reader, "an attribute, a group or \"}\"");
    if (accept(reader, ':')) {
        read_value(reader);
        return true;
    }
    if (!accept(reader, '('))
        fail(reader, "\":\" or \"(\"");
    for (; reader->kind != ')'; next_token(reader)) {
        if (reader->kind == WORD)
            VEC_PUSH(reader->cells->files->arena, &reader->values, reader->text);
        else if (reader->kind != ',' && reader->kind != ':')
            fail(reader, "\")\"");
    }
    next_token(reader);
    reader->is_group = accept(reader, '{');
    return true;
}

static void skip_group(Reader *reader)
{
    uint32_t depth = reader->is_group;
    const char *at = reader->text.at - (reader->kind == WORD && reader->text.at[-1] == '"');
    while (depth > 0) {
        at += strcspn(at, "{}\"/");
        if (*at == '"')
            at = end_of_string(at);
        depth += (uint32_t)(*at == '{') - (*at == '}');
        reader->at = at = past_comment(at) != at ? past_comment(at) : at + (*at != '\0');
        if (depth == 0 || !*at)
            next_token(reader);
        if (depth > 0 && !*at)
            fail(reader, "\"}\"");
    }
}

static bool is(const Reader *reader, const char *name)
{
    return text_is(reader->name, name);
}

static Text value_at(const Reader *reader, uint32_t index)
{
    return index < reader->values.size ? reader->values.at[index] : text_of("");
}

static void refuse(Cell *cell, const char *why)
{
    cell->refusal = cell->refusal ? cell->refusal : why;
}

static Direction direction_of(Text word)
{
    if (text_is(word, "input") || text_is(word, "output"))
        return *word.at == 'i' ? DIRECTION_INPUT : DIRECTION_OUTPUT;
    return text_is(word, "inout") ? DIRECTION_INOUT : DIRECTION_NONE;
}

/* One group may describe several pins. */
static void read_pins(Reader *reader, Cell *cell)
{
    FraigCells *cells = reader->cells;
    uint32_t first = cells->pins.size;
    bool is_supply = is(reader, "pg_pin");
    CellPin pin = {.direction = is_supply ? DIRECTION_SUPPLY : DIRECTION_NONE};
    Text driver = text_of("");
    for (uint32_t i = 0; i < reader->values.size; i++)
        VEC_PUSH(cells->files->arena, &cells->pins, (CellPin){reader->values.at[i]});
    for (; next_statement(reader); skip_group(reader)) {
        if (is(reader, "direction") && !is_supply)
            pin.direction = direction_of(value_at(reader, 0));
        else if (is(reader, "function"))
            pin.function = value_at(reader, 0);
        else if (is(reader, "three_state"))
            refuse(cell, "has a tri-state output");
        else if (is(reader, "driver_type"))
            driver = value_at(reader, 0);
    }
    /* Libraries mark their tie cells with either. */
    bool is_constant = text_is(pin.function, "0") || text_is(pin.function, "1");
    if (!is_constant && (text_is(driver, "open_drain") || text_is(driver, "open_source")))
        refuse(cell, "has an output that drives only one of the two values");
    for (uint32_t i = first; i < cells->pins.size; i++)
        cells->pins.at[i] = (CellPin){cells->pins.at[i].name, pin.direction, pin.function};
}

static void read_store(Reader *reader, Cell *cell)
{
    CellStore *store = &cell->store;
    if (store->trigger != TRIGGER_IMPLIED)
        refuse(cell, "has several registers");
    if (reader->values.size > LENGTH(store->states))
        refuse(cell, "has a register with reference pins");
    *store = (CellStore){is(reader, "ff") ? TRIGGER_EDGE : TRIGGER_LEVEL,
                         {value_at(reader, 0), value_at(reader, 1)}};
    const struct {
        const char *name;
        Text *value;
    } attributes[] = {{"clocked_on", &store->clock},
                      {"enable", &store->clock},
                      {"next_state", &store->next},
                      {"data_in", &store->next},
                      {"clear", &store->clear},
                      {"preset", &store->set},
                      {"clear_preset_var1", &store->when_both[0]},
                      {"clear_preset_var2", &store->when_both[1]}};
    for (; next_statement(reader); skip_group(reader)) {
        for (size_t i = 0; i < LENGTH(attributes); i++)
            if (is(reader, attributes[i].name))
                *attributes[i].value = value_at(reader, 0);
        if (is(reader, "clocked_on_also") || is(reader, "enable_also"))
            refuse(cell, "has two clocks");
    }
}

static void read_cell(Reader *reader)
{
    FraigCells *cells = reader->cells;
    Cell cell = {value_at(reader, 0), cells->pins.size, .place = place_of(reader, reader->name)};
    while (next_statement(reader)) {
        if (!reader->is_group)
            continue;
        if (is(reader, "pin") || is(reader, "pg_pin")) {
            read_pins(reader, &cell);
        } else if (is(reader, "ff") || is(reader, "latch")) {
            read_store(reader, &cell);
        } else {
            if (is(reader, "statetable"))
                refuse(&cell, "is described by a state table");
            if (is(reader, "bus") || is(reader, "bundle") || is(reader, "ff_bank") ||
                is(reader, "latch_bank"))
                refuse(&cell, "has pins or registers of several bits");
            skip_group(reader);
        }
    }
    cell.pin_count = cells->pins.size - cell.first_pin;
    VEC_PUSH(cells->files->arena, &cells->cells, cell);
    watch_check(cells->files->watch, cells->files->arena->trap);
}

FraigCells *liberty_new(Arena *parent, Watch *watch)
{
    Design *files = design_new(parent, watch);
    FraigCells *cells = ARENA_NEW(files->arena, FraigCells, 1);
    cells->files = files;
    return cells;
}

void liberty_read(FraigCells *cells, const char *path)
{
    DesignFile file = design_open(cells->files, path);
    Reader reader = {cells, file, file.text.at, file.text.at, file.first_line};
    next_token(&reader);
    do {
        if (reader.kind != WORD || !text_is(reader.text, "library"))
            fail(&reader, "a Liberty file's \"library\"");
        if (!next_statement(&reader) || !reader.is_group)
            fail(&reader, "\"{\"");
        while (next_statement(&reader))
            (reader.is_group && is(&reader, "cell") ? read_cell : skip_group)(&reader);
        accept(&reader, ';');
    } while (reader.kind != 0);
}
