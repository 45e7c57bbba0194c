// SPDX-License-Identifier: GPL-2.0
/* Simulated character LCDs, for testing drivers. See Documentation/simulator.rst. */

#include <linux/debugfs.h>
#include <linux/module.h>

#include "sim.h"

static struct platform_driver *const drivers[] = {
	&sim_panel_driver,
	&sim_i2c_driver,
	&sim_spi_driver,
};

static struct dentry *root;

static int __init sim_init(void)
{
	int err;

	root = sim_debugfs_init();
	err = platform_register_drivers(drivers, ARRAY_SIZE(drivers));
	if (err) {
		debugfs_remove(root);
		return err;
	}
	sim_overlay_init(root);
	return 0;
}
module_init(sim_init);

static void __exit sim_exit(void)
{
	sim_overlay_exit();
	platform_unregister_drivers(drivers, ARRAY_SIZE(drivers));
	debugfs_remove(root);
}
module_exit(sim_exit);

MODULE_DESCRIPTION("Simulated HD44780-family panels on GPIO, I2C and SPI");
MODULE_LICENSE("GPL");
