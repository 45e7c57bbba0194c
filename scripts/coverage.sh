#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Run suites on the debug kernel, and print which of the driver's lines they reached.
#
# usage: coverage.sh [SUITE]...
set -euo pipefail
# shellcheck source=scripts/lib.sh
. "$(dirname "$0")/lib.sh"

need gcovr
toolchain arm64
name=6.12-arm64-debug
out=$top/build/$name
rm -rf "$out/logs" "$out/gcov"

# The console is the guest's only way out: one line for each object's counters.
# shellcheck disable=SC2016
dump='dmesg -n 1; cd /sys/kernel/debug/gcov; find . -name "*.gcda" | while read -r file; do
	echo "gcda $(gzip <"$file" | base64 | tr -d "\n") ${file#.}"
done'
status=0
"$top/scripts/test.sh" --kernel $name --after "$dump" "$@" || status=$?

count=0
while read -r _ data file; do
	dir=$out/gcov/$((++count))
	mkdir -p "$dir"
	base64 -d <<<"$data" | gunzip >"$dir/counts.gcda"
	cp "${file%.gcda}.gcno" "$dir/counts.gcno"
done < <(grep -rah '^gcda ' "$out/logs")
[ $count -gt 0 ] || die "no suite loaded the driver"

# A module that no suite loaded has no counters, yet its lines belong in the total.
find "$out/modules/drivers" -name '*.gcno' -not -name '*.mod.gcno' -exec cp -t "$out/gcov" {} +

gcovr --gcov-executable "${CROSS_COMPILE}gcov" --root "$out/modules/drivers/auxdisplay/textlcd" \
	--txt "$out/gcov/report.txt" --html-details "$out/gcov/index.html" "$out/gcov"
cat "$out/gcov/report.txt"
say "line by line: $out/gcov/index.html"
exit $status
