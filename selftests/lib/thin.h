/* SPDX-License-Identifier: GPL-2.0 */
/* For suites that would take the debug kernel too long. */
#ifndef THIN_H
#define THIN_H

#include "kselftest_harness.h"
#include "testlib.h"

/* Keep every @step-th variant, starting at the @offset-th of them or of those that there are. */
static inline void thin_fixture(struct __fixture_metadata *fixture, int step, int offset)
{
	struct __fixture_variant_metadata **link = &fixture->variant;
	int count = 0;

	for (struct __fixture_variant_metadata *v = *link; v; v = v->next)
		count++;

	for (int i = 0; i < count; i++) {
		if (i % step == offset % step % count)
			link = &(*link)->next;
		else
			*link = (*link)->next;
	}
}

/*
 * On the debug kernel, run every test but only one variant in @step; fixtures take
 * turns in where they start. A case that was asked for by name gets all its variants.
 */
static inline int run_thinned(int argc, char **argv, int step)
{
	int offset = 0;

	if (argc == 1 && on_debug_kernel())
		for (struct __fixture_metadata *f = __fixture_list; f; f = f->next)
			thin_fixture(f, step, offset++);

	return test_harness_run(argc, argv);
}

#endif
