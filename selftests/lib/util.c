// SPDX-License-Identifier: GPL-2.0
/* Files, time and complaints. */

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdarg.h>
#include <stdio.h>
#include <time.h>
#include <unistd.h>

#include "testlib.h"

bool complain(const char *format, ...)
{
	va_list args;

	va_start(args, format);
	fputs("# ", stderr);
	vfprintf(stderr, format, args);
	fputc('\n', stderr);
	va_end(args);
	return false;
}

static int open_formatted(int flags, const char *format, va_list args)
{
	char path[PATH_MAX];

	vsnprintf(path, sizeof(path), format, args);
	return open(path, flags | O_CLOEXEC);
}

ssize_t file_read(void *data, size_t size, const char *path_format, ...)
{
	ssize_t total = 0, length = 0;
	va_list args;
	int fd;

	va_start(args, path_format);
	fd = open_formatted(O_RDONLY, path_format, args);
	va_end(args);
	if (fd < 0)
		return -errno;

	while ((size_t)total < size && (length = read(fd, data + total, size - total)) > 0)
		total += length;
	if (length < 0)
		total = -errno;
	close(fd);
	return total;
}

int file_write(const void *data, size_t size, const char *path_format, ...)
{
	ssize_t length;
	va_list args;
	int fd, err;

	va_start(args, path_format);
	fd = open_formatted(O_WRONLY, path_format, args);
	va_end(args);
	if (fd < 0)
		return -errno;

	length = write(fd, data, size);
	if (length < 0)
		err = -errno;
	else
		err = (size_t)length == size ? 0 : -EMSGSIZE;
	close(fd);
	return err;
}

__s64 now_ns(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * 1000 * NS_PER_MS + now.tv_nsec;
}

void sleep_ms(int ms)
{
	struct timespec left = { ms / 1000, ms % 1000 * NS_PER_MS };

	while (nanosleep(&left, &left) && errno == EINTR)
		;
}

bool keep_waiting(__s64 start, int ms)
{
	int waited = (now_ns() - start) / NS_PER_MS;
	int nap = 1 + waited / 32;

	if (waited >= ms)
		return false;
	sleep_ms(nap < ms - waited ? nap : ms - waited);
	return true;
}

bool on_debug_kernel(void)
{
	return !access("/sys/kernel/debug/kmemleak", F_OK);
}
