// SPDX-License-Identifier: GPL-2.0
/* The noise suite at full size. */
/* test-tags: all-only no-debug timeout=900 */

#define NOISE_SIZE	(10 << 20)

#include "noise.c"
