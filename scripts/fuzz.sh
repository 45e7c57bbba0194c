#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Run the libFuzzer targets in selftests/fuzz, one after the other.
#   FUZZ_SECONDS  how long each runs; 600
#   FUZZ_TARGET   the only one to run
set -euo pipefail
# shellcheck source=scripts/lib.sh
. "$(dirname "$0")/lib.sh"

seconds=${FUZZ_SECONDS:-600}
out=$top/build/fuzz
cd "$top"

targets=$(basename -s .c selftests/fuzz/*.c)
[[ $seconds =~ ^[1-9][0-9]*$ ]] || die "FUZZ_SECONDS is '$seconds': give a whole number above 0"
[ -z "${FUZZ_TARGET:-}" ] || [ -e "selftests/fuzz/$FUZZ_TARGET.c" ] ||
	die "FUZZ_TARGET is '$FUZZ_TARGET': use one of ${targets//$'\n'/, }"

need clang libclang-rt-dev libc6-dev llvm

# selftests/fuzz/kernel.h stands in for all of these.
mkdir -p "$out/include/linux"
grep -rhoP --include='*.[ch]' '^#include <\Klinux/[\w-]+\.h' drivers kunit | sort -u |
	(cd "$out/include" && xargs touch)

for target in ${FUZZ_TARGET:-$targets}; do
	corpus=$cache/fuzz/$target
	log=$out/$target.log
	mkdir -p "$corpus"

	say "fuzzing $target for $seconds s; log in $log"
	# Tracing comparisons is slow, and the dictionary has the magic values.
	clang -std=gnu11 -O2 -g -Wall -Werror -funsigned-char -fno-strict-aliasing \
		-fsanitize=fuzzer,address,undefined -fno-sanitize-recover=all \
		-fno-sanitize-coverage=trace-cmp -idirafter "$out/include" \
		'-DEXPORT_SYMBOL_GPL(symbol)=' \
		-include selftests/fuzz/kernel.h -o "$out/$target" "selftests/fuzz/$target.c"

	if ! "$out/$target" -max_total_time="$seconds" -max_len=5000 -len_control=10 -timeout=60 \
		-dict=selftests/fuzz/dictionary -artifact_prefix="$out/$target-" \
		"$corpus" >"$log" 2>&1; then
		grep -v '^#[0-9]' "$log" | tail -n 60 >&2
		die "$target failed; to see it again, run $out/$target on the input named above"
	fi
	echo "$target: $(tail -n 1 "$log")"
done
