/* SPDX-License-Identifier: GPL-2.0 */
/* For the suites that put a picture on panel 0 and then try to upset it. */
#ifndef SCENE_H
#define SCENE_H

#include "card.h"

#define CHARLCD		"/dev/lcd"
#define TERMINAL	"/dev/lcd0"
#define BUSY_FLAG	"rw-gpios=rw busy-flag "
#define REPAIR_MS	1000

#define GONE_LINE	"does not answer"
#define BACK_LINE	"is back"

/* Load a board, with repair off. */
bool scene_load(const char *board, const char *overrides);
/* Write @text to the terminal. Returns what fsync() then says, as 0 or -errno. */
int scene_write(const char *text);
/* Show card_picture(@seed), but with glyph 1 in the first cell. False unless the panel has it. */
bool scene_draw(int seed);
/* Whether the glass, the light and every mode are as in @good. Says what differs. */
bool scene_intact(const struct sim_state *good);

/* One of the driver's counters in debugfs. Ends the process if it can't be read. */
long scene_counter(const char *name);
/* 0 is off. */
bool scene_repair_every(int ms);
/* Let exactly one repair run, and switch repair off again. */
bool scene_repair(void);
/* Suspend the machine, until the clock's alarm wakes it. */
bool scene_suspend(void);

#endif
