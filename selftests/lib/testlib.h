/* SPDX-License-Identifier: GPL-2.0 */
/*
 * What the suites share: boards, the driver's files, the simulated panel and the kernel log.
 *
 *	FIXTURE_SETUP(lcd)    { ASSERT_TRUE(board_load("mc42004a6w", variant->overrides)); }
 *	FIXTURE_TEARDOWN(lcd) { EXPECT_TRUE(board_teardown()); }
 *
 *	TEST_F(lcd, shows_text)
 *	{
 *		ASSERT_TRUE(charlcd_print("hello\nworld"));
 *		EXPECT_TRUE(panel_shows(0, "hello\nworld"));
 *	}
 *
 * A function that acts and returns false has said why, on stderr. Panels are named by
 * number: those of the first board are 0, 1 and so on. Documentation/simulator.rst lists the
 * boards, the overrides and the faults.
 */
#ifndef TESTLIB_H
#define TESTLIB_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <sys/types.h>

#include "../../kunit/sim/state.h"

#define SIM_DIR		"/sys/kernel/debug/textlcd-sim"
#define NS_PER_MS	1000000LL
#define WAIT_MS		3000

#ifndef __printf
#define __printf(string, first) __attribute((format(printf, string, first)))
#endif

/* board.c */

/* Remove any boards, then apply one and load its driver. A failed probe is no failure. */
bool board_load(const char *name, const char *overrides);
/* Apply one more board. Returns the number of its first panel, or -1. */
int board_add(const char *name, const char *overrides);
/* Remove the board that holds @panel. Its violations still count at teardown. */
bool board_remove(int panel);
/* Remove every board. False if any panel saw a violation that was not forgiven. */
bool board_teardown(void);
bool module_load(const char *name_or_alias);
/* Says nothing if the kernel refuses. Returns 0 or -errno. */
int module_unload(const char *name);

/* lcd.c: the device that the driver binds to. Strings last until the thread's next call. */

/* Its directory in sysfs, or "" if there is none. */
const char *lcd_device(int panel);
/* Its driver's name, or "" if it has none. */
const char *lcd_driver(int panel);
bool lcd_bound(int panel);
/* Probe it. Says nothing if the probe fails, but returns false. */
bool lcd_bind(int panel);
bool lcd_unbind(int panel);
/* The N of its /dev/lcdN, or -1. */
int lcd_number(int panel);
/* Open its /dev/lcdN. Returns the descriptor, or -1 with errno set. */
int lcd_open(int panel, int flags);
/* Open /dev/lcdN, make one write, and close. "%c" can send a NUL. */
bool lcd_print(int panel, const char *format, ...) __printf(2, 3);
/* The same for /dev/lcd. */
bool charlcd_print(const char *format, ...) __printf(1, 2);
/* A file of /sys/class/textlcd/lcdN, without its last newline; "" if it can't be read. */
const char *lcd_get(int panel, const char *attribute);
/* Returns 0 or -errno. */
int lcd_set(int panel, const char *attribute, const char *value);

/* panel.c: the simulated panel */

/* In an expected picture, "\1" to "\7" are those glyphs. */
#define GLYPH_0		"\10"
#define ANY_GLYPH	"\17"

bool panel_exists(int panel);
/* A snapshot. Ends the process if there is no such panel. */
struct sim_state panel_state(int panel);
/* @picture is character codes, with "\n" between rows; what it leaves out must be blank. */
bool panel_matches(const struct sim_state *state, const char *picture);
/* Wait for @picture, and print both if it doesn't come. */
bool panel_shows_within(int panel, const char *picture, int ms);
bool panel_shows(int panel, const char *picture);
/* Wait until the bus has been quiet for 100 ms. */
bool panel_settle(int panel);
/* Commands such as "pulse", "nack 3", "forgive" or "reset-counters", between commas. */
bool panel_inject(int panel, const char *format, ...) __printf(2, 3);
/* The first @max changes of the glass since "reset-counters". Returns how many, or -1. */
int panel_changes(int panel, struct sim_change *changes, int max);
/* The look of a 5x8 glyph, to compare with sim_state.look. */
__u64 glyph_look(const __u8 rows[8]);
/* Print the glass on stderr, as TAP comments. */
void panel_dump(const struct sim_state *state);

/* klog.c: the kernel log since klog_mark(), or else since this process's first board */

void klog_mark(void);
const char *klog_text(void);
/* How many lines contain @text. */
int klog_count(const char *text);

/* util.c */

/* Print a TAP comment on stderr. Returns false. */
bool complain(const char *format, ...) __printf(1, 2);
/* Returns the length read, or -errno. */
ssize_t file_read(void *data, size_t size, const char *path_format, ...) __printf(3, 4);
/* One write() of all of @data. Returns 0 or -errno. */
int file_write(const void *data, size_t size, const char *path_format, ...) __printf(3, 4);
/* Its code is some twenty times slower, so what depends on speed holds only on the plain one. */
bool on_debug_kernel(void);
/* CLOCK_MONOTONIC, which is the simulated panel's clock too. */
__s64 now_ns(void);
void sleep_ms(int ms);
/* Sleep for a time that grows with the wait so far. False once @ms have passed since @start. */
bool keep_waiting(__s64 start, int ms);

/* Whether @condition comes true within @ms. */
#define eventually(condition, ms) ({					\
	__s64 start_ = now_ns();					\
	bool met_;							\
									\
	while (!(met_ = (condition)) && keep_waiting(start_, (ms)))	\
		;							\
	met_;								\
})

#endif
