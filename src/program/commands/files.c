/* Commands that bring a circuit in or write it out. */
#include "program/commands/designs.h"
#include "program/commands/table.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>

static const char REPLACED[] = "Note: original circuit is replaced...";

static Outcome report_read(const CirMgr *mgr, FraigStatus status, const char *path)
{
    /* It may also be a library, or one file of several. */
    if (status != FRAIG_CANNOT_OPEN || !path || !strstr(fraig_error(mgr), path))
        return session_report(mgr, status);
    const char *cause = strrchr(fraig_error(mgr), '"') + 1;
    console_say("Cannot open design \"%s\"%s!!", path,
                strstr(cause, strerror(ENOENT)) ? "" : cause);
    return OUTCOME_ERROR;
}

enum { READ_REPLACE, READ_STRICT };
enum { DESIGN_OPTIONS = 1U << OPTION_TOP | 1U << OPTION_LIBERTY };

static Outcome parse_read(Call call, bool given[2], Request *request)
{
    for (size_t i = 0; i < call.count; i++) {
        int flag = call_flag(call, i);
        const Option *option = flag == NO_FLAG ? NULL : command_flag(call.command, flag).option;
        const char *word = call.words[i].text;
        if (flag == NO_FLAG && request->operands.count > 0)
            return illegal_option(word);
        if (flag != NO_FLAG && !option && given[flag])
            return extra_option(word);
        if (flag != NO_FLAG && !option)
            given[flag] = true;
        else if ((option && !(word = call_value(call, &i))) ||
                 !values_add(option ? &request->options[option - OPTIONS] : &request->operands,
                             word))
            return OUTCOME_ERROR;
    }
    return OUTCOME_DONE;
}

static Outcome read_circuit(Call call, const bool given[2], const Request *request)
{
    Session *session = call.session;
    if (!request->operands.at)
        return missing_option(NULL);
    const char *path = request->operands.at[0];
    if (session_check_input(session, path) != OUTCOME_DONE)
        return OUTCOME_ERROR;
    if (session->step != STEP_NO_CIRCUIT && !given[READ_REPLACE])
        return call_refuse(call, "circuit already exists",
                           "Add -Replace to read this one in its place.");
    if (session->step != STEP_NO_CIRCUIT)
        console_say("%s", REPLACED);

    Reading reading = given[READ_STRICT]
                          ? (Reading){fraig_read_strict(session->mgr, path), session->mgr, path}
                          : designs_read(&session->mgr, 1, request);
    FraigStatus status = reading.status;
    if (status == FRAIG_OK) {
        session->step = STEP_OTHER;
    } else if (status != FRAIG_NO_MEMORY && status != FRAIG_CANCELLED) {
        fraig_clear(session->mgr); /* as the reference does for a bad file */
        session->step = STEP_NO_CIRCUIT;
    }
    return report_read(session->mgr, status, reading.path);
}

static Outcome run_read(Call call)
{
    bool given[] = {[READ_REPLACE] = false, [READ_STRICT] = false};
    Request request = {0};
    Outcome outcome = parse_read(call, given, &request);
    if (outcome == OUTCOME_DONE)
        outcome = read_circuit(call, given, &request);
    request_free(&request);
    return outcome;
}

static Outcome build_miter(Session *session, CirMgr *const sides[2], const Request *request)
{
    Reading reading = designs_read(sides, 2, request);
    if (reading.status != FRAIG_OK)
        return report_read(reading.mgr, reading.status, reading.path);
    FraigMatch match = request_match(request);
    FraigStatus status = fraig_miter_matched(session->mgr, sides[0], sides[1],
                                             match == FRAIG_MATCH_AUTO ? FRAIG_MATCH_ORDER : match);
    if (status == FRAIG_OK && session->step != STEP_NO_CIRCUIT)
        console_say("%s", REPLACED);
    if (status == FRAIG_OK)
        session->step = STEP_OTHER;
    return session_report(session->mgr, status);
}

static Outcome run_miter(Call call)
{
    CirMgr *sides[2] = {NULL, NULL};
    Request request;
    Outcome outcome = call_request(call, 2, 2, &request);
    if (outcome == OUTCOME_DONE)
        outcome = designs_prepare(call.session, &request, sides);
    if (outcome == OUTCOME_DONE)
        outcome = build_miter(call.session, sides, &request);
    request_free(&request);
    fraig_delete(sides[0]);
    fraig_delete(sides[1]);
    return outcome;
}

enum { OUTPUT_FILE, OUTPUT_LEVEL };

/* What CIRWrite and CIRDraw are asked for. */
typedef struct {
    const char *path;
    uint32_t id, levels;
} Output;

static Outcome parse_gate(Call call, size_t i, bool must_be_aig, Output *output)
{
    FraigGate gate;
    uint32_t id = 0;
    if (output->id != FRAIG_NO_GATE)
        return call_number(call, i, &id) ? extra_option(call.words[i].text) : OUTCOME_ERROR;
    if (!call_gate(call, i, &gate))
        return OUTCOME_ERROR;
    if (must_be_aig && gate.kind != FRAIG_AIG) {
        console_error("Gate(%u) is NOT an AIG", gate.id);
        return illegal_option(call.words[i].text);
    }
    output->id = gate.id;
    return OUTCOME_DONE;
}

static Outcome parse_output(Call call, bool must_be_aig, Output *output)
{
    *output = (Output){"-", FRAIG_NO_GATE, UINT32_MAX};
    if (!call_has_circuit(call))
        return OUTCOME_ERROR;
    bool given[] = {[OUTPUT_FILE] = false, [OUTPUT_LEVEL] = false};
    for (size_t i = 0; i < call.count; i++) {
        int flag = call_flag(call, i);
        if (flag == NO_FLAG) {
            if (parse_gate(call, i, must_be_aig, output) != OUTCOME_DONE)
                return OUTCOME_ERROR;
            continue;
        }
        if (given[flag])
            return extra_option(call.words[i].text);
        given[flag] = true;
        if (!call_value(call, &i) ||
            (flag == OUTPUT_LEVEL && !call_number(call, i, &output->levels)))
            return OUTCOME_ERROR;
        if (flag == OUTPUT_FILE)
            output->path = call.words[i].text;
    }
    (void)fflush(stdout); /* the library writes to the descriptor */
    return OUTCOME_DONE;
}

static Outcome run_write(Call call)
{
    CirMgr *mgr = call.session->mgr;
    Output output;
    if (parse_output(call, true, &output) != OUTCOME_DONE)
        return OUTCOME_ERROR;
    return session_report(mgr, output.id == FRAIG_NO_GATE
                                   ? fraig_write(mgr, output.path)
                                   : fraig_write_cone(mgr, output.id, output.path));
}

static Outcome run_draw(Call call)
{
    CirMgr *mgr = call.session->mgr;
    Output output;
    if (parse_output(call, false, &output) != OUTCOME_DONE)
        return OUTCOME_ERROR;
    return session_report(mgr, fraig_draw(mgr, output.id, output.levels, output.path));
}

const Command FILE_COMMANDS[] = {
    {"CIRRead",
     "<(string fileName)> [-Replace]",
     "read a circuit: AIGER, BLIF, BENCH or Verilog",
     "cirread design.aig -replace",
     run_read,
     OPERAND_FILE,
     {[READ_REPLACE] = {"-Replace", NULL, "drop the circuit that is there (default: refuse)"},
      [READ_STRICT] = {"-Strict", NULL,
                       "refuse all that the course's reference refuses (default: off)"}},
     .shares = DESIGN_OPTIONS},
    {"CIRMiter", "<(string inFile1)> <(string inFile2)>",
     "build the miter of two circuits, by default port by port", "cirmiter old.aag new.aag",
     run_miter, OPERAND_FILE, .shares = DESIGN_OPTIONS | 1U << OPTION_MATCH},
    {"CIRWrite",
     "[(int gateId)][-Output (string aagFile)]",
     "write the circuit, or one gate's cone",
     "cirwrite -output small.aig",
     run_write,
     OPERAND_OTHER,
     {[OUTPUT_FILE] =
          {"-Output", "file",
           ".aig, .blif, .bench, .v, else .aag; .gz compresses (default: the screen)"}}},
    {"CIRDraw",
     "[(int gateId)] [-Level (int n)] [-Output (string file)]",
     "draw the circuit, or one gate's cone",
     "cirdraw 42 -level 4 -output cone.svg",
     run_draw,
     OPERAND_OTHER,
     {[OUTPUT_FILE] = {"-Output", "file",
                       ".svg, .png, .pdf and the like by Graphviz, else DOT (default: the screen)"},
      [OUTPUT_LEVEL] = {"-Level", "n", "how far down to draw (default: to the inputs)"}}},
    {0}};
