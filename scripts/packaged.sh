#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Unpack one of Debian's kernels in the cache, and print the directory to build
# modules against. It is laid out as a built kernel's, and has the modules that
# the tests need and Debian leaves out, from the unmodified source.
#
# usage: packaged.sh debian-SERIES-FLAVOUR [headers]	such as debian-6.12-rt-arm64
#
# SERIES may be "newest". With "headers" it has Debian's headers and nothing else.
# The exit status is 69 if the archive doesn't have that series.
set -euo pipefail
shopt -s inherit_errexit
# shellcheck source=scripts/lib.sh
. "$(dirname "$0")/lib.sh"

IFS=- read -r _ series flavour <<<"${1:?usage: packaged.sh debian-SERIES-FLAVOUR [headers]}"
only_headers=${2:-}
need xz-utils
toolchain "$1"
unset MAKEFLAGS
host=$(dpkg --print-architecture)

# The boards need the first kind at once, as the test kernels have it built in.
at_boot=(drivers/regulator/fixed drivers/video/backlight/pwm_bl)
on_demand=(drivers/{auxdisplay/{charlcd,hd44780,hd44780_common},gpio/gpio-pcf857x,i2c/i2c-dev}
	drivers/leds/leds-gpio)

# Set $archive, and $release to its latest kernel of the series; best one with headers.
choose() {
	local archives=("$debian_arch" "${releases[@]/#/$debian_arch@}") kind

	[ "$series" != newest ] || archives=("${archives[1]}")
	for archive in "${archives[@]}"; do
		for kind in headers image; do
			release=$(kernel_releases "$archive" $kind "$flavour" "${series#newest}" | tail -n1)
			[ -z "$release" ] || return 0
		done
	done
	# Without lists that is no news about the archive.
	[ "$(field linux-base Version)" ] || die "could not read Debian's package lists"
	say "Debian has no Linux $series for $flavour"
	exit 69
}

# field PACKAGE NAME
field() {
	apt_for "$archive" apt-cache show --no-all-versions "$1" 2>/dev/null | sed -n "s/^$2: //p"
}

# any_of PACKAGE...: the first that exists, if one does.
any_of() {
	local package

	for package; do
		[ -z "$(field "$package" Version)" ] || { echo "$package" && break; }
	done
}

# headers_need KIND: the packages linux-KIND-* that the headers depend on.
headers_need() {
	field "linux-headers-$release" Depends | grep -oP "(^|, )\Klinux-$1-[^ ,]+"
}

# relocate DIR: the programs here need another release's libraries, which are in DIR.
relocate() {
	local file loader

	loader=$(find "$1" -name 'ld-linux*' -type f -print -quit)
	loader=${loader/.part\//\/}
	while read -r file; do
		patchelf --print-interpreter "$file" &>/dev/null || continue
		patchelf --set-interpreter "$loader" "$file"
		patchelf --force-rpath --set-rpath "${loader%/*}" "$file"
	done < <(find . -type f -executable -not -name '*.so*')
}

unpack_compiler() {
	local packages

	packages=$(dependencies "$host_archive" "gcc-${CROSS_COMPILE%-}" | grep -v -e -cross$)
	# shellcheck disable=SC2086
	unpack "$host_archive" $packages
	relocate "$PWD"
}

# The signed image can come days after the rest, and outlives it.
unpack_image() {
	local packages

	packages=$(any_of "linux-image-$release"{,-unsigned}
		any_of linux-binary{,-unsigned}"-$release"
		any_of "linux-base-$release"
		any_of "linux-modules-$release")
	# shellcheck disable=SC2086
	unpack "$archive" $packages
}

# Print where the kernel's source is.
source_tree() {
	if [ "$(field "linux-source-${number%.*}" Version)" ]; then
		kernel_source "${number%.*}"
	else
		once "$cache/linux-$number" fetch_source
	fi
}

# Debian keeps the upstream source of every image that it still has.
fetch_source() {
	apt_for "$archive" apt-get source --download-only --tar-only --only-source \
		"linux=$(field "linux-image-$release" Version)"
	unpack_source "$PWD"/*.orig.tar.xz
	rm linux_*
}

# point_to MAKEFILE: make this directory one that "make -C" can use.
point_to() {
	cat >Makefile <<-END
	export ARCH := $ARCH
	export CROSS_COMPILE := $CROSS_COMPILE
	KBUILD_OUTPUT := \$(CURDIR)
	include $1
	END
	echo "$release" >include/config/kernel.release
	# Debug information takes time, and changes no interface.
	sed -i /^CONFIG_DEBUG_INFO/d include/config/auto.conf
}

unpack_headers() {
	local common kbuild

	common=$(headers_need headers)
	kbuild=$(headers_need kbuild)
	unpack "$host_archive" "$kbuild"
	[ -z "$tools" ] || relocate "$tools"
	unpack "$archive" "linux-headers-$release" "$common"
	mv "usr/src/linux-headers-$release" usr/src/build
	cd usr/src/build
	# The compiler has another name here, and there is no BTF to make.
	cat >.kernelvariables <<-END
	override KERNELRELEASE = $release
	override PAHOLE_VERSION = \$(CONFIG_PAHOLE_VERSION)
	DEBIAN_KERNEL_NO_CC_VERSION_CHECK = y
	END
	point_to "$(cd .. && echo "${PWD/.part\//\/}/$(echo linux-headers-*-common*)/Makefile")"
}

# Backports drop a series' headers long before its image. The image's own
# configuration and source give the same ones, less the list of symbols.
remake_headers() {
	need bc bison flex libssl-dev pahole
	cp "$image/boot/config-$release" .config
	make -s -C "$source" O="$PWD" olddefconfig
	make -s -j"$(nproc)" KERNELRELEASE="$release" CONFIG_DEBUG_INFO_BTF= modules_prepare
	point_to "$source/Makefile"
	sed -i '1i export KBUILD_MODPOST_WARN := 1' Makefile
	sed -i '/^CONFIG_.*MODVERSIONS/d' include/config/auto.conf
}

copy_headers() {
	local prepared

	if [ "$ARCH" = arm ]; then
		# A 64-bit host's package gets the sizes of a 32-bit module's tables wrong.
		prepared=$("$top/scripts/kernel.sh" "${number%.*}-arm" headers)
		cp "$prepared/scripts/mod/modpost" "$headers/scripts/mod"
	fi
	cp -a "$headers/." .
	ln -sfn "$(realpath "$headers/scripts")" scripts
	ln -sfn "$(realpath "$headers/tools")" tools
}

# add_module PATH: Debian's, or else its source for add_modules to build.
add_module() {
	local file

	! grep -qxF "kernel/$1.ko" modules.builtin || return 0
	[[ " ${at_boot[*]} " != *" $1 "* ]] || echo "${1##*/}" >>modules.load
	echo "extra/${1##*/}.ko" >>modules.order
	file=$(find "$image" -path "*/kernel/$1.ko*")
	if [ "$file" ]; then
		xz -dcf "$file" >"extra/${1##*/}.ko"
	else
		cp "source/$1".[ch] extra
		echo "obj-m += ${1##*/}.o" >>extra/Kbuild
	fi
}

add_modules() {
	local module option

	for option in CHARLCD=m CHARLCD_BL_FLASH=y; do
		echo "CONFIG_$option" >>include/config/auto.conf
		echo "#define CONFIG_$option 1" | sed 's/=m/_MODULE/; s/=y//' >>include/generated/autoconf.h
	done
	mkdir extra
	for module in "${at_boot[@]}" "${on_demand[@]}"; do
		add_module "$module"
	done
	make -s -j"$(nproc)" M="$PWD/extra" modules
	cat extra/Module.symvers >>Module.symvers
}

bootable() {
	local image=$PWD/image source

	source=$(source_tree)
	(mkdir image && cd image && unpack_image)
	if [ "$headers" ]; then copy_headers; else remake_headers; fi
	ln -sfn "$source" source
	find image -name 'modules.builtin*' -exec cp -t . {} +
	mkdir -p "arch/$ARCH/boot"
	find image -name 'vmlinuz*' -type f -exec mv {} "arch/$ARCH/boot/Image" \;
	rm -f modules.order
	add_modules
	rm -r image
}

choose
number=${release%%[-+]*}
host_archive=$host${archive#"$debian_arch"}
tools='' headers=''
# A newer release's headers need its compiler, and their tools its libraries.
if [[ $archive = *@"${releases[0]}" ]] && ! grep -qx "VERSION_CODENAME=${archive#*@}" /etc/os-release; then
	need patchelf
	tools=$(once "$cache/gcc-${archive#*@}-$ARCH" unpack_compiler)
	CROSS_COMPILE=$tools/usr/bin/$CROSS_COMPILE
fi
if [ "$(field "linux-headers-$release" Version)" ]; then
	headers=$(once "$cache/debian-$release-headers" unpack_headers)/usr/src/build
fi

if [ "$only_headers" ]; then
	echo "${headers:?Debian no longer has the headers of Linux $series}"
else
	once "$cache/debian-$release" bootable
fi
