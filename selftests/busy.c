// SPDX-License-Identifier: GPL-2.0
/* Reading the panel: when it pays, what it finds, and that it never happens unasked. */

#include "kselftest_harness.h"
#include "scene.h"
#include "thin.h"

#define STUCK_LINE	"busy flag is stuck"

FIXTURE(readable) {
};

FIXTURE_VARIANT(readable) {
	const char *board;
	const char *overrides;
	int clear_us;
};

FIXTURE_VARIANT_ADD(readable, gpio_4bit) { "mc42004a6w", "", 4100 };
FIXTURE_VARIANT_ADD(readable, gpio_8bit) { "gpio-8bit", "", 4100 };
FIXTURE_VARIANT_ADD(readable, gpio_40x4) { "mi4004d", "", 2170 };
FIXTURE_VARIANT_ADD(readable, active_low) {
	"mc42004a6w", "data-gpios=!d4,d5,!d6,!d7 rw-gpios=!rw", 4100
};

FIXTURE_SETUP(readable)
{
}

FIXTURE_TEARDOWN(readable)
{
	EXPECT_TRUE(board_teardown());
}

static bool load(const char *board, const char *overrides, const char *more)
{
	char words[256];

	snprintf(words, sizeof(words), BUSY_FLAG "%s %s", overrides, more);
	return scene_load(board, words) && scene_draw(0) &&
	       panel_inject(0, "reset-counters");
}

#define LOAD(more) load(variant->board, variant->overrides, more)

/* Returns the microseconds from a Clear to the next character, or -1. */
static long time_a_clear(void)
{
	struct sim_change first;
	struct sim_state state;

	if (!scene_draw(0) || !panel_inject(0, "reset-counters") || scene_write("\f") ||
	    scene_write("x") || panel_changes(0, &first, 1) < 1)
		return -1;

	state = panel_state(0);
	if (state.count.clears != state.chips || !panel_shows_within(0, "x", 0))
		return -1;
	return (state.changed_ns - first.ns) / 1000;
}

/* Not even a fault excuses this one. */
static bool never_fought(void)
{
	char text[8192] = "";

	return file_read(text, sizeof(text) - 1, SIM_DIR "/panel0/violations") >= 0 &&
	       (!strstr(text, "two outputs") || complain("%s", text));
}

TEST_F(readable, flag_ends_a_long_wait_early)
{
	long us;

	if (on_debug_kernel())
		SKIP(return, "the debug kernel's code is slower than the panel");

	ASSERT_TRUE(LOAD("sim:typical-oscillator"));
	us = time_a_clear();
	EXPECT_GT(us, 0);
	EXPECT_LT(us, variant->clear_us);
}

TEST_F(readable, flag_is_obeyed_on_the_slowest_controller)
{
	ASSERT_TRUE(LOAD(""));
	EXPECT_GE(time_a_clear(), variant->clear_us);
	EXPECT_GT(panel_state(0).count.status_reads, 1);
}

TEST_F(readable, flag_is_left_alone_for_short_waits)
{
	ASSERT_TRUE(LOAD(""));
	ASSERT_TRUE(scene_draw(1));
	EXPECT_EQ(0, panel_state(0).count.rw_highs);
}

TEST_F(readable, flag_is_left_alone_on_lines_that_sleep)
{
	ASSERT_TRUE(LOAD("sim:can-sleep"));
	EXPECT_GE(time_a_clear(), variant->clear_us);
	EXPECT_EQ(0, panel_state(0).count.rw_highs);

	ASSERT_TRUE(panel_inject(0, "flip-ddram 0 0") && scene_repair());
	EXPECT_EQ(1, scene_counter("wrong_bytes"));
}

TEST_F(readable, repair_counts_and_rewrites_only_what_is_wrong)
{
	struct sim_state good;

	ASSERT_TRUE(LOAD(""));
	good = panel_state(0);

	ASSERT_TRUE(scene_repair());
	EXPECT_GE(panel_state(0).count.data_reads, 1U * good.rows * good.columns);
	EXPECT_EQ(0, panel_state(0).count.data_writes);
	EXPECT_EQ(0, scene_counter("wrong_bytes"));

	/* A glyph row is rewritten in every controller, even if only one had it wrong. */
	ASSERT_TRUE(panel_inject(0, "flip-ddram 0, flip-ddram 0x27, flip-ddram 0x67"));
	ASSERT_TRUE(panel_inject(0, "flip-cgram 15 %d", good.chips - 1));
	ASSERT_TRUE(scene_repair());
	EXPECT_TRUE(scene_intact(&good));
	EXPECT_EQ(4U * good.chips, panel_state(0).count.data_writes);
	EXPECT_EQ(3 * good.chips + 1, scene_counter("wrong_bytes"));
}

TEST_F_TIMEOUT(readable, repair_notices_a_missing_panel_however_the_lines_float, 100)
{
	static const char *const unplug[] = {
		"unplug", "unplug 0", "unplug 0xff", "unplug 0x25", "unplug 0x4a",
	};
	struct sim_state good;

	ASSERT_TRUE(LOAD(""));
	good = panel_state(0);

	for (size_t i = 0; i < ARRAY_SIZE(unplug); i++) {
		ASSERT_TRUE(panel_inject(0, "%s", unplug[i]) && scene_repair_every(REPAIR_MS));
		sleep_ms(2 * REPAIR_MS);
		ASSERT_STREQ("0", lcd_get(0, "online"))
			TH_LOG("after '%s'", unplug[i]);

		ASSERT_TRUE(scene_repair_every(0) && panel_inject(0, "plug"));
		sleep_ms(5000);
		ASSERT_STREQ("1", lcd_get(0, "online"));
		ASSERT_TRUE(scene_intact(&good) && never_fought() && panel_inject(0, "forgive"));
	}

	/* The flag itself was never at fault, so it is still used. */
	EXPECT_EQ(0, klog_count(STUCK_LINE));
}

TEST_F(readable, flag_stuck_high_warns_once_and_gives_way_to_timed_waits)
{
	ASSERT_TRUE(LOAD(""));
	ASSERT_TRUE(panel_inject(0, "stick 1"));
	EXPECT_GE(time_a_clear(), variant->clear_us);

	EXPECT_GE(time_a_clear(), variant->clear_us);
	EXPECT_EQ(0, panel_state(0).count.status_reads);
	EXPECT_TRUE(scene_repair() && scene_draw(1));
	EXPECT_EQ(1, klog_count(STUCK_LINE));
	EXPECT_EQ(0, scene_counter("errors"));
}

TEST_F(readable, flag_stuck_high_at_boot_does_the_same)
{
	ASSERT_TRUE(LOAD("sim:start=stick:1"));
	EXPECT_GE(time_a_clear(), variant->clear_us);
	EXPECT_EQ(1, klog_count(STUCK_LINE));
}

TEST_F(readable, flag_stuck_low_shortens_no_wait)
{
	ASSERT_TRUE(LOAD("sim:start=stick:0"));
	EXPECT_GE(time_a_clear(), variant->clear_us);
	EXPECT_TRUE(scene_repair() && scene_draw(1));
}

TEST_F_TIMEOUT(readable, lines_are_never_fought_over_when_turning_one_round_fails, 300)
{
	struct sim_state good;
	int call = 0;

	ASSERT_TRUE(LOAD(""));
	good = panel_state(0);

	/* Later turns only repeat the first, which takes each line in and out again. */
	while (++call <= 2 * (good.chip->eight_bit ? 8 : 4)) {
		ASSERT_TRUE(panel_inject(0, "fail %d", call) && scene_repair());
		ASSERT_EQ(call, scene_counter("errors"));
		ASSERT_TRUE(scene_intact(&good) && never_fought() && panel_inject(0, "forgive"))
			TH_LOG("when call %d fails", call);
	}
}

/* A repair ends with a read, and leaves the lines turned round. */
TEST_F(readable, lines_are_never_fought_over_across_suspend_or_a_new_probe)
{
	ASSERT_TRUE(LOAD("vdd-supply=&vdd"));
	ASSERT_TRUE(scene_repair() && scene_suspend() && scene_draw(1));
	ASSERT_TRUE(scene_repair() && lcd_unbind(0) && lcd_bind(0) && scene_draw(2));
	EXPECT_EQ(0, panel_state(0).count.high_while_off);
}

FIXTURE(write_only) {
};

FIXTURE_VARIANT(write_only) {
	const char *board;
	const char *overrides;
};

/* RW is wired, but there is no busy-flag property. */
FIXTURE_VARIANT_ADD(write_only, gpio_4bit) { "mc42004a6w", "rw-gpios=rw" };
FIXTURE_VARIANT_ADD(write_only, gpio_8bit) { "gpio-8bit", "" };
FIXTURE_VARIANT_ADD(write_only, gpio_40x4) { "mi4004d", "rw-gpios=rw" };
FIXTURE_VARIANT_ADD(write_only, active_low) { "mc42004a6w", "rw-gpios=!rw" };
FIXTURE_VARIANT_ADD(write_only, pcf8574) { "pcf8574", "" };

FIXTURE_SETUP(write_only)
{
	ASSERT_TRUE(scene_load(variant->board, variant->overrides));
}

FIXTURE_TEARDOWN(write_only)
{
	EXPECT_TRUE(board_teardown());
}

TEST_F(write_only, rw_is_never_high)
{
	ASSERT_TRUE(scene_draw(0) && scene_repair());
	ASSERT_EQ(0, scene_write("\f") ?: scene_write("\033[LI"));
	ASSERT_TRUE(scene_suspend() && scene_draw(1));
	ASSERT_TRUE(lcd_unbind(0) && lcd_bind(0));
	EXPECT_EQ(0, panel_state(0).count.rw_highs);
}

int main(int argc, char **argv)
{
	return run_thinned(argc, argv, 2);
}
