# SPDX-License-Identifier: GPL-2.0
# KASAN and UBSAN leave out the checkers' own bookkeeping and RCU's, which run at every
# lock and allocation. Under emulation that is where the time would go.

unchecked := kernel/locking/lockdep% kernel/context_tracking.o kernel/rcu/% kernel/trace/% \
	%/stacktrace.o %/return_address.o lib/debugobjects.o lib/stackdepot.o mm/kmemleak.o

KASAN_SANITIZE = $(if $(filter $(unchecked),$@),n)
UBSAN_SANITIZE = $(KASAN_SANITIZE)

# The checks make these passes slow, and an emulator has no pipeline to gain from them.
override CFLAGS_KERNEL += -fno-schedule-insns -fno-schedule-insns2

# Told of KASAN, the stack depot takes a million buckets, and each leak scan follows them all.
override CFLAGS_KERNEL += $(if $(filter lib/stackdepot.o,$@),-D_LINUX_KASAN_ENABLED_H \
	'-Dkasan_enabled()=0' '-Dkasan_hw_tags_enabled()=0')
