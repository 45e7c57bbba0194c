// SPDX-License-Identifier: GPL-2.0
/*
 * The simulated panel, proved with drivers that we didn't write: the kernel's
 * hd44780, gpio-pcf857x and pwm-backlight, and GPIO lines moved from here.
 * None of textlcd runs, so the debug kernel has nothing to find.
 *
 * test-tags: also-6.1 no-debug
 */

#include <fcntl.h>
#include <glob.h>
#include <linux/gpio.h>
#include <sys/ioctl.h>

#include "kselftest_harness.h"
#include "testlib.h"

#define BIT(n)		(1U << (n))
#define KERNELS_DRIVER	"compatible=hit,hd44780 driver=hd44780 "
#define NO_DRIVER	"driver=none lcd:status=disabled"

FIXTURE(hd44780) {
};

FIXTURE_VARIANT(hd44780) {
	const char *board;
	const char *overrides;
	const char *text;
	unsigned int start_up_violations;
};

#define FOUR_ROWS "The first row, full.\nSecond\nThird, 20 cells too.\nLast"

FIXTURE_VARIANT_ADD(hd44780, gpio_4bit) {
	.board = "mc42004a6w",
	.text = FOUR_ROWS,
};

FIXTURE_VARIANT_ADD(hd44780, gpio_8bit) {
	.board = "gpio-8bit",
	.text = FOUR_ROWS,
};

FIXTURE_VARIANT_ADD(hd44780, 8x2) {
	.board = "mc20805b6s",
	.text = "Eight by\ntwo",
};

FIXTURE_VARIANT_ADD(hd44780, 8x1) {
	.board = "c0801a",
	.text = "One row",
};

FIXTURE_VARIANT_ADD(hd44780, 16x4) {
	.board = "mc42004a6w",
	.overrides = "display-width-chars=16",
	.text = "Sixteen\nby\nfour\nrows",
};

FIXTURE_VARIANT_ADD(hd44780, sleeping_lines) {
	.board = "mc42004a6w",
	.overrides = "sim:can-sleep",
	.text = FOUR_ROWS,
};

FIXTURE_VARIANT_ADD(hd44780, active_low) {
	.board = "mc42004a6w",
	.overrides = "data-gpios=!d4,d5,d6,d7 rs-gpios=!rs enable-gpios=!e1 backlight-gpios=!light",
	.text = FOUR_ROWS,
};

FIXTURE_VARIANT_ADD(hd44780, half_a_byte) {
	.board = "mc42004a6w",
	.overrides = "sim:start=half:0,garbage:1,shift:7",
	.text = FOUR_ROWS,
};

FIXTURE_VARIANT_ADD(hd44780, clone) {
	.board = "mc42004a6w",
	.overrides = "sim:clear-keeps-address",
	.text = FOUR_ROWS,
};

/* A PCF8574 comes up with E and RW high, and hd44780 pulls the data lines low before those. */
FIXTURE_VARIANT_ADD(hd44780, pcf8574) {
	.board = "pcf8574-gpio",
	.text = FOUR_ROWS,
	.start_up_violations = BIT(SIM_CONTENTION),
};

FIXTURE_SETUP(hd44780)
{
	char overrides[256];

	snprintf(overrides, sizeof(overrides), KERNELS_DRIVER "sim:start=warm %s",
		 variant->overrides ?: "");
	ASSERT_TRUE(board_load(variant->board, overrides));
	ASSERT_STREQ("hd44780", lcd_driver(0));
	ASSERT_EQ(variant->start_up_violations, panel_state(0).kinds);
	ASSERT_TRUE(panel_inject(0, "clear-violations"));
}

FIXTURE_TEARDOWN(hd44780)
{
	EXPECT_TRUE(board_teardown());
}

TEST_F(hd44780, shows_text)
{
	ASSERT_TRUE(charlcd_print("%s", variant->text));
	EXPECT_TRUE(panel_shows(0, variant->text));
	ASSERT_TRUE(charlcd_print("\fagain"));
	EXPECT_TRUE(panel_shows(0, "again"));
}

TEST_F(hd44780, shows_glyph_cursor_shift_and_light)
{
	static const __u8 rows[8] = { 0x04, 0x0e, 0x1f, 0x04, 0x04, 0x04, 0x1f, 0x01 };
	struct sim_state state;

	ASSERT_TRUE(charlcd_print("\033[LG3040e1f0404041f01;a\3\033[LC\033[LR\033[L+"));
	EXPECT_TRUE(panel_shows(0, " a\3"));
	state = panel_state(0);
	EXPECT_EQ(glyph_look(rows), state.look[0][2]);
	EXPECT_EQ(3, state.cursor_column);
	EXPECT_TRUE(state.backlight);

	ASSERT_TRUE(charlcd_print("\033[L-\033[Ld"));
	EXPECT_TRUE(panel_shows(0, ""));
	/* charlcd keeps the light on for its first 4 s. */
	EXPECT_TRUE(eventually(!panel_state(0).backlight, 5000));
}

FIXTURE(sim) {
};

FIXTURE_SETUP(sim)
{
}

FIXTURE_TEARDOWN(sim)
{
	EXPECT_TRUE(board_teardown());
}

/* It waits 20 ms where the datasheets ask for 40, which matters only if it is that quick. */
TEST_F(sim, hd44780_is_early_for_a_panel_that_just_came_on)
{
	ASSERT_TRUE(board_load("mc42004a6w", KERNELS_DRIVER));
	ASSERT_TRUE(lcd_unbind(0));
	ASSERT_TRUE(panel_inject(0, "clear-violations,power-cycle,forgive"));
	ASSERT_TRUE(lcd_bind(0));
	EXPECT_TRUE(panel_state(0).kinds & BIT(SIM_BUSY));
	ASSERT_TRUE(lcd_unbind(0));
	ASSERT_TRUE(panel_inject(0, "clear-violations"));
}

TEST_F(sim, hd44780_blanks_cells_that_end_up_unchanged)
{
	struct sim_change changes[4];

	ASSERT_TRUE(board_load("mc42004a6w", KERNELS_DRIVER "sim:start=warm"));
	ASSERT_TRUE(charlcd_print("x"));
	ASSERT_TRUE(panel_inject(0, "reset-counters"));
	ASSERT_TRUE(charlcd_print("\fx"));

	EXPECT_EQ(2, panel_state(0).count.cell[0][0]);
	ASSERT_EQ(2, panel_changes(0, changes, ARRAY_SIZE(changes)));
	EXPECT_EQ(0, changes[0].look);
	EXPECT_EQ('x', changes[1].code);
	EXPECT_EQ(changes[1].ns, panel_state(0).changed_ns);
}

TEST_F(sim, a_failed_gpio_call_fails_the_probe)
{
	ASSERT_TRUE(board_load("mc42004a6w", KERNELS_DRIVER "sim:start=warm,fail:3"));
	EXPECT_FALSE(lcd_bound(0));
	EXPECT_FALSE(panel_state(0).armed);
	EXPECT_EQ(3, panel_state(0).count.calls);
	EXPECT_TRUE(lcd_bind(0));
}

/* Take the first @count lines of the GPIO chip of @device, as outputs at @levels. */
static int take_lines(const char *device, unsigned int count, __u32 levels)
{
	struct gpio_v2_line_request request = { .num_lines = count };
	char path[128];
	glob_t found;
	int chip, err;

	snprintf(path, sizeof(path), "/sys/bus/%s/gpiochip*", device);
	if (glob(path, 0, NULL, &found))
		return -1;
	snprintf(path, sizeof(path), "/dev/%s", basename(found.gl_pathv[0]));
	globfree(&found);

	for (unsigned int line = 0; line < count; line++)
		request.offsets[line] = line;
	request.config.flags = GPIO_V2_LINE_FLAG_OUTPUT;
	request.config.num_attrs = 1;
	request.config.attrs[0].mask = BIT(count) - 1;
	request.config.attrs[0].attr.id = GPIO_V2_LINE_ATTR_ID_OUTPUT_VALUES;
	request.config.attrs[0].attr.values = levels;

	chip = open(path, O_RDWR);
	err = ioctl(chip, GPIO_V2_GET_LINE_IOCTL, &request);
	close(chip);
	return err ? -1 : request.fd;
}

static int set_lines(int fd, __u32 mask, __u32 levels)
{
	struct gpio_v2_line_values values = { .bits = levels, .mask = mask };

	return ioctl(fd, GPIO_V2_LINE_SET_VALUES_IOCTL, &values);
}

TEST_F(sim, a_violation_outlives_its_panel_and_fails_teardown)
{
	int fd;

	ASSERT_TRUE(board_load("gpio-8bit", NO_DRIVER));
	fd = take_lines("platform/devices/panel0", SIM_E1 + 1, 0);
	ASSERT_GE(fd, 0);
	ASSERT_EQ(0, set_lines(fd, ~0U, BIT(SIM_RS) | BIT(SIM_E1)));
	close(fd);
	EXPECT_EQ(BIT(SIM_ADDRESS_SETUP), panel_state(0).kinds);

	ASSERT_TRUE(board_load("c0801a", NO_DRIVER));
	EXPECT_FALSE(board_teardown());
}

TEST_F(sim, i2c_takes_its_bus_time_and_can_refuse_a_byte)
{
	/* One line only: in 6.1, gpio-pcf857x makes a transfer for each. */
	const __u32 light = BIT(3);
	__s64 start;
	int fd;

	ASSERT_TRUE(board_load("pcf8574-gpio", NO_DRIVER " bus:real-frequency=1000"));
	fd = take_lines("i2c/devices/*-0027", 8, 0xff);
	ASSERT_GE(fd, 0);

	/* START, two bytes with their acknowledges, STOP */
	ASSERT_TRUE(panel_inject(0, "reset-counters"));
	start = now_ns();
	set_lines(fd, light, 0);
	EXPECT_GE(now_ns() - start, 20 * NS_PER_MS);
	EXPECT_EQ(2, panel_state(0).count.bus_bytes);
	EXPECT_FALSE(panel_state(0).backlight);

	ASSERT_TRUE(panel_inject(0, "nack 2"));
	set_lines(fd, light, light);
	EXPECT_FALSE(panel_state(0).backlight);
	set_lines(fd, light, light);
	EXPECT_TRUE(panel_state(0).backlight);
	close(fd);
}

TEST_F(sim, the_regulator_and_the_dimmer_reach_the_panel)
{
	ASSERT_TRUE(board_load("dimmed", NO_DRIVER));
	EXPECT_FALSE(panel_state(0).powered);

	ASSERT_TRUE(board_load("dimmed", NO_DRIVER " vdd:regulator-always-on"));
	EXPECT_TRUE(panel_state(0).powered);
	ASSERT_EQ(0, file_write("51", 2, "/sys/class/backlight/backlight/brightness"));
	ASSERT_EQ(0, file_write("0", 1, "/sys/class/backlight/backlight/bl_power"));
	EXPECT_EQ(51, panel_state(0).brightness);
	EXPECT_TRUE(panel_state(0).backlight);
}

TEST_F(sim, boards_stand_side_by_side_and_outlive_their_loader)
{
	ASSERT_EQ(0, system("lcdsim load c0801a " NO_DRIVER));
	ASSERT_EQ(10, board_add("mi4004d", NO_DRIVER));
	EXPECT_EQ(8, panel_state(0).columns);
	EXPECT_EQ(40, panel_state(10).columns);

	ASSERT_TRUE(board_remove(0));
	EXPECT_FALSE(panel_exists(0));
	EXPECT_TRUE(panel_exists(10));
}

TEST(a_wrong_picture_does_not_match)
{
	struct sim_state state = { .rows = 2, .columns = 3, .code = { "a\11 ", "   " } };

	EXPECT_TRUE(panel_matches(&state, "a\1"));
	EXPECT_TRUE(panel_matches(&state, "a" ANY_GLYPH "\n "));
	EXPECT_FALSE(panel_matches(&state, "a"));
	EXPECT_FALSE(panel_matches(&state, "a\2"));
	EXPECT_FALSE(panel_matches(&state, ANY_GLYPH "\1"));
	EXPECT_FALSE(panel_matches(&state, "a\1\nb"));
	EXPECT_FALSE(panel_matches(&state, "a\1  "));
	EXPECT_FALSE(panel_matches(&state, "a\1\n\nc"));
}

TEST_HARNESS_MAIN
