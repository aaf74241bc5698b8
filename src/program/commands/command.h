/* A command is declared once. Dispatch, abbreviation, help and completion all come from that. */
#ifndef PROGRAM_COMMANDS_COMMAND_H
#define PROGRAM_COMMANDS_COMMAND_H

#include "program/commands/request.h"
#include "program/session/session.h"
#include "program/session/words.h"

enum { MOST_FLAGS = 6, NO_FLAG = -1 };

typedef struct {
    const char *name;     /* its capitals are its shortest form */
    const char *argument; /* NULL if it takes none; words with '|' between them are choices */
    const char *help;     /* with the default, unless the option has it */
    const Option *option; /* NULL unless the command line shares it */
} Flag;

typedef struct Command Command;

/* One use of a command, and the words after its name. */
typedef struct {
    Session *session;
    const Command *command;
    const Word *words;
    size_t count;
} Call;

typedef enum { OPERAND_OTHER, OPERAND_FILE, OPERAND_COMMAND, OPERAND_OPTION } Operand;

struct Command {
    const char *name; /* its capitals are its shortest form */
    const char *usage;
    const char *summary;
    const char *example;
    Outcome (*run)(Call call);
    Operand operand; /* what its other words complete to */
    Flag flags[MOST_FLAGS + 1];
    const char *oneshot; /* the command of the command line whose options it takes too, or NULL */
    uint64_t shares;     /* further options that it takes, as bits; its usage does not show them */
};

/* Its own flags, then those that it shares. Past the last, the name is NULL. */
Flag command_flag(const Command *command, int index);

/* Runs the command, and points to its help if it complained of its words. */
Outcome call_run(Call call);
/* Prints the error, and on a terminal what to do next. */
Outcome call_refuse(Call call, const char *error, const char *hint);

/* The index of the flag that word i abbreviates, or NO_FLAG. */
int call_flag(Call call, size_t i);
/* Steps to the value of the flag at `*i`. Returns NULL after a message if there is none. */
const char *call_value(Call call, size_t *i);
/* Reads word i as a number that is not negative, or prints "Illegal option". */
bool call_number(Call call, size_t i, uint32_t *number);
/* Reads word i as the ID of a gate that exists, or says why not. */
bool call_gate(Call call, size_t i, FraigGate *gate);
/* Reads shared flags and from `least` to `most` operands, or says what is wrong. Either way the
 * request is the caller's to free. */
Outcome call_request(Call call, size_t least, size_t most, Request *request);
/* Each of these three says so if the answer is no. */
bool call_has_circuit(Call call);
bool call_has_no_words(Call call);
bool call_has_one_word_at_most(Call call);

/* The reference's complaints. `after` may be NULL. */
Outcome missing_option(const char *after);
Outcome extra_option(const char *word);
Outcome illegal_option(const char *word);

#endif
