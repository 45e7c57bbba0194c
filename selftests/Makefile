# SPDX-License-Identifier: GPL-2.0
# The guest's programs and boards. scripts/image.sh runs this, and sets:
#   O        where objects go
#   KSRC     a kernel source tree, for the test harness and dt-bindings
#   SYSROOT  Debian's libraries for the guest's architecture
#   ROOT     the guest's file system, which "install" starts

CC := $(CROSS_COMPILE)gcc
CPPFLAGS := -D_GNU_SOURCE -I. -Ilib -isystem $(KSRC)/tools/testing/selftests \
	    -isystem $(SYSROOT)/usr/include -MD -MP
CFLAGS := -O1 -pthread -Wall -Wextra -Werror
LDFLAGS := -pthread -L$(SYSROOT)/usr/lib/$(CROSS_COMPILE:-=)
LDLIBS := -l:libfdt.a -l:libvterm.a -lm

suites := $(patsubst %.c,$(O)/%,$(wildcard *.c))
tools := $(patsubst %.c,$(O)/%,$(wildcard tools/*.c))
library := $(patsubst %.c,$(O)/%.o,$(wildcard lib/*.c))
boards := $(patsubst ../dts/%.dtso,$(O)/%.dtbo,$(wildcard ../dts/boards/*.dtso))

# $(call put,FILES,DIR[,OPTIONS])
put = $(if $(strip $(1)),install -D $(3) -t $(ROOT)/$(2) $(1))
stripped := -s --strip-program=$(CROSS_COMPILE)strip

.PHONY: install
install: $(suites) $(tools) $(boards)
	$(call put,$(suites),selftests,$(stripped))
	$(call put,$(wildcard *.sh),selftests)
	$(call put,$(wildcard lib/*.sh),selftests/lib)
	$(call put,$(tools),usr/bin,$(stripped))
	$(call put,$(wildcard tools/*.sh),usr/bin)
	$(call put,$(boards),boards,-m 644)

# Each boot unpacks all the suites, so they share a libc. The tools start too often for that.
$(tools): LDFLAGS += -static
$(suites) $(tools): %: %.o $(library)
	$(CC) $(LDFLAGS) -o $@ $^ $(LDLIBS)

$(O)/%.o: %.c Makefile
	mkdir -p $(@D)
	$(CC) $(CPPFLAGS) $(CFLAGS) -c -o $@ $<

$(O)/%.dtbo: ../dts/%.dtso Makefile
	mkdir -p $(@D)
	$(CC) -E -x assembler-with-cpp -undef -nostdinc -I$(KSRC)/scripts/dtc/include-prefixes \
		-MD -MP -MT $@ -o $(@:.dtbo=.dts) $<
	dtc -I dts -O dtb -o $@ $(@:.dtbo=.dts)

.DELETE_ON_ERROR:
-include $(wildcard $(O)/*.d $(O)/*/*.d)
