// SPDX-License-Identifier: GPL-2.0
/* /sys/class/textlcd/lcdN */

#include <fcntl.h>
#include <limits.h>
#include <sys/stat.h>

#include "kselftest_harness.h"
#include "testlib.h"

#define LCD0		"/sys/class/textlcd/lcd0/"
#define NOBODY		65534
#define UNKNOWN		"\ufffd"

/* `text` without the spaces and rows that pad it, or "misshapen" if it isn't the panel's size */
static const char *text(void)
{
	static char trimmed[1024];
	struct sim_state state = panel_state(0);
	int column = 0, rows = 0;
	char *end = trimmed;

	memset(trimmed, 0, sizeof(trimmed));
	file_read(trimmed, sizeof(trimmed) - 1, LCD0 "text");
	for (const char *c = trimmed; *c; c++) {
		if (*c == '\n') {
			if (column != state.columns)
				return "misshapen";
			while (end > trimmed && end[-1] == ' ')
				end--;
			column = 0;
			rows++;
		} else {
			column += (*c & 0xc0) != 0x80;
		}
		*end++ = *c;
	}
	while (end > trimmed && end[-1] == '\n')
		end--;
	*end = '\0';
	return rows == state.rows && !column ? trimmed : "misshapen";
}

static const char *text_after(const char *written)
{
	return lcd_print(0, "\f%s", written) ? text() : "unwritten";
}

static bool is_lit(void)
{
	struct sim_state state = panel_state(0);

	return state.backlight && state.chip[0].display && state.chip[state.chips - 1].display;
}

static bool is_dark(void)
{
	struct sim_state state = panel_state(0);

	return !state.backlight && !state.chip[0].display && !state.chip[state.chips - 1].display;
}

/* The panel stays lit until just before @ms from now, and is dark just after. */
static bool goes_dark_in(int ms)
{
	return eventually(is_lit(), 20) && !eventually(!is_lit(), ms - 100) &&
	       eventually(is_dark(), 200);
}

FIXTURE(sysfs) {};

FIXTURE_SETUP(sysfs)
{
	ASSERT_TRUE(board_load("mc42004a6w", "font-rom=a00"));
}

FIXTURE_TEARDOWN(sysfs)
{
	EXPECT_TRUE(board_teardown());
}

TEST_F(sysfs, attributes_describe_each_panel)
{
	static const char *const panels[][3] = {
		{ "c0801a", "8", "1" }, { "mc20805b6s", "8", "2" }, { "mc42004a6w", "20", "4" },
		{ "mc42005a6w", "20", "4" }, { "mi4004d", "40", "4" },
	};
	char link[PATH_MAX], device[PATH_MAX];

	EXPECT_STREQ("a00", lcd_get(0, "font_rom"));
	for (size_t i = 0; i < ARRAY_SIZE(panels); i++) {
		ASSERT_TRUE(board_load(panels[i][0], "-font-rom"));
		EXPECT_STREQ(panels[i][1], lcd_get(0, "width"));
		EXPECT_STREQ(panels[i][2], lcd_get(0, "height"));
		EXPECT_STREQ("1", lcd_get(0, "online"));
		EXPECT_STREQ("raw", lcd_get(0, "font_rom"));
		EXPECT_STREQ("5000", lcd_get(0, "repair_interval_ms"));
		EXPECT_STREQ("0", lcd_get(0, "idle_blank_s"));
		EXPECT_STREQ("hello", text_after("hello"));
		ASSERT_TRUE(realpath(LCD0 "device", link) && realpath(lcd_device(0), device));
		EXPECT_STREQ(device, link);
	}
}

TEST_F(sysfs, settings_read_back_with_or_without_a_newline)
{
	static const char *const settings[][2] = {
		{ "font_rom", "a02" }, { "font_rom", "european" }, { "font_rom", "cyrillic" },
		{ "font_rom", "raw" }, { "font_rom", "a00" },
		{ "repair_interval_ms", "0" }, { "repair_interval_ms", "4294967295" },
		{ "idle_blank_s", "1800" }, { "idle_blank_s", "4294967295" },
	};
	char line[32];

	for (size_t i = 0; i < 2 * ARRAY_SIZE(settings); i++) {
		const char *const *setting = settings[i % ARRAY_SIZE(settings)];

		sprintf(line, "%s%s", setting[1], i < ARRAY_SIZE(settings) ? "\n" : "");
		EXPECT_EQ(0, lcd_set(0, setting[0], line));
		EXPECT_STREQ(setting[1], lcd_get(0, setting[0]));
	}

	/* The largest values don't wrap round to "now". */
	EXPECT_TRUE(panel_settle(0) && is_lit());
}

TEST_F(sysfs, bad_values_are_refused_and_change_nothing)
{
	static const char *const numbers[] = { "\n", "-1", "on", "5s", "1.5", "1 2", "0x10" };
	static const char *const periods[] = { "repair_interval_ms", "idle_blank_s" };
	static const char *const roms[] = { "\n", "a0", "a000", "a01", "a00 a02", "utf8" };

	for (size_t i = 0; i < ARRAY_SIZE(periods); i++) {
		ASSERT_EQ(0, lcd_set(0, periods[i], "700"));
		for (size_t j = 0; j < ARRAY_SIZE(numbers); j++)
			EXPECT_EQ(-EINVAL, lcd_set(0, periods[i], numbers[j]));
		EXPECT_EQ(-ERANGE, lcd_set(0, periods[i], "4294967296"));
		EXPECT_STREQ("700", lcd_get(0, periods[i]));
	}

	for (size_t i = 0; i < ARRAY_SIZE(roms); i++)
		EXPECT_EQ(-EINVAL, lcd_set(0, "font_rom", roms[i]));
	EXPECT_STREQ("a00", lcd_get(0, "font_rom"));
}

static int open_error(const char *path, int flags)
{
	int fd = open(path, flags);

	return fd < 0 ? errno : close(fd);
}

TEST_F(sysfs, other_users_can_neither_write_nor_read_the_text)
{
	static const struct {
		const char *path;
		int other_reads, root_writes;
	} files[] = {
		{ LCD0 "width", 0, EACCES }, { LCD0 "height", 0, EACCES },
		{ LCD0 "online", 0, EACCES }, { LCD0 "text", EACCES, EACCES },
		{ LCD0 "font_rom", 0, 0 }, { LCD0 "repair_interval_ms", 0, 0 },
		{ LCD0 "idle_blank_s", 0, 0 }, { "/dev/lcd0", EACCES, 0 },
	};

	for (size_t i = 0; i < ARRAY_SIZE(files); i++) {
		const char *path = files[i].path;

		EXPECT_EQ(files[i].root_writes, open_error(path, O_WRONLY)) TH_LOG("%s", path);
		ASSERT_TRUE(!setegid(NOBODY) && !seteuid(NOBODY));
		EXPECT_EQ(files[i].other_reads, open_error(path, O_RDONLY)) TH_LOG("%s", path);
		EXPECT_EQ(EACCES, open_error(path, O_WRONLY)) TH_LOG("%s", path);
		ASSERT_TRUE(!seteuid(0) && !setegid(0));
	}
}

TEST_F(sysfs, a_group_that_is_given_the_panel_can_write_and_read_back)
{
	ASSERT_TRUE(!chown("/dev/lcd0", 0, NOBODY) && !chmod("/dev/lcd0", 0660));
	ASSERT_TRUE(!chown(LCD0 "text", 0, NOBODY) && !chmod(LCD0 "text", 0440));

	ASSERT_TRUE(!setegid(NOBODY) && !seteuid(NOBODY));
	EXPECT_EQ(0, file_write("\fmine", 5, "/dev/lcd0"));
	EXPECT_EQ(0, open_error(LCD0 "text", O_RDONLY));
	ASSERT_TRUE(!seteuid(0) && !setegid(0));
	EXPECT_STREQ("mine", text());
}

TEST_F(sysfs, text_gives_back_utf8_on_every_rom)
{
	static const char *const roms[] = { "a00", "a02", "european", "cyrillic" };
	const char *sample = "21°C café\n\n Жук → 5 €\n\\~▄";

	for (size_t i = 0; i < ARRAY_SIZE(roms); i++) {
		ASSERT_EQ(0, lcd_set(0, "font_rom", roms[i]));
		EXPECT_STREQ(sample, text_after(sample));
		ASSERT_TRUE(charlcd_print("\fx\f%s", sample));
		EXPECT_STREQ(sample, text());
	}
}

TEST_F(sysfs, text_is_what_shows_rather_than_what_was_sent)
{
	EXPECT_STREQ("\"é\"", text_after("\ufeff“e\u0301”"));
	EXPECT_STREQ("àáâãèéêëu?", text_after("àáâãèéêëù😀"));
	EXPECT_STREQ("äπ", text_after("\341\367"));
	EXPECT_STREQ("19°C", text_after("19\337C"));
	EXPECT_STREQ(UNKNOWN, text_after("\e[LG11F;\1"));
	EXPECT_STREQ("", text_after(""));

	ASSERT_EQ(0, lcd_set(0, "font_rom", "raw"));
	EXPECT_STREQ("a" UNKNOWN UNKNOWN "b", text_after("a°b"));
}

TEST_F(sysfs, text_written_back_gives_the_same_glass)
{
	struct sim_state before, after;
	char saved[1024] = "";

	ASSERT_TRUE(board_load("mi4004d", "font-rom=a00"));
	for (int i = 0; i < 40; i++)
		ASSERT_TRUE(lcd_print(0, "▄→\337\261"));
	ASSERT_TRUE(panel_settle(0));
	before = panel_state(0);

	ASSERT_GT(file_read(saved, sizeof(saved) - 1, LCD0 "text"), 0);
	ASSERT_TRUE(lcd_print(0, "\f") && panel_shows(0, ""));
	ASSERT_TRUE(lcd_print(0, "%s", saved) && panel_settle(0));
	after = panel_state(0);
	EXPECT_EQ(0, memcmp(before.look, after.look, sizeof(before.look)));
}

TEST_F(sysfs, text_follows_the_glass_through_display_shifts)
{
	static const char *const panels[][2] = {
		{ "mc42004a6w", "" }, { "mc42004a6w", "display-width-chars=16" },
		{ "mc20805b6s", "" }, { "mi4004d", "" }, { "c0801a", "" },
		{ "c0801a", "display-width-chars=16 split-row" },
	};
	static const int steps[] = { 0, 1, 7, 13, 19, 1, 38, -80, -3, -20 };

	for (size_t i = 0; i < ARRAY_SIZE(panels); i++) {
		struct sim_state state;
		int fd;

		ASSERT_TRUE(board_load(panels[i][0], panels[i][1]));
		state = panel_state(0);
		fd = lcd_open(0, O_WRONLY);
		dprintf(fd, "\f");
		for (int cell = 0; cell < state.rows * state.columns; cell++)
			dprintf(fd, "%c", '!' + cell % 59);

		/* Then once more in one-line mode, where the rings differ */
		for (size_t j = 0; j < 2 * ARRAY_SIZE(steps); j++) {
			int step = steps[j % ARRAY_SIZE(steps)];

			if (j == ARRAY_SIZE(steps))
				dprintf(fd, "\e[Ln");
			for (int n = abs(step); n; n--)
				dprintf(fd, "\e[L%c", step < 0 ? 'R' : 'L');
			ASSERT_EQ(0, fsync(fd));
			ASSERT_TRUE(panel_shows_within(0, text(), 0))
				TH_LOG("panel %zu, step %zu", i, j);
		}
		close(fd);
	}
}

TEST_F(sysfs, a_new_font_rom_redraws_the_text)
{
	ASSERT_TRUE(lcd_print(0, "\f°é\341") && panel_shows(0, "\337" ANY_GLYPH "\341"));
	EXPECT_TRUE(!lcd_set(0, "font_rom", "a02") && panel_shows(0, "\260\351\341"));
	EXPECT_STREQ("°éá", text());
}

TEST_F(sysfs, online_follows_the_panel)
{
	ASSERT_TRUE(board_load("mc42005a6w", NULL) && panel_inject(0, "unplug"));
	EXPECT_TRUE(lcd_print(0, "\fx") && eventually(*lcd_get(0, "online") == '0', 100));
	ASSERT_TRUE(panel_inject(0, "plug"));
	EXPECT_TRUE(eventually(*lcd_get(0, "online") == '1', 5000));
	EXPECT_TRUE(panel_shows(0, "x") && panel_inject(0, "forgive"));
}

TEST_F(sysfs, repair_interval_ms_takes_effect_at_once)
{
	ASSERT_EQ(0, lcd_set(0, "repair_interval_ms", "0"));
	ASSERT_TRUE(lcd_print(0, "\fa") && panel_settle(0) && panel_inject(0, "flip-ddram 0"));
	sleep_ms(12000);
	EXPECT_NE('a', panel_state(0).code[0][0]);

	ASSERT_EQ(0, lcd_set(0, "repair_interval_ms", "200"));
	EXPECT_TRUE(panel_shows_within(0, "a", 300));
	EXPECT_TRUE(panel_inject(0, "flip-ddram 0") && panel_shows_within(0, "a", 300));
}

TEST_F(sysfs, an_idle_panel_blanks_and_the_next_change_brings_it_back)
{
	static const char *const boards[] = { "mc42004a6w", "mi4004d", "pcf8574", "dimmed" };

	for (size_t i = 0; i < ARRAY_SIZE(boards); i++) {
		ASSERT_TRUE(board_load(boards[i], NULL) && lcd_print(0, "\fa\nb"));
		ASSERT_TRUE(panel_settle(0));
		ASSERT_EQ(0, lcd_set(0, "idle_blank_s", "2"));
		EXPECT_TRUE(lcd_print(0, "c") && goes_dark_in(2000)) TH_LOG("%s", boards[i]);
		EXPECT_TRUE(lcd_print(0, "d") && panel_shows_within(0, "a\nbcd", 20) && is_lit());
	}
}

TEST_F(sysfs, only_a_change_puts_off_blanking)
{
	ASSERT_EQ(0, lcd_set(0, "idle_blank_s", "2"));
	for (int i = 0; i < 3; i++) {
		ASSERT_TRUE(charlcd_print("\f%d", i) && panel_shows(0, (char[]){ '0' + i, '\0' }));
		ASSERT_FALSE(eventually(!is_lit(), 1000));
	}
	EXPECT_TRUE(charlcd_print("\f2") && lcd_print(0, "\f2") && goes_dark_in(1000));

	/* Neither the same text again nor repair wakes it. */
	ASSERT_TRUE(panel_inject(0, "reset-counters") && charlcd_print("\f2"));
	sleep_ms(11000);
	EXPECT_EQ(0, panel_state(0).count.cell_changes + panel_state(0).count.light_changes);
	EXPECT_TRUE(charlcd_print("3") && panel_shows(0, "23") && goes_dark_in(2000));
}

TEST_F(sysfs, waking_restores_only_what_was_on)
{
	ASSERT_TRUE(lcd_print(0, "\f\e[L-a") && !lcd_set(0, "idle_blank_s", "1"));
	ASSERT_TRUE(panel_shows(0, "a") && eventually(is_dark(), 1100));
	EXPECT_TRUE(lcd_print(0, "b") && panel_shows(0, "ab"));
	EXPECT_FALSE(panel_state(0).backlight);
}

TEST_F(sysfs, unbinding_leaves_a_blanked_panel_dark)
{
	ASSERT_TRUE(lcd_print(0, "\fa") && !lcd_set(0, "idle_blank_s", "1"));
	ASSERT_TRUE(panel_shows(0, "a") && eventually(is_dark(), 1100));
	ASSERT_TRUE(lcd_unbind(0));
	EXPECT_TRUE(is_dark());
}

TEST_F_TIMEOUT(sysfs, idle_blank_s_counts_half_an_hour_and_0_turns_it_off, 2000)
{
	ASSERT_EQ(0, lcd_set(0, "repair_interval_ms", "0"));
	ASSERT_TRUE(!lcd_set(0, "idle_blank_s", "1800") && lcd_print(0, "\fa"));
	sleep_ms(1799000);
	EXPECT_TRUE(goes_dark_in(1000));

	ASSERT_EQ(0, lcd_set(0, "idle_blank_s", "0"));
	EXPECT_TRUE(panel_shows(0, "a") && is_lit());
}

TEST_HARNESS_MAIN
