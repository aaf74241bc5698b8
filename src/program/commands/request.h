/* What a reduction or a check is asked to do. Each option is declared once: its flags on the
 * command line and in the shell, their help and their completion all come from that entry. */
#ifndef PROGRAM_COMMANDS_REQUEST_H
#define PROGRAM_COMMANDS_REQUEST_H

#include "fraig.h"

typedef enum {
    OPTION_TOP,
    OPTION_LIBERTY,
    OPTION_JSON,
    OPTION_SEQUENTIAL,
    OPTION_MATCH,
    OPTION_COMMON,
    OPTION_ASSUME,
    OPTION_RESET,
    OPTION_INIT,
    OPTION_ALL,
    OPTION_CEX,
    OPTION_SECOND_CEX,
    OPTION_VCD,
    OPTION_DIMACS,
    OPTION_CNF,
    OPTION_PROOF,
    OPTION_MITER,
    OPTION_HELP,
    OPTION_VERSION,
    OPTION_COUNT
} OptionId;

typedef struct {
    FraigOption about;    /* an argument such as "name|order" lists the only values */
    const char *commands; /* those that it serves, such as "reduce|cec"; NULL for every run */
    const char *flag; /* in the shell, with its shortest form in capitals; NULL if it has none */
    bool is_output;   /* names a file that is written */
    bool repeats;     /* each use counts, and not only the last */
} Option;

extern const Option OPTIONS[OPTION_COUNT];

/* `command` is one of the command line, or NULL for the shell. */
bool option_serves(const Option *option, const char *command);

/* The words themselves are borrowed. */
typedef struct {
    const char **at;
    size_t count;
} Values;

/* All zero is the empty request. */
typedef struct {
    Values operands;
    Values options[OPTION_COUNT]; /* in the order given; a switch has "on" */
} Request;

/* Says so and returns false when memory is short. */
bool values_add(Values *values, const char *value);
void request_free(Request *request);

/* The last value given, or NULL. */
const char *request_value(const Request *request, OptionId id);
/* The first option whose value is none of its choices, or OPTION_COUNT. */
OptionId request_bad_choice(const Request *request);
/* Says so and returns false if an option's output would replace an operand. */
bool request_spares_operands(const Request *request);
/* FRAIG_MATCH_AUTO if none is given. */
FraigMatch request_match(const Request *request);
/* fraig_cec() or fraig_sec(). */
typedef FraigStatus CheckCall(CirMgr *a, CirMgr *b, const FraigWish *wishes, size_t count,
                              FraigReport **report);
/* Runs the check that the request asks for. The second side is NULL for a miter. */
FraigStatus request_check(const Request *request, CheckCall *check, CirMgr *const sides[2],
                          FraigReport **report);

#endif
