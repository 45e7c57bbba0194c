// SPDX-License-Identifier: GPL-2.0
/* A picture on panel 0, and the means to tell whether it has survived. */

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "scene.h"

#define GLYPH_ROWS	8
#define POLL_MS		250

bool scene_load(const char *board, const char *overrides)
{
	return board_load(board, overrides) && scene_repair_every(0);
}

int scene_write(const char *text)
{
	int fd = open(TERMINAL, O_WRONLY | O_CLOEXEC), err;

	if (fd < 0)
		return -errno;
	err = write(fd, text, strlen(text)) < 0 || fsync(fd) ? -errno : 0;
	close(fd);
	return err;
}

bool scene_draw(int seed)
{
	char *picture = strdupa(card_picture(seed)), text[512], *end = text;
	__u8 rows[GLYPH_ROWS];
	int err;

	end += sprintf(end, "\033[LG1");
	for (int y = 0; y < GLYPH_ROWS; y++) {
		rows[y] = 1 + (seed + y) % 31;
		end += sprintf(end, "%02x", rows[y]);
	}
	*picture = '\1';
	sprintf(end, ";\033[H%s", picture);

	err = scene_write(text);
	if (err)
		return complain("cannot draw: %s", strerror(-err));
	return panel_shows_within(0, picture, 0) &&
	       (panel_state(0).look[0][0] == glyph_look(rows) || complain("the glyph is wrong"));
}

/* All of struct sim_registers that follows the address counter */
static bool same_modes(const struct sim_registers *a, const struct sim_registers *b)
{
	return !memcmp(&a->shift, &b->shift, sizeof(*a) - offsetof(struct sim_registers, shift));
}

bool scene_intact(const struct sim_state *good)
{
	struct sim_state now = panel_state(0);
	const char *wrong = NULL;

	if (now.backlight != good->backlight || now.brightness != good->brightness)
		wrong = "the light";
	if (now.cursor_row != good->cursor_row || now.cursor_column != good->cursor_column)
		wrong = "the cursor";
	for (int chip = 0; chip < now.chips; chip++)
		if (!same_modes(&now.chip[chip], &good->chip[chip]))
			wrong = "a mode";
	if (memcmp(now.look, good->look, sizeof(now.look)))
		wrong = "the picture";
	if (!wrong)
		return true;

	complain("%s has changed, from", wrong);
	panel_dump(good);
	complain("to");
	panel_dump(&now);
	return false;
}

long scene_counter(const char *name)
{
	char text[32] = "";

	if (file_read(text, sizeof(text) - 1, "/sys/kernel/debug/textlcd/lcd0/%s", name) <= 0) {
		complain("there is no counter '%s'", name);
		exit(1);
	}
	return atol(text);
}

bool scene_repair_every(int ms)
{
	char text[16];
	int err;

	err = file_write(text, sprintf(text, "%d", ms),
			 "/sys/class/textlcd/lcd0/repair_interval_ms");
	return !err || complain("cannot set the repair interval: %s", strerror(-err));
}

bool scene_repair(void)
{
	long before = scene_counter("repairs");

	if (!scene_repair_every(REPAIR_MS))
		return false;
	for (int waited = 0; waited <= REPAIR_MS; waited += POLL_MS) {
		sleep_ms(POLL_MS);
		if (scene_counter("repairs") != before)
			return scene_repair_every(0) && panel_settle(0);
	}
	return complain("no repair began within %d ms", REPAIR_MS);
}

bool scene_suspend(void)
{
	int err = file_write("+3", 2, "/sys/class/rtc/rtc0/wakealarm") ?:
		  file_write("mem", 3, "/sys/power/state");

	return !err || complain("cannot suspend: %s", strerror(-err));
}
