// SPDX-License-Identifier: GPL-2.0
/* The device that a driver binds to, and the files that the driver gives it. */

#include <fcntl.h>
#include <glob.h>
#include <limits.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "testlib.h"

#define CLASS	"/sys/class/textlcd/lcd"
#define TREE	"/sys/firmware/devicetree/base"

/* Copy to @found the first path of @pattern whose @link leads to the node that @panel names. */
static bool find(int panel, const char *pattern, const char *link, char *found)
{
	__u32 wanted, phandle;
	glob_t paths;

	*found = '\0';
	if (file_read(&wanted, sizeof(wanted), TREE "/panel%d/lcd", panel) < 0)
		return false;
	if (glob(pattern, GLOB_BRACE, NULL, &paths))
		return false;

	for (char **path = paths.gl_pathv; *path && !*found; path++)
		if (file_read(&phandle, sizeof(phandle), "%s/%s/phandle", *path, link) > 0 &&
		    phandle == wanted)
			snprintf(found, PATH_MAX, "%s", *path);
	globfree(&paths);
	return *found;
}

const char *lcd_device(int panel)
{
	static __thread char path[PATH_MAX];

	find(panel, "/sys/bus/{platform/devices/auxdisplay*,i2c/devices/*,spi/devices/*}",
	     "of_node", path);
	return path;
}

const char *lcd_driver(int panel)
{
	static __thread char target[PATH_MAX];
	char link[PATH_MAX + 8];

	snprintf(link, sizeof(link), "%s/driver", lcd_device(panel));
	return realpath(link, target) ? basename(target) : "";
}

bool lcd_bound(int panel)
{
	return *lcd_driver(panel);
}

static int write_name_to(int panel, const char *file)
{
	const char *device = lcd_device(panel), *name = basename(device);

	return file_write(name, strlen(name), "%s/%s", device, file);
}

bool lcd_bind(int panel)
{
	write_name_to(panel, "subsystem/drivers_probe");
	return lcd_bound(panel);
}

bool lcd_unbind(int panel)
{
	int err = write_name_to(panel, "driver/unbind");

	return !err || complain("cannot unbind panel %d: %s", panel, strerror(-err));
}

int lcd_number(int panel)
{
	char path[PATH_MAX];

	return find(panel, CLASS "*", "device/of_node", path) ? atoi(path + strlen(CLASS)) : -1;
}

static const char *node_of(int panel)
{
	static __thread char path[32];

	snprintf(path, sizeof(path), "/dev/lcd%d", lcd_number(panel));
	return path;
}

int lcd_open(int panel, int flags)
{
	return open(node_of(panel), flags | O_CLOEXEC);
}

static bool print(const char *node, const char *format, va_list args)
{
	char *text;
	int length, err;

	length = vasprintf(&text, format, args);
	if (length < 0)
		return complain("out of memory");
	err = file_write(text, length, "%s", node);
	free(text);
	return !err || complain("cannot write to %s: %s", node, strerror(-err));
}

bool lcd_print(int panel, const char *format, ...)
{
	va_list args;
	bool ok;

	va_start(args, format);
	ok = print(node_of(panel), format, args);
	va_end(args);
	return ok;
}

bool charlcd_print(const char *format, ...)
{
	va_list args;
	bool ok;

	va_start(args, format);
	ok = print("/dev/lcd", format, args);
	va_end(args);
	return ok;
}

const char *lcd_get(int panel, const char *attribute)
{
	static __thread char text[4097];
	ssize_t length;

	length = file_read(text, sizeof(text) - 1, CLASS "%d/%s", lcd_number(panel), attribute);
	if (length <= 0)
		return "";
	text[length - (text[length - 1] == '\n')] = '\0';
	return text;
}

int lcd_set(int panel, const char *attribute, const char *value)
{
	return file_write(value, strlen(value), CLASS "%d/%s", lcd_number(panel), attribute);
}
