# SPDX-License-Identifier: GPL-2.0

obj-$(CONFIG_TEXTLCD)			+= textlcd.o
obj-$(CONFIG_TEXTLCD_GPIO)		+= textlcd-gpio.o
obj-$(CONFIG_TEXTLCD_I2C)		+= textlcd-i2c.o
obj-$(CONFIG_TEXTLCD_SPI)		+= textlcd-spi.o

textlcd-y				:= core.o properties.o power.o sysfs.o terminal.o
textlcd-y				+= vt.o vt-actions.o utf8.o grid.o screen.o
textlcd-y				+= rom.o font.o unicode.o layout.o render.o
textlcd-y				+= controller.o plan.o pass.o refresh.o bus.o
textlcd-$(CONFIG_TEXTLCD_CHARLCD)	+= bridge.o

textlcd-gpio-y				:= gpio.o
textlcd-i2c-y				:= i2c.o rw1063.o pcf8574.o
textlcd-spi-y				:= spi.o
