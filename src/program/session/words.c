#include "program/session/words.h"

#include <ctype.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>

/* The length of whichever of the strings starts the text, or 0. */
static size_t leading(const char *text, const char *const *strings)
{
    for (; *strings; strings++)
        if (strncmp(text, *strings, strlen(*strings)) == 0)
            return strlen(*strings);
    return 0;
}

/* Each list also has what a PDF or a word processor makes of the plain character. */
static const char *const SPACES[] = {" ", "\t", "\r", "\v", "\f", "\u00a0", NULL};
static const char *const DASHES[] = {"\u2013", "\u2014", "\u2212", "\u2010",
                                     "\u2011", "\x96",   NULL};
static const char *const DOUBLE_QUOTES[] = {"\"", "\u201c", "\u201d", NULL};
static const char *const SINGLE_QUOTES[] = {"'", "\u2018", "\u2019", NULL};
static const char *const COMMENTS[] = {"#", "//", NULL};

typedef struct {
    const char *at;
    const char *enders; /* the characters that end the command, besides NUL */
    const char *home;
    char *out;
} Splitter;

static bool at_end(const Splitter *splitter)
{
    return strchr(splitter->enders, *splitter->at) != NULL;
}

static bool skip(Splitter *splitter, const char *const *strings)
{
    size_t length = leading(splitter->at, strings);
    splitter->at += length;
    return length > 0;
}

/* False if a quote stays open. Only a word that starts with a quote is quoted. */
static bool copy_word(Splitter *splitter)
{
    const char *const *quotes = NULL;
    if (skip(splitter, DOUBLE_QUOTES))
        quotes = DOUBLE_QUOTES;
    else if (skip(splitter, SINGLE_QUOTES))
        quotes = SINGLE_QUOTES;
    else if (skip(splitter, DASHES))
        *splitter->out++ = '-';
    if (strncmp(splitter->at, "~/", 2) == 0) {
        splitter->out = stpcpy(splitter->out, splitter->home);
        splitter->at++;
    }
    while (quotes && !skip(splitter, quotes)) {
        if (*splitter->at == '\0')
            return false;
        *splitter->out++ = *splitter->at++;
    }
    while (!at_end(splitter) && !leading(splitter->at, SPACES))
        *splitter->out++ = *splitter->at++;
    *splitter->out++ = '\0';
    return true;
}

SplitResult words_split(const char *line, bool in_series, Words *words)
{
    const char *home = getenv("HOME");
    Splitter splitter = {line, in_series ? ";\n" : "", home ? home : "~", NULL};
    size_t most_words = strlen(line) / 2 + 1, bytes = strlen(line) + 1;
    for (const char *tilde = line; (tilde = strstr(tilde, "~/")); tilde++)
        bytes += strlen(splitter.home);
    *words = (Words){malloc(most_words * sizeof(Word) + bytes), 0, NULL};
    if (!words->at)
        return SPLIT_NO_MEMORY;
    splitter.out = (char *)(words->at + most_words);
    while (!at_end(&splitter)) {
        if (skip(&splitter, SPACES))
            continue;
        if (leading(splitter.at, COMMENTS)) {
            splitter.at += strcspn(splitter.at, in_series ? "\n" : "");
            break;
        }
        const char *text = splitter.out;
        if (!copy_word(&splitter))
            return SPLIT_OPEN_QUOTE;
        words->at[words->count++] = (Word){text, splitter.at};
    }
    words->rest = *splitter.at ? splitter.at + 1 : NULL;
    return SPLIT_DONE;
}

bool word_matches(const char *word, const char *name)
{
    size_t length = strlen(word);
    return length > 0 && strncasecmp(word, name, length) == 0 &&
           !isupper((unsigned char)name[length]);
}

bool word_is_among(const char *word, const char *choices)
{
    for (size_t length; *choices; choices += length + (choices[length] == '|')) {
        length = strcspn(choices, "|");
        if (strlen(word) == length && strncasecmp(word, choices, length) == 0)
            return true;
    }
    return false;
}

void word_print_choices(FILE *stream, const char *choices, const char *separator)
{
    for (; *choices; choices++)
        (void)(*choices == '|' ? fputs(separator, stream)
                               : fputc(tolower((unsigned char)*choices), stream));
}

bool word_to_integer(const char *word, int64_t *value)
{
    char *end = NULL;
    errno = 0;
    *value = strtoll(word, &end, 10);
    return isdigit((unsigned char)word[*word == '-']) && *end == '\0' && errno == 0;
}
