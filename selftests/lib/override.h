/* SPDX-License-Identifier: GPL-2.0 */
/* Edits to a compiled board, which must have room to grow. */
#ifndef OVERRIDE_H
#define OVERRIDE_H

#include <stdbool.h>

#define PANELS_PER_BOARD	10

/* Apply one override; Documentation/simulator.rst has the syntax. @word is cut up in place. */
bool override_apply(void *fdt, char *word);
/* Rename the board's nodes, so that it can stand beside the boards in other slots. */
bool override_slot(void *fdt, int slot);

#endif
