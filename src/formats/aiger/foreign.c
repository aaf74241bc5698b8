#include "formats/aiger/foreign.h"

#include "util/vec.h"

#include <string.h>

enum { MOST_MARKS = 4 };

/* In a mark, a space stands for any blanks and '#' for any digits, at least one of each. */
typedef struct {
    const char *marks[MOST_MARKS];
    const char *advice;
} Foreign;

#define PACKED(kind, command) "This seems to be " kind ". Unpack it with: " command " FILE"
#define CONVERT(kind, command) "This seems to be " kind ". Convert it with: " command
#define WITH_ABC(kind, reader) \
    CONVERT(kind, "berkeley-abc -q '" reader " FILE; strash; write_aiger -s NEW.aig'")

/* Known by the start of the file. */
static const Foreign SIGNED[] = {
    {{"\3757zXZ"}, PACKED("compressed with xz", "xz -dk")},
    {{"BZh#"}, PACKED("compressed with bzip2", "bzip2 -dk")},
    {{"\x28\xb5\x2f\xfd"}, PACKED("compressed with zstd", "unzstd")},
    {{"PK\3\4"}, PACKED("a zip archive", "unzip")},
    {{"7z\xbc\xaf"}, PACKED("a 7-Zip archive", "7z x")},
    /* With four numbers it would be a plain header that lacks its first space. */
    {{"aig2 # # # # #"}, WITH_ABC("ABC's compact form of AIGER, aig2", "read_aiger")},
    {{"version https://git-lfs"},
     "This seems to be a Git LFS pointer. Fetch the file itself with: git lfs pull"}};

/* Known by the start of a line. */
static const Foreign TEXTS[] = {
    {{".i #", ".o #"}, WITH_ABC("a PLA", "read_pla")},
    {{"INORDER =", "INORDER=", "OUTORDER =", "OUTORDER="}, WITH_ABC("EQN", "read_eqn")},
    {{"library ieee", "use ieee.", "entity ", "architecture "},
     CONVERT("VHDL", "ghdl synth --out=verilog FILE -e ENTITY > NEW.v")}};

static const char *past(const char *at, const char *end, const char *set)
{
    while (at < end && *at && strchr(set, *at))
        at++;
    return at;
}

static bool starts_with(const char *at, const char *end, const char *mark)
{
    for (const char *next; *mark; mark++, at = next) {
        if (*mark == ' ' || *mark == '#')
            next = past(at, end, *mark == ' ' ? " \t" : "0123456789");
        else
            next = at + (at < end && strncasecmp(at, mark, 1) == 0);
        if (next == at)
            return false;
    }
    return true;
}

static const char *advice_among(const Foreign *kinds, size_t count, const char *at, const char *end)
{
    for (const Foreign *kind = kinds; kind < kinds + count; kind++)
        for (int i = 0; i < MOST_MARKS && kind->marks[i]; i++)
            if (starts_with(at, end, kind->marks[i]))
                return kind->advice;
    return NULL;
}

const char *foreign_advice(const char *bytes, size_t count)
{
    const char *end = bytes + MIN(count, FOREIGN_LOOK_AHEAD);
    const char *advice = advice_among(SIGNED, LENGTH(SIGNED), bytes, end);
    for (const char *at = bytes; !advice && at < end;) {
        at = past(at, end, " \t\r\n");
        advice = advice_among(TEXTS, LENGTH(TEXTS), at, end);
        while (at < end && *at != '\n' && *at != '\r')
            at++;
    }
    return advice;
}
