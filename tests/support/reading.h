/* Tests of the netlist readers. They run without a PATH, so that none falls back on Yosys. */
#ifndef TESTS_READING_H
#define TESTS_READING_H

#include "support/support.h"

/* Reads the text as the file "a", with the cells of "cells.lib" if there is one. */
FraigStatus read_design(CirMgr *mgr, const char *text);
/* Their ports pair up by name. */
void assert_same_design(const char *first, const char *second);

/* A text, and a part of its error. */
typedef const char *const Refusal[2];
void assert_refusals(const Refusal *refusals, size_t count);

#endif
