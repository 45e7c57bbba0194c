// SPDX-License-Identifier: GPL-2.0
/* The panel as a whole: its power and its light. */

#include <linux/export.h>

#include "model.h"

static void update_backlight(struct sim_panel *panel)
{
	struct sim_state *state = &panel->state;
	bool on = state->powered && (panel->light || state->brightness);

	if (on != state->backlight)
		state->count.light_changes++;
	state->backlight = on;
}

void sim_panel_set_light(struct sim_panel *panel, bool line, u8 brightness)
{
	struct sim_state *state = &panel->state;

	if (brightness && state->brightness && brightness != state->brightness)
		state->count.light_changes++;
	panel->light = line;
	state->brightness = brightness;
	update_backlight(panel);
}

/* To be called after a change of @panel->supply or @panel->unplugged. */
void sim_panel_update_power(struct sim_panel *panel, s64 now)
{
	struct sim_state *state = &panel->state;
	bool on = panel->supply && !panel->unplugged;

	if (on == state->powered)
		return;

	if (on) {
		state->count.power_ons++;
		/* A backpack shares the supply, and is up before the controllers are. */
		if (panel->config.wiring == SIM_WIRING_PCF8574) {
			u32 rw_highs = state->count.rw_highs;

			sim_pcf8574_write(panel, 0xff, now);
			state->count.rw_highs = rw_highs;
		}
	}

	state->powered = on;
	for (struct sim_chip *chip = panel->chip; chip < sim_chips_end(panel); chip++) {
		if (on)
			sim_chip_power_on(panel, chip, now);
		sim_glass_update(panel, chip, now);
	}
	sim_glass_update_cursor(panel);
	update_backlight(panel);
}

/* Make a panel in zeroed memory, and switch it on. */
void sim_panel_init(struct sim_panel *panel, const struct sim_config *config, s64 now)
{
	struct sim_state *state = &panel->state;

	spin_lock_init(&panel->lock);
	panel->config = *config;
	panel->levels = SIM_DATA_LINES;
	panel->control_ns = SIM_LONG_AGO;
	panel->data_ns = SIM_LONG_AGO;

	state->columns = config->columns;
	state->rows = config->rows;
	state->chips = config->chips;
	state->byte_ns = config->timing.byte_ns;
	state->cursor_row = -1;
	state->cursor_column = -1;

	for (int i = 0; i < SIM_MAX_CHIPS; i++) {
		panel->chip[i].index = i;
		panel->chip[i].reg = &state->chip[i];
	}

	panel->supply = true;
	sim_panel_update_power(panel, now);
}
EXPORT_SYMBOL_GPL(sim_panel_init);
