// SPDX-License-Identifier: GPL-2.0
/* The kernel log since a mark. */

#include <err.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "testlib.h"

static int kmsg = -1;
static FILE *stream;
static char *lines;
static size_t length;

void klog_mark(void)
{
	if (stream) {
		close(kmsg);
		fclose(stream);
		free(lines);
	}

	kmsg = open("/dev/kmsg", O_RDONLY | O_NONBLOCK | O_CLOEXEC);
	stream = open_memstream(&lines, &length);
	if (kmsg < 0 || !stream || lseek(kmsg, 0, SEEK_END) < 0)
		err(1, "cannot follow /dev/kmsg");
}

const char *klog_text(void)
{
	char record[8192];
	ssize_t size;

	if (!stream)
		klog_mark();

	/* A record is "fields;message\n", and perhaps lines of tags after that. */
	while ((size = read(kmsg, record, sizeof(record) - 1)) > 0) {
		const char *message;

		record[size] = '\0';
		message = strchr(record, ';') + 1;
		fwrite(message, 1, strcspn(message, "\n") + 1, stream);
	}
	fflush(stream);
	return lines;
}

int klog_count(const char *text)
{
	const char *at = klog_text();
	int count = 0;

	while (*at && (at = strstr(at, text))) {
		at = strchr(at, '\n') + 1;
		count++;
	}
	return count;
}
