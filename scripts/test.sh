#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Start runner.py on a machine that may not have Python yet.
set -euo pipefail
# shellcheck source=scripts/lib.sh
. "$(dirname "$0")/lib.sh"

need python3
# The suites run make themselves, and must not inherit the caller's variables.
unset MAKEFLAGS MAKELEVEL MFLAGS ARCH CROSS_COMPILE KDIR
cd "$top"
exec /usr/bin/python3 scripts/runner.py "$@"
