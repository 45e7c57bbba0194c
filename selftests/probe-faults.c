// SPDX-License-Identifier: GPL-2.0
/*
 * Each allocation and each GPIO or bus call of probe fails in turn. The probe must
 * then leave nothing behind, or else a panel that works. The scan at the end of the
 * boot looks for leaks.
 *
 * test-tags: debug-only cpus=1 timeout=600
 */

#include <fcntl.h>
#include <limits.h>

#include "kselftest_harness.h"
#include "scene.h"

#define LIMIT_S		1000
#define FAILSLAB	"/sys/kernel/debug/failslab/"
#define EXTRAS		"vdd-supply=&vdd backlight=&backlight "

/**
 * struct target - the device under test, with its files open so that using them allocates little
 * @name: its name on its bus
 * @bind: its driver's "bind" file
 * @unbind: and "unbind" file
 * @fail_nth: counts this task's allocations down to one that fails
 * @make_it_fail: lets failslab's own rule apply to this task
 * @gpios: what debugfs says of the GPIO lines while it is unbound
 */
static struct target {
	char name[NAME_MAX];
	int bind;
	int unbind;
	int fail_nth;
	int make_it_fail;
	char gpios[4096];
} target;

static bool put(int fd, const char *text)
{
	return pwrite(fd, text, strlen(text), 0) > 0;
}

static bool set(const char *file, const char *text)
{
	return !file_write(text, strlen(text), "%s", file) || complain("cannot set %s", file);
}

static int open_driver_file(const char *driver, const char *file)
{
	char path[PATH_MAX];

	snprintf(path, sizeof(path), "%s/subsystem/drivers/%s/%s", lcd_device(0), driver, file);
	return open(path, O_WRONLY);
}

/* Panel 0 must be unbound. */
static bool aim(const char *driver)
{
	snprintf(target.name, sizeof(target.name), "%s", basename(lcd_device(0)));
	target.bind = open_driver_file(driver, "bind");
	target.unbind = open_driver_file(driver, "unbind");
	target.fail_nth = open("/proc/self/fail-nth", O_RDWR);
	target.make_it_fail = open("/proc/self/make-it-fail", O_WRONLY);
	return target.bind >= 0 && target.unbind >= 0 &&
	       file_read(target.gpios, sizeof(target.gpios) - 1, "/sys/kernel/debug/gpio") > 0;
}

static bool set_up_failslab(void)
{
	return set(FAILSLAB "ignore-gfp-wait", "N") && set(FAILSLAB "verbose", "0") &&
	       set(FAILSLAB "task-filter", "Y") && set(FAILSLAB "times", "-1") &&
	       set(FAILSLAB "probability", "100");
}

/*
 * Probe, with the @nth allocation failing, and with @for_good all later ones too.
 * Returns whether it bound; @struck says whether there were that many.
 */
static bool probe_failing(int nth, bool for_good, bool *struck)
{
	char count[16] = "";
	bool bound;

	sprintf(count, "%d", nth);
	put(target.fail_nth, count);
	put(target.make_it_fail, for_good ? "1" : "0");
	bound = put(target.bind, target.name);
	put(target.make_it_fail, "0");
	*struck = pread(target.fail_nth, count, sizeof(count) - 1, 0) > 0 && *count == '0';
	put(target.fail_nth, "0");
	return bound;
}

static bool nothing_is_left(void)
{
	static const char *const paths[] = {
		TERMINAL, "/sys/class/textlcd/lcd0", "/sys/kernel/debug/textlcd/lcd0",
	};
	char gpios[sizeof(target.gpios)] = "";

	for (size_t i = 0; i < ARRAY_SIZE(paths); i++)
		if (!access(paths[i], F_OK))
			return complain("%s is left", paths[i]);

	/* This includes the supply's switch. */
	file_read(gpios, sizeof(gpios) - 1, "/sys/kernel/debug/gpio");
	if (strcmp(gpios, target.gpios))
		return complain("the lines were\n%s\nand are left as\n%s", target.gpios, gpios);

	/* A bridge to a panel that has been freed would be a late use. */
	return access(CHARLCD, F_OK) || charlcd_print("x");
}

/* It must be panel 0 again, or a number has leaked. */
static bool works_and_unbinds(void)
{
	int err = scene_write("ok");

	return (!err || complain("cannot write: %s", strerror(-err))) &&
	       panel_shows_within(0, "ok", 0) && put(target.unbind, target.name);
}

FIXTURE(first) {
};

/* The probe that loading the driver brings fails at its first GPIO line. */
FIXTURE_SETUP(first)
{
	ASSERT_TRUE(board_load("mc42004a6w", "sim:start=fail:1"));
	ASSERT_FALSE(lcd_bound(0));
	ASSERT_TRUE(aim("textlcd-gpio"));
}

FIXTURE_TEARDOWN(first)
{
	EXPECT_TRUE(board_teardown());
}

/*
 * This comes first, as a boot has only one registration. Memory runs out for good, or
 * the first failure that probe can live with would complete it and end the search.
 */
TEST_F_TIMEOUT(first, registration_with_charlcd_can_fail_at_any_allocation, LIMIT_S)
{
	bool struck, bound;
	int nth = 0;

	ASSERT_TRUE(set_up_failslab());

	while (access("/sys/class/misc/lcd", F_OK)) {
		char holders[16] = "";

		/* The transport alone holds the core. */
		file_read(holders, sizeof(holders) - 1, "/sys/module/textlcd/refcnt");
		ASSERT_STREQ("1\n", holders);

		bound = probe_failing(++nth, true, &struck);
		ASSERT_TRUE(struck && !bound && nothing_is_left())
			TH_LOG("at allocation %d", nth);
	}
	TH_LOG("registered once %d allocations were allowed", nth - 1);
	EXPECT_GT(nth, 10);

	ASSERT_TRUE(lcd_bind(0) && charlcd_print("\fat last"));
	EXPECT_TRUE(panel_shows(0, "at last"));
}

FIXTURE(probe) {
};

FIXTURE_VARIANT(probe) {
	const char *board;
	const char *overrides;
	int allocations;
};

/* The core's allocations follow the transport's and are always the same, so try them once. */
#define FIRST_FEW	24

FIXTURE_VARIANT_ADD(probe, gpio_4bit) { "mc42004a6w", EXTRAS, INT_MAX };
FIXTURE_VARIANT_ADD(probe, gpio_8bit) { "gpio-8bit", EXTRAS, FIRST_FEW };
FIXTURE_VARIANT_ADD(probe, gpio_40x4) { "mi4004d", EXTRAS, FIRST_FEW };
FIXTURE_VARIANT_ADD(probe, rw1063) { "mc42005a6w", EXTRAS, FIRST_FEW };
FIXTURE_VARIANT_ADD(probe, pcf8574) { "pcf8574", EXTRAS, FIRST_FEW };
FIXTURE_VARIANT_ADD(probe, spi) { "spi", EXTRAS, FIRST_FEW };
FIXTURE_VARIANT_ADD(probe, gpio_readable) { "mc42004a6w", BUSY_FLAG, FIRST_FEW };

FIXTURE_SETUP(probe)
{
	const char *driver;

	ASSERT_TRUE(board_load(variant->board, variant->overrides));
	driver = strdupa(lcd_driver(0));
	ASSERT_TRUE(lcd_unbind(0) && aim(driver));
}

FIXTURE_TEARDOWN(probe)
{
	EXPECT_TRUE(board_teardown());
}

TEST_F_TIMEOUT(probe, any_allocation_can_fail, LIMIT_S)
{
	int nth = 0, refusals = 0;
	bool struck, bound;

	ASSERT_TRUE(set_up_failslab());

	do {
		bound = probe_failing(++nth, false, &struck);
		refusals += !bound;
		ASSERT_TRUE((!bound || works_and_unbinds()) && nothing_is_left())
			TH_LOG("at allocation %d", nth);
	} while (struck && nth < variant->allocations);

	TH_LOG("%d allocations, of which %d are needed", nth - !struck, refusals);
	EXPECT_TRUE(struck ? lcd_bind(0) && works_and_unbinds() : bound);
	EXPECT_GT(refusals, struck ? 4 : 10);
}

TEST_F_TIMEOUT(probe, any_gpio_or_bus_call_can_fail, LIMIT_S)
{
	bool struck, bound;
	int nth = 0;

	do {
		ASSERT_TRUE(panel_inject(0, "fail %d", ++nth));
		bound = put(target.bind, target.name);
		struck = !panel_state(0).armed;
		ASSERT_TRUE(panel_inject(0, "fail 0"));
		ASSERT_TRUE((!bound || works_and_unbinds()) && nothing_is_left())
			TH_LOG("at call %d", nth);
	} while (struck);

	TH_LOG("%d calls", nth - 1);
	EXPECT_TRUE(bound);
	EXPECT_GT(nth, 3);
}

TEST_HARNESS_MAIN
