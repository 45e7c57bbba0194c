// SPDX-License-Identifier: GPL-2.0
/* HD44780-family character LCDs on parallel GPIO lines */

#include <linux/delay.h>
#include <linux/gpio/consumer.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/property.h>

#include "../compat.h"
#include "bus.h"

/* The 2.7 V limits, each plus a tick of the delay timer, which ndelay() may fall short by */
#define TEXTLCD_GPIO_TICK_NS	60
#define TEXTLCD_GPIO_SETUP_NS	(60 + TEXTLCD_GPIO_TICK_NS)
#define TEXTLCD_GPIO_HIGH_NS	(450 + TEXTLCD_GPIO_TICK_NS)
#define TEXTLCD_GPIO_LOW_NS	(550 + TEXTLCD_GPIO_TICK_NS)

/* Turning the lines round costs more than a usual byte's wait, so only long ones poll. */
#define TEXTLCD_GPIO_LONG_US		500
/* A wait that is longer still is for a supply, of which the flag knows nothing. */
#define TEXTLCD_GPIO_POLL_UP_TO_US	50000
#define TEXTLCD_GPIO_POLL_US		200
/* 1.5 periods of the slowest oscillator */
#define TEXTLCD_GPIO_AFTER_BUSY_US	8

/* No expander takes this long to set its lines, unless its bus is stuck. */
#define TEXTLCD_GPIO_STUCK_MS	900

#define TEXTLCD_GPIO_MAX_LINES	8

static bool claim_hd44780 = true;
module_param(claim_hd44780, bool, 0444);
MODULE_PARM_DESC(claim_hd44780, "Drive plain hit,hd44780 nodes too (default: yes)");

/**
 * struct textlcd_gpio - a parallel bus
 * @bus: the core's part
 * @dev: the device
 * @lines: the data lines, RS, and E for each controller, so that all can be set at once
 * @rw: RW, or NULL
 * @rs: what RS was last set to
 * @slow: a line is on an expander, where a poll takes longer than the wait that it saves
 * @revived: that expander has answered
 * @output_only: its lines can't be inputs
 * @reading: RW may be high, and the data lines inputs
 * @stuck: the busy flag can't be trusted
 */
struct textlcd_gpio {
	struct textlcd_bus bus;
	struct device *dev;
	struct gpio_desc *lines[TEXTLCD_GPIO_MAX_LINES + 1 + TEXTLCD_MAX_CHIPS];
	struct gpio_desc *rw;
	bool rs;
	bool slow;
	bool revived;
	bool output_only;
	bool reading;
	bool stuck;
};

static struct textlcd_gpio *to_textlcd_gpio(struct textlcd_bus *bus)
{
	return container_of(bus, struct textlcd_gpio, bus);
}

/* Sets @count lines, and returns @ns after they have changed. */
static int textlcd_gpio_set(struct textlcd_gpio *gpio, struct gpio_desc **descs, unsigned int count,
			    unsigned long values, unsigned int ns)
{
	ktime_t start = gpio->slow ? ktime_get() : 0;
	int ret;

	ret = gpiod_set_array_value_cansleep(count, descs, NULL, &values);

	/* Before Linux 6.17 an expander has no way to say that setting a line failed. */
	if (gpio->slow && ktime_ms_delta(ktime_get(), start) > TEXTLCD_GPIO_STUCK_MS)
		return -ETIMEDOUT;

	/* Writes over PCIe, as on a Raspberry Pi 5, are posted and can bunch up. */
	if (!gpiod_cansleep(descs[count - 1]))
		gpiod_get_raw_value(descs[count - 1]);
	ndelay(ns);

	return ret;
}

static int textlcd_gpio_enable(struct textlcd_gpio *gpio, u8 chips)
{
	const struct textlcd_link *link = &gpio->bus.link;

	return textlcd_gpio_set(gpio, gpio->lines + link->lines + 1, link->chips, chips,
				chips ? TEXTLCD_GPIO_HIGH_NS : TEXTLCD_GPIO_LOW_NS);
}

static int textlcd_gpio_select(struct textlcd_gpio *gpio, bool rs)
{
	gpio->rs = rs;

	return textlcd_gpio_set(gpio, &gpio->lines[gpio->bus.link.lines], 1, rs,
				TEXTLCD_GPIO_SETUP_NS);
}

/* Puts out the upper bits of @value and, in the same write, raises E for @chips. */
static int textlcd_gpio_present(struct textlcd_gpio *gpio, u8 chips, u8 value)
{
	unsigned int lines = gpio->bus.link.lines;

	return textlcd_gpio_set(gpio, gpio->lines, lines + 1 + gpio->bus.link.chips,
				(chips << 1 | gpio->rs) << lines | value >> (8 - lines),
				TEXTLCD_GPIO_HIGH_NS);
}

/* The host lets go of the data lines before the panel may drive them. */
static int textlcd_gpio_start_reading(struct textlcd_gpio *gpio)
{
	unsigned int i;
	int ret;

	if (gpio->reading)
		return 0;

	/* With no panel there, the lines would remember the last byte. */
	ret = textlcd_gpio_present(gpio, 0, 0);
	gpio->reading = true;

	for (i = 0; i < gpio->bus.link.lines && !ret; i++)
		ret = gpiod_direction_input(gpio->lines[i]);

	return ret ?: textlcd_gpio_set(gpio, &gpio->rw, 1, true, 0);
}

static int textlcd_gpio_stop_reading(struct textlcd_gpio *gpio)
{
	unsigned int i;
	int ret;

	if (!gpio->reading)
		return 0;

	ret = textlcd_gpio_set(gpio, &gpio->rw, 1, false, 0);

	for (i = 0; i < gpio->bus.link.lines && !ret; i++)
		ret = gpiod_direction_output(gpio->lines[i], 0);

	if (!ret)
		gpio->reading = false;

	return ret;
}

/* Returns the byte, or an error code. */
static int textlcd_gpio_read(struct textlcd_gpio *gpio, u8 chip, bool rs)
{
	unsigned int bits, lines = gpio->bus.link.lines;
	unsigned long values = 0;
	int ret, value = 0;

	ret = textlcd_gpio_start_reading(gpio) ?: textlcd_gpio_select(gpio, rs);

	for (bits = 0; bits < 8 && !ret; bits += lines) {
		ret = textlcd_gpio_enable(gpio, chip) ?:
		      gpiod_get_array_value_cansleep(lines, gpio->lines, NULL, &values) ?:
		      textlcd_gpio_enable(gpio, 0);
		value = value << lines | values;
	}

	return ret ?: value;
}

/* RS has to be set before E rises; the data only before E falls. */
static int textlcd_gpio_pulse(struct textlcd_gpio *gpio, u8 chips, bool rs, u8 value)
{
	int ret = rs == gpio->rs ? 0 : textlcd_gpio_select(gpio, rs);

	ret = ret ?: textlcd_gpio_present(gpio, chips, value);
	if (gpio->slow)
		textlcd_bus_wait(&gpio->bus);

	return ret ?: textlcd_gpio_enable(gpio, 0);
}

static int textlcd_gpio_write(struct textlcd_gpio *gpio, const struct textlcd_op *op)
{
	bool rs = op->type == TEXTLCD_OP_DATA;
	int ret;

	ret = textlcd_gpio_stop_reading(gpio) ?: textlcd_gpio_pulse(gpio, op->chips, rs, op->value);
	if (ret || gpio->bus.link.lines == 8 || op->type == TEXTLCD_OP_PULSE)
		return ret;

	return textlcd_gpio_pulse(gpio, op->chips, rs, op->value << 4);
}

/* Returns which of @chips are busy, or an error code. */
static int textlcd_gpio_busy(struct textlcd_gpio *gpio, u8 chips)
{
	int status, busy = 0;
	u8 chip;

	for (chip = BIT(0); chip <= chips; chip <<= 1) {
		status = chips & chip ? textlcd_gpio_read(gpio, chip, false) : 0;
		if (status < 0)
			return status;
		if (status & HD44780_STATUS_BUSY)
			busy |= chip;
	}

	return busy;
}

/* Ends the wait after @op early, if the busy flag allows. */
static int textlcd_gpio_poll(struct textlcd_gpio *gpio, const struct textlcd_op *op)
{
	ktime_t timeout = ktime_add_us(gpio->bus.ready, op->wait_us);
	bool late;
	int busy;

	/* A flag that never rose proves nothing: it may be stuck low. */
	busy = textlcd_gpio_busy(gpio, op->chips);
	if (busy != op->chips)
		return min(busy, 0);

	do {
		textlcd_bus_busy(&gpio->bus, TEXTLCD_GPIO_POLL_US);
		textlcd_bus_wait(&gpio->bus);
		late = ktime_after(ktime_get(), timeout);
		busy = textlcd_gpio_busy(gpio, busy);
	} while (busy > 0 && !late);

	if (busy > 0) {
		dev_warn(gpio->dev, "the busy flag is stuck, using timed waits\n");
		gpio->stuck = true;
	}
	textlcd_bus_busy(&gpio->bus, TEXTLCD_GPIO_AFTER_BUSY_US);

	return min(busy, 0);
}

static bool textlcd_gpio_should_poll(const struct textlcd_gpio *gpio, const struct textlcd_op *op)
{
	return gpio->bus.link.readable && !gpio->slow && !gpio->stuck &&
	       op->type != TEXTLCD_OP_PULSE && op->wait_us > TEXTLCD_GPIO_LONG_US &&
	       op->wait_us <= TEXTLCD_GPIO_POLL_UP_TO_US;
}

static int textlcd_gpio_access(struct textlcd_gpio *gpio, struct textlcd_op *op)
{
	int ret;

	switch (op->type) {
	case TEXTLCD_OP_EXPECT:
		ret = textlcd_gpio_read(gpio, op->chips, false);
		if (ret < 0)
			return ret;

		return (ret & HD44780_STATUS_ADDRESS) == op->value ? 0 : -ENXIO;
	case TEXTLCD_OP_READ:
		ret = textlcd_gpio_read(gpio, op->chips, true);
		op->value = ret;
		break;
	default:
		ret = textlcd_gpio_write(gpio, op);
		break;
	}

	textlcd_bus_busy(&gpio->bus, op->wait_us);
	if (ret < 0)
		return ret;

	return textlcd_gpio_should_poll(gpio, op) ? textlcd_gpio_poll(gpio, op) : 0;
}

/* A write counts when E falls, and an expander takes a usual byte's wait to get that far. */
static bool textlcd_gpio_can_overlap(const struct textlcd_gpio *gpio,
				     const struct textlcd_op *before, const struct textlcd_op *op)
{
	return gpio->slow && before->wait_us <= TEXTLCD_GPIO_LONG_US &&
	       op->type != TEXTLCD_OP_READ && op->type != TEXTLCD_OP_EXPECT;
}

static int textlcd_gpio_send(struct textlcd_bus *bus, struct textlcd_op *ops, unsigned int count)
{
	struct textlcd_gpio *gpio = to_textlcd_gpio(bus);
	unsigned int i;
	int ret = 0;

	for (i = 0; i < count && !ret; i++) {
		if (!i || !textlcd_gpio_can_overlap(gpio, &ops[i - 1], &ops[i]))
			textlcd_bus_wait(bus);

		ret = textlcd_gpio_access(gpio, &ops[i]);
	}

	return ret;
}

/*
 * After a dip in its supply an expander has only inputs, and its driver, which
 * writes only what it thinks has changed, doesn't know. Changing the level and the
 * direction of RS has it write both for the whole port. That also tells whether
 * the expander is there.
 */
static int textlcd_gpio_revive(struct textlcd_gpio *gpio)
{
	struct gpio_desc *rs = gpio->lines[gpio->bus.link.lines];
	int ret, turned = 0;

	ret = gpiod_direction_output(rs, !gpio->rs);
	if (!ret && !gpio->output_only)
		turned = gpiod_direction_input(rs);
	ret = ret ?: gpiod_direction_output(rs, gpio->rs);
	if (ret || gpio->revived)
		return ret ?: turned;

	/* One that has no inputs refuses from the first, and has no direction to lose. */
	gpio->output_only = turned;
	gpio->revived = true;

	return 0;
}

/* An error may have left E high. */
static int textlcd_gpio_prepare(struct textlcd_bus *bus)
{
	struct textlcd_gpio *gpio = to_textlcd_gpio(bus);

	return textlcd_gpio_enable(gpio, 0) ?: textlcd_gpio_stop_reading(gpio) ?:
	       (gpio->slow ? textlcd_gpio_revive(gpio) : textlcd_gpio_select(gpio, gpio->rs));
}

static void textlcd_gpio_park(struct textlcd_bus *bus)
{
	struct textlcd_gpio *gpio = to_textlcd_gpio(bus);

	gpio->rs = false;
	if (!textlcd_gpio_prepare(bus))
		textlcd_gpio_present(gpio, 0, 0);
}

static const struct textlcd_bus_ops textlcd_gpio_ops = {
	.send = textlcd_gpio_send,
	.prepare = textlcd_gpio_prepare,
	.park = textlcd_gpio_park,
};

/* The panel must go before an unplugged chip does. With a node, fw_devlink sees to that. */
static void textlcd_gpio_follow_chip(struct device *dev, struct gpio_desc *desc)
{
	struct device *supplier = dev_of_node(dev) ? NULL : textlcd_gpiod_to_parent(desc);

	if (supplier)
		device_link_add(dev, supplier, DL_FLAG_AUTOREMOVE_CONSUMER);
}

/* Gets the lines of <name>-gpios, of which there must be @few or @many; returns how many. */
static int textlcd_gpio_get(struct textlcd_gpio *gpio, const char *name, int few, int many,
			    const char *right, struct gpio_desc **descs)
{
	int i, ret, count = max(gpiod_count(gpio->dev, name), 0);
	struct gpio_descs *array;

	if (count != few && count != many)
		return dev_err_probe(gpio->dev, -EINVAL, "%s-gpios has %d lines, must have %s\n",
				     name, count, right);
	if (!count)
		return 0;

	array = devm_gpiod_get_array(gpio->dev, name, GPIOD_OUT_LOW);
	ret = PTR_ERR_OR_ZERO(array);
	if (ret)
		return dev_err_probe(gpio->dev, ret, "can't get %s-gpios%s\n", name,
				     ret == -EBUSY ? ": a line is in use" : "");

	for (i = 0; i < count; i++) {
		descs[i] = array->desc[i];
		gpio->slow |= gpiod_cansleep(descs[i]);
		textlcd_gpio_follow_chip(gpio->dev, descs[i]);
	}

	return count;
}

static int textlcd_gpio_probe(struct platform_device *pdev)
{
	struct gpio_desc *enables[TEXTLCD_MAX_CHIPS];
	struct device *dev = &pdev->dev;
	struct textlcd_gpio *gpio;
	struct textlcd_link *link;
	int ret;

	if (!claim_hd44780 && dev_of_node(dev) &&
	    device_property_match_string(dev, "compatible", "hit,hd44780") == 0)
		return -ENODEV;

	gpio = devm_kzalloc(dev, sizeof(*gpio), GFP_KERNEL);
	if (!gpio)
		return -ENOMEM;

	gpio->dev = dev;
	gpio->bus.ops = &textlcd_gpio_ops;
	gpio->bus.controller = textlcd_controller_of(dev);
	link = &gpio->bus.link;

	/* E and RW go low first, so that the panel isn't driving the data lines. */
	ret = textlcd_gpio_get(gpio, "enable", 1, 2, "1, or 2 for two controllers", enables);
	if (ret < 0)
		return ret;
	link->chips = ret;

	ret = textlcd_gpio_get(gpio, "rw", 0, 1, "1 or be left out", &gpio->rw);
	if (ret < 0)
		return ret;
	link->readable = gpio->rw && device_property_present(dev, "busy-flag");

	ret = textlcd_gpio_get(gpio, "data", 4, 8, "4 or 8", gpio->lines);
	if (ret < 0)
		return ret;
	link->lines = ret;

	ret = textlcd_gpio_get(gpio, "rs", 1, 1, "1", &gpio->lines[link->lines]);
	if (ret < 0)
		return ret;

	memcpy(&gpio->lines[link->lines + 1], enables, link->chips * sizeof(*enables));
	snprintf(gpio->bus.name, sizeof(gpio->bus.name), "%u-bit GPIO", link->lines);

	return devm_textlcd_register(dev, &gpio->bus);
}

static void textlcd_gpio_shutdown(struct platform_device *pdev)
{
	textlcd_shutdown(&pdev->dev);
}

static const struct of_device_id textlcd_gpio_of_match[] = {
	{ .compatible = "hit,hd44780" },
	{ .compatible = "rockworks,rw1063" },
	{ .compatible = "samsung,ks0066" },
	{ .compatible = "sitronix,st7032" },
	{ .compatible = "sitronix,st7036" },
	{ .compatible = "sunplus,splc780d" },
	{ .compatible = "winstar,ws0010" },
	{ }
};
MODULE_DEVICE_TABLE(of, textlcd_gpio_of_match);

static struct platform_driver textlcd_gpio_driver = {
	.driver = {
		.name = "textlcd-gpio",
		.of_match_table = textlcd_gpio_of_match,
		.pm = pm_sleep_ptr(&textlcd_pm_ops),
		/* Whoever describes a panel is told whether it was taken. */
		.probe_type = PROBE_FORCE_SYNCHRONOUS,
	},
	.probe = textlcd_gpio_probe,
	.shutdown = textlcd_gpio_shutdown,
};
module_platform_driver(textlcd_gpio_driver);

MODULE_ALIAS("platform:textlcd-gpio");
MODULE_DESCRIPTION("HD44780-family character LCDs on parallel GPIO lines");
MODULE_LICENSE("GPL");
