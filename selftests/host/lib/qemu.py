# SPDX-License-Identifier: GPL-2.0
"""Boot QEMU's Raspberry Pi 3, and read its panels off the GPIO registers.

QEMU traces each register write. Whenever the guest's command says "look", the
panels wired to those pins are photographed. Timing is not checked here.
"""

import os
import re

from . import pi
from .suite import TMP, run

KERNEL = os.environ.get("KERNEL", "6.12-arm64")

GPFSEL, GPSET0, GPCLR0 = 0x3f200000, 0x3f20001c, 0x3f200028
UART_DATA, BELL = 0x3f201000, 7
WRITE = re.compile(r"addr (0x3f20\w+) value (\w+)")

# Free the console's UART, and hide what QEMU doesn't model.
FOR_QEMU = """
&uart0 { /delete-node/ bluetooth; };
/delete-node/ &{/soc/watchdog@7e100000};
&usb { status = "disabled"; };
&sdhci { status = "disabled"; };
&sdhost { status = "disabled"; };
"""
PRELUDE = "set -e\nlook() { printf '\\a'; sleep 0.1; }\n"


class Controller:
    """As much of an HD44780 as it takes to see text."""

    def __init__(self):
        self.ram, self.address, self.half = {}, 0, None
        self.wide, self.lit, self.two_lines = True, False, False

    def latch(self, rs, lines):
        if self.wide:
            self.execute(rs, lines)
        elif self.half is None:
            self.half = lines & 0xf0
        else:
            self.execute(rs, self.half | lines >> 4)
            self.half = None

    def execute(self, rs, byte):
        if rs:
            # Glyph RAM has no address here.
            if self.address is not None:
                self.ram[self.address] = byte
                wraps = {0x27: 0x40, 0x67: 0} if self.two_lines else {0x4f: 0}
                self.address = wraps.get(self.address, self.address + 1)
        elif byte >= 0x40:
            self.address = byte & 0x7f if byte & 0x80 else None
        elif byte >= 0x20:
            self.wide, self.two_lines = byte & 0x10, byte & 0x08
        elif byte >> 3 == 1:
            self.lit = byte & 0x04
        elif 0 < byte < 4:
            self.address = 0
            if byte == 1:
                self.ram = {}

    def row(self, start, width):
        if not self.lit or (start & 0x40 and not self.two_lines):
            return ""
        return "".join(chr(self.ram.get(start + x, 0x20))
                       for x in range(width)).rstrip(" ")


class Panel:
    """By default, wired as in the manual."""

    def __init__(self, width=16, height=2, rs=20, enables=(21,),
                 data=(6, 13, 19, 26), light=12):
        self.width, self.height = width, height
        self.rs, self.data, self.light = rs, data, light
        self.controllers = {pin: Controller() for pin in enables}
        self.pictures, self.lights = [], []

    def change(self, old, new):
        for pin, controller in self.controllers.items():
            if (old & ~new) >> pin & 1:
                controller.latch(old >> self.rs & 1, sum(
                    (old >> line & 1) << bit for bit, line in
                    enumerate(self.data, 8 - len(self.data))))

    def look(self, pins):
        starts = (0, 0x40, self.width, 0x40 + self.width)
        rows = self.height // len(self.controllers)
        self.pictures.append([controller.row(start, self.width)
                              for controller in self.controllers.values()
                              for start in starts[:rows]])
        self.lights.append(bool(pins >> self.light & 1))


def base(more=""):
    return pi.base(more=FOR_QEMU + more)


def boot(board, command, panels, *options):
    """Run the command, fill in the panels' pictures and return the console."""
    trace = TMP / "trace"
    console = run("scripts/boot.sh", "-M", "raspi3b", "-t", "200", "-d",
                  board.save(TMP / "pi.dtb"), *options, KERNEL,
                  PRELUDE + command,
                  "-trace", "memory_region_ops_write", "-D", trace)
    levels = outputs = 0
    for write in WRITE.findall(trace.read_text()):
        address, value = (int(field, 16) for field in write)
        old = levels & outputs
        if address == GPSET0:
            levels |= value
        elif address == GPCLR0:
            levels &= ~value
        elif GPFSEL <= address < GPFSEL + 12:
            for index in range(10):
                pin = 1 << (address - GPFSEL) // 4 * 10 + index
                is_output = value >> 3 * index & 7 == 1
                outputs = outputs | pin if is_output else outputs & ~pin
        for panel in panels:
            panel.change(old, levels & outputs)
            if (address, value) == (UART_DATA, BELL):
                panel.look(old)
    return console
