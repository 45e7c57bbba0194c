#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# Build textlcd for a new kernel, and restore its overlays. The name sorts after
# the firmware's hook, which rewrites the boot partition.

setup=/usr/libexec/textlcd/setup

# Standard output may belong to debconf, and no panel is worth a failed upgrade.
[ ! -x $setup ] || $setup kernel "$1" >&2 </dev/null
exit 0
