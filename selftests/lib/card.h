/* SPDX-License-Identifier: GPL-2.0 */
/* Test cards and glyphs, for suites that write to panel 0 through /dev/lcd. */
#ifndef CARD_H
#define CARD_H

#include "testlib.h"

/* Glyphs, as ESC[LG takes them */
#define BELL	"040e0e0e1f000400"
#define STAIRS	"0103070f1f1e1c18"

/* From any state to a blank, lit panel with no cursor. */
#define CHARLCD_RESET	"\n\e[LI\e[H\e[Lc\e[Lb\e[L+"

/* Load a board that must bind. Repair is off, since it would cover up a wrong update. */
bool card_setup(const char *board, const char *overrides);
/* charlcd outlives a panel, so this also puts its modes back for the next test. */
bool card_teardown(void);
/* A picture that fills the panel. Cards with different numbers have no cell in common. */
const char *card_picture(int number);
/* Write that picture from the top left, and wait for it. */
bool card_show(int number);
/* Write @text, and return the panel's state once it has come to rest. */
struct sim_state state_after(const char *text);
/* The look of a glyph that is given as 16 hex digits. */
uint64_t hex_look(const char *hex);
/* The letters of the ESC[L commands that would give one controller's modes, as "DcbfN+". */
const char *mode_letters(const struct sim_state *state, int chip);

#endif
