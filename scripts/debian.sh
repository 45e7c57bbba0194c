# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2154
# The part of lib.sh that gets things from Debian.
#
# An ARCHIVE is an architecture, such as arm64, for the packages that this system's
# apt sources offer, or ARCH@RELEASE for those of that release and its backports.

# Newest first
releases=(trixie bookworm)

# installed PACKAGE...: all of them.
installed() {
	local states

	states=$(dpkg-query -Wf '${db:Status-Status}\n' "$@" 2>/dev/null) &&
		! grep -qvx installed <<<"$states"
}

# need PACKAGE...: install those that are missing.
need() {
	local package missing=() sudo=() install

	command -v dpkg-query >/dev/null ||
		die "this needs Debian's packages: see \"In a container\" in Documentation/testing.rst"
	! installed "$@" || return 0
	for package; do
		installed "$package" || missing+=("$package")
	done
	[ ${#missing[@]} -gt 0 ] || return 0

	say "installing ${missing[*]}"
	[ "$(id -u)" = 0 ] || sudo=(sudo)
	install=("${sudo[@]}" env -u LD_PRELOAD DEBIAN_FRONTEND=noninteractive apt-get -qq
		-o DPkg::Lock::Timeout=600 install --no-install-recommends "${missing[@]}")
	# apt doesn't wait for all of its own locks, so our scripts take turns.
	(
		flock 9
		! installed "$@" || exit 0
		! "${install[@]}" &>/dev/null || exit 0
		# One unreachable source fails the update, yet the install may not need it.
		"${sudo[@]}" apt-get -qq update >&2 || true
		"${install[@]}" >/dev/null
	) 9</etc/apt || die "could not install ${missing[*]}"
}

# release_sources RELEASE: a sources.list for it, on this system's mirror.
release_sources() {
	local mirror key='[signed-by=/usr/share/keyrings/debian-archive-keyring.gpg]'

	need debian-archive-keyring
	# shellcheck disable=SC2016
	mirror=$(apt_for "$(dpkg --print-architecture)" apt-get indextargets --format '$(REPO_URI)' \
		'Label: Debian' | sed -n 1p)
	[ "$mirror" ] || die "none of apt's sources is a Debian mirror"
	echo "deb $key $mirror $1 main"
	echo "deb $key $mirror $1-backports main"
	echo "deb-src $key $mirror $1-backports main"
}

# apt_for ARCHIVE apt-get|apt-cache [ARGUMENT]...: with private package lists, which keep
# other architectures and releases out of the system's apt and dpkg.
apt_for() {
	local arch=${1%@*} state=$cache/apt-$1 options

	options=(-qq -o "APT::Architecture=$arch" -o "APT::Architectures=$arch"
		-o "Dir::State::Lists=$state/lists" -o Dir::State::Status=/dev/null
		-o "Dir::Cache=$state" -o Dir::Cache::pkgcache=pkgcache.bin
		-o "APT::Sandbox::User=$(id -un)")
	[[ $1 != *@* ]] ||
		options+=(-o "Dir::Etc::SourceList=$state/sources.list" -o Dir::Etc::SourceParts=/dev/null)
	mkdir -p "$state/lists/partial"
	(
		flock 9
		# Old lists name versions that have left the archive.
		[ -z "$(find "$state" -maxdepth 1 -name update.log -mmin -120)" ] || exit 0
		[[ $1 != *@* ]] || release_sources "${1#*@}" >"$state/sources.list"
		apt-get "${options[@]}" update >"$state/failed.log" 2>&1 || true
		if compgen -G "$state/lists/*_Packages*" >/dev/null; then
			mv "$state/failed.log" "$state/update.log"
		else
			cat "$state/failed.log" >&2
		fi
	) 9>"$state/lock" || return
	"$2" "${options[@]}" "${@:3}"
}

# dependencies ARCHIVE PACKAGE...: these, and all that they can't do without.
dependencies() {
	apt_for "$1" apt-get -s install --no-install-recommends "${@:2}" |
		awk '$1 == "Inst" { print $2; found = 1 } END { exit !found }'
}

# unpack ARCHIVE PACKAGE...: into the current directory, without their dependencies.
unpack() {
	local deb

	say "fetching $2${3:+ and $(($# - 2)) more} for $1"
	apt_for "$1" apt-get download "${@:2}" || return
	for deb in *.deb; do
		dpkg-deb -x "$deb" . && rm "$deb" || return
	done
}

# sysroot ARCHIVE PACKAGE...: unpack these packages in the cache, and print where.
sysroot() {
	once "$cache/sysroot-$1-$2-$(digest "${@:2}")" unpack "$@"
}

# kernel_releases ARCHIVE headers|image FLAVOUR [SERIES]: those that have this package,
# oldest first. Metapackages won't do: they lag, and then name a release that has gone.
kernel_releases() {
	local series='\d+'

	[ -z "${4:-}" ] || series="\Q$4\E"
	apt_for "$1" apt-cache pkgnames "linux-$2-" |
		{ grep -oP "^linux-$2-\K$series\.[\d.]+(-\d+|\+\w+)-$3$" || true; } | sort -V
}

# kernel_source VERSION: unpack Debian's kernel source once, and print where it is.
kernel_source() {
	local package=linux-source-$1 root='' version=$1 host archive

	need xz-utils
	if ! installed "$package"; then
		host=$(dpkg --print-architecture)
		for archive in "$host" "${releases[@]/#/$host@}" ''; do
			[ "$archive" ] || die "Debian has no $package"
			! apt_for "$archive" apt-cache pkgnames "$package" | grep -xF "$package" >/dev/null || break
		done
		[ "$archive" = "$host" ] || root=$(sysroot "$archive" "$package") || exit
	fi
	if [ -z "$root" ]; then
		need "$package"
		version=$(dpkg-query -Wf '${source:Upstream-Version}' "$package")
	fi
	once "$cache/linux-$version" unpack_source "$root/usr/src/$package.tar.xz"
}

# unpack_source TARBALL: without the code of the biggest drivers.
unpack_source() {
	say "unpacking ${1##*/}"
	tar -I 'xz -T0' -xf "$1" --strip-components=1 --exclude='*/drivers/'{gpu,net,media,staging}'/*.[ch]'
}
