// SPDX-License-Identifier: GPL-2.0
/* Every size and wiring of panel shows what /dev/lcd is given, from any state. */
/* test-tags: also-6.1 */

#include <signal.h>
#include <sys/time.h>

#include "kselftest_harness.h"
#include "lib/card.h"
#include "lib/thin.h"

#define GPIO		"mc42004a6w"
#define RW1063		"mc42005a6w"
#define SIZE(w, h)	"display-width-chars=" #w " display-height-chars=" #h " "
/* The modalias of this compatible would load the kernel's driver too. */
#define OURS		"driver=textlcd-gpio "

FIXTURE(size) {};

FIXTURE_VARIANT(size) {
	const char *board, *overrides;
	int width, height;
	uint8_t row_address[SIM_MAX_ROWS];
};

#define SIZE_CASE(name) FIXTURE_VARIANT_ADD(size, name)

SIZE_CASE(mc42005a6w) { RW1063, "", 20, 4, { 0x00, 0x40, 0x14, 0x54 } };
SIZE_CASE(mc42004a6w) { GPIO, "", 20, 4, { 0x00, 0x40, 0x14, 0x54 } };
SIZE_CASE(mc20805b6s) { "mc20805b6s", "", 8, 2, { 0x00, 0x40 } };
SIZE_CASE(c0801a) { "c0801a", "", 8, 1, { 0x00 } };
SIZE_CASE(mi4004d) { "mi4004d", "", 40, 4, { 0x00, 0x40, 0x00, 0x40 } };
SIZE_CASE(1x1) { GPIO, SIZE(1, 1), 1, 1, { 0x00 } };
SIZE_CASE(16x1_linear) { GPIO, SIZE(16, 1), 16, 1, { 0x00 } };
SIZE_CASE(16x1_split) { GPIO, SIZE(16, 1) "split-row", 16, 1, { 0x00 } };
SIZE_CASE(80x1) { GPIO, SIZE(80, 1), 80, 1, { 0x00 } };
SIZE_CASE(16x2) { GPIO, SIZE(16, 2), 16, 2, { 0x00, 0x40 } };
SIZE_CASE(20x2) { GPIO, SIZE(20, 2), 20, 2, { 0x00, 0x40 } };
SIZE_CASE(24x2) { GPIO, SIZE(24, 2), 24, 2, { 0x00, 0x40 } };
SIZE_CASE(40x2) { GPIO, SIZE(40, 2), 40, 2, { 0x00, 0x40 } };
SIZE_CASE(16x3) { GPIO, SIZE(16, 3), 16, 3, { 0x00, 0x40, 0x10 } };
SIZE_CASE(40x3) { "mi4004d", SIZE(40, 3), 40, 3, { 0x00, 0x40, 0x00 } };
SIZE_CASE(16x4) { GPIO, SIZE(16, 4), 16, 4, { 0x00, 0x40, 0x10, 0x50 } };
SIZE_CASE(27x4) { "mi4004d", SIZE(27, 4), 27, 4, { 0x00, 0x40, 0x00, 0x40 } };
SIZE_CASE(16x4_in_a_buffer_of_20) {
	GPIO, SIZE(16, 4) "internal-buffer-width=20", 16, 4, { 0x00, 0x40, 0x14, 0x54 },
};

SIZE_CASE(16x2_in_a_buffer_of_40) {
	GPIO, SIZE(16, 2) "internal-buffer-width=40", 16, 2, { 0x00, 0x40 },
};

FIXTURE_SETUP(size)
{
	ASSERT_TRUE(card_setup(variant->board, variant->overrides));
}

FIXTURE_TEARDOWN(size)
{
	EXPECT_TRUE(card_teardown());
}

TEST_F(size, every_cell_is_at_its_address)
{
	struct sim_state state;

	EXPECT_EQ(variant->width, atoi(lcd_get(0, "width")));
	EXPECT_EQ(variant->height, atoi(lcd_get(0, "height")));
	ASSERT_TRUE(card_show(0));
	ASSERT_TRUE(card_show(1));

	/* Two lines on a one-row panel would halve its contrast. */
	state = panel_state(0);
	EXPECT_EQ(variant->height > 1 || strstr(variant->overrides, "split-row"),
		  state.chip[0].two_lines);
	for (int row = 0; row < variant->height; row++) {
		const uint8_t *ddram = state.chip[state.chips > 1 ? row / 2 : 0].ddram;

		EXPECT_EQ(state.code[row][0], ddram[variant->row_address[row]]);
	}
}

TEST_F(size, a_glyph_and_the_one_cursor_reach_the_end_of_every_row)
{
	int last = variant->width - 1;

	state_after("\e[LC\e[LG5" BELL ";");
	ASSERT_TRUE(panel_inject(0, "reset-counters"));
	for (int row = 0; row < variant->height; row++) {
		struct sim_state state;

		ASSERT_TRUE(charlcd_print("\e[Lx%dy%d;", last, row));
		state = state_after("\5dropped");
		EXPECT_EQ(hex_look(BELL), state.look[row][last]);
		EXPECT_EQ(row + 1U, state.count.cell_changes);
		EXPECT_EQ(1, state.cursors);
		EXPECT_EQ(row, state.cursor_row);
		EXPECT_EQ(last, state.cursor_column);
	}
}

FIXTURE(wiring) {};

FIXTURE_VARIANT(wiring) {
	const char *board, *overrides, *driver;
	int bits;
};

#define WIRING(name) FIXTURE_VARIANT_ADD(wiring, name)

WIRING(four_bits) { GPIO, "", "textlcd-gpio", 4 };
WIRING(four_bits_and_rw) { GPIO, "rw-gpios=rw", "textlcd-gpio", 4 };
WIRING(eight_bits) { "gpio-8bit", "-rw-gpios", "textlcd-gpio", 8 };
WIRING(eight_bits_and_rw) { "gpio-8bit", "", "textlcd-gpio", 8 };
WIRING(eight_bits_and_two_enables) {
	"mi4004d", "data-gpios=d0,d1,d2,d3,d4,d5,d6,d7", "textlcd-gpio", 8,
};

WIRING(no_light) { GPIO, "-backlight-gpios", "textlcd-gpio", 4 };
WIRING(gpios_that_sleep) { GPIO, "rw-gpios=rw sim:can-sleep", "textlcd-gpio", 4 };
WIRING(gpios_on_an_expander) { "pcf8574-gpio", OURS, "textlcd-gpio", 4 };
WIRING(all_lines_active_low) {
	GPIO, "data-gpios=!d4,!d5,!d6,!d7 enable-gpios=!e1 rs-gpios=!rs rw-gpios=!rw",
	"textlcd-gpio", 4,
};

WIRING(some_lines_active_low) {
	"mi4004d", "data-gpios=d0,!d1,d2,d3,!d4,d5,d6,!d7 enable-gpios=e1,!e2", "textlcd-gpio", 8,
};

WIRING(ks0066) { GPIO, "compatible=samsung,ks0066", "textlcd-gpio", 4 };
WIRING(any_clone) { GPIO, OURS "compatible=hit,hd44780", "textlcd-gpio", 4 };
WIRING(rw1063_on_gpio) { GPIO, "compatible=rockworks,rw1063", "textlcd-gpio", 4 };
WIRING(rw1063_on_i2c) { RW1063, "", "textlcd-i2c", 8 };
WIRING(rw1063_on_spi) { "spi", "", "textlcd-spi", 8 };
WIRING(pcf8574) { "pcf8574", "", "textlcd-i2c", 4 };

FIXTURE_SETUP(wiring)
{
	int err = module_unload(variant->driver);

	ASSERT_TRUE(!err || err == -ENOENT);
	ASSERT_TRUE(card_setup(variant->board, variant->overrides));
}

FIXTURE_TEARDOWN(wiring)
{
	EXPECT_TRUE(card_teardown());
}

TEST_F(wiring, loads_its_driver_and_shows_text_with_rw_low)
{
	EXPECT_STREQ(variant->driver, lcd_driver(0));
	ASSERT_TRUE(charlcd_print("hello\n"));
	EXPECT_TRUE(panel_shows(0, "hello"));
	EXPECT_TRUE(card_show(0));

	/* Repair is where a driver would be tempted to read. */
	ASSERT_EQ(0, lcd_set(0, "repair_interval_ms", "1000"));
	sleep_ms(1500);
	EXPECT_TRUE(panel_shows(0, card_picture(0)));
	EXPECT_EQ(variant->bits == 8, panel_state(0).chip[0].eight_bit);
	EXPECT_EQ(0U, panel_state(0).count.rw_highs);
}

FIXTURE(start) {};

/* @nibbles has a bit for each first nibble to stop after; a serial panel has no such state. */
FIXTURE_VARIANT(start) {
	const char *board;
	uint16_t nibbles;
};

#define START(name) FIXTURE_VARIANT_ADD(start, name)

START(four_bits) { "mc20805b6s", 0xffff };
START(eight_bits) { "gpio-8bit", 0x8105 };
START(two_controllers) { "mi4004d", 0x8105 };
START(pcf8574) { "pcf8574", 0x8105 };
START(rw1063_on_i2c) { RW1063, 0 };
START(rw1063_on_spi) { "spi", 0 };

FIXTURE_SETUP(start)
{
	/* Loading the modules would use up the time that the first state lasts. */
	ASSERT_TRUE(card_setup(variant->board, ""));
}

FIXTURE_TEARDOWN(start)
{
	EXPECT_TRUE(card_teardown());
}

/* Junk in RAM, a shift, right-to-left entry, a cursor, one tall line, and the address in CGRAM */
#define MESS "garbage:7,shift:5,command:0x05,command:0x0f,command:0x34,command:0x4b"

static bool starts_from(const char *board, const char *start)
{
	struct sim_state state;
	char overrides[160];

	snprintf(overrides, sizeof(overrides), "sim:start=%s", start);
	if (!card_setup(board, overrides))
		return false;

	/* The shift brings in RAM from beside the glass. */
	state = state_after("\e[LG1" BELL ";hi\nyou\1\e[LR");
	if (panel_matches(&state, " hi\n you\1") && state.look[1][4] == hex_look(BELL) &&
	    !state.cursors && !state.violations)
		return true;

	panel_dump(&state);
	return complain("that is after a start from %s", start);
}

TEST_F(start, works_from_power_on_and_from_any_modes)
{
	EXPECT_TRUE(starts_from(variant->board, "garbage:1"));
	EXPECT_TRUE(starts_from(variant->board, "8bit," MESS));
	EXPECT_TRUE(starts_from(variant->board, "8bit," MESS ",clearing"));
	if (!variant->nibbles)
		return;

	EXPECT_TRUE(starts_from(variant->board, MESS ",4bit"));
	EXPECT_TRUE(starts_from(variant->board, MESS ",4bit,clearing"));

	for (int nibble = 0; nibble < 16; nibble++) {
		char start[128];

		snprintf(start, sizeof(start), MESS ",half:%d", nibble);
		if (variant->nibbles & 1 << nibble)
			EXPECT_TRUE(starts_from(variant->board, start));
	}
}

static void interrupted(int signal __attribute__((__unused__)))
{
}

TEST_F(start, signals_shorten_no_wait)
{
	/* The debug kernel would do nothing but deliver them. */
	long us = on_debug_kernel() ? 10000 : 500;
	struct itimerval often = { .it_interval.tv_usec = us, .it_value.tv_usec = us };
	struct itimerval never = {};
	struct sigaction action = { .sa_handler = interrupted };

	ASSERT_EQ(0, sigaction(SIGALRM, &action, NULL));
	ASSERT_EQ(0, setitimer(ITIMER_REAL, &often, NULL));
	EXPECT_TRUE(lcd_unbind(0));
	EXPECT_TRUE(panel_inject(0, "power-cycle, forgive"));
	EXPECT_TRUE(lcd_bind(0));
	EXPECT_TRUE(card_show(0));
	EXPECT_TRUE(charlcd_print("\e[LI"));
	EXPECT_TRUE(card_show(1));
	ASSERT_EQ(0, setitimer(ITIMER_REAL, &never, NULL));
}

TEST_F(start, killing_the_process_that_probes_shortens_no_wait)
{
	pid_t child;

	ASSERT_TRUE(lcd_unbind(0));
	ASSERT_TRUE(panel_inject(0, "power-cycle, forgive, reset-counters"));
	child = fork();
	ASSERT_LE(0, child);
	if (!child)
		_exit(lcd_bind(0));

	EXPECT_TRUE(eventually(lcd_bound(0), WAIT_MS));
	kill(child, SIGKILL);
	ASSERT_EQ(child, waitpid(child, NULL, 0));
	EXPECT_TRUE(card_show(0));
}

FIXTURE(delay) {};

FIXTURE_VARIANT(delay) {
	const char *board;
};

FIXTURE_VARIANT_ADD(delay, gpio) { GPIO };
FIXTURE_VARIANT_ADD(delay, rw1063) { RW1063 };
FIXTURE_VARIANT_ADD(delay, pcf8574) { "pcf8574" };
FIXTURE_VARIANT_ADD(delay, spi) { "spi" };

FIXTURE_SETUP(delay)
{
}

FIXTURE_TEARDOWN(delay)
{
	EXPECT_TRUE(card_teardown());
}

TEST_F(delay, command_delay_us_keeps_bytes_apart)
{
	struct sim_change changes[5];

	ASSERT_TRUE(card_setup(variant->board, "command-delay-us=2000"));
	state_after("\f");
	ASSERT_TRUE(panel_inject(0, "reset-counters"));
	state_after("hello");
	ASSERT_EQ(5, panel_changes(0, changes, 5));
	for (int i = 1; i < 5; i++)
		EXPECT_LE(2 * NS_PER_MS, changes[i].ns - changes[i - 1].ns);
}

/* How long ESC[LI takes to get to the text after it */
static int64_t restart_ns(const char *board, const char *overrides)
{
	int64_t start;

	if (!card_setup(board, overrides) || !card_show(0))
		exit(1);
	start = now_ns();
	if (!charlcd_print("\e[LIx") || !panel_shows(0, "x"))
		exit(1);
	return panel_state(0).changed_ns - start;
}

TEST_F(delay, clear_delay_us_lengthens_a_start)
{
	int64_t usual = restart_ns(variant->board, "");

	/* No default wait after Clear is over 10 ms. */
	EXPECT_LE(usual + 40 * NS_PER_MS, restart_ns(variant->board, "clear-delay-us=50000"));
}

FIXTURE(panel) {};

FIXTURE_SETUP(panel)
{
}

FIXTURE_TEARDOWN(panel)
{
	EXPECT_TRUE(card_teardown());
}

TEST_F(panel, typical_delays_suit_a_typical_chip)
{
	ASSERT_TRUE(card_setup(GPIO,
			       "command-delay-us=38 clear-delay-us=1520 sim:typical-oscillator"));
	EXPECT_TRUE(card_show(0));
}

TEST_F(panel, delays_that_are_too_short_are_obeyed)
{
	static const char *const delays[] = { "command-delay-us=1", "clear-delay-us=1" };

	if (on_debug_kernel())
		SKIP(return, "the debug kernel's code is slower than the panel");

	for (size_t i = 0; i < ARRAY_SIZE(delays); i++) {
		ASSERT_TRUE(card_setup(GPIO, delays[i]));
		EXPECT_TRUE(state_after(card_picture(0)).kinds & 1 << SIM_BUSY);
		ASSERT_TRUE(lcd_unbind(0));
		ASSERT_TRUE(panel_inject(0, "clear-violations"));
	}
}

TEST_F(panel, a_clone_whose_clear_keeps_the_address_starts_at_the_top_left)
{
	static const char *const clears[] = { "", "\f", "\e[2J", "\e[LI" };

	ASSERT_TRUE(card_setup(GPIO, "sim:clear-keeps-address sim:start=command:0xc5"));
	for (size_t i = 0; i < ARRAY_SIZE(clears); i++) {
		state_after(clears[i]);
		ASSERT_TRUE(charlcd_print("top"));
		EXPECT_TRUE(panel_shows(0, "top"));
		ASSERT_TRUE(card_show(0));
		state_after("\e[Lx5y1;?");
	}
}

TEST_F(panel, modes_reach_both_controllers)
{
	static const char *const steps[][2] = {
		{ "\e[Ld", "dcbfN+" }, { "\e[LD", "DcbfN+" }, { "\e[Ln", "Dcbfn+" },
		{ "\e[LF", "DcbFn+" }, { "\e[Lf\e[LN", "DcbfN+" },
	};

	ASSERT_TRUE(card_setup("mi4004d", ""));
	ASSERT_TRUE(charlcd_print(CHARLCD_RESET));
	for (size_t i = 0; i < ARRAY_SIZE(steps); i++) {
		struct sim_state state = state_after(steps[i][0]);

		EXPECT_STREQ(steps[i][1], mode_letters(&state, 0));
		EXPECT_STREQ(steps[i][1], mode_letters(&state, 1));
	}
}

TEST_F(panel, shift_and_clear_reach_both_controllers)
{
	ASSERT_TRUE(card_setup("mi4004d", ""));
	ASSERT_TRUE(charlcd_print("a\nb\nc\nd\e[LR\e[LR"));
	EXPECT_TRUE(panel_shows(0, "  a\n  b\n  c\n  d"));
	ASSERT_TRUE(charlcd_print("\e[LL"));
	EXPECT_TRUE(panel_shows(0, " a\n b\n c\n d"));
	ASSERT_TRUE(charlcd_print("\f\n\n\ne"));
	EXPECT_TRUE(panel_shows(0, "\n\n\ne"));
}

TEST_F(panel, only_the_controller_with_the_cursor_blinks)
{
	struct sim_state state;

	ASSERT_TRUE(card_setup("mi4004d", ""));
	state = state_after("\e[LC\e[LB\e[Ly2;");
	EXPECT_STREQ("DcbfN+", mode_letters(&state, 0));
	EXPECT_STREQ("DCBfN+", mode_letters(&state, 1));

	state = state_after("low\e[Ly1;");
	EXPECT_STREQ("DCBfN+", mode_letters(&state, 0));
	EXPECT_STREQ("DcbfN+", mode_letters(&state, 1));
}

FIXTURE(split_row) {};

FIXTURE_VARIANT(split_row) {
	const char *overrides;
	int width;
};

FIXTURE_VARIANT_ADD(split_row, 16x1) { SIZE(16, 1) "split-row", 16 };
FIXTURE_VARIANT_ADD(split_row, 20x1) { SIZE(20, 1) "split-row", 20 };
FIXTURE_VARIANT_ADD(split_row, 40x1) { SIZE(40, 1) "split-row", 40 };

FIXTURE_SETUP(split_row)
{
	ASSERT_TRUE(card_setup(GPIO, variant->overrides));
	ASSERT_TRUE(charlcd_print(CHARLCD_RESET));
	ASSERT_TRUE(card_show(0));
}

FIXTURE_TEARDOWN(split_row)
{
	EXPECT_TRUE(card_teardown());
}

TEST_F(split_row, keeps_its_right_half_at_0x40_in_either_line_mode)
{
	struct sim_state state;

	state_after("\e[LN");
	state = state_after("\e[Ln");
	EXPECT_TRUE(panel_matches(&state, card_picture(0)));
	EXPECT_EQ(card_picture(0)[variant->width / 2], state.chip[0].ddram[0x40]);
}

TEST_F(split_row, the_cursor_steps_over_the_middle)
{
	int middle = variant->width / 2;

	ASSERT_TRUE(charlcd_print("\e[LC\e[Lx%d;", middle - 1));
	EXPECT_EQ(middle, state_after("\e[Lr").cursor_column);
	EXPECT_EQ(middle - 1, state_after("\e[Ll").cursor_column);
	EXPECT_EQ(middle, state_after("x").cursor_column);
}

/* The row is one ring of 40 cells, as each row of a two-row panel is. */
TEST_F(split_row, a_display_shift_carries_text_over_the_middle)
{
	char ring[41], picture[41] = "";

	for (int step = 1, shift = 0; step <= 54; step++) {
		bool left = step <= 44;

		/* New text has to cross as well. */
		if (step % 20 == 1) {
			snprintf(ring, sizeof(ring), "%-40s", card_picture(step));
			ASSERT_TRUE(charlcd_print("\r%s", ring));
		}
		shift += left ? 1 : -1;
		for (int x = 0; x < variant->width; x++)
			picture[x] = ring[(x + shift) % 40];
		ASSERT_TRUE(charlcd_print("\e[L%c", left ? 'L' : 'R'));
		ASSERT_TRUE(panel_shows(0, picture));
	}
}

int main(int argc, char **argv)
{
	return run_thinned(argc, argv, 4);
}
