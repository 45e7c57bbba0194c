#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Put the driver's files on this system and set it up, or take them off again.
# With DESTDIR, as for the Debian package, only lay the files out there.
#
# usage: install.sh install|uninstall
set -euo pipefail
# shellcheck source=scripts/lib.sh
. "$(dirname "$0")/lib.sh"

cd "$top"
umask 022
PATH=$PATH:/usr/sbin:/sbin
root=${DESTDIR:-}
version=$(sed -n 's/^PACKAGE_VERSION="\(.*\)"/\1/p' dkms.conf)
share=/usr/share/textlcd
setup=/usr/libexec/textlcd/setup

# Mode, source, destination
files="755 scripts/testcard.sh /usr/bin/textlcd-testcard
644 scripts/packaging/testcard.1 /usr/share/man/man1/textlcd-testcard.1
755 scripts/packaging/setup.sh $setup
755 scripts/packaging/kernel-hook.sh /etc/kernel/postinst.d/zz-textlcd
755 scripts/packaging/kernel-hook.sh /etc/kernel/header_postinst.d/zz-textlcd
644 scripts/packaging/udev.rules /usr/lib/udev/rules.d/60-textlcd.rules
644 scripts/packaging/modprobe.conf /usr/lib/modprobe.d/textlcd.conf"

# lay_out DIR
lay_out() {
	local mode from to

	while read -r mode from to; do
		install -D -m "$mode" "$from" "$1$to"
	done <<<"$files"
	find Kbuild dkms.conf drivers -type f ! -name '.*' ! -name '*.[oa]' ! -name '*.ko' \
		! -name '*.mod' ! -name '*.mod.c' ! -name modules.order \
		-exec install -D -m 644 {} "$1/usr/src/textlcd-$version/{}" \;
	make -s -f scripts/packaging.mk dtbs DTBO_DIR="$1$share/overlays"
	echo "$version" >"$1$share/version"
}

remove() {
	local to

	[ -e "$root$share/version" ] || return 0
	[ "$root" ] || $setup remove
	while read -r _ _ to; do
		rm -f "$root$to"
	done <<<"$files"
	rm -rf "$root/usr/src/textlcd-$(<"$root$share/version")" "$root${setup%/*}" "$root$share"
}

if [ -z "$root" ]; then
	[ "$(id -u)" = 0 ] || die "this needs root: sudo make ${1:-install}"
	[ "$(dpkg-query -Wf '${db:Status-Status}' textlcd-dkms 2>/dev/null)" != installed ] ||
		die "the package textlcd-dkms owns these files: sudo apt purge textlcd-dkms"
	[ ! "$top" -ef "/usr/src/textlcd-$version" ] ||
		die "$top is where DKMS's copy goes: move this folder elsewhere"
fi

case ${1:-} in
install)
	if [ "$root" ]; then
		lay_out "$root"
		exit
	fi
	hash dkms dtc 2>/dev/null || need dkms device-tree-compiler

	# A dry run first, so that a broken checkout doesn't cost a working install.
	trial=$(mktemp -d)
	trap 'rm -rf "$trial"' EXIT
	lay_out "$trial"

	remove
	lay_out ""
	$setup install
	;;
uninstall)
	[ -e "$root$share/version" ] || { say "not installed"; exit; }
	remove
	say "removed; take its dtoverlay lines out of config.txt, and reboot"
	;;
*)
	die "usage: install.sh install|uninstall"
	;;
esac
