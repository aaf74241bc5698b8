#include "formats/blif/blif.h"

#include "formats/design/logic.h"

typedef struct {
    Design *design;
    const char *at;
    Place next_line, place;
    VEC(Text) words; /* of the current line; none at the end of the file */
    Module *module;  /* NULL between models */
    U32Vec clocks;   /* the wires that ".clock" named */
    SignalVec fanins, literals, cubes;
    CharVec plane;
} Reader;

/* Where the line goes on after a backslash at `at`, or NULL if that does not end it. */
static const char *past_continuation(const char *at)
{
    if (*at != '\\')
        return NULL;
    at += 1 + strspn(at + 1, " \t");
    return *at == '\n' || *at == '\0' ? at : NULL;
}

static bool ends_word(const char *at)
{
    return (uint8_t)*at <= '#' ? *at == '#' || *at == '\0' || is_blank(*at)
                               : *at == '\\' && past_continuation(at);
}

static void next_line(Reader *reader)
{
    const char *at = reader->at;
    reader->words.size = 0;
    while (*at && (*at != '\n' || reader->words.size == 0)) {
        if (!ends_word(at)) {
            const char *start = at;
            while (!ends_word(++at))
                continue;
            reader->place = reader->words.size == 0 ? reader->next_line : reader->place;
            VEC_PUSH(reader->design->arena, &reader->words, text_between(start, at));
        } else if (*at == '#') {
            at = strchrnul(at, '\n');
        } else {
            at = *at == '\\' ? past_continuation(at) : at;
            reader->next_line += *at == '\n';
            at += *at != '\0';
        }
    }
    reader->at = at;
}

static Text keyword_of(const Reader *reader)
{
    return reader->words.at[0];
}

static void expect_words(const Reader *reader, uint32_t least, uint32_t most, const char *form)
{
    if (reader->words.size <= least || reader->words.size - 1 > most)
        design_fail(reader->design, reader->place, "%.*s takes %s", TEXT_SHOWN(keyword_of(reader)),
                    form);
}

static void end_model(Reader *reader)
{
    Module *module = reader->module;
    for (uint32_t i = 0; module && i < reader->clocks.size; i++)
        if (module->nets.at[lit_node(module_bit(module, reader->clocks.at[i], 0))].driver ==
            DRIVER_NONE)
            module_add_port(module, reader->clocks.at[i], DIRECTION_INPUT);
    reader->clocks.size = 0;
    reader->module = NULL;
}

static void read_model(Reader *reader)
{
    end_model(reader);
    Text name = reader->words.size > 1
                    ? text_between(reader->words.at[1].at,
                                   VEC_LAST(&reader->words).at + VEC_LAST(&reader->words).length)
                    : text_of("");
    if (memchr(name.at, '\n', name.length))
        name = reader->words.at[1];
    reader->module =
        module_new(reader->design, design_symbol(reader->design, name), reader->place, false);
}

static void read_ports(Reader *reader)
{
    Direction direction = keyword_of(reader).at[1] == 'i' ? DIRECTION_INPUT : DIRECTION_OUTPUT;
    for (uint32_t i = 1; i < reader->words.size; i++)
        module_add_port(reader->module, module_scalar(reader->module, reader->words.at[i]),
                        direction);
}

static void read_clocks(Reader *reader)
{
    for (uint32_t i = 1; i < reader->words.size; i++)
        VEC_PUSH(reader->design->arena, &reader->clocks,
                 module_scalar(reader->module, reader->words.at[i]));
}

/* All words of a row but the last. A long one may be broken over lines. */
static Text join_plane(Reader *reader)
{
    if (reader->words.size == 2)
        return reader->words.at[0];
    reader->plane.size = 0;
    for (uint32_t i = 0; i + 1 < reader->words.size; i++)
        vec_append_text(reader->design->arena, &reader->plane, reader->words.at[i].at,
                        reader->words.at[i].length);
    return (Text){reader->plane.at, reader->plane.size};
}

/* Adds the row's cube, and returns the digit that ends it. */
static char read_row(Reader *reader, Text output)
{
    Design *design = reader->design;
    uint32_t count = reader->fanins.size;
    Text plane = join_plane(reader), last = VEC_LAST(&reader->words);
    if (plane.length != count || last.length != 1 || (*last.at != '0' && *last.at != '1'))
        design_fail(design, reader->place,
                    "a row of \"%.*s\" must have %u of 0, 1 and -, and then 0 or 1",
                    TEXT_SHOWN(output), count);
    reader->literals.size = 0;
    for (uint32_t i = 0; i < count; i++) {
        if (plane.at[i] == '0' || plane.at[i] == '1')
            VEC_PUSH(design->arena, &reader->literals, reader->fanins.at[i] ^ (plane.at[i] == '0'));
        else if (plane.at[i] != '-')
            design_fail(design, reader->place, "a row of \"%.*s\" holds '%c', not 0, 1 or -",
                        TEXT_SHOWN(output), plane.at[i]);
    }
    Signal cube =
        signal_reduce(reader->module, signal_and, reader->literals.at, reader->literals.size);
    VEC_PUSH(design->arena, &reader->cubes, cube);
    return *last.at;
}

/* Unlike the others, it leaves the reader at the next directive. */
static void read_cover(Reader *reader)
{
    Module *module = reader->module;
    expect_words(reader, 1, UINT32_MAX, "its inputs and an output");
    reader->fanins.size = reader->cubes.size = 0;
    for (uint32_t i = 1; i + 1 < reader->words.size; i++)
        VEC_PUSH(reader->design->arena, &reader->fanins, module_net(module, reader->words.at[i]));
    Text name = VEC_LAST(&reader->words);
    Signal output = module_net(module, name);
    char value = 0;
    for (next_line(reader); reader->words.size > 0 && *keyword_of(reader).at != '.';
         next_line(reader)) {
        char ending = read_row(reader, name);
        if (value && ending != value)
            design_fail(reader->design, reader->place,
                        "the rows of \"%.*s\" must all end in 1, or all in 0", TEXT_SHOWN(name));
        value = ending;
    }
    module_drive(module, output,
                 signal_reduce(module, signal_or, reader->cubes.at, reader->cubes.size) ^
                     (value == '0'));
}

static Control read_control(const Reader *reader, Text type, Text clock)
{
    static const char *const TYPES[] = {"re", "fe", "ah", "al"};
    for (uint32_t i = 0; i < LENGTH(TYPES); i++) {
        if (!text_is(type, TYPES[i]))
            continue;
        if (!text_is(clock, "NIL"))
            return (Control){i < 2 ? TRIGGER_EDGE : TRIGGER_LEVEL,
                             module_net(reader->module, clock) ^ i % 2};
        if (i == 0)
            return (Control){TRIGGER_IMPLIED};
    }
    design_fail(reader->design, reader->place,
                "latch \"%.*s\" has the type \"%.*s %.*s\", which cannot be checked; re, fe, ah "
                "and al with a clock can",
                TEXT_SHOWN(reader->words.at[2]), TEXT_SHOWN(type), TEXT_SHOWN(clock));
}

static void read_latch(Reader *reader)
{
    Module *module = reader->module;
    const Text *words = reader->words.at;
    expect_words(reader, 2, 5,
                 "an input, an output, perhaps a type and a clock, and an initial value");
    Register latch = {.next = module_net(module, words[1])};
    latch.output = module_net(module, words[2]);
    if (reader->words.size > 4)
        latch.control = read_control(reader, words[3], words[4]);
    module_add_register(module, latch);
    if (reader->words.size % 2 == 1)
        return;
    Text start = VEC_LAST(&reader->words);
    if (start.length != 1 || *start.at < '0' || *start.at > '3')
        design_fail(reader->design, reader->place,
                    "the initial value of latch \"%.*s\" is \"%.*s\", not 0, 1, 2 or 3",
                    TEXT_SHOWN(words[2]), TEXT_SHOWN(start));
    module->nets.at[lit_node(latch.output)].start = (uint8_t)MIN(*start.at - '0', FRAIG_RESET_NONE);
}

static void read_instance(Reader *reader)
{
    Design *design = reader->design;
    expect_words(reader, 1, UINT32_MAX, "a model and its connections");
    module_add_instance(reader->module, design_symbol(design, reader->words.at[1]), text_of(""));
    for (uint32_t i = 2; i < reader->words.size; i++) {
        Text word = reader->words.at[i];
        const char *equals = memchr(word.at, '=', word.length), *end = word.at + word.length;
        if (!equals || equals == word.at)
            design_fail(design, reader->place, "the connection \"%.*s\" is not of the form pin=net",
                        TEXT_SHOWN(word));
        Signal net =
            equals + 1 < end ? module_net(reader->module, text_between(equals + 1, end)) : 0;
        module_connect(reader->module,
                       (Connection){design_symbol(design, text_between(word.at, equals)),
                                    .width = net != 0, .is_net = true, .widens_by_zeros = false},
                       &net);
    }
}

static void read_instance_name(Reader *reader)
{
    Module *module = reader->module;
    if (reader->words.size > 1 && module->instances.size > 0 &&
        VEC_LAST(&module->instances).name.length == 0)
        VEC_LAST(&module->instances).name = reader->words.at[1];
}

static void read_connection(Reader *reader)
{
    expect_words(reader, 2, 2, "two nets");
    Signal from = module_net(reader->module, reader->words.at[1]);
    module_drive(reader->module, module_net(reader->module, reader->words.at[2]), from);
}

static void read_black_box(Reader *reader)
{
    reader->module->is_black_box = true;
}

static void skip_dont_cares(Reader *reader)
{
    CharVec note = {0};
    vec_format(reader->design->arena, &note, "%s: the don't-cares after .exdc are skipped",
               design_describe(reader->design, reader->place));
    watch_note(reader->design->watch, note.at);
    do
        next_line(reader);
    while (reader->words.size > 0 && !text_is(keyword_of(reader), ".end") &&
           !text_is(keyword_of(reader), ".model"));
}

typedef struct {
    const char *keyword;
    void (*read)(Reader *reader); /* NULL for timing and annotations, which are skipped */
    bool reads_on;                /* to the next directive */
} Directive;

static const Directive DIRECTIVES[] = {{".names", read_cover, true},
                                       {".latch", read_latch},
                                       {".subckt", read_instance},
                                       {".gate", read_instance},
                                       {".model", read_model},
                                       {".inputs", read_ports},
                                       {".outputs", read_ports},
                                       {".end", end_model},
                                       {".conn", read_connection},
                                       {".barbuf", read_connection},
                                       {".cname", read_instance_name},
                                       {".clock", read_clocks},
                                       {".blackbox", read_black_box},
                                       {".exdc", skip_dont_cares, true},
                                       {".attr"},
                                       {".attrib"},
                                       {".param"},
                                       {".area"},
                                       {".delay"},
                                       {".and_gate_delay"},
                                       {".wire"},
                                       {".wire_load_slope"},
                                       {".input_arrival"},
                                       {".default_input_arrival"},
                                       {".output_required"},
                                       {".default_output_required"},
                                       {".input_drive"},
                                       {".default_input_drive"},
                                       {".output_load"},
                                       {".default_output_load"},
                                       {".max_input_load"},
                                       {".default_max_input_load"},
                                       {".cycle"},
                                       {".clock_event"}};

static const Directive *find_directive(Text keyword)
{
    for (const Directive *each = DIRECTIVES; each < DIRECTIVES + LENGTH(DIRECTIVES); each++)
        if (text_is(keyword, each->keyword))
            return each;
    return NULL;
}

bool blif_starts_with(Text word)
{
    return find_directive(word) != NULL;
}

void blif_read(Design *design, DesignFile file)
{
    Reader reader = {design, file.text.at, file.first_line};
    design->format = FORMAT_BLIF;
    for (next_line(&reader); reader.words.size > 0;) {
        Text keyword = keyword_of(&reader);
        const Directive *directive = find_directive(keyword);
        if (!directive)
            design_fail(design, reader.place, "\"%.*s\" %s", TEXT_SHOWN(keyword),
                        *keyword.at == '.' ? "is not supported" : "follows no .names");
        bool needs_model = directive->read != read_model && directive->read != end_model;
        if (!reader.module && needs_model && design->modules.size > 0)
            design_fail(design, reader.place, "%.*s stands outside any model", TEXT_SHOWN(keyword));
        if (!reader.module && needs_model)
            reader.module = module_new(design, 0, reader.place, false);
        if (reader.module)
            reader.module->place = reader.place;
        if (directive->read)
            directive->read(&reader);
        if (!directive->reads_on)
            next_line(&reader);
    }
    if (reader.module)
        watch_note(design->watch, "the file ends without .end: it may have been cut short");
    end_model(&reader);
}
