// SPDX-License-Identifier: GPL-2.0
/*
 * Everything at once, on CPUs that really run in parallel. The kernel's checkers
 * judge most of it; here, no call may fail oddly and every panel works afterwards.
 *
 * test-tags: debug-only realtime cpus=4 timeout=900
 */

#include <fcntl.h>
#include <pthread.h>
#include <stdatomic.h>
#include <sys/ioctl.h>

#include "kselftest_harness.h"
#include "scene.h"

#define PANELS		3
#define LIMIT_S		2000
#define CLASS		"/sys/class/textlcd/lcd%d/%s"

#define PICK(...)	((__VA_ARGS__)[random() % ARRAY_SIZE(__VA_ARGS__)])

static const char *const texts[] = {
	"\f", "plain text, and more of it than a row holds\n", "\033[2J\033[H", "\r\b\t",
	"\xc3\xa9\xd0\x96\xe2\x82\xac\xe2\x96\x83", "\xe2\x82", "\033[LG31f001f001f001f00;\3",
	"\033[LL", "\033[LR", "\033[Lx39y3;", "\033[Lk", "\033[LC\033[LB", "\033[Ld", "\033[LD",
	"\033[L+", "\033[L-", "\033[L*", "\033[Ln\033[LF", "\033[LN\033[Lf", "\033[LI",
};

static int panels[PANELS];
static atomic_int cycles_left, odd_errors;

/* A panel may go at any moment, which explains some errors. @result is -1 or -errno if bad. */
static bool worked(long result, const char *what)
{
	int error = result == -1 ? errno : -result;

	if (result < 0 && error != ENOENT && error != ENODEV && error != ENXIO && error != EIO) {
		complain("%s: %s", what, strerror(error));
		odd_errors++;
	}
	return result >= 0;
}

static bool write_some(const char *node, int flags)
{
	int fd = open(node, O_WRONLY | flags), done = 0;
	struct winsize size;

	if (!worked(fd, node))
		return false;

	for (; done < 16; done++) {
		const char *text = PICK(texts);

		if (!worked(write(fd, text, strlen(text)), "write"))
			break;
		sleep_ms(random() % 8);
	}
	if (strcmp(node, CHARLCD)) {
		worked(ioctl(fd, TIOCGWINSZ, &size), "TIOCGWINSZ");
		worked(fsync(fd), "fsync");
	}
	close(fd);
	return done;
}

static const char *const terminals[PANELS] = { "/dev/lcd0", "/dev/lcd1", "/dev/lcd2" };

static bool write_charlcd(void)
{
	return write_some(CHARLCD, 0);
}

static bool write_terminal(void)
{
	return write_some(PICK(terminals), 0);
}

static bool write_synchronously(void)
{
	return write_some(PICK(terminals), O_SYNC);
}

static bool read_sysfs(void)
{
	static const char *const files[] = {
		"text", "online", "width", "height", "font_rom", "repair_interval_ms",
		"idle_blank_s",
	};
	int number = random() % PANELS;
	char text[1024];

	worked(file_read(text, sizeof(text), "/sys/kernel/debug/textlcd/lcd%d/passes", number),
	       "debugfs");
	return worked(file_read(text, sizeof(text), CLASS, number, PICK(files)), "sysfs read");
}

static bool write_sysfs(void)
{
	static const char *const settings[][2] = {
		{ "font_rom", "a00" }, { "font_rom", "cyrillic" }, { "font_rom", "raw" },
		{ "repair_interval_ms", "0" }, { "repair_interval_ms", "1" },
		{ "idle_blank_s", "0" }, { "idle_blank_s", "1" },
	};
	const char *const *setting = PICK(settings);

	return worked(file_write(setting[1], strlen(setting[1]), CLASS, (int)(random() % PANELS),
				 setting[0]), "sysfs write");
}

static bool inject(void)
{
	static const char *const faults[] = {
		"pulse", "garbage 1", "command 0x1c", "command 0x07", "power-cycle", "nack 1",
		"nack 9", "fail 1", "fail 3", "unplug", "plug", "plug", "stick 1", "unstick",
	};

	sleep_ms(30);
	return panel_inject(PICK(panels), "%s", PICK(faults));
}

/**
 * struct job - a thread that repeats one function until the cycles are over
 * @round: the function
 * @thread: the thread
 * @successes: how often it returned true
 */
struct job {
	bool (*round)(void);
	pthread_t thread;
	int successes;
};

static void *repeat(void *data)
{
	struct job *job = data;

	while (cycles_left > 0) {
		job->successes += job->round();
		sleep_ms(random() % 16);
	}
	return NULL;
}

/* One thread for each panel, so that they also race for numbers and for /dev/lcd. */
static void *cycle(void *data)
{
	int panel = *(int *)data;

	while (cycles_left > 0) {
		sleep_ms(random() % 200);
		if (!lcd_unbind(panel))
			odd_errors++;
		/* An injected fault may fail a probe. */
		if (!eventually(lcd_bind(panel), 10 * WAIT_MS))
			odd_errors++;
		cycles_left--;
	}
	return NULL;
}

FIXTURE(races) {
};

FIXTURE_VARIANT(races) {
	const char *boards[PANELS][2];
	int cycles;
};

FIXTURE_VARIANT_ADD(races, gpio_4bit_rw1063_spi) {
	{ { "mc42004a6w", "backlight=&backlight" }, { "mc42005a6w", "" }, { "spi", "" } }, 200
};

FIXTURE_VARIANT_ADD(races, gpio_8bit_40x4_pcf8574) {
	{ { "gpio-8bit", "sim:can-sleep" }, { "mi4004d", BUSY_FLAG }, { "pcf8574", "" } }, 40
};

FIXTURE_SETUP(races)
{
	for (int i = 0; i < PANELS; i++) {
		panels[i] = board_add(variant->boards[i][0], variant->boards[i][1]);
		ASSERT_EQ(i, lcd_number(panels[i]));
	}
}

FIXTURE_TEARDOWN(races)
{
	EXPECT_TRUE(board_teardown());
}

TEST_F_TIMEOUT(races, writers_sysfs_faults_and_rebinds_leave_working_panels, LIMIT_S)
{
	struct job jobs[] = {
		{ .round = write_charlcd }, { .round = write_synchronously },
		{ .round = write_terminal }, { .round = write_terminal },
		{ .round = read_sysfs }, { .round = write_sysfs }, { .round = inject },
	};
	pthread_t cyclers[PANELS];

	cycles_left = variant->cycles;
	for (size_t i = 0; i < ARRAY_SIZE(jobs); i++)
		ASSERT_EQ(0, pthread_create(&jobs[i].thread, NULL, repeat, &jobs[i]));
	for (int i = 0; i < PANELS; i++)
		ASSERT_EQ(0, pthread_create(&cyclers[i], NULL, cycle, &panels[i]));

	for (int i = 0; i < PANELS; i++)
		ASSERT_EQ(0, pthread_join(cyclers[i], NULL));
	for (size_t i = 0; i < ARRAY_SIZE(jobs); i++) {
		ASSERT_EQ(0, pthread_join(jobs[i].thread, NULL));
		EXPECT_GE(jobs[i].successes, 10)
			TH_LOG("job %zu hardly took part", i);
	}
	EXPECT_EQ(0, (int)odd_errors);

	for (int i = 0; i < PANELS; i++) {
		int panel = panels[i];

		ASSERT_TRUE(panel_inject(panel, "plug, unstick, nack 0, fail 0"));
		ASSERT_EQ(0, lcd_set(panel, "idle_blank_s", "0"));
		ASSERT_EQ(0, lcd_set(panel, "repair_interval_ms", "1000"));
		ASSERT_TRUE(lcd_print(panel, "\033[LIstill\nhere"));
		EXPECT_TRUE(panel_shows_within(panel, "still\nhere", 10 * WAIT_MS));
		ASSERT_TRUE(panel_inject(panel, "forgive"));

		if (!lcd_number(panel)) {
			ASSERT_TRUE(charlcd_print("\fand here"));
			EXPECT_TRUE(panel_shows(panel, "and here"));
		}
		EXPECT_LT(lcd_number(panel), PANELS);
	}
}

TEST_HARNESS_MAIN
