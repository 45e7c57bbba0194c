#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Bring build/KERNEL/ up to date with all that boot.sh needs: the kernel, and an
# initramfs with the modules, the test programs and the boards.
#
# usage: image.sh KERNEL		such as 6.12-arm64
set -euo pipefail
shopt -s nullglob
# shellcheck source=scripts/lib.sh
. "$(dirname "$0")/lib.sh"

name=${1:?usage: image.sh KERNEL}
[[ $name = *-arm64* || $name = *-armmp ]] || die "cannot boot '$name': use a kernel such as 6.12-arm64"
need cpio device-tree-compiler kmod qemu-system-arm
toolchain "$name"
out=$top/build/$name
root=$out/root
PATH=$PATH:/usr/sbin:/sbin
unset MAKEFLAGS

# add_modules DIR: those that the last build in DIR made.
add_modules() {
	(cd "$1" && sed 's/\.o$/.ko/' modules.order | xargs -rd '\n' cp -t "$modules")
}

# add_debian DIR NAME...: files from Debian's packages, wherever those keep them.
add_debian() {
	local dir=$root/$1 file
	shift
	mkdir -p "$dir"
	for file; do
		cp -L "$(find "$programs" -path "*/$file" -xtype f -print -quit)" "$dir"
	done
}

add_programs() {
	local source libraries programs objects=$top/build/guest

	source=$(kernel_source 6.12)
	libraries=$(sysroot "$debian_arch" libfdt-dev libvterm-dev)
	programs=$(sysroot "$debian_arch" busybox-static ncurses-bin ncurses-base libtinfo6 libc6)
	[ "$ARCH" = arm64 ] || objects+=-$ARCH
	flock "$objects.lock" make -s -j"$(nproc)" -C "$top/selftests" O="$objects" KSRC="$source" \
		SYSROOT="$libraries" ROOT="$root" install

	add_debian bin bin/busybox
	add_debian usr/bin bin/tput bin/clear
	add_debian lib 'ld-linux-*.so.?' lib{c,m}.so.6 libtinfo.so.6
	add_debian lib/terminfo/v v/vt100
	ln -s ../bin/busybox "$root/sbin/modprobe"
	cp "$top/scripts/init.sh" "$root/init"
}

mkdir -p "$out"
exec 9>"$out/lock"
flock 9
rm -rf "$root"
mkdir -p "$root"/{dev,proc,sbin,sys,tmp}

# Fetching a kernel leaves a CPU free for this.
add_programs >&2 &
trap wait EXIT
kernel=$("$top/scripts/kernel.sh" "$name")

# These builds are part of the matrix, so any warning fails them.
# The lint suite runs kernel-doc.
strict=()
[[ $name = *-debug ]] || strict=(W=1 KCFLAGS=-Werror cmd_checkdoc=)

# GCOV_PROFILE counts only on a kernel with gcov; it leaves the simulated panel out.
link_sources "$out/modules"
# shellcheck disable=SC2016
make -s -j"$(nproc)" -C "$kernel" M="$out/modules" TEXTLCD_TESTS=y "${strict[@]}" \
	GCOV_PROFILE='$(if $(findstring kunit/sim,$(obj)),n,y)' modules >&2
wait $!

release=$(<"$kernel/include/config/kernel.release")
modules=$root/lib/modules/$release
mkdir -p "$modules"
add_modules "$kernel"
add_modules "$out/modules"
cp "$kernel"/modules.{order,builtin,builtin.modinfo} "$modules"
[ ! -e "$kernel/modules.load" ] || install -D "$kernel/modules.load" "$root/etc/modules"
depmod -b "$root" "$release"

# A boot may be reading the old files, so replace them whole.
archive "$root" >"$out/initramfs.new"
mv "$out/initramfs.new" "$out/initramfs.cpio"
ln -sf "$kernel/arch/$ARCH/boot/Image" "$out/Image"
rm -r "$root"
