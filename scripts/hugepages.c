// SPDX-License-Identifier: GPL-2.0
/*
 * Preloaded by lib.sh. GCC maps its own heap, past malloc() and its tunables,
 * and spends up to a third of a kernel build on the page faults.
 */
#define _GNU_SOURCE
#include <sys/mman.h>

#define HUGE_PAGE_SIZE (2 << 20)

void *mmap(void *addr, size_t size, int prot, int flags, int fd, off_t offset)
{
	void *start = mmap64(addr, size, prot, flags, fd, offset);

	if (start != MAP_FAILED && flags & MAP_ANONYMOUS && size >= HUGE_PAGE_SIZE)
		madvise(start, size, MADV_HUGEPAGE);
	return start;
}
