// SPDX-License-Identifier: GPL-2.0
/* Whatever happens to a panel, it gets back to the right picture. */
/* test-tags: also-6.1 */

#include <fcntl.h>

#include "kselftest_harness.h"
#include "scene.h"
#include "thin.h"

#define DEFAULT_REPAIR_MS	5000
#define RETURN_MS		5000
/* Time for a repair to run, on the slowest bus */
#define REPAIR_TAKES_MS		200
/* Return Home at its slowest, and a few shifts */
#define UNSHIFTED_MS		7

#define SUPPLY			"vdd-supply=&vdd"
#define CURSOR_AND_SHIFT	"\033[3;5H\033[LC\033[LB\033[LL\033[LL"

/* A glyph, text in two places, a shift and a mode: every kind of byte, in a short transfer */
#define THERE	"\033[LG11f;\033[1;3HTHERE\033[4;9H!\033[LL\033[LC"
#define BACK	"\033[LG100;\033[1;3H     \033[4;9H \033[LR\033[Lc"

FIXTURE(repair) {
	struct sim_state good;
};

FIXTURE_VARIANT(repair) {
	const char *board;
	const char *overrides;
};

FIXTURE_VARIANT_ADD(repair, gpio_4bit) { "mc42004a6w", SUPPLY };
FIXTURE_VARIANT_ADD(repair, gpio_8bit) { "gpio-8bit", SUPPLY };
FIXTURE_VARIANT_ADD(repair, gpio_40x4) { "mi4004d", SUPPLY };
FIXTURE_VARIANT_ADD(repair, rw1063) { "mc42005a6w", SUPPLY };
FIXTURE_VARIANT_ADD(repair, pcf8574) { "pcf8574", SUPPLY };
FIXTURE_VARIANT_ADD(repair, spi) { "spi", SUPPLY };
FIXTURE_VARIANT_ADD(repair, gpio_4bit_readable) { "mc42004a6w", BUSY_FLAG SUPPLY };
FIXTURE_VARIANT_ADD(repair, gpio_8bit_readable) { "gpio-8bit", BUSY_FLAG SUPPLY };
FIXTURE_VARIANT_ADD(repair, gpio_40x4_readable) { "mi4004d", BUSY_FLAG SUPPLY };

FIXTURE_SETUP(repair)
{
	ASSERT_TRUE(scene_load(variant->board, variant->overrides));
	ASSERT_TRUE(scene_draw(0));
	ASSERT_TRUE(panel_inject(0, "reset-counters"));
	self->good = panel_state(0);
}

FIXTURE_TEARDOWN(repair)
{
	EXPECT_TRUE(board_teardown());
}

static bool is_serial(const char *board)
{
	return !strcmp(board, "mc42005a6w") || !strcmp(board, "spi");
}

/* A single repair must be enough. */
static bool mended(const struct sim_state *good)
{
	return scene_repair() && scene_intact(good) && panel_inject(0, "forgive");
}

/* One-line mode would blank rows, so the cells' changes show any change of the line mode. */
TEST_F(repair, healthy_panel_shows_no_change)
{
	struct sim_counters count;

	ASSERT_TRUE(scene_repair_every(DEFAULT_REPAIR_MS));
	sleep_ms(3 * DEFAULT_REPAIR_MS + DEFAULT_REPAIR_MS / 2);
	EXPECT_EQ(3, scene_counter("repairs"));

	count = panel_state(0).count;
	EXPECT_GE(count.data_writes + count.data_reads, 3U * self->good.rows * self->good.columns);
	EXPECT_EQ(0, count.cell_changes);
	EXPECT_EQ(0, count.cursor_changes);
	EXPECT_EQ(0, count.light_changes);
	EXPECT_EQ(0, count.clears);
	EXPECT_EQ(0, count.display_offs);
	EXPECT_TRUE(scene_intact(&self->good));
}

TEST_F(repair, shifted_display_is_unshifted_only_for_return_home)
{
	struct sim_change first;

	ASSERT_EQ(0, scene_write(CURSOR_AND_SHIFT));
	ASSERT_TRUE(panel_inject(0, "reset-counters"));
	self->good = panel_state(0);
	ASSERT_EQ(2, self->good.chip->shift);

	ASSERT_TRUE(mended(&self->good));
	EXPECT_TRUE(!panel_changes(0, &first, 1) ||
		    panel_state(0).changed_ns - first.ns <= UNSHIFTED_MS * NS_PER_MS);
}

TEST_F_TIMEOUT(repair, mends_flipped_bytes_and_stray_commands, 100)
{
	static const char *const faults[] = {
		"flip-ddram 0", "flip-ddram 0x27", "flip-ddram 0x40", "flip-ddram 0x67 0",
		"flip-cgram 8", "flip-cgram 15 0", "garbage 1",
		/* shift left and right, and Return Home */
		"command 0x18", "command 0x1c 0", "command 0x02",
		/* entry mode: backwards, and with shift */
		"command 0x04", "command 0x07",
		/* cursor: off, on without blink, moved, and into CGRAM */
		"command 0x0c", "command 0x0e", "command 0x10", "command 0x48",
		/* display off, Clear, one line with the large font, and a character */
		"command 0x08", "command 0x01", "command 0x34", "data 0x2a",
	};

	ASSERT_EQ(0, scene_write(CURSOR_AND_SHIFT));
	self->good = panel_state(0);

	for (size_t i = 0; i < ARRAY_SIZE(faults); i++) {
		ASSERT_TRUE(panel_inject(0, "%s", faults[i]));
		ASSERT_TRUE(mended(&self->good))
			TH_LOG("after '%s'", faults[i]);
	}
	EXPECT_EQ(0, panel_state(0).count.clears);
	EXPECT_EQ(0, panel_state(0).count.display_offs);
}

/* The panel makes nonsense of what is sent between the fault and the repair. */
TEST_F(repair, mends_what_was_written_after_a_fault)
{
	static const char *const faults[] = {
		"command 0x04", "command 0x07", "power-cycle", "pulse",
	};

	ASSERT_EQ(0, scene_write(THERE));
	self->good = panel_state(0);

	for (size_t i = 0; i < ARRAY_SIZE(faults) - is_serial(variant->board); i++) {
		ASSERT_EQ(0, scene_write(BACK));
		ASSERT_TRUE(panel_inject(0, "%s", faults[i]));
		ASSERT_EQ(0, scene_write(THERE));
		ASSERT_TRUE(mended(&self->good))
			TH_LOG("after '%s'", faults[i]);
	}
}

TEST_F(repair, mends_a_power_cycle_that_it_was_not_told_of)
{
	ASSERT_EQ(0, scene_write(CURSOR_AND_SHIFT));
	self->good = panel_state(0);

	ASSERT_TRUE(panel_inject(0, "power-cycle"));
	ASSERT_TRUE(panel_shows_within(0, "", 0));
	sleep_ms(100);
	EXPECT_TRUE(mended(&self->good));
}

TEST_F(repair, suspend_leaves_no_input_high_and_resume_restores_all)
{
	struct sim_counters count;

	/* This leaves RS and some data lines high. */
	ASSERT_EQ(0, scene_write(CURSOR_AND_SHIFT) ?: scene_write("?"));
	self->good = panel_state(0);

	ASSERT_TRUE(scene_suspend());
	ASSERT_TRUE(panel_settle(0));
	count = panel_state(0).count;
	EXPECT_EQ(1, count.power_ons);
	EXPECT_EQ(0, count.high_while_off);
	EXPECT_TRUE(scene_intact(&self->good));
	EXPECT_EQ(0, klog_count(GONE_LINE));

	ASSERT_EQ(0, scene_write("\033c"));
	EXPECT_TRUE(scene_draw(1));
}

FIXTURE(pulse) {
};

FIXTURE_VARIANT(pulse) {
	const char *board;
	const char *overrides;
};

FIXTURE_VARIANT_ADD(pulse, gpio_4bit) { "mc42004a6w", "" };
FIXTURE_VARIANT_ADD(pulse, gpio_8bit) { "gpio-8bit", "" };
FIXTURE_VARIANT_ADD(pulse, gpio_40x4) { "mi4004d", "" };
FIXTURE_VARIANT_ADD(pulse, gpio_4bit_readable) { "mc42004a6w", BUSY_FLAG };
FIXTURE_VARIANT_ADD(pulse, pcf8574) { "pcf8574", "" };

FIXTURE_SETUP(pulse)
{
	ASSERT_TRUE(scene_load(variant->board, variant->overrides));
	ASSERT_TRUE(scene_draw(0));
}

FIXTURE_TEARDOWN(pulse)
{
	EXPECT_TRUE(board_teardown());
}

/* The pulse takes what the last write left on the lines: a character's low nibble. */
TEST_F(pulse, one_extra_is_mended_whatever_the_nibble)
{
	struct sim_state good;

	for (int nibble = 0; nibble < 16; nibble++) {
		ASSERT_EQ(0, scene_write((char []){ '\r', '0' + nibble, '\0' }));
		good = panel_state(0);
		ASSERT_TRUE(panel_inject(0, "pulse 0"));
		ASSERT_TRUE(mended(&good))
			TH_LOG("with %#x on the lines", nibble);
	}
}

TEST_F(pulse, half_a_command_is_mended_whatever_the_nibble)
{
	struct sim_state good = panel_state(0);

	for (int nibble = 0; nibble < 16; nibble++) {
		ASSERT_TRUE(panel_inject(0, "half %d", nibble));
		ASSERT_TRUE(mended(&good))
			TH_LOG("after half of %#x0", nibble);
	}
}

FIXTURE(glitch) {
};

FIXTURE_VARIANT(glitch) {
	const char *board;
	const char *overrides;
	const char *fault;
	int repair_step;
};

/* A repair is hundreds of bytes of one pattern, so most variants sample its positions. */
FIXTURE_VARIANT_ADD(glitch, rw1063_nack) { "mc42005a6w", "", "nack", 1 };
FIXTURE_VARIANT_ADD(glitch, rw1063_400khz_nack) {
	"mc42005a6w", "bus:clock-frequency=400000", "nack", 13
};

FIXTURE_VARIANT_ADD(glitch, rw1063_smbus_nack) { "mc42005a6w", "bus:smbus=block", "nack", 13 };
FIXTURE_VARIANT_ADD(glitch, pcf8574_nack) { "pcf8574", "", "nack", 13 };
FIXTURE_VARIANT_ADD(glitch, spi_error) { "spi", "", "fail", 1 };

FIXTURE_SETUP(glitch)
{
	ASSERT_TRUE(scene_load(variant->board, variant->overrides));
	ASSERT_TRUE(scene_draw(0));
}

FIXTURE_TEARDOWN(glitch)
{
	EXPECT_EQ(0, klog_count(GONE_LINE));
	EXPECT_TRUE(board_teardown());
}

/* Repair is off, so it is the error alone that sets this right. */
TEST_F(glitch, at_any_position_of_a_write_loses_nothing)
{
	struct sim_state good;
	int position = 0;

	ASSERT_EQ(0, scene_write(THERE));
	good = panel_state(0);

	do {
		ASSERT_EQ(0, scene_write(BACK));
		ASSERT_TRUE(panel_inject(0, "%s %d", variant->fault, ++position));
		ASSERT_EQ(0, scene_write(THERE));
		ASSERT_TRUE(scene_intact(&good))
			TH_LOG("at position %d", position);

		/* A backpack can be cut off in the middle of a byte; the others have no excuse. */
		ASSERT_TRUE(is_serial(variant->board) || panel_inject(0, "forgive"));
	} while (!panel_state(0).armed);

	EXPECT_GT(position, 5);
	EXPECT_EQ(position - 1, scene_counter("errors"));
}

TEST_F_TIMEOUT(glitch, during_a_repair_loses_nothing, 300)
{
	struct sim_state good = panel_state(0);
	int round = 0;

	do {
		int position = 1 + round++ * variant->repair_step;

		ASSERT_TRUE(panel_inject(0, "%s %d", variant->fault, position));
		ASSERT_TRUE(scene_repair() && scene_intact(&good))
			TH_LOG("at position %d", position);
		ASSERT_TRUE(is_serial(variant->board) || panel_inject(0, "forgive"));
	} while (!panel_state(0).armed);

	EXPECT_GT(round, 5);
	EXPECT_EQ(round - 1, scene_counter("errors"));
}

FIXTURE(outage) {
};

FIXTURE_VARIANT(outage) {
	const char *board;
	const char *overrides;
};

/* The buses that can tell whether the panel is there */
FIXTURE_VARIANT_ADD(outage, rw1063) { "mc42005a6w", "" };
FIXTURE_VARIANT_ADD(outage, pcf8574) { "pcf8574", "" };
FIXTURE_VARIANT_ADD(outage, gpio_4bit) { "mc42004a6w", BUSY_FLAG };
FIXTURE_VARIANT_ADD(outage, gpio_8bit) { "gpio-8bit", BUSY_FLAG };
FIXTURE_VARIANT_ADD(outage, gpio_40x4) { "mi4004d", BUSY_FLAG };

FIXTURE_SETUP(outage)
{
}

FIXTURE_TEARDOWN(outage)
{
	EXPECT_TRUE(board_teardown());
}

static bool load_unplugged(const char *board, const char *overrides)
{
	char words[128];

	snprintf(words, sizeof(words), "%s sim:start=unplug", overrides);
	return board_load(board, words);
}

/* Write a new number four times a second, and "newest" at the end. */
static bool keep_writing(int seconds)
{
	int fd = open(TERMINAL, O_WRONLY);
	bool ok = true;

	for (int i = 0; i < 4 * seconds && ok; i++) {
		ok = dprintf(fd, "\f%d", i) > 0;
		sleep_ms(250);
	}
	ok = ok && dprintf(fd, "\fnewest") > 0;
	close(fd);
	return ok;
}

static bool returns_within(int ms)
{
	if (!panel_inject(0, "plug"))
		return false;
	sleep_ms(ms);
	return panel_shows_within(0, "newest", 0) && panel_inject(0, "forgive") &&
	       (panel_state(0).backlight || complain("the light is off"));
}

TEST_F_TIMEOUT(outage, of_a_minute_backs_off_and_logs_one_line_each_way, 100)
{
	long early, late;

	ASSERT_TRUE(board_load(variant->board, variant->overrides));
	ASSERT_TRUE(scene_draw(0));
	EXPECT_STREQ("1", lcd_get(0, "online"));
	klog_mark();

	ASSERT_TRUE(panel_inject(0, "unplug"));
	ASSERT_TRUE(keep_writing(10));
	early = scene_counter("errors");
	EXPECT_STREQ("0", lcd_get(0, "online"));
	EXPECT_EQ(-EIO, scene_write("."));

	ASSERT_TRUE(keep_writing(50));
	late = scene_counter("errors") - early;
	EXPECT_GE(early, 5);
	EXPECT_LT(late, 5 * early);
	EXPECT_LT(late, 50);
	EXPECT_EQ(1, klog_count(GONE_LINE));
	EXPECT_EQ(1, klog_count(""));

	EXPECT_TRUE(returns_within(RETURN_MS));
	EXPECT_STREQ("1", lcd_get(0, "online"));
	EXPECT_EQ(1, klog_count(BACK_LINE));
	EXPECT_EQ(2, klog_count(""));
	EXPECT_TRUE(scene_draw(1));
}

TEST_F(outage, at_boot_is_no_reason_not_to_bind)
{
	ASSERT_TRUE(load_unplugged(variant->board, variant->overrides));
	ASSERT_TRUE(lcd_bound(0));
	EXPECT_STREQ("0", lcd_get(0, "online"));

	/* Retries don't depend on repair. */
	ASSERT_TRUE(scene_repair_every(0));
	ASSERT_TRUE(keep_writing(10));
	EXPECT_TRUE(returns_within(RETURN_MS));
	EXPECT_STREQ("1", lcd_get(0, "online"));
	EXPECT_EQ(1, klog_count(GONE_LINE));
	EXPECT_EQ(1, klog_count(BACK_LINE));
}

static bool flap(void)
{
	/* Re-initialising makes the driver look for the panel at once. */
	if (!panel_inject(0, "unplug") || scene_write("\033[LI\033[L+newest") != -EIO)
		return complain("the outage went unnoticed");
	return returns_within(RETURN_MS);
}

FIXTURE(flapping) {
};

FIXTURE_SETUP(flapping)
{
	ASSERT_TRUE(scene_load("mc42005a6w", ""));
	klog_mark();
}

FIXTURE_TEARDOWN(flapping)
{
	EXPECT_TRUE(board_teardown());
}

TEST_F_TIMEOUT(flapping, logs_ten_pairs_of_lines_an_hour, 4000)
{
	for (int i = 0; i < 15; i++)
		EXPECT_TRUE(flap());
	EXPECT_EQ(10, klog_count(GONE_LINE));
	EXPECT_EQ(10, klog_count(BACK_LINE));

	sleep_ms(3600 * 1000);
	ASSERT_TRUE(flap());
	EXPECT_EQ(11, klog_count(GONE_LINE));
	EXPECT_EQ(22, klog_count(""));
}

TEST_F_TIMEOUT(flapping, a_lasting_outage_is_logged_in_the_end, 4000)
{
	for (int i = 0; i < 10; i++)
		EXPECT_TRUE(flap());
	ASSERT_TRUE(panel_inject(0, "unplug"));
	ASSERT_TRUE(lcd_print(0, "\fgone"));

	sleep_ms(3600 * 1000);
	EXPECT_EQ(11, klog_count(GONE_LINE));
	EXPECT_EQ(10, klog_count(BACK_LINE));
}

FIXTURE(stuck) {
};

FIXTURE_VARIANT(stuck) {
	const char *board;
};

FIXTURE_VARIANT_ADD(stuck, backpack) { "pcf8574" };
FIXTURE_VARIANT_ADD(stuck, gpio_expander) { "pcf8574-gpio" };

FIXTURE_SETUP(stuck)
{
	ASSERT_TRUE(board_load(variant->board, ""));
	ASSERT_TRUE(scene_draw(0));
}

FIXTURE_TEARDOWN(stuck)
{
	EXPECT_TRUE(board_teardown());
}

TEST_F_TIMEOUT(stuck, bus_is_tried_100_times_an_hour_and_back_within_a_minute, 4000)
{
	ASSERT_TRUE(panel_inject(0, "reset-counters,jam"));
	for (int i = 0; i < 360; i++) {
		ASSERT_TRUE(lcd_print(0, "\f%d\033[L%c", i, i % 2 ? '+' : '-'));
		sleep_ms(10000);
	}
	EXPECT_LE(panel_state(0).count.timeouts, 100U);
	EXPECT_GE(panel_state(0).count.timeouts, 60U);

	ASSERT_TRUE(panel_inject(0, "unjam"));
	EXPECT_TRUE(panel_shows_within(0, "359", 60000));
	EXPECT_TRUE(panel_state(0).backlight);
	EXPECT_TRUE(panel_inject(0, "forgive"));
}

FIXTURE(backpack) {
};

FIXTURE_SETUP(backpack)
{
	ASSERT_TRUE(scene_load("pcf8574", "display-width-chars=16 display-height-chars=2"));
	ASSERT_EQ(0, scene_write("\fOne\nTwo"));
	ASSERT_TRUE(panel_inject(0, "reset-counters"));
}

FIXTURE_TEARDOWN(backpack)
{
	EXPECT_TRUE(board_teardown());
}

TEST_F(backpack, repair_of_a_16x2_is_at_most_185_bytes)
{
	ASSERT_TRUE(scene_repair());
	EXPECT_EQ(32U, panel_state(0).count.data_writes);
	EXPECT_LE(panel_state(0).count.bus_bytes, 185U);
}

/* At 100 kHz the bus carries 11111 bytes a second. */
TEST_F(backpack, the_shortest_interval_leaves_the_bus_mostly_free)
{
	ASSERT_TRUE(scene_repair_every(1));
	sleep_ms(2000);
	EXPECT_GT(scene_counter("repairs"), 5);
	EXPECT_LT(panel_state(0).count.bus_bytes, 2U * 11111 / 5);
}

/* Only the start-up sequence has a Clear. */
TEST_F(backpack, an_error_in_the_start_up_does_not_drop_it)
{
	for (int position = 1; position < 30; position += 2) {
		ASSERT_TRUE(panel_inject(0, "power-cycle,reset-counters,nack %d", position));
		ASSERT_EQ(0, scene_write("\033[LIOne"));
		EXPECT_TRUE(panel_shows_within(0, "One", 0));
		EXPECT_GE(panel_state(0).count.clears, 1U)
			TH_LOG("at position %d", position);
		ASSERT_TRUE(panel_inject(0, "forgive"));
	}
}

FIXTURE(clone) {
};

FIXTURE_VARIANT(clone) {
	const char *board;
	const char *overrides;
};

FIXTURE_VARIANT_ADD(clone, stock_node) { "mc42004a6w", "compatible=hit,hd44780" };
FIXTURE_VARIANT_ADD(clone, our_overlay) { "mc42004a6w", "" };
FIXTURE_VARIANT_ADD(clone, readable) { "mc42004a6w", BUSY_FLAG };
FIXTURE_VARIANT_ADD(clone, pcf8574) { "pcf8574", "" };

FIXTURE_SETUP(clone)
{
	char words[256];

	/* A repair goes as far as the end of the line only if the glass does. */
	snprintf(words, sizeof(words), "%s driver=textlcd-gpio %s", variant->overrides,
		 "display-width-chars=40 display-height-chars=2 sim:long-lines");
	ASSERT_TRUE(module_load("textlcd-i2c") && scene_load(variant->board, words));
}

FIXTURE_TEARDOWN(clone)
{
	EXPECT_TRUE(board_teardown());
}

TEST_F(clone, with_long_lines_keeps_its_second_row_through_a_repair)
{
	ASSERT_EQ(0, scene_write("\fOne\nTwo"));
	ASSERT_TRUE(panel_inject(0, "garbage 3") && scene_repair());
	EXPECT_TRUE(panel_shows_within(0, "One\nTwo", 0));
}

FIXTURE(unnoticed) {
};

FIXTURE_VARIANT(unnoticed) {
	const char *board;
};

/* The buses that can't, and so rely on repair */
FIXTURE_VARIANT_ADD(unnoticed, gpio_4bit) { "mc42004a6w" };
FIXTURE_VARIANT_ADD(unnoticed, gpio_8bit) { "gpio-8bit" };
FIXTURE_VARIANT_ADD(unnoticed, gpio_40x4) { "mi4004d" };
FIXTURE_VARIANT_ADD(unnoticed, spi) { "spi" };

FIXTURE_SETUP(unnoticed)
{
	ASSERT_TRUE(load_unplugged(variant->board, ""));
}

FIXTURE_TEARDOWN(unnoticed)
{
	EXPECT_TRUE(board_teardown());
}

TEST_F_TIMEOUT(unnoticed, absence_at_boot_or_for_a_minute_ends_with_the_next_repair, 100)
{
	ASSERT_TRUE(keep_writing(1));
	EXPECT_TRUE(returns_within(DEFAULT_REPAIR_MS + REPAIR_TAKES_MS));

	ASSERT_TRUE(panel_inject(0, "unplug"));
	ASSERT_TRUE(keep_writing(60));
	EXPECT_TRUE(returns_within(DEFAULT_REPAIR_MS + REPAIR_TAKES_MS));
}

int main(int argc, char **argv)
{
	return run_thinned(argc, argv, 3);
}
