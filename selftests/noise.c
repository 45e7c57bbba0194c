// SPDX-License-Identifier: GPL-2.0
/* Noise on each node: `cat /dev/urandom`, and a program that has lost its way. */

#include <fcntl.h>
#include <signal.h>
#include <stdatomic.h>
#include <sys/time.h>

#include "kselftest_harness.h"
#include "testlib.h"

#ifndef NOISE_SIZE
#define NOISE_SIZE	(512 << 10)
#endif

#define TIMEOUT_S	600
/* Other things in the kernel take a slab now and then. */
#define SLACK_KIB	64
#define PIECE		4096

static char noise[NOISE_SIZE];
static int node;
static atomic_int signalled;

FIXTURE(noise) {};

FIXTURE_VARIANT(noise) {
	const char *path;
	/* charlcd leaves a sequence only at a newline. */
	const char *reset;
	bool interruptible;
};

FIXTURE_VARIANT_ADD(noise, charlcd) { "/dev/lcd", "\n\e[LI", false };
FIXTURE_VARIANT_ADD(noise, terminal) { "/dev/lcd0", "\ec", true };

/* Random bytes hardly ever spell a command, so every other piece is made of their parts. */
static void make_noise(size_t size)
{
	static const char *const parts[] = {
		"\e[L", "\e[L", "\e[LG", "\e[Lx", "\e[Ly", "\e[", "\e[?", "\e]", "\e", ";", ";",
		"\n", "\f", "\b", "1", "7", "99999", "é", "Ж", "▄", "€", "\u0301", "\342\202",
	};
	unsigned short seed[3] = { 1 };

	for (size_t i = 0; i < size;) {
		long random = nrand48(seed);
		const char *part = parts[(random >> 9) % ARRAY_SIZE(parts)];

		if (i / PIECE % 2 == 0)
			noise[i++] = random;
		else if (random & 0x100)
			noise[i++] = random & 0x7f;
		else
			while (*part && i < size)
				noise[i++] = *part++;
	}
}

FIXTURE_SETUP(noise)
{
	ASSERT_TRUE(board_load("mc42004a6w", "font-rom=a00"));
	node = open(variant->path, O_WRONLY);
	ASSERT_GE(node, 0);
}

FIXTURE_TEARDOWN(noise)
{
	close(node);
	EXPECT_TRUE(board_teardown());
}

/* The files stay open: KASAN keeps what each open would allocate and free, a slab at a time. */
static long kernel_kib(void)
{
	static int meminfo = -1, refresh;
	char info[4096] = "";
	const char *slab, *vmalloc;

	if (meminfo < 0) {
		meminfo = open("/proc/meminfo", O_RDONLY);
		refresh = open("/proc/sys/vm/stat_refresh", O_WRONLY);
	}
	/* Each CPU holds back part of the count, which may be from long ago. */
	if (write(refresh, "1", 1) != 1 || pread(meminfo, info, sizeof(info) - 1, 0) <= 0)
		exit(1);

	slab = strstr(info, "Slab:");
	vmalloc = strstr(info, "VmallocUsed:");
	return atol(strchr(slab, ' ')) + atol(strchr(vmalloc, ' '));
}

/* One write(), timed by the guest's clock; -1 if it fell short. */
static int64_t write_ns(size_t size)
{
	int64_t start = now_ns();

	return write(node, noise, size) == (ssize_t)size ? now_ns() - start : -1;
}

/* Wrong modes, shift, wrap or slot owners would each spoil this picture. */
static bool obeys(const char *reset)
{
	const char *g4 = ANY_GLYPH ANY_GLYPH ANY_GLYPH ANY_GLYPH;
	char picture[32];

	sprintf(picture, "21\337C\n%s\n%s\nok", g4, g4);
	return dprintf(node, "%s21°C\nàáâã\nèéêë\nok", reset) > 0 && panel_settle(0) &&
	       panel_shows_within(0, picture, 0);
}

TEST_F_TIMEOUT(noise, takes_time_in_proportion_and_no_memory, TIMEOUT_S)
{
	int64_t eighth, whole;
	long before, after;

	make_noise(NOISE_SIZE);
	kernel_kib();
	eighth = write_ns(NOISE_SIZE / 8);
	before = kernel_kib();
	whole = write_ns(NOISE_SIZE);
	after = kernel_kib();
	TH_LOG("%d bytes at %ld ns each, an eighth at %ld; kernel memory grew by %ld KiB",
	       NOISE_SIZE, whole / NOISE_SIZE, eighth * 8 / NOISE_SIZE,
	       after - before);

	ASSERT_TRUE(eighth > 0 && whole > 0);
	EXPECT_LT(whole, 2 * 8 * eighth);
	EXPECT_LE(after, before + SLACK_KIB);
	EXPECT_TRUE(obeys(variant->reset));
}

TEST_F(noise, the_next_reset_is_obeyed_wherever_it_stops)
{
	make_noise(2 * PIECE);
	for (int start = PIECE; start < 2 * PIECE; start += PIECE / 16) {
		ASSERT_EQ(PIECE / 16, write(node, noise + start, PIECE / 16));
		ASSERT_TRUE(panel_settle(0) && obeys(variant->reset)) TH_LOG("from byte %d", start);
	}
}

static void note_signal(int number)
{
	signalled = number;
}

static bool signal_in(int64_t ns)
{
	struct itimerval timer = { .it_value = { ns / 1000000000, ns / 1000 % 1000000 } };

	return !sigaction(SIGALRM, &(struct sigaction){ .sa_handler = note_signal }, NULL) &&
	       !setitimer(ITIMER_REAL, &timer, NULL);
}

/*
 * charlcd's loop looks for no signal, and a driver can't end it. So on /dev/lcd a signal waits
 * for the write() in progress, which for cat is one buffer. The terminal stops within a write.
 */
TEST_F(noise, a_signal_stops_the_writer)
{
	size_t total = 64 * PIECE, size = variant->interruptible ? total : PIECE, done = 0;

	make_noise(total);
	ASSERT_TRUE(signal_in(write_ns(4 * PIECE)));
	while (!signalled && done < total) {
		ssize_t written = write(node, noise + done, size);

		ASSERT_GT(written, 0);
		done += written;
	}
	EXPECT_TRUE(signalled);
	EXPECT_LT(done, total / 4);
	EXPECT_TRUE(obeys(variant->reset));
}

TEST_HARNESS_MAIN
