/* Splits a command line into words, and matches words against names with a shortest form. */
#ifndef PROGRAM_SESSION_WORDS_H
#define PROGRAM_SESSION_WORDS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>

typedef struct {
    const char *text;  /* without its quotes */
    const char *after; /* the rest of the line, as typed */
} Word;

typedef struct {
    Word *at; /* one block from malloc, with the texts behind the words */
    size_t count;
    const char *rest; /* after a separator; NULL at the end of the line */
} Words;

typedef enum { SPLIT_DONE, SPLIT_OPEN_QUOTE, SPLIT_NO_MEMORY } SplitResult;

/* Drops comments, takes quotes, expands "~/", and reads pasted dashes and spaces as plain ones.
 * With `in_series`, a semicolon or a newline ends the command. */
SplitResult words_split(const char *line, bool in_series, Words *words);

/* Whether the word abbreviates the name, in any case, to no less than the name's capitals. */
bool word_matches(const char *word, const char *name);
/* Choices have '|' between them, as in "name|order". Case is ignored. */
bool word_is_among(const char *word, const char *choices);
/* Prints them in lower case. */
void word_print_choices(FILE *stream, const char *choices, const char *separator);
/* Reads a whole word as an integer. Returns false for anything else. */
bool word_to_integer(const char *word, int64_t *value);

#endif
