// SPDX-License-Identifier: GPL-2.0
/*
 * Random streams of every charlcd command give what they give on the kernel's hd44780.
 * Most of the time goes on that driver's busy-waits; charlcd.c covers ours under KASAN.
 *
 * test-tags: no-debug
 */

#include "kselftest_harness.h"
#include "lib/card.h"

#define BURSTS		30
#define BURST_COMMANDS	8
#define COMMAND_SIZE	32
#define FLASH		"\e[L*"
#define AFTER_FLASH_MS	4500
/* In one-line mode a controller has no RAM from here on. */
#define ONE_LINE_END	0x50

/* The kernel's driver waits too little for a slow chip, or for one that has just got power. */
#define THEIRS	"driver=hd44780 compatible=hit,hd44780 sim:typical-oscillator sim:start=warm,"
#define OURS	"sim:start="

/**
 * struct burst - one write
 * @text: its bytes
 * @length: how many
 * @glyphs: the slots that have been defined since ESC[LI
 * @off_panel: it leaves the kernel driver's cursor beyond the last column
 * @theirs: what the kernel's driver made of it
 */
struct burst {
	char text[BURST_COMMANDS * COMMAND_SIZE];
	int length;
	uint8_t glyphs;
	bool off_panel;
	struct sim_state theirs;
};

/* @buffer is the internal-buffer-width. */
static const struct geometry {
	int width, height, buffer;
} geometries[] = {
	{ 8, 1, 40 }, { 8, 2, 40 }, { 16, 2, 40 }, { 40, 2, 40 },
	{ 16, 3, 16 }, { 16, 4, 20 }, { 20, 4, 20 },
};

static struct burst streams[ARRAY_SIZE(geometries)][BURSTS];
static bool recorded[ARRAY_SIZE(geometries)];

/**
 * struct writer - as much of the kernel's state as it takes to keep out of its faults
 * @size: the panel
 * @x: charlcd's column
 * @y: and row
 * @column: the controller's column, which can differ from @x
 * @two_lines: the line mode
 * @glyphs: as in &struct burst
 * @lost: the kernel's driver has gone wrong; charlcd.c says what ours does then
 */
struct writer {
	const struct geometry *size;
	int x, y, column;
	bool two_lines;
	uint8_t glyphs;
	bool lost;
};

static int pick(int choices)
{
	return random() % choices;
}

static bool lacks_ram(const struct writer *w, int column)
{
	int address = w->y % 2 * 0x40 + w->y / 2 * w->size->buffer + column;

	return !w->two_lines && address >= ONE_LINE_END;
}

static void go_to(struct writer *w, int x, int y)
{
	w->x = x;
	w->y = y;
	w->column = x < w->size->buffer ? x : w->size->buffer - 1;
}

static void advance(struct writer *w)
{
	if (w->x < w->size->width && ++w->x < w->size->width)
		w->column = w->x;
}

static void retreat(struct writer *w)
{
	w->lost |= w->x > w->size->width;
	if (w->x && w->x < w->size->buffer)
		w->column--;
	if (w->x)
		w->x--;
	w->lost |= w->column != w->x;
}

static void blank_rest(struct writer *w)
{
	w->lost |= lacks_ram(w, w->size->width - 1);
}

static int make_text(struct writer *w, char *text)
{
	int length = 1 + pick(pick(4) ? 4 : COMMAND_SIZE - 1);

	for (int i = 0; i < length; i++) {
		/* Glyphs, their aliases that aren't controls, a tab, and the ROM */
		text[i] = pick(4) ? ' ' + pick(0xe0) : "\0\1\2\3\4\5\6\7\13\16\17\t"[pick(12)];
		advance(w);
	}
	return length;
}

static int make_control(struct writer *w, char *text)
{
	switch (pick(8)) {
	case 0:
		go_to(w, 0, w->y);
		return sprintf(text, "\r");
	case 1:
	case 2:
		retreat(w);
		advance(w);
		retreat(w);
		return sprintf(text, "\b");
	case 3:
		blank_rest(w);
		go_to(w, w->x, w->y);
		return sprintf(text, "\e[Lk");
	case 4:
		go_to(w, 0, 0);
		return sprintf(text, pick(2) ? "\e[H" : pick(2) ? "\f" : "\e[2J");
	default:
		blank_rest(w);
		go_to(w, 0, (w->y + 1) % w->size->height);
		return sprintf(text, pick(8) ? "\n" : "\e[1munknown\n");
	}
}

static int make_move(struct writer *w, char *text)
{
	int x = pick(w->size->width + 2), y = pick(w->size->height);

	switch (pick(7)) {
	case 0:
		go_to(w, x, w->y);
		return sprintf(text, "\e[Lx%d;", x);
	case 1:
		go_to(w, w->x, y);
		return sprintf(text, "\e[Ly%03d;", y);
	case 2:
		go_to(w, x, y);
		return sprintf(text, "\e[Lx%dy%d;", x, y);
	case 3:
		return sprintf(text, pick(2) ? "\e[Lx;" : "\e[Ly1z;");
	case 4:
		if (w->x < w->size->width)
			go_to(w, w->x + 1, w->y);
		return sprintf(text, "\e[Lr");
	default:
		retreat(w);
		return sprintf(text, "\e[Ll");
	}
}

static int make_mode(struct writer *w, char *text)
{
	/* Weighted so that most of the time there is something to see */
	static const char letters[] = "dDDDDcCCbB+--*fFnNNLLLRRRI";
	char letter = letters[pick(sizeof(letters) - 1)];

	if (letter == 'n' || letter == 'N')
		w->two_lines = letter == 'N';
	if (letter != 'I')
		return sprintf(text, "\e[L%c", letter);

	/* The kernel's driver homes the controller, but doesn't tell charlcd. */
	*w = (struct writer){ .size = w->size, .two_lines = w->size->height > 1 };
	return sprintf(text, "\e[LI\e[H");
}

/* Slot 8 doesn't exist, and the digits may be too few or too many. */
static int make_glyph(struct writer *w, char *text)
{
	int slot = pick(9), length = sprintf(text, "\e[LG%d", slot);

	for (int digits = pick(2) ? 16 : pick(19); digits; digits--)
		text[length++] = "0123456789abcdefABCDEF"[pick(22)];
	text[length++] = ';';

	if (slot < 8) {
		w->glyphs |= 1 << slot;
		go_to(w, w->x, w->y);
	}
	return length;
}

static void make_burst(struct writer *w, struct burst *burst)
{
	static int (*const makers[])(struct writer *w, char *text) = {
		make_text, make_text, make_text, make_control, make_control,
		make_move, make_move, make_mode, make_mode, make_mode, make_glyph,
	};

	for (int commands = 1 + pick(BURST_COMMANDS); commands;) {
		struct writer next = *w;
		int length = makers[pick(ARRAY_SIZE(makers))](&next, burst->text + burst->length);

		if (next.lost || lacks_ram(&next, next.column))
			continue;
		*w = next;
		burst->length += length;
		commands--;
	}
	burst->glyphs = w->glyphs;
	burst->off_panel = w->column >= w->size->width;
}

static bool start(const struct geometry *size, const char *driver)
{
	char overrides[256];

	snprintf(overrides, sizeof(overrides),
		 "%sfill-cgram:0 display-width-chars=%d display-height-chars=%d internal-buffer-width=%d",
		 driver, size->width, size->height, size->buffer);
	if (!board_load("gpio-8bit", overrides))
		return false;

	/* charlcd flashes the light for its banner. */
	sleep_ms(AFTER_FLASH_MS);
	return charlcd_print(CHARLCD_RESET);
}

static bool play(const struct burst *burst, struct sim_state *state)
{
	if (file_write(burst->text, burst->length, "/dev/lcd") || !panel_settle(0))
		return complain("the write failed");

	/* The drivers differ in speed, so a flash must not end in a later burst. */
	*state = panel_state(0);
	if (memmem(burst->text, burst->length, FLASH, strlen(FLASH)))
		sleep_ms(AFTER_FLASH_MS);
	return true;
}

static bool record(const struct geometry *size, struct burst *stream)
{
	struct writer writer = { .size = size, .two_lines = size->height > 1 };
	bool ok = start(size, THEIRS) && !strcmp(lcd_driver(0), "hd44780");

	for (struct burst *burst = stream; ok && burst < stream + BURSTS; burst++) {
		make_burst(&writer, burst);
		ok = play(burst, &burst->theirs);
	}
	return board_teardown() && ok;
}

/* Return: the first thing that differs, or NULL. */
static const char *difference(const struct burst *burst, const struct sim_state *ours)
{
	const struct sim_state *theirs = &burst->theirs;
	const char *modes = strdupa(mode_letters(theirs, 0));

	if (memcmp(theirs->look, ours->look, sizeof(ours->look)))
		return "picture";
	if (strcmp(modes, mode_letters(ours, 0)))
		return "modes";
	if (!burst->off_panel && (theirs->cursor_row != ours->cursor_row ||
				  theirs->cursor_column != ours->cursor_column))
		return "cursor";

	for (int slot = 0; slot < 8; slot++)
		if (burst->glyphs & 1 << slot && glyph_look(theirs->chip[0].cgram + 8 * slot) !=
						 glyph_look(ours->chip[0].cgram + 8 * slot))
			return "glyphs";
	return NULL;
}

static void describe(const char *whose, const struct sim_state *state)
{
	complain("%s: modes %s, cursor in row %d, column %d", whose, mode_letters(state, 0),
		 state->cursor_row, state->cursor_column);
	panel_dump(state);
}

static void print_burst(const struct burst *burst)
{
	char escaped[4 * sizeof(burst->text) + 1], *end = escaped;

	for (int i = 0; i < burst->length; i++) {
		uint8_t byte = burst->text[i];

		end += sprintf(end, isprint(byte) && byte != '\\' ? "%c" : "\\%03o", byte);
	}
	complain("the write was %s", escaped);
}

FIXTURE(stream) {};

FIXTURE_VARIANT(stream) {
	int geometry;
};

FIXTURE_VARIANT_ADD(stream, 8x1) { 0 };
FIXTURE_VARIANT_ADD(stream, 8x2) { 1 };
FIXTURE_VARIANT_ADD(stream, 16x2) { 2 };
FIXTURE_VARIANT_ADD(stream, 40x2) { 3 };
FIXTURE_VARIANT_ADD(stream, 16x3) { 4 };
FIXTURE_VARIANT_ADD(stream, 16x4_in_a_buffer_of_20) { 5 };
FIXTURE_VARIANT_ADD(stream, 20x4) { 6 };

FIXTURE_SETUP(stream)
{
	ASSERT_TRUE(recorded[variant->geometry]);
	ASSERT_TRUE(start(&geometries[variant->geometry], OURS));
	ASSERT_EQ(0, lcd_set(0, "repair_interval_ms", "0"));
}

FIXTURE_TEARDOWN(stream)
{
	EXPECT_TRUE(board_teardown());
}

TEST_F_TIMEOUT(stream, gives_the_kernel_drivers_picture_glyphs_cursor_and_modes, 600)
{
	for (int i = 0; i < BURSTS; i++) {
		const struct burst *burst = &streams[variant->geometry][i];
		struct sim_state ours;

		ASSERT_TRUE(play(burst, &ours));
		ASSERT_EQ(NULL, difference(burst, &ours)) {
			TH_LOG("write %d gives different %s", i, difference(burst, &ours));
			print_burst(burst);
			describe("the kernel's", &burst->theirs);
			describe("ours", &ours);
		}
	}
}

/*
 * Once ours has had /dev/lcd it keeps it, so the kernel's driver does all its part first.
 * SEED in the environment picks other streams.
 */
int main(int argc, char **argv)
{
	srandom(atoi(getenv("SEED") ?: "1"));
	for (size_t i = 0; i < ARRAY_SIZE(geometries); i++)
		recorded[i] = record(&geometries[i], streams[i]);

	return test_harness_run(argc, argv);
}
