#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# Fill a panel so that a wrong size or character ROM is plain to see.
set -eu

die() {
	echo "textlcd-testcard: $*" >&2
	exit 1
}

panel=${1:-0}
panel=${panel#/dev/}
panel=${panel#lcd}
case $#:$panel in
[01]:*[!0-9]* | *: | [!01]*)
	echo "usage: textlcd-testcard [N]    fills /dev/lcdN; N is 0 unless given" >&2
	exit 2
	;;
esac

node=/dev/lcd$panel
sysfs=/sys/class/textlcd/lcd$panel
[ -c "$node" ] || die "there is no $node: check config.txt, and see 'dmesg | grep textlcd'"
[ -w "$node" ] || die "no permission to write to $node: join the group video, or use sudo"
read -r width <"$sysfs/width"
read -r height <"$sysfs/height"
read -r rom <"$sysfs/font_rom"

# Each row runs from its letter to its letter, over a ruler. "@" marks the symbol.
card() {
	ruler=1234567890
	ruler=$ruler$ruler$ruler$ruler
	for letter in $(echo A B C D | cut -d' ' -f"1-$height"); do
		start=$letter
		[ "$letter" != A ] || start="A ${width}x$height @ "
		row=$start$(echo "$ruler$ruler" | cut -c"$((${#start} + 1))-")
		printf "%.$((width - 1))s%s\n" "$row" "$letter"
	done
}

# A lone 0xe4 is no UTF-8, so it reaches the ROM as it is.
printf '\f%s' "$(card)" | tr @ '\344' | dd of="$node" bs=4096 conv=fsync 2>/dev/null ||
	die "$node does not answer: check its power, wiring and address"

case $rom in
a00) symbol=μ ;;
a02) symbol=ä ;;
european) symbol=ζ ;;
cyrillic) symbol=ф ;;
*) symbol='?' ;;
esac

cat <<END
$node should now show this, edge to edge:

$(card | sed "s/@/$symbol/; s/^/    /")

If a row or a letter is missing, or a cell is left over, the size is wrong.
The symbol after the size tells the panel's ROM (font_rom is now $rom):

    μ a00    ä a02    ζ european    ф cyrillic
END
