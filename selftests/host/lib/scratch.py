# SPDX-License-Identifier: GPL-2.0
"""A throw-away Debian system with arm64 kernels, laid out as on a Pi.

Its programs are the host's architecture, and DKMS cross-builds in it, through
ccache and without debug information, which makes the many installs cheap.
"""

import atexit
import hashlib
import os
import re
from pathlib import Path

from .suite import TMP, library, run

library("need", "mmdebstrap")
ROOT = TMP / "root"
SUDO = ["sudo"] if os.geteuid() else []
HOST = run("dpkg", "--print-architecture").strip()
RELEASE = run("sh", "-c", ". /etc/os-release; echo $VERSION_CODENAME").strip()
PRELOAD, TUNABLES = (
    library("eval", f"unset LD_PRELOAD; toolchain arm64; echo ${name}")
    for name in ("LD_PRELOAD", "GLIBC_TUNABLES"))

# No dkms and no dtc: installing those is part of the test.
PACKAGES = ("ccache,dpkg-dev,gcc,gcc-aarch64-linux-gnu,git,kmod,libdw1,"
            "libelf1,lsb-release,make,mount,pahole,patch,python3,xz-utils")


def create():
    key = hashlib.sha256(PACKAGES.encode()).hexdigest()[:8]
    tar = Path(library("printenv", "cache"), f"root-{RELEASE}-{key}.tar")
    if not tar.exists():
        run(*SUDO, "mmdebstrap", "--quiet", "--variant=apt", "--format=tar",
            f"--include={PACKAGES}", RELEASE, f"{tar}.part")
        os.rename(f"{tar}.part", tar)
    ROOT.mkdir()
    atexit.register(run, *SUDO, "rm", "-rf", "--one-file-system", ROOT)
    run(*SUDO, "tar", "-xf", tar, "-C", ROOT)
    put("/etc/resolv.conf", "/etc")
    if PRELOAD:
        put(PRELOAD, "/root")
    inside("""
        printf '#!/bin/sh\\nexec /usr/bin/${CROSS_COMPILE}strip "$@"' |
            install /dev/stdin /usr/local/bin/strip
        # DKMS cleans its fresh copy before and after each build.
        printf '#!/bin/sh\\ncase $* in *" clean") exit; esac; %s' \\
            'exec /usr/bin/make "$@"' | install /dev/stdin /usr/local/bin/make
        echo force-unsafe-io >/etc/dpkg/dpkg.cfg.d/fast""")


def inside(script, status=0):
    """Run a script as its root. No mount or process outlives the script."""
    return run(*SUDO, "env", "-u", "MAKEFLAGS", "-u", "TMPDIR", "HOME=/root",
               "LC_ALL=C.UTF-8",
               "PATH=/usr/local/bin:/usr/lib/ccache:/usr/sbin:/usr/bin",
               "CROSS_COMPILE=aarch64-linux-gnu-", "KCFLAGS=-g0",
               "CCACHE_DIR=/root/ccache", "CCACHE_NOHASHDIR=1",
               "CCACHE_DEPEND=1", "CCACHE_INODECACHE=1",
               "CCACHE_SLOPPINESS=include_file_mtime,include_file_ctime",
               "unshare", "--pid", "--fork", "--kill-child", "--mount-proc",
               f"--root={ROOT}", "env", f"GLIBC_TUNABLES={TUNABLES}",
               f"LD_PRELOAD={PRELOAD and '/root/' + Path(PRELOAD).name}",
               "bash", "-ec", script, status=status)


def put(source, folder):
    run(*SUDO, "mkdir", "-p", f"{ROOT}{folder}")
    run(*SUDO, "cp", "-rH", "--remove-destination", source, f"{ROOT}{folder}")


class Kernel:
    """One of Debian's kernels, by its place among them; 0 is the oldest."""

    def __init__(self, place, series="", arch="arm64"):
        self.release = library("kernel_releases", arch, "headers", arch,
                               series).split()[place]
        common, kbuild = sorted(re.findall(
            r"Depends: (linux-(?:headers|kbuild)\S+)",
            library("apt_for", arch, "apt-cache", "depends",
                    f"linux-headers-{self.release}")))
        self.modules = f"/lib/modules/{self.release}"
        self.headers = [
            library("sysroot", HOST, kbuild),
            library("sysroot", arch, f"linux-headers-{self.release}", common)]

    def unpack_image(self):
        """Without its thousands of modules, which only slow depmod down."""
        files = Path(library("sysroot", "arm64",
                             f"linux-image-{self.release}-unsigned"))
        self.image = files / f"boot/vmlinuz-{self.release}"
        inside(f"mkdir -p {self.modules}/kernel")
        for file in files.glob(f"**{self.modules}/modules.*"):
            put(file, self.modules)

    def unpack_headers(self):
        """Without vmlinux, so that no BTF is made of the debug information."""
        for folder in self.headers:
            run(*SUDO, "sh", "-c", 'tar -cC "$0" --exclude=vmlinux . | '
                'tar -xC "$1" --keep-directory-symlink', folder, ROOT)

    def hooks(self, kind):
        """What installing the image or the headers runs."""
        return inside(f"run-parts --exit-on-error --arg={self.release} "
                      f"/etc/kernel/{kind}.d")
