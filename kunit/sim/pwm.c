// SPDX-License-Identifier: GPL-2.0
/* A PWM output that dims one panel's light. */

#include <linux/module.h>
#include <linux/pwm.h>

#include "sim.h"

#if SIM_SINCE_6(9)
static struct device *parent_of(struct pwm_chip *chip)
{
	return pwmchip_parent(chip);
}

static struct pwm_chip *alloc_chip(struct device *dev)
{
	return devm_pwmchip_alloc(dev, 1, 0);
}
#else
static struct device *parent_of(struct pwm_chip *chip)
{
	return chip->dev;
}

static struct pwm_chip *alloc_chip(struct device *dev)
{
	struct pwm_chip *chip = devm_kzalloc(dev, sizeof(*chip), GFP_KERNEL);

	if (!chip)
		return ERR_PTR(-ENOMEM);
	chip->dev = dev;
	chip->npwm = 1;
	return chip;
}
#endif

static int sim_pwm_apply(struct pwm_chip *chip, struct pwm_device *pwm,
			 const struct pwm_state *state)
{
	struct sim_device *sim = dev_get_drvdata(parent_of(chip));
	u8 brightness = state->enabled ? pwm_get_relative_duty_cycle(state, U8_MAX) : 0;
	unsigned long flags;

	if (state->polarity != PWM_POLARITY_NORMAL)
		return -EINVAL;

	spin_lock_irqsave(&sim->panel.lock, flags);
	sim_panel_set_light(&sim->panel, sim->panel.light, brightness);
	spin_unlock_irqrestore(&sim->panel.lock, flags);
	return 0;
}

static const struct pwm_ops sim_pwm_ops = {
	.apply = sim_pwm_apply,
};

int sim_pwm_add(struct sim_device *sim)
{
	struct pwm_chip *chip = alloc_chip(sim->dev);

	if (IS_ERR(chip))
		return PTR_ERR(chip);
	chip->ops = &sim_pwm_ops;
	return devm_pwmchip_add(sim->dev, chip);
}
