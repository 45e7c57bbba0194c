// SPDX-License-Identifier: GPL-2.0
/* The RW1063's serial interface, and its framing on I2C. */

#include <linux/export.h>

#include "model.h"

#define CONTROL_CO	BIT(7)	/* one byte, then another control byte */
#define CONTROL_A0	BIT(6)	/* data, not commands */

void sim_rw1063_write(struct sim_panel *panel, bool rs, u8 byte, s64 now)
{
	if (!panel->supply)
		sim_violate(panel, SIM_UNPOWERED, byte, now);
	if (!panel->state.powered || !sim_chip_ready(panel, panel->chip, now))
		return;

	/* Function Set with DL=0 */
	if (!rs && byte >> 4 == 2)
		sim_violate(panel, SIM_SERIAL_4BIT, byte, now);
	sim_chip_write(panel, panel->chip, rs, byte, now);
}

void sim_rw1063_i2c_start(struct sim_panel *panel)
{
	panel->i2c_control = -1;
}
EXPORT_SYMBOL_GPL(sim_rw1063_i2c_start);

void sim_rw1063_i2c_write(struct sim_panel *panel, u8 byte, s64 now)
{
	int control = panel->i2c_control;

	if (control < 0) {
		panel->i2c_control = byte;
		return;
	}

	sim_rw1063_write(panel, control & CONTROL_A0, byte, now);
	if (control & CONTROL_CO)
		panel->i2c_control = -1;
}
EXPORT_SYMBOL_GPL(sim_rw1063_i2c_write);
