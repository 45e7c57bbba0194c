// SPDX-License-Identifier: GPL-2.0
/*
 * What a redraw looks like, how soon it shows, and what a panel costs. The debug
 * kernel's code is too slow and its objects too large for these promises.
 *
 * test-tags: cpus=4 no-debug
 */

#include <fcntl.h>
#include <glob.h>
#include <sched.h>
#include <sys/sysinfo.h>

#include "kselftest_harness.h"
#include "scene.h"

#define CPUS		4
#define GAP_MS		20
#define CLEAR_MS	50
/* Well short of the time for which erased text is held */
#define PROMPT_MS	5
/* An endless writer looks at the panel once in so many writes, until it has seen enough. */
#define BURST		500
#define UPDATES		3
#define QUIET_MS	200
/* 16 KiB, and four rows of 256 characters */
#define PANEL_BYTES	(16384 + 4096)
/* What the rest of the kernel may take between two counts */
#define NOISE_BYTES	128
#define COUNT_TRIES	30
#define WORKER_CPUS	"/sys/devices/virtual/workqueue/cpumask"

FIXTURE(flicker) {
	int fd;
};

FIXTURE_VARIANT(flicker) {
	const char *board;
	const char *node;
};

FIXTURE_VARIANT_ADD(flicker, gpio_4bit_charlcd) { "mc42004a6w", CHARLCD };
FIXTURE_VARIANT_ADD(flicker, gpio_8bit_charlcd) { "gpio-8bit", CHARLCD };
FIXTURE_VARIANT_ADD(flicker, gpio_40x4_charlcd) { "mi4004d", CHARLCD };
FIXTURE_VARIANT_ADD(flicker, rw1063_charlcd) { "mc42005a6w", CHARLCD };
FIXTURE_VARIANT_ADD(flicker, pcf8574_charlcd) { "pcf8574", CHARLCD };
FIXTURE_VARIANT_ADD(flicker, spi_charlcd) { "spi", CHARLCD };
FIXTURE_VARIANT_ADD(flicker, gpio_4bit_terminal) { "mc42004a6w", TERMINAL };
FIXTURE_VARIANT_ADD(flicker, gpio_8bit_terminal) { "gpio-8bit", TERMINAL };
FIXTURE_VARIANT_ADD(flicker, gpio_40x4_terminal) { "mi4004d", TERMINAL };
FIXTURE_VARIANT_ADD(flicker, rw1063_terminal) { "mc42005a6w", TERMINAL };
FIXTURE_VARIANT_ADD(flicker, pcf8574_terminal) { "pcf8574", TERMINAL };
FIXTURE_VARIANT_ADD(flicker, spi_terminal) { "spi", TERMINAL };

/* Fill the panel, let it come to rest, and start counting. */
static bool show(int fd, const char *text)
{
	if (dprintf(fd, "\f%s", text) < 0)
		return complain("cannot write: %m");
	sleep_ms(QUIET_MS);
	return panel_inject(0, "reset-counters");
}

FIXTURE_SETUP(flicker)
{
	ASSERT_TRUE(scene_load(variant->board, ""));
	self->fd = open(variant->node, O_WRONLY);
	ASSERT_TRUE(show(self->fd, card_picture(0)));
	ASSERT_TRUE(panel_shows_within(0, card_picture(0), 0));
}

FIXTURE_TEARDOWN(flicker)
{
	close(self->fd);
	EXPECT_EQ(0, file_write("f", 1, WORKER_CPUS));
	EXPECT_TRUE(board_teardown());
}

static bool move_to_cpu(int cpu)
{
	cpu_set_t set;

	CPU_ZERO(&set);
	CPU_SET(cpu % CPUS, &set);
	return !sched_setaffinity(0, sizeof(set), &set) || complain("there is no CPU %d", cpu);
}

/* The status screen: the same text each time, but for one digit */
static const char *status(int digit)
{
	static char text[512];

	snprintf(text, sizeof(text), "%s", card_picture(0));
	text[3] = '0' + digit % 10;
	return text;
}

static bool only_the_digit_changed(const char *text)
{
	int changes;

	sleep_ms(QUIET_MS);
	changes = panel_state(0).count.cell_changes;
	return panel_shows_within(0, text, 0) && panel_inject(0, "reset-counters") &&
	       (changes == 1 || complain("cells changed %d times, for one new digit", changes));
}

/* The long writes last until the worker has had every chance to run, on another CPU. */
TEST_F(flicker, redraw_in_one_write_blanks_nothing)
{
	static const char *const clears[] = { "\f", "\033[2J\033[H" };
	static const int paddings[] = { 0, 100, 3900 };
	char text[4096];

	for (size_t i = 0; i < ARRAY_SIZE(clears) * ARRAY_SIZE(paddings); i++) {
		int padding = paddings[i / ARRAY_SIZE(clears)];
		char *end = stpcpy(text, clears[i % ARRAY_SIZE(clears)]);

		memset(end, '\r', padding);
		end = stpcpy(end + padding, status(i));
		ASSERT_TRUE(move_to_cpu(i));
		ASSERT_EQ(end - text, write(self->fd, text, end - text));
		ASSERT_TRUE(only_the_digit_changed(status(i)));
	}
}

/* As a script does it, with an open for each write */
TEST_F(flicker, redraw_in_two_writes_up_to_20_ms_apart_blanks_nothing)
{
	static const int gaps[] = { 0, 1, 10, GAP_MS };

	close(self->fd);
	self->fd = -1;

	for (size_t i = 0; i < ARRAY_SIZE(gaps); i++) {
		const char *text = status(i);

		ASSERT_EQ(0, file_write("\f", 1, "%s", variant->node));
		ASSERT_TRUE(move_to_cpu(i));
		sleep_ms(gaps[i]);
		ASSERT_EQ(0, file_write(text, strlen(text), "%s", variant->node));
		ASSERT_TRUE(only_the_digit_changed(text))
			TH_LOG("%d ms apart", gaps[i]);
	}
}

/* As a line-buffered program does it */
TEST_F(flicker, redraw_line_by_line_blanks_nothing)
{
	const char *text = status(0), *rest = strchr(text, '\n') + 1;

	ASSERT_LT(0, dprintf(self->fd, "\f%.*s", (int)(rest - text), text));
	sleep_ms(GAP_MS);
	ASSERT_LT(0, dprintf(self->fd, "%s", rest));
	EXPECT_TRUE(only_the_digit_changed(text));
}

TEST_F(flicker, same_text_and_glyphs_again_put_nothing_on_the_bus)
{
	static const char text[] = "\033[LG10e11111f11111100;\1 caf\xc3\xa9\n5 \xe2\x82\xac";

	ASSERT_EQ(0, lcd_set(0, "font_rom", "a00"));
	ASSERT_TRUE(show(self->fd, text));
	ASSERT_TRUE(panel_shows_within(0, "\1 caf" ANY_GLYPH "\n5 " ANY_GLYPH, 0));

	ASSERT_LT(0, dprintf(self->fd, "\f%s", text));
	sleep_ms(QUIET_MS);
	ASSERT_LT(0, dprintf(self->fd, "\f"));
	sleep_ms(GAP_MS);
	ASSERT_LT(0, dprintf(self->fd, "%s", text));
	sleep_ms(QUIET_MS);
	EXPECT_EQ(0, panel_state(0).count.transfers);
}

static bool blank_in_time(__s64 cleared)
{
	__s64 took = panel_state(0).changed_ns - cleared;

	return panel_shows_within(0, "", 0) &&
	       (took <= CLEAR_MS * NS_PER_MS || complain("the clear took %lld us", took / 1000));
}

TEST_F(flicker, clear_alone_shows_within_50_ms)
{
	__s64 cleared = now_ns();

	ASSERT_EQ(1, write(self->fd, "\f", 1));
	sleep_ms(QUIET_MS);
	EXPECT_TRUE(blank_in_time(cleared));
}

/* An overdue repair begins as soon as there is an interval again. */
TEST_F(flicker, clear_alone_shows_within_50_ms_during_a_repair)
{
	static const int repair_after[] = { 0, 15, 23, 27 };

	for (size_t i = 0; i < ARRAY_SIZE(repair_after); i++) {
		__s64 cleared;

		ASSERT_TRUE(scene_repair_every(0) && show(self->fd, card_picture(0)));
		sleep_ms(REPAIR_MS);

		cleared = now_ns();
		ASSERT_EQ(1, write(self->fd, "\f", 1));
		sleep_ms(repair_after[i]);
		ASSERT_TRUE(scene_repair_every(REPAIR_MS));
		sleep_ms(1);
		ASSERT_EQ(i + 1, scene_counter("repairs"));

		sleep_ms(QUIET_MS);
		EXPECT_TRUE(blank_in_time(cleared))
			TH_LOG("with a repair %d ms after it", repair_after[i]);
	}
}

TEST_F(flicker, new_text_does_not_wait_for_a_clear)
{
	struct sim_change first;
	__s64 written;

	ASSERT_EQ(1, write(self->fd, "\f", 1));
	written = now_ns();
	ASSERT_EQ(1, write(self->fd, "#", 1));
	sleep_ms(QUIET_MS);

	ASSERT_EQ(1, panel_changes(0, &first, 1));
	EXPECT_EQ('#', first.code);
	EXPECT_LE(first.ns - written, PROMPT_MS * NS_PER_MS);
	EXPECT_TRUE(panel_shows_within(0, "#", 0));
}

/*
 * The guest's CPUs take turns on one clock, so one that never idles holds up the
 * others for milliseconds at a time. Have the worker fight the writer for a CPU instead.
 * A new mask means a new thread, which starts elsewhere, so let it do a pass first.
 */
static bool share_a_cpu_with_the_worker(int fd)
{
	return move_to_cpu(0) && !file_write("1", 1, WORKER_CPUS) && show(fd, card_picture(0));
}

TEST_F(flicker, endless_writer_sees_updates_and_its_last_write_lands)
{
	char *last = strdupa(card_picture(0)), text[] = "\033[H?";
	__s64 end;

	ASSERT_TRUE(share_a_cpu_with_the_worker(self->fd));
	end = now_ns() + UPDATES * CLEAR_MS * NS_PER_MS;
	for (int n = 0; n % BURST || panel_state(0).count.cell[0][0] < UPDATES; n++) {
		ASSERT_LT(now_ns(), end);
		text[3] = 'A' + n % 23;
		ASSERT_EQ(4, write(self->fd, text, 4));
	}

	ASSERT_LT(0, dprintf(self->fd, "\033[Hlast"));
	memcpy(last, "last", strlen("last"));
	EXPECT_TRUE(panel_shows_within(0, last, CLEAR_MS));
}

TEST_F(flicker, endless_clears_do_not_keep_old_text)
{
	__s64 cleared;

	ASSERT_TRUE(share_a_cpu_with_the_worker(self->fd));
	cleared = now_ns();
	while (now_ns() - cleared < QUIET_MS * NS_PER_MS && panel_state(0).look[0][0])
		for (int n = 0; n < BURST; n++)
			ASSERT_EQ(1, write(self->fd, "\f", 1));
	EXPECT_TRUE(blank_in_time(cleared));
}

FIXTURE(cost) {
};

FIXTURE_VARIANT(cost) {
	const char *board;
};

FIXTURE_VARIANT_ADD(cost, gpio_4bit) { "mc42004a6w" };
FIXTURE_VARIANT_ADD(cost, gpio_8bit) { "gpio-8bit" };
FIXTURE_VARIANT_ADD(cost, gpio_40x4) { "mi4004d" };
FIXTURE_VARIANT_ADD(cost, rw1063) { "mc42005a6w" };
FIXTURE_VARIANT_ADD(cost, pcf8574) { "pcf8574" };
FIXTURE_VARIANT_ADD(cost, spi) { "spi" };

FIXTURE_SETUP(cost)
{
	ASSERT_TRUE(scene_load(variant->board, "font-rom=a00"));
}

FIXTURE_TEARDOWN(cost)
{
	EXPECT_TRUE(board_teardown());
}

static bool has_timer(void)
{
	char timers[32768] = "";

	file_read(timers, sizeof(timers) - 1, "/proc/timer_list");
	return strstr(timers, "textlcd");
}

TEST_F_TIMEOUT(cost, idle_at_interval_0_is_no_wake_up, 100)
{
	long passes;

	ASSERT_TRUE(scene_repair_every(REPAIR_MS));
	sleep_ms(QUIET_MS);
	ASSERT_TRUE(has_timer());

	ASSERT_TRUE(scene_repair_every(0) && charlcd_print("\fidle"));
	sleep_ms(QUIET_MS);
	EXPECT_FALSE(has_timer());
	passes = scene_counter("passes");
	ASSERT_TRUE(panel_inject(0, "reset-counters"));

	sleep_ms(60 * 1000);
	EXPECT_EQ(passes, scene_counter("passes"));
	EXPECT_EQ(0, panel_state(0).count.transfers);
}

static long meminfo(const char *text, const char *key)
{
	return 1024 * atol(strstr(text, key) + strlen(key));
}

/*
 * The bytes that kmalloc() and vmalloc() have handed out. A cache's count is exact
 * only after a shrink, until its next use, so the files are opened beforehand.
 */
static long kernel_memory(void)
{
	static int shrinks[64], count, slabinfo, info;
	static char caches[65536], totals[4096];
	long bytes, objects, size, pages, slabs;
	char *line = caches;
	glob_t paths;

	if (!count && !glob("/sys/kernel/slab/kmalloc-*/shrink", 0, NULL, &paths)) {
		for (; paths.gl_pathv[count] && count < (int)ARRAY_SIZE(shrinks) - 1; count++)
			shrinks[count] = open(paths.gl_pathv[count], O_WRONLY);
		/* Each write to sysfs uses this cache, so it has the last turn. */
		shrinks[count++] = open("/sys/kernel/slab/kmalloc-8/shrink", O_WRONLY);
		slabinfo = open("/proc/slabinfo", O_RDONLY);
		info = open("/proc/meminfo", O_RDONLY);
		kernel_memory();
	}

	/* For RCU to free what it holds, and the totals to be folded in */
	sleep_ms(10 * 1000);
	for (int i = 0; i < count; i++)
		if (write(shrinks[i], "1", 1) != 1)
			return -1;
	for (ssize_t got = 1, at = 0; got > 0; at += got)
		got = pread(slabinfo, caches + at, sizeof(caches) - 1 - at, at);
	if (!count || pread(info, totals, sizeof(totals) - 1, 0) <= 0)
		return -1;

	/* What is too large for any cache shows only in the total. */
	bytes = meminfo(totals, "\nSlab:") + meminfo(totals, "VmallocUsed:");
	while ((line = strchr(line, '\n'))) {
		if (sscanf(++line, "%*s %ld %*d %ld %*d %ld : %*[^:]: slabdata %*d %ld",
			   &objects, &size, &pages, &slabs) != 4)
			continue;
		bytes -= slabs * pages * getpagesize();
		if (!strncmp(line, "kmalloc-", strlen("kmalloc-")))
			bytes += objects * size;
	}
	return bytes;
}

static int threads(void)
{
	struct sysinfo info;

	return sysinfo(&info) ? -1 : info.procs;
}

/* The kernel's workers come and go, with memory of their own; then it counts again. */
TEST_F_TIMEOUT(cost, memory_is_under_20_kib_whatever_is_written, 50 * COUNT_TRIES)
{
	static const char *const nodes[] = { CHARLCD, TERMINAL };
	long unbound, bound, used;
	int before, tries = 0;
	char noise[16384];
	bool steady;

	for (size_t i = 0; i < sizeof(noise); i++)
		noise[i] = random();

	do {
		ASSERT_LT(tries++, COUNT_TRIES);
		ASSERT_TRUE(lcd_unbind(0));
		unbound = kernel_memory();
		before = threads();

		ASSERT_TRUE(lcd_bind(0) && scene_repair_every(0));
		bound = kernel_memory();
		steady = threads() == before;

		for (size_t i = 0; i < ARRAY_SIZE(nodes); i++)
			ASSERT_EQ(0, file_write(noise, sizeof(noise), "%s", nodes[i]));
		used = kernel_memory();
	} while (!steady || threads() != before);

	TH_LOG("%ld bytes after probe, %ld after writing", bound - unbound, used - unbound);
	EXPECT_GT(bound - unbound, 1024);
	EXPECT_LT(bound - unbound, PANEL_BYTES);
	EXPECT_LT(used - bound, NOISE_BYTES);
}

TEST_HARNESS_MAIN
