# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# What the other scripts share. Source it; don't run it.

top=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
cache=${TEXTLCD_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/textlcd}
export top cache

# For make: without warnings, the kernel's own code compiles a fifth sooner to the same objects.
# shellcheck disable=SC2016,SC2034
no_warnings='CFLAGS_KERNEL=$(if $(findstring textlcd,$@),,-w -Wno-all -Wno-extra -ftrack-macro-expansion=0)'

# shellcheck source=scripts/debian.sh
. "$top/scripts/debian.sh"

say() {
	echo "textlcd: $*" >&2
}

die() {
	say "$@"
	exit 1
}

# toolchain ARCH|KERNEL: install the compiler, export ARCH and CROSS_COMPILE, and set
# debian_arch to the architecture of the programs that go with it.
toolchain() {
	local triplet

	case -$1- in
	*-arm64-*) ARCH=arm64 debian_arch=arm64 triplet=aarch64-linux-gnu ;;
	*-arm-* | *-armmp-*) ARCH=arm debian_arch=armhf triplet=arm-linux-gnueabihf ;;
	*-amd64-*) ARCH=x86 debian_arch=amd64 triplet=x86_64-linux-gnu ;;
	*) die "'$1' names no architecture: use arm64 or arm, as in 6.12-arm64" ;;
	esac
	if [ "$(dpkg --print-architecture 2>/dev/null)" = $debian_arch ]; then
		need make gcc libc6-dev
	else
		need make gcc libc6-dev "gcc-${triplet//_/-}" "libc6-dev-$debian_arch-cross"
	fi
	export ARCH CROSS_COMPILE=$triplet-
	huge_pages
}

# huge_pages: ask for them, for all that runs from here on, where they aren't the default.
huge_pages() {
	local source=$top/scripts/hugepages.c dir

	[ -z "${LD_PRELOAD:-}" ] || return 0
	grep -qsF '[madvise]' /sys/kernel/mm/transparent_hugepage/enabled || return 0
	dir=$(once "$cache/hugepages-$(digest "$(<"$source")")" gcc -shared -fPIC -o lib.so "$source")
	# The loader would split such a name.
	[[ $dir != *[\ :]* ]] || return 0
	export LD_PRELOAD=$dir/lib.so GLIBC_TUNABLES=glibc.malloc.hugetlb=1:glibc.malloc.top_pad=4194304
}

# once DIR COMMAND...: print DIR. If it is missing, COMMAND first fills DIR.part, as
# its current directory and under "set -e", while others who want it wait.
once() {
	local dir=$1

	[ ! -d "$dir" ] || { echo "$dir" && return; }
	# Neither this nor the command is part of a condition, where bash ignores "set -e".
	(
		set -e
		shopt -s inherit_errexit
		mkdir -p "${dir%/*}"
		exec 9>"$dir.lock"
		flock 9
		[ ! -d "$dir" ] || exit 0
		rm -rf "$dir.part"
		mkdir "$dir.part"
		cd "$dir.part"
		"${@:2}"
		# shellcheck disable=SC2181
		[ $? = 0 ] || exit
		mv "$dir.part" "$dir"
	) >&2
	[ -d "$dir" ] || die "could not make $dir"
	echo "$dir"
}

# digest WORD...: a short name for these words.
digest() {
	sha256sum <<<"$*" | cut -c-8
}

# link_sources DIR: mirror the kernel code in DIR as links, so that each
# kernel's objects have a place of their own.
link_sources() {
	mkdir -p "$1"
	cp -rsn "$top"/{Kbuild,drivers,kunit} "$1"
	# Drop links to what is gone, and to what "make modules" left behind.
	find "$1" -type l \( -xtype l -o -name '.*' -o -name '*.[oa]' -o -name '*.ko' \
		-o -name '*.mod' -o -name '*.mod.c' -o -name modules.order \) -delete
}

# archive DIR: print DIR as an initramfs.
archive() {
	(cd "$1" && find . | cpio --quiet -o -H newc -R 0:0)
}

# check NAME COMMAND...: one case of a host suite, unless CASE names another.
# The command runs under "set -e", and what it prints becomes TAP comments.
checks=0
check() {
	[ "${CASE:-$1}" = "$1" ] || return 0
	set +e
	(set -e && "${@:2}") 2>&1 | sed 's/^/# /'
	[ "${PIPESTATUS[0]}" = 0 ] || printf 'not '
	set -e
	echo "ok $((++checks)) $1"
}

# plan: end a host suite.
plan() {
	echo "1..$checks"
}
