#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# What installing takes beyond copying files: modules for each kernel, and the
# overlays on the boot partition, which is FAT and so beyond dpkg's reach.
#
# usage: setup install | kernel RELEASE | overlays | remove
set -eu

PATH=$PATH:/usr/sbin:/sbin
share=/usr/share/textlcd
version=$(cat $share/version)

# Newer images keep a /boot/config.txt that only points to the real one.
boot=/boot/firmware
[ -e $boot/config.txt ] || boot=/boot

say() {
	echo "textlcd: $*" >&2
}

headers_package() {
	case $1 in
	*-rpi-*) echo "linux-headers-rpi-${1##*-rpi-}" ;;
	*+) echo raspberrypi-kernel-headers ;;
	*) echo "linux-headers-$1" ;;
	esac
}

# build RELEASE: succeed if that kernel then has the modules.
build() {
	if [ ! -d "/lib/modules/$1/build/include" ]; then
		say "Linux $1 has no headers; to build for it: sudo apt install $(headers_package "$1")"
		return 1
	fi
	say "building for Linux $1"
	log=$(dkms install -m textlcd -v "$version" -k "$1" 2>&1) && return
	if [ $? = 77 ]; then
		say "skipped Linux $1: the driver needs 6.1 or later, with device tree support"
	else
		echo "$log" >&2
		say "the build for Linux $1 failed, so that kernel has no textlcd"
	fi
	return 1
}

remove_modules() {
	# With --all, DKMS 3.0.10 carries one kernel's list of modules over to the next.
	for built in /var/lib/dkms/textlcd/[0-9]*/*/*/module; do
		[ -d "$built" ] || continue
		IFS=/ read -r old release arch _ <<-END
		${built#/var/lib/dkms/textlcd/}
		END
		dkms remove -m textlcd -v "$old" -k "$release" -a "$arch" >/dev/null
	done
	# What was added, but never built
	for source in /var/lib/dkms/textlcd/*/source; do
		[ -e "$source" ] || continue
		dkms remove -m textlcd -v "$(basename "${source%/source}")" --all >/dev/null
	done
}

copy_overlays() {
	if [ ! -e $boot/config.txt ]; then
		say "found no config.txt in /boot/firmware or /boot: the overlays stay in $share/overlays"
		return
	fi
	mkdir -p $boot/overlays
	for overlay in "$share"/overlays/*.dtbo; do
		cmp -s "$overlay" "$boot/overlays/${overlay##*/}" || cp "$overlay" $boot/overlays
	done
	sync -f $boot
}

next_steps() {
	cat <<-END

	Add the line for your panel to $boot/config.txt, with its size, and reboot:

	    dtoverlay=textlcd-gpio,display_width=16,display_height=2      (parallel)
	    dtoverlay=textlcd-pcf8574,display_width=16,display_height=2   (I2C backpack)
	    dtoverlay=textlcd-rw1063                                      (RW1063 on I2C)
	    dtoverlay=textlcd-spi                                         (RW1063 on SPI)

	Then run textlcd-testcard. Members of the group "video" need no sudo.
	END
}

case ${1:-} in
install)
	copy_overlays
	remove_modules
	dkms add -m textlcd -v "$version" >/dev/null

	# In a chroot the running kernel is the host's, and any other will do.
	wanted=$(uname -r) ready=''
	for dir in /lib/modules/*; do
		# A removed kernel can leave its folder behind.
		[ -d "$dir/kernel" ] || [ -d "$dir/build" ] || continue
		build "${dir##*/}" || continue
		[ "${dir##*/}" != "$wanted" ] && [ -d "/lib/modules/$wanted" ] || ready=yes
	done
	[ ! -e $boot/config.txt ] || next_steps
	[ "$ready" ] || { say "the running kernel has no driver yet: see above"; exit 1; }
	;;
kernel)
	[ -e /etc/dkms/no-autoinstall ] || build "${2:?}" || true
	copy_overlays
	;;
overlays)
	copy_overlays
	;;
remove)
	remove_modules
	for overlay in "$share"/overlays/*.dtbo; do
		rm -f "$boot/overlays/${overlay##*/}"
	done
	;;
*)
	say "usage: $0 install | kernel RELEASE | overlays | remove"
	exit 2
	;;
esac
