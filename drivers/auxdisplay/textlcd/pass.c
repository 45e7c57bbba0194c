// SPDX-License-Identifier: GPL-2.0
/*
 * One pass of a panel's worker: render, plan, send. Set-up, repair, recovery
 * and resume are all this, with less trust in what the panel holds.
 */

#include <linux/delay.h>
#include <linux/gpio/consumer.h>
#include <linux/minmax.h>

#include "text/view.h"
#include "textlcd.h"

/* As long as charlcd's */
#define TEXTLCD_FLASH_MS	4000

#define TEXTLCD_RESET_US	200

#define TEXTLCD_RETRY_MIN_MS	125
#define TEXTLCD_RETRY_MAX_MS	2000

/* Each try of a stuck bus holds it for a second, and the adapter logs it. */
#define TEXTLCD_STUCK_MIN_MS	2000
#define TEXTLCD_STUCK_MAX_MS	45000

/* Whatever the interval, a repair is followed by a pause this many times as long. */
#define TEXTLCD_REPAIR_PAUSE	4
#define TEXTLCD_REPAIR_MIN_MS	100

#define TEXTLCD_LOG_BURST	10
#define TEXTLCD_LOG_INTERVAL	(3600 * HZ)

/* Whether @at has come; if not, @next is brought forward to it. */
static bool textlcd_is_due(ktime_t at, ktime_t now, ktime_t *next)
{
	if (!ktime_before(now, at))
		return true;

	*next = min(*next, at);

	return false;
}

/* Renders the screen as it is due at @now, and returns how many changes that covers. */
static unsigned long textlcd_pass_render(struct textlcd *lcd, ktime_t now, ktime_t *next)
{
	struct textlcd_refresh *refresh = &lcd->refresh;
	unsigned long changes;
	u8 requests, contrast;
	u32 digest;

	mutex_lock(&lcd->lock);
	*next = textlcd_render(&lcd->renderer, &lcd->screen, now, &refresh->frame);
	textlcd_frame_fit(&refresh->frame, &lcd->screen);
	contrast = lcd->contrast;
	digest = textlcd_view_digest(&lcd->screen, now, &refresh->step_at);
	requests = lcd->screen.requests;
	lcd->screen.requests = 0;
	changes = refresh->changes;
	refresh->settling = false;
	mutex_unlock(&lcd->lock);

	if (refresh->plan.drive.contrast != contrast)
		textlcd_plan_distrust(&refresh->plan, TEXTLCD_DOUBTED);
	refresh->plan.drive.contrast = contrast;

	if (digest != refresh->digest)
		refresh->changed_at = ktime_get();
	refresh->digest = digest;

	if (requests & TEXTLCD_RESTART)
		textlcd_plan_distrust(&refresh->plan, TEXTLCD_COLD);
	if (requests & TEXTLCD_FLASH)
		refresh->flash_until = ktime_add_ms(ktime_get(), TEXTLCD_FLASH_MS);

	return changes;
}

/* The modes that depend on time: the backlight's flash and the screen saver */
static void textlcd_pass_modes(struct textlcd *lcd, ktime_t now, ktime_t *next)
{
	unsigned int idle_s = READ_ONCE(lcd->idle_blank_s);
	struct textlcd_refresh *refresh = &lcd->refresh;
	struct textlcd_frame *frame = &refresh->frame;

	if (!textlcd_is_due(refresh->flash_until, now, next))
		frame->modes |= TEXTLCD_LIGHT;
	else if (idle_s && textlcd_is_due(refresh->changed_at + ktime_set(idle_s, 0), now, next))
		frame->modes &= ~(TEXTLCD_DISPLAY | TEXTLCD_LIGHT);
}

static bool textlcd_pass_lit(const struct textlcd_refresh *refresh)
{
	return refresh->frame.modes & TEXTLCD_LIGHT;
}

/* A light that is part of the bus shares its retries. */
static int textlcd_pass_bus_light(struct textlcd *lcd)
{
	struct textlcd_refresh *refresh = &lcd->refresh;
	bool on = textlcd_pass_lit(refresh);
	struct textlcd_bus *bus = lcd->bus;
	int ret;

	if (!bus->ops->light || refresh->bus_lit == on)
		return 0;

	ret = bus->ops->light(bus, on);
	refresh->bus_lit = ret ? -1 : on;

	return ret;
}

static int textlcd_pass_prepare(struct textlcd *lcd)
{
	const struct textlcd_plan *plan = &lcd->refresh.plan;
	const struct textlcd_controller *chip = &plan->controller;
	u32 power_on_us = chip->power_on_ms * USEC_PER_MSEC;
	struct textlcd_bus *bus = lcd->bus;
	int ret;

	if (plan->trust == TEXTLCD_TRUSTED)
		return 0;

	if (plan->trust == TEXTLCD_COLD && lcd->reset) {
		textlcd_bus_wait(bus);
		gpiod_set_value_cansleep(lcd->reset, true);
		fsleep(TEXTLCD_RESET_US);
		gpiod_set_value_cansleep(lcd->reset, false);
		textlcd_bus_busy(bus, power_on_us);
	}

	ret = bus->ops->prepare ? bus->ops->prepare(bus) : 0;
	if (ret)
		return ret;

	/* It may have taken the last byte for Clear, or have only just got power. */
	if (plan->trust == TEXTLCD_DOUBTED)
		bus->ready = ktime_add_us(bus->ready, chip->clear_us);
	else
		textlcd_bus_busy(bus, max_t(u32, power_on_us, chip->clear_us));

	return 0;
}

static int textlcd_pass_send(struct textlcd *lcd)
{
	struct textlcd_refresh *refresh = &lcd->refresh;
	struct textlcd_plan *plan = &refresh->plan;
	struct textlcd_bus *bus = lcd->bus;
	int ret;

	ret = textlcd_pass_bus_light(lcd) ?: textlcd_pass_prepare(lcd);
	if (ret)
		return ret;

	textlcd_plan_make(plan, &refresh->frame);
	if (!plan->count)
		return 0;

	ret = bus->ops->send(bus, plan->ops, plan->count);
	if (ret)
		return ret;

	refresh->stats.bytes += plan->count;
	refresh->stats.wrong_bytes += textlcd_plan_review(plan);

	return 0;
}

static void textlcd_pass_report(struct textlcd *lcd, int error)
{
	struct textlcd_refresh *refresh = &lcd->refresh;

	if (error && !refresh->logged && __ratelimit(&refresh->log_limit)) {
		dev_warn(lcd->dev.parent, "panel does not answer (error %d), retrying\n", error);
		refresh->logged = true;
	} else if (!error && refresh->logged) {
		dev_info(lcd->dev.parent, "panel is back\n");
		refresh->logged = false;
	}

	WRITE_ONCE(refresh->online, !error);
}

static void textlcd_pass_back_off(struct textlcd_refresh *refresh, int error)
{
	bool stuck = error == -ETIMEDOUT || error == -EBUSY;

	refresh->retry_ms = clamp_t(unsigned int, 2 * refresh->retry_ms,
				    stuck ? TEXTLCD_STUCK_MIN_MS : TEXTLCD_RETRY_MIN_MS,
				    stuck ? TEXTLCD_STUCK_MAX_MS : TEXTLCD_RETRY_MAX_MS);
	refresh->retry_at = ktime_add_ms(ktime_get(), refresh->retry_ms);
}

/*
 * Sends the frame, which is the screen after @changes. Returns when it has more to
 * do, or KTIME_MAX.
 */
static ktime_t textlcd_pass_show(struct textlcd *lcd, unsigned long changes)
{
	struct textlcd_refresh *refresh = &lcd->refresh;
	enum textlcd_trust trust = refresh->plan.trust;
	ktime_t next;
	int error;

	error = textlcd_pass_send(lcd);

	/* One glitch is no outage. But a start-up that it cut short is still to be done. */
	if (error && refresh->online) {
		refresh->stats.errors++;
		textlcd_plan_distrust(&refresh->plan, trust);
		textlcd_plan_distrust(&refresh->plan, TEXTLCD_LOST);
		error = textlcd_pass_send(lcd);
	}

	if (error) {
		refresh->stats.errors++;
		textlcd_plan_distrust(&refresh->plan, TEXTLCD_COLD);
		textlcd_pass_back_off(refresh, error);
		next = refresh->retry_at;
	} else {
		textlcd_light_set(lcd, textlcd_pass_lit(refresh));
		/* These are on the panel's board, and so share its bus and its mishaps. */
		next = textlcd_leds_set(lcd, textlcd_pass_lit(refresh), trust);
		refresh->retry_ms = 0;
		WRITE_ONCE(refresh->changes_shown, changes);
	}

	textlcd_pass_report(lcd, error);

	return next;
}

/* When the next periodic repair is due, or KTIME_MAX */
static ktime_t textlcd_pass_repair_at(const struct textlcd *lcd)
{
	unsigned int ms = READ_ONCE(lcd->repair_interval_ms);
	const struct textlcd_refresh *refresh = &lcd->refresh;

	if (!ms)
		return KTIME_MAX;

	ms = max_t(unsigned int, ms, TEXTLCD_REPAIR_MIN_MS);

	return refresh->repaired_at + max(ms_to_ktime(ms), refresh->repair_pause);
}

/**
 * textlcd_pass() - bring the panel up to date
 * @lcd: the panel
 *
 * Return: when the next pass is due if nothing is written, or KTIME_MAX.
 */
ktime_t textlcd_pass(struct textlcd *lcd)
{
	struct textlcd_refresh *refresh = &lcd->refresh;
	struct textlcd_plan *plan = &refresh->plan;
	ktime_t next, now = ktime_get();
	unsigned long changes;
	bool repairing, timed;

	refresh->stats.passes++;

	changes = textlcd_pass_render(lcd, now, &next);
	textlcd_pass_modes(lcd, now, &next);

	/* A light on an expander may share the panel's bus, and so waits for its return. */
	if (refresh->online || !gpiod_cansleep(lcd->light_gpio))
		textlcd_light_set(lcd, textlcd_pass_lit(refresh));

	if (!textlcd_is_due(refresh->retry_at, now, &next))
		return next;

	repairing = plan->unfinished || plan->trust != TEXTLCD_TRUSTED;
	if (!repairing && !ktime_before(now, textlcd_pass_repair_at(lcd))) {
		textlcd_plan_distrust(plan, TEXTLCD_DOUBTED);
		refresh->stats.repairs++;
		repairing = true;
	}

	/* An outage or a start-up says nothing of how long a repair takes. */
	timed = plan->unfinished || plan->trust == TEXTLCD_DOUBTED;
	if (plan->trust != TEXTLCD_TRUSTED)
		refresh->repair_took = 0;

	next = min(next, textlcd_pass_show(lcd, changes));

	if (!refresh->online)
		return next;
	if (timed)
		refresh->repair_took += ktime_get() - now;
	if (plan->unfinished)
		return now;
	if (repairing) {
		refresh->repaired_at = ktime_get();
		refresh->repair_pause = TEXTLCD_REPAIR_PAUSE * refresh->repair_took;
		refresh->repair_took = 0;
	}

	/* A marquee that nobody can see wakes nothing. */
	if (refresh->frame.modes & TEXTLCD_DISPLAY)
		next = min(next, refresh->step_at);

	return min(next, textlcd_pass_repair_at(lcd));
}

/* The worker has been stopped, so nothing can be left for later. */
void textlcd_pass_last(struct textlcd *lcd, u8 modes_off)
{
	unsigned long changes;
	ktime_t next;

	changes = textlcd_pass_render(lcd, KTIME_MAX, &next);
	lcd->refresh.flash_until = 0;
	textlcd_pass_modes(lcd, ktime_get(), &next);
	lcd->refresh.frame.modes &= ~modes_off;
	textlcd_light_set(lcd, textlcd_pass_lit(&lcd->refresh));
	textlcd_pass_show(lcd, changes);
	textlcd_bus_wait(lcd->bus);
}

void textlcd_pass_power_on(struct textlcd *lcd)
{
	struct textlcd_refresh *refresh = &lcd->refresh;

	textlcd_plan_distrust(&refresh->plan, TEXTLCD_COLD);
	lcd->lit = -1;
	refresh->bus_lit = -1;
	refresh->retry_at = 0;
	refresh->changed_at = ktime_get();
}

void textlcd_pass_init(struct textlcd *lcd)
{
	struct textlcd_refresh *refresh = &lcd->refresh;

	refresh->plan.link = lcd->bus->link;
	refresh->plan.ops = refresh->ops;
	refresh->online = true;
	ratelimit_state_init(&refresh->log_limit, TEXTLCD_LOG_INTERVAL, TEXTLCD_LOG_BURST);
	ratelimit_set_flags(&refresh->log_limit, RATELIMIT_MSG_ON_RELEASE);
}
