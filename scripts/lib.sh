# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# What the other scripts share. Source it; don't run it.

top=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
cache=${TEXTLCD_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/textlcd}
export top cache

say() {
	echo "textlcd: $*" >&2
}

die() {
	say "$@"
	exit 1
}

# need PACKAGE...: install those that are missing.
need() {
	local package missing=() sudo=()

	command -v dpkg-query >/dev/null || die "this needs Debian's packages: $*"
	for package; do
		[ "$(dpkg-query -Wf '${db:Status-Status}' "$package" 2>/dev/null)" = installed ] ||
			missing+=("$package")
	done
	[ ${#missing[@]} -gt 0 ] || return 0

	say "installing ${missing[*]}"
	[ "$(id -u)" = 0 ] || sudo=(sudo)
	# One unreachable source fails the update, yet the install may not need it.
	"${sudo[@]}" apt-get -qq update >&2 || true
	"${sudo[@]}" env DEBIAN_FRONTEND=noninteractive apt-get -qq -o DPkg::Lock::Timeout=600 \
		install --no-install-recommends "${missing[@]}" >/dev/null ||
		die "could not install ${missing[*]}"
}

# toolchain ARCH: install the compiler, and export ARCH and CROSS_COMPILE.
toolchain() {
	local debian triplet

	case $1 in
	arm64) debian=arm64 triplet=aarch64-linux-gnu ;;
	arm) debian=armhf triplet=arm-linux-gnueabihf ;;
	*) die "unknown architecture '$1': use arm64 or arm" ;;
	esac
	need make gcc libc6-dev
	[ "$(dpkg --print-architecture)" = $debian ] || need "gcc-$triplet" "libc6-dev-$debian-cross"
	export ARCH=$1 CROSS_COMPILE=$triplet-
}

# kernel_source VERSION: unpack Debian's kernel source once, and print where it is.
kernel_source() {
	local package=linux-source-$1 dir

	need "$package" xz-utils
	dir=$cache/linux-$(dpkg-query -Wf '${source:Upstream-Version}' "$package")
	mkdir -p "$cache"
	(
		flock 9
		[ ! -d "$dir" ] || exit 0
		say "unpacking $package"
		rm -rf "$dir.part" && mkdir "$dir.part" &&
			tar -xf "/usr/src/$package.tar.xz" -C "$dir.part" --strip-components=1 &&
			mv "$dir.part" "$dir"
	) 9>"$dir.lock" || die "could not unpack $package"
	echo "$dir"
}
