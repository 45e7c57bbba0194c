# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh disable=SC2154
# Each kernel's modules. Part of setup.
#
# They are built in a DKMS tree of their own, the stage, and only a finished
# build replaces what a kernel has.

tree=/var/lib/dkms/textlcd
state=/var/lib/textlcd
stage=$state/stage
activated=''

kernels() {
	for dir in /lib/modules/*; do
		# A removed kernel can leave its folder behind.
		[ ! -d "$dir/kernel" ] && [ ! -d "$dir/build" ] || echo "${dir##*/}"
	done
}

# has_driver RELEASE-OR-PATTERN
has_driver() {
	# shellcheck disable=SC2086
	set -- /lib/modules/$1/updates/dkms/textlcd.ko*
	[ -e "$1" ]
}

staged() {
	[ -e "$stage/textlcd/$version/$1/headers" ]
}

activated() {
	case "$activated " in *" $1 "*) ;; *) false ;; esac
}

# ready TEST: of the running kernel; in a chroot that is the host's, and any will do.
ready() {
	for release in $(kernels); do
		[ "$release" != "$(uname -r)" ] && [ -d "/lib/modules/$(uname -r)" ] || ! "$1" "$release" ||
			return 0
	done
	return 1
}

# An upgrade goes on if some kernel gains by it, and the running one didn't refuse it.
worth_activating() {
	[ ! -e "$state/failed-$(uname -r).log" ] || return
	for release in $(kernels); do
		! staged "$release" || return 0
	done
	return 1
}

# Headers can be replaced under the same name, which leaves the modules unfit.
fingerprint() {
	find "/lib/modules/$1/build/" -type f -printf '%P %s %C@\n' 2>/dev/null | LC_ALL=C sort | cksum
}

up_to_date() {
	has_driver "$1" && fingerprint "$1" | cmp -s - "$tree/$version/$1/headers"
}

# build RELEASE...: onto the stage. A kernel that fails is reported, and passed over.
build() {
	rm -rf $stage
	mkdir -p $stage
	for release; do
		log=$state/failed-$release.log
		rm -f "$log"
		if [ ! -d "/lib/modules/$release/build/include" ]; then
			need=''
			[ "$release" = "$(uname -r)" ] || need=' if you boot it,'
			say "Linux $release has no headers;$need $(headers_advice "$release")"
			continue
		fi
		say "building for Linux $release"
		if said=$(dkms build --dkmstree $stage --sourcetree "$usr/src" \
			-m textlcd -v "$version" -k "$release" 2>&1); then
			fingerprint "$release" >"$stage/textlcd/$version/$release/headers"
		elif [ $? = 77 ]; then
			say "skipped Linux $release: the driver needs 6.1 or later"
		else
			echo "$said" | cat - "$stage/textlcd/$version/build/make.log" >"$log" 2>&1 || true
			grep -Em 3 'error:|Error [0-9]' "$log" >&2 || true
			say "the build for Linux $release failed: see $log"
		fi
	done
}

# remove_from RELEASE-OR-PATTERN: one at a time, since with --all DKMS 3.0.10
# carries one kernel's list of modules over to the next.
remove_from() {
	# shellcheck disable=SC2231
	for built in "$tree"/[0-9]*/$1/*/module; do
		[ -d "$built" ] || continue
		IFS=/ read -r old kernel arch _ <<-END
		${built#"$tree"/}
		END
		dkms remove -m textlcd -v "$old" -k "$kernel" -a "$arch" >/dev/null || return
	done
}

# DKMS 3.0.10 takes no notice when a copy fails, nor 3.2.2 when depmod does.
swap() {
	remove_from "$1" || return
	rm -rf "${tree:?}/$version/$1"
	mkdir -p "$tree/$version"
	ln -sfn "/usr/src/textlcd-$version" "$tree/$version/source"
	mv "$stage/textlcd/$version/$1" "$tree/$version" || return
	dkms install --no-depmod -m textlcd -v "$version" -k "$1" >/dev/null || return
	for module in "$tree/$version/$1"/*/module/*.ko*; do
		cmp "$module" "/lib/modules/$1/updates/dkms/${module##*/}" >&2 || return
	done
	depmod "$1" && sync -f "/lib/modules/$1"
}

# Swap, or else put everything back.
replace() (
	trap '' HUP INT TERM
	find $tree "/lib/modules/$1"/updates/dkms/textlcd* -maxdepth 0 2>/dev/null |
		tar -cPf $stage/old.tar -T - || exit
	! swap "$1" || exit 0
	rm -rf $tree "/lib/modules/$1"/updates/dkms/textlcd*
	tar -xPf $stage/old.tar
	depmod "$1"
	exit 1
)

# The package 1.0.0 removes its modules before an upgrade can object.
fall_back() {
	for source in "$state"/textlcd-*; do
		[ -d "$source" ] || continue
		! has_driver "$1" || return 0
		say "building version ${source##*-} for Linux $1 instead"
		dkms install --sourcetree $state -m textlcd -v "${source##*-}" -k "$1" >/dev/null || true
	done
}

# activate RELEASE...: install what is on the stage.
activate() {
	for target; do
		if staged "$target"; then
			replace "$target" && activated="$activated $target" && continue
			say "could not install the modules for Linux $target"
			fall_back "$target"
		elif [ -e "$state/failed-$target.log" ]; then
			fall_back "$target"
		fi
		! has_driver "$target" || say "Linux $target keeps the driver that it had"
	done
	rm -rf $stage
	drop_unused
}

# DKMS fails, for every package, if the source of a version that it knows is gone.
keep_sources() {
	for link in "$tree"/[0-9]*/source; do
		source=$(readlink -e "$link") || continue
		[ "${source%/*}" != $state ] || continue
		mkdir -p $state
		rm -rf "${state:?}/${source##*/}"
		cp -a "$source" $state
		ln -sfn "$state/${source##*/}" "$link"
	done
}

# Forget the versions that no kernel has, and their kept sources.
drop_unused() {
	for known in "$tree"/[0-9]*; do
		set -- "$known"/*/*/module
		[ -d "$1" ] || rm -rf "$known"
	done
	for source in "$state"/textlcd-*; do
		[ "$(readlink "$tree/${source##*-}/source")" = "$source" ] || rm -rf "$source"
	done
	rmdir $tree $state 2>/dev/null || true
}

remove_modules() {
	remove_from '*'
	rm -rf $tree $state
}
