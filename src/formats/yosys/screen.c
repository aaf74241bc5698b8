#include "formats/yosys/screen.h"

#include "formats/verilog/lexer.h"

typedef struct {
    Symbol instance, parameter; /* 0 for any, where they are given by position */
    Place place;
} Override;

typedef VEC(Override) Overrides;

/* Reads past "#(...)" to the instance's name. The lexer is at the "#". */
static void add_listed(Design *design, Lexer lexer, Overrides *listed)
{
    lexer_next(&lexer);
    if (lexer.kind != '(')
        return;
    uint32_t first = listed->size;
    for (int depth = 1, before = '('; depth > 0 && lexer.kind != TOKEN_END && lexer.kind != ';';
         before = lexer.kind) {
        lexer_next(&lexer);
        if (depth == 1 && before == '.')
            VEC_PUSH(design->arena, listed, (Override){0, design_symbol(design, lexer.text)});
        else if (listed->size == first && lexer.kind != '.' && lexer.kind != ')')
            VEC_PUSH(design->arena, listed, (Override){0});
        depth += (lexer.kind == '(') - (lexer.kind == ')');
    }
    lexer_next(&lexer);
    for (uint32_t i = first; i < listed->size && lexer_is_at_name(&lexer); i++)
        listed->at[i].instance = design_symbol(design, lexer.text);
}

/* The last two names before each "=" of the statement. */
static void add_defparams(Design *design, Lexer lexer, Overrides *defparams)
{
    Override last = {0};
    for (lexer_next(&lexer); lexer.kind != ';' && lexer.kind != TOKEN_END; lexer_next(&lexer)) {
        if (lexer_is_at_name(&lexer))
            last = (Override){last.parameter, design_symbol(design, lexer.text), lexer.place};
        if (lexer.kind == '=' && last.instance != 0)
            VEC_PUSH(design->arena, defparams, last);
    }
}

/* The standard lets the defparam win, and Yosys the other. */
static void refuse_both(const Design *design, const Overrides *listed, const Overrides *defparams)
{
    for (uint32_t i = 0; i < defparams->size; i++) {
        Override late = defparams->at[i];
        for (uint32_t j = 0; j < listed->size; j++)
            if (listed->at[j].instance == late.instance &&
                (listed->at[j].parameter == 0 || listed->at[j].parameter == late.parameter))
                design_fail(design, late.place,
                            "the defparam \"%.*s\" may override the \"#(...)\" of \"%.*s\", which "
                            "Yosys does not allow for. Give the parameters in one way",
                            TEXT_SHOWN(design_text(design, late.parameter)),
                            TEXT_SHOWN(design_text(design, late.instance)));
    }
}

/* In Verilog-2005 "bind" may be the name of a module or a net. */
static bool is_at_bind(Lexer lexer)
{
    if (!lexer_is_at_word(&lexer, "bind"))
        return false;
    lexer_next(&lexer);
    if (!lexer_is_at_name(&lexer))
        return false;
    lexer_next(&lexer);
    return lexer_is_at_name(&lexer) || lexer.kind == '.' || lexer.kind == ':';
}

void screen_design(Design *design)
{
    Overrides listed = {0}, defparams = {0};
    Place bind = 0;
    for (uint32_t i = 0; i < design->files.size; i++) {
        DesignFile file = design->files.at[i];
        if (!strstr(file.text.at, "defparam") && !strstr(file.text.at, "bind"))
            continue;
        Lexer lexer = lexer_new(file);
        for (lexer_next(&lexer); lexer.kind != TOKEN_END; lexer_next(&lexer)) {
            if (lexer.kind == '#')
                add_listed(design, lexer, &listed);
            if (lexer_is_at_word(&lexer, "defparam"))
                add_defparams(design, lexer, &defparams);
            if (!bind && is_at_bind(lexer))
                bind = lexer.place;
            if (lexer_is_at_word(&lexer, "endmodule")) {
                refuse_both(design, &listed, &defparams);
                listed.size = defparams.size = 0;
            }
        }
    }
    arena_free(listed.at);
    arena_free(defparams.at);
    if (bind) {
        CharVec note = {0};
        vec_format(design->arena, &note, "%s: what \"bind\" adds to a design is skipped",
                   design_describe(design, bind));
        watch_note(design->watch, note.at);
    }
}
