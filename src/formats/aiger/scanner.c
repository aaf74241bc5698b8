#include "formats/aiger/scanner.h"

#include <stdarg.h>
#include <stdio.h>

enum { LONGEST_QUOTE = 200, LONGEST_MESSAGE = 2 * LONGEST_QUOTE };

void scanner_fail(const Scanner *scanner, const char *place, const char *format, ...)
{
    if (scanner->draft)
        draft_check_definitions(scanner->draft);
    char message[LONGEST_MESSAGE], column[32] = "";
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    if (place)
        (void)snprintf(column, sizeof column, ", Col %td", place - scanner->start + 1);
    trap_fail(scanner->source->arena->trap, FRAIG_BAD_CIRCUIT, "Line %u%s: %s",
              scanner->line_number, column, message);
}

static const char *past_blanks(const char *at)
{
    while (is_blank(*at))
        at++;
    return at;
}

bool scanner_next_line(Scanner *scanner)
{
    do {
        Line line;
        scanner->line_number += scanner->line_number < UINT32_MAX;
        if (!source_line(scanner->source, &line))
            return false;
        scanner->start = line.at;
        scanner->at = scanner->is_strict ? line.at : past_blanks(line.at);
        scanner->end = line.at + line.length;
        scanner->is_untidy |= scanner->at != scanner->start;
    } while (!scanner->is_strict && scanner->at == scanner->end);
    return true;
}

void scanner_gap(Scanner *scanner)
{
    if (*scanner->at != ' ' && (scanner->is_strict || !is_blank(*scanner->at)))
        scanner_fail(scanner, scanner->at, "Missing space character");
    const char *next = scanner->is_strict ? scanner->at + 1 : past_blanks(scanner->at);
    scanner->is_untidy |= next != scanner->at + 1 || *scanner->at != ' ';
    scanner->at = next;
}

void scanner_expect_field(const Scanner *scanner)
{
    if (*scanner->at == ' ')
        scanner_fail(scanner, scanner->at, "Extra space character is detected");
    if (is_blank(*scanner->at))
        scanner_fail(scanner, scanner->at, "Illegal white space char(%d) is detected",
                     *scanner->at);
}

int scanner_word(Scanner *scanner)
{
    scanner_expect_field(scanner);
    scanner->field = scanner->at;
    while (scanner->at < scanner->end && !is_blank(*scanner->at))
        scanner->at++;
    return (int)MIN(scanner->at - scanner->field, LONGEST_QUOTE);
}

uint64_t scanner_number(Scanner *scanner, const char *what)
{
    const char *at = scanner->field = scanner->at;
    uint64_t number = 0;
    for (; is_digit(*at); at++)
        number = number > UINT32_MAX ? number : 10 * number + (uint64_t)(*at - '0');
    if (at > scanner->field && (is_blank(*at) || at == scanner->end)) {
        scanner->at = at;
        return number;
    }
    int length = scanner_word(scanner);
    if (length == 0)
        scanner_fail(scanner, scanner->at, "Missing %s", what);
    scanner_fail(scanner, NULL, "Illegal %s(%.*s)", what, length, scanner->field);
}

bool scanner_has_more(const Scanner *scanner)
{
    return !scanner->is_strict && past_blanks(scanner->at) != scanner->end;
}

void scanner_end_line(Scanner *scanner)
{
    if (scanner->at == scanner->end)
        return;
    if (scanner->is_strict || scanner_has_more(scanner))
        scanner_fail(scanner, scanner->at, "A new line is expected here");
    scanner->is_untidy = true;
}
