#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Stands in for gcc while kernel.sh builds. Most of a small file's time goes into the
# same few hundred headers, so this reads them once for each set of flags. It only
# touches the kernel's built-in code, which lib.sh's no_warnings marks with -w.

PATH=${PATH#*:}
gcc=${0##*/} source=${!#} object=${*: -2:1} all=("$@")

# The vDSO and the earliest boot code can't have those headers, and scripts/ is built
# before the generated ones are. A macro ahead of a file's first header may be meant for them.
if [[ " $* " != *' -w '*' -c '*'.c ' || /$object = */@(vdso|pi|scripts)/* ]] ||
	! awk '/^#include/ { exit } /^# *(define|undef)/ && !/_fmt/ { exit 1 }' "$source"; then
	exec "$gcc" "$@"
fi

flags=() paths=() names='' rest=()
while [ $# -gt 0 ]; do
	case $1 in
	-include) rest+=("$1" "$2") && shift ;;
	-I) paths+=("$1" "$2") && shift ;;
	-I*) paths+=("$1") ;;
	-Wp,-MMD,*) rest+=("$1") ;;
	-D*KBUILD_*) names+="#define ${1#-D}"$'\n' ;;
	-c) rest+=("$@") && break ;;
	*) flags+=("$1") ;;
	esac
	shift
done

header=precompiled/$(md5sum <<<"${flags[*]}" | cut -c-8).h
[ -e "$header.gch" ] || {
	flock 9
	[ -e "$header" ] ||
		printf '#include <linux/%s.h>\n' kconfig compiler_types module mm fs device interrupt >"$header"
	[ -e "$header.gch" ] ||
		{ "$gcc" "${paths[@]}" "${flags[@]}" -MD -o "$header.new" "$header" && mv "$header".{new,gch}; }
} 9>"$header.lock" 2>/dev/null

# gcc refuses the header if these names differ on the command line, so they follow it.
printf %s "${names//=/ }" >"$object.h"
"$gcc" -fpch-deps -include "$header" -include "$object.h" "${paths[@]}" "${flags[@]}" "${rest[@]}" \
	2>/dev/null || exec "$gcc" "${all[@]}"
