// SPDX-License-Identifier: GPL-2.0
/*
 * An SPI controller with an RW1063 on it. Like a Raspberry Pi's, it sends the
 * bytes of a transfer back to back, whatever word delay was asked for.
 */

#include <linux/ktime.h>
#include <linux/math64.h>
#include <linux/mod_devicetable.h>
#include <linux/property.h>
#include <linux/spi/spi.h>

#include "sim.h"

#define MODE_BITS	(SPI_MODE_X_MASK | SPI_CS_HIGH | SPI_LSB_FIRST)
#define MIN_PERIOD_NS	640
#define MAX_SPEED_HZ	125000000

static int sim_spi_setup(struct spi_device *spi)
{
	return sim_device_call(spi_controller_get_devdata(spi->controller));
}

/* Return: whether the panel can make sense of the transfer. */
static bool begin(struct sim_panel *panel, struct spi_device *spi, struct spi_transfer *xfer,
		  s64 now)
{
	u32 period_ns = NSEC_PER_SEC / xfer->speed_hz;

	panel->state.count.transfers++;
	panel->state.count.bus_bytes += xfer->len;

	if (xfer->rx_buf)
		sim_violate(panel, SIM_SERIAL_READ, xfer->len, now);
	else if ((spi->mode & MODE_BITS) != SPI_MODE_3 || xfer->bits_per_word != 8)
		sim_violate(panel, SIM_SPI_MODE, spi->mode, now);
	else if (period_ns < MIN_PERIOD_NS)
		sim_violate(panel, SIM_SPI_SPEED, period_ns, now);
	else
		return true;
	return false;
}

static s64 end_of_byte(const struct spi_transfer *xfer, s64 start, unsigned int count)
{
	return start + div_u64(8ULL * NSEC_PER_SEC * count, xfer->speed_hz);
}

static int sim_spi_transfer_one(struct spi_controller *host, struct spi_device *spi,
				struct spi_transfer *xfer)
{
	struct sim_device *sim = spi_controller_get_devdata(host);
	struct sim_panel *panel = &sim->panel;
	const u8 *bytes = xfer->tx_buf;
	s64 start = ktime_get_ns();
	unsigned long flags;
	bool understood;
	int err;

	err = sim_device_call(sim);
	if (err)
		return err;

	/* Like spi-gpio, it may go at a speed of its own and not say which. */
	if (device_property_read_u32(host->dev.parent, "real-frequency", &xfer->speed_hz))
		xfer->effective_speed_hz = xfer->speed_hz;
	sim_sleep_until(end_of_byte(xfer, start, xfer->len));

	spin_lock_irqsave(&panel->lock, flags);
	understood = begin(panel, spi, xfer, start);
	for (unsigned int i = 0; understood && i < xfer->len; i++) {
		s64 edge = end_of_byte(xfer, start, i + 1);
		bool rs = panel->levels & BIT(SIM_RS);

		/* RS counts at the eighth edge, and may have changed since. */
		sim_rw1063_write(panel, edge < panel->control_ns ? !rs : rs, bytes[i], edge);
	}
	spin_unlock_irqrestore(&panel->lock, flags);
	return 0;
}

static int sim_spi_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct spi_controller *host;
	struct sim_device *sim;

	sim = sim_device_get(dev, 0);
	if (IS_ERR(sim))
		return PTR_ERR(sim);
	if (!sim)
		return dev_err_probe(dev, -EINVAL, "panels must name a panel\n");

	/* The wrappers of this function were renamed between the supported kernels. */
	host = __devm_spi_alloc_controller(dev, 0, false);
	if (!host)
		return -ENOMEM;

	spi_controller_set_devdata(host, sim);
	device_set_node(&host->dev, dev_fwnode(dev));
	host->bus_num = -1;
	host->num_chipselect = 1;
	host->mode_bits = MODE_BITS;
	host->max_speed_hz = MAX_SPEED_HZ;
	device_property_read_u32(dev, "min-frequency", &host->min_speed_hz);
	host->setup = sim_spi_setup;
	host->transfer_one = sim_spi_transfer_one;
	return devm_spi_register_controller(dev, host);
}

static const struct of_device_id sim_spi_match[] = {
	{ .compatible = "textlcd,sim-spi" },
	{}
};

struct platform_driver sim_spi_driver = {
	.probe = sim_spi_probe,
	.driver = {
		.name = "textlcd-sim-spi",
		.of_match_table = sim_spi_match,
	},
};
