/* Which claims to ask about next. Each split undoes the proofs above it, so refuting comes first:
 * a claim that has been proven before, or that was hard, waits until the others hold. */
#ifndef INDUCTION_AGENDA_H
#define INDUCTION_AGENDA_H

#include "induction/candidates.h"
#include "induction/frames.h"

typedef struct {
    bool holds;       /* it did when it was last asked, and nothing below it has changed since */
    uint8_t proofs;   /* how often it has taken a solver to show that */
    uint8_t setbacks; /* how often it has outlasted its budget */
} Claim;

typedef struct {
    Candidates *candidates;
    Claim *claims; /* by node */
    U32Vec open;   /* the nodes whose claims do not follow from their fanins', ascending */
    U32Vec due;    /* those of them that are next, all with as many setbacks */
} Agenda;

Agenda agenda_new(Candidates *candidates);
/* Starts over: no claim has been asked. */
void agenda_clear(Agenda *agenda);
/* Follows the splits that were last published, once the frames have. */
void agenda_update(Agenda *agenda, const Frames *frames, uint32_t frame);
/* Makes every open claim due again, in its turn. */
void agenda_reopen(Agenda *agenda);
/* Lists what is due. Returns false if all claims hold. */
bool agenda_plan(Agenda *agenda);
void agenda_note_proof(Agenda *agenda, Node node);
void agenda_note_setback(Agenda *agenda, Node node);

#endif
