// SPDX-License-Identifier: GPL-2.0
/* Commits the fault that it is loaded with, for the suite "checkers". */

#include <linux/hrtimer.h>
#include <linux/list.h>
#include <linux/module.h>
#include <linux/mutex.h>
#include <linux/slab.h>
#include <linux/string.h>
#include <linux/xarray.h>

static char *fault = "";
module_param(fault, charp, 0);

struct victim {
	struct mutex first, second;	/* guard nothing */
	struct hrtimer timer;
	struct xarray array;
	struct list_head list, entry;
	u8 cells[4];
	u8 last;
};

static void nest(struct mutex *outer, struct mutex *inner)
{
	mutex_lock(outer);
	mutex_lock(inner);
	mutex_unlock(inner);
	mutex_unlock(outer);
}

static enum hrtimer_restart expire(struct hrtimer *timer)
{
	return HRTIMER_NORESTART;
}

static int __init planted_init(void)
{
	struct victim *victim = kzalloc(sizeof(*victim), GFP_KERNEL);
	struct victim *stale = victim;
	size_t one = 1;

	if (!victim)
		return -ENOMEM;

	/* Or the compiler would see the faults, and refuse or drop them. */
	OPTIMIZER_HIDE_VAR(stale);
	OPTIMIZER_HIDE_VAR(one);

	mutex_init(&victim->first);
	mutex_init(&victim->second);
	hrtimer_init(&victim->timer, CLOCK_MONOTONIC, HRTIMER_MODE_REL);
	victim->timer.function = expire;
	xa_init(&victim->array);
	INIT_LIST_HEAD(&victim->list);
	list_add(&victim->entry, &victim->list);

	if (!strcmp(fault, "leak"))
		return 0;
	if (!strcmp(fault, "inversion")) {
		nest(&victim->first, &victim->second);
		nest(&victim->second, &victim->first);
	}
	if (!strcmp(fault, "atomic_sleep")) {
		preempt_disable();
		nest(&victim->first, &victim->second);
		preempt_enable();
	}
	if (!strcmp(fault, "live_timer"))
		hrtimer_start(&victim->timer, ktime_set(3600, 0), HRTIMER_MODE_REL);
	if (!strcmp(fault, "double_add"))
		list_add(&stale->entry, &stale->list);
	if (!strcmp(fault, "index"))
		stale->cells[4 * one] = 1;
	if (!strcmp(fault, "overrun"))
		READ_ONCE(*(u8 *)(stale + one));

	kfree(victim);

	if (!strcmp(fault, "freed_mutex"))
		mutex_is_locked(&stale->first);
	if (!strcmp(fault, "freed_xarray"))
		xa_load(&stale->array, 0);
	return 0;
}
module_init(planted_init);

static void __exit planted_exit(void)
{
}
module_exit(planted_exit);

MODULE_DESCRIPTION("Faults for the debug kernel to catch");
MODULE_LICENSE("GPL");
