#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Build a test kernel in the cache, unless it is there, and print its directory.
#
# usage: kernel.sh VERSION-ARCH[-VARIANT...] [TREE]	such as 6.12-arm64-debug
#
# ARCH and each VARIANT name a file in scripts/kernel/, read after base.config;
# the last word on an option wins. With TREE, a word such as "headers", it stops when
# modules can be compiled, and the variants take turns in a directory of that name.
# Names that start with "debian-" are packaged.sh's.
set -euo pipefail
# shellcheck source=scripts/lib.sh
. "$(dirname "$0")/lib.sh"

[[ ${1:-} != debian-* ]] || exec "$top/scripts/packaged.sh" "$@"
IFS=- read -r version arch variants <<<"${1:?usage: kernel.sh VERSION-ARCH[-VARIANT...]}"
toolchain "$arch"
need bc bison flex perl
src=$(kernel_source "$version")
out=$src-$arch${variants:+-$variants}
targets=(Image modules)
[ -z "${2:-}" ] || out=$src-$arch-$2 targets=(modules_prepare)

wanted=$(for name in base "$arch" ${variants//-/ }; do
	grep ^CONFIG_ "$top/scripts/kernel/$name.config" || exit
done | tac | awk -F= '!seen[$1]++' | tac)
rules=''
[[ $variants != *debug* ]] || rules=$top/scripts/kernel/debug.mk
stamp=$({ echo "$wanted"; cat "${rules:-/dev/null}"; "${CROSS_COMPILE}gcc" --version; } | sha256sum)

# make resumes an interrupted build; only the stamp says that one finished.
build() {
	# A variant starts from the plain kernel's objects, and kbuild redoes what differs.
	if [ -z "$rules${2:-}" ] && [ ! -e "$out/.config" ] && [ -e "$src-$arch/stamp" ]; then
		tar -C "$src-$arch" --format=posix --exclude=./{lock,stamp} -c . | tar -C "$out" -x
	fi
	rm -f "$out/stamp"
	echo "$wanted" >"$out/wanted.config"
	make -s -C "$src" O="$out" KCONFIG_ALLCONFIG="$out/wanted.config" allnoconfig >/dev/null
	[ "${2:-}" ] || say "building Linux $1 in $out (minutes, but only once)"
	rm -f "$out"/precompiled/*.gch
	mkdir -p "$out/precompiled"
	ln -sf "$top/scripts/kernel/precompile.sh" "$out/precompiled/${CROSS_COMPILE}gcc"
	PATH=$out/precompiled:$PATH MAKEFILES=$rules \
		make -C "$out" -j"$(nproc)" "$no_warnings" "${targets[@]}" 2>&1 | tee "$out/build.log" |
		{ grep --line-buffered '^  CC' || true; } | progress ||
		{ tail -n 30 "$out/build.log"; die "the kernel build failed: see $out/build.log"; }
	rm -f "$out"/precompiled/*.gch
	echo "$stamp" >"$out/stamp"
}

progress() {
	local count=0 line

	while read -r line; do
		((++count % 100)) || say "  $count files in $SECONDS s, now ${line##* }"
	done
}

mkdir -p "$out"
exec 9>"$out/lock"
flock -n 9 || { say "waiting for another build of Linux $1"; flock 9; }
[ "$(cat "$out/stamp" 2>/dev/null)" = "$stamp" ] || build "$@" >&2
echo "$out"
