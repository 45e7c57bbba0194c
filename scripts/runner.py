# SPDX-License-Identifier: GPL-2.0
"""Find the test suites, run them, and add up their results.

Start it through test.sh. Documentation/testing.rst describes suites and tags.
"""

import argparse
import json
import os
import re
import shlex
import signal
import subprocess
import sys
import threading
from collections import Counter
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

PLAIN, DEBUG, OLDEST = "6.12-arm64", "6.12-arm64-debug", "debian-6.1-arm64"
OTHERS = ["debian-6.18-arm64", "debian-newest-arm64", "debian-6.12-rt-armmp"]
PLACES = [
    ("host", "selftests/host/[!.]*[!~]"),
    ("guest", "selftests/[!.]*.c"),
    ("guest", "selftests/[!.]*.sh"),
    ("guest", "selftests/[!.]*.py"),
    ("kunit", "kunit/[!.]*-test.c"),
]
TAG = re.compile(r"cpus=[1-4]|timeout=\d+|realtime|debian(=[-+.,\w]+)?"
                 r"|also-6\.1|every-kernel|debug-only|no-debug|all-only")
INTERPRETERS = {".sh": "sh", ".py": "python3"}
NOT_IN_DEBIAN, TIMED_OUT = 69, 124

running: set["subprocess.Popen[bytes]"] = set()


class Problem(Exception):
    """Something that keeps the tests from running at all."""


@dataclass
class Suite:
    kind: str
    path: Path
    tags: dict[str, str]
    packages: list[str]
    modules: list[str]

    @property
    def name(self) -> str:
        return f"{self.kind}/{self.path.stem.removesuffix('-test')}"

    @property
    def limit(self) -> int:
        return int(self.tags.get("timeout", 300))

    def matches(self, word: str) -> bool:
        return word in (self.name, *self.name.split("/"))

    def kernels(self) -> list[str]:
        """The kernels on which "make test-all" runs it."""
        if "debug-only" in self.tags:
            return [DEBUG]
        kernels = [PLAIN]
        if self.kind != "host" and "no-debug" not in self.tags:
            kernels.append(DEBUG)
        if self.tags.keys() & {"also-6.1", "every-kernel"}:
            kernels.append(OLDEST)
        if "every-kernel" in self.tags:
            kernels += OTHERS
        return kernels


@dataclass
class Result:
    counts: Counter[str] = field(default_factory=Counter)
    notes: list[str] = field(default_factory=list)

    def add(self, outcome: str, what: str) -> None:
        self.counts[outcome] += 1
        if outcome != "passed":
            self.notes.append(f"{outcome}: {what}")

    def __str__(self) -> str:
        text = "{0[passed]} passed, {0[failed]} failed"
        if self.counts["skipped"]:
            text += ", {0[skipped]} skipped"
        return text.format(self.counts)


def library(*call: str) -> str:
    """Call a function of lib.sh."""
    return subprocess.check_output(
        ["bash", "-c", '. scripts/lib.sh && "$@"', "-", *call],
        text=True).strip()


def read_suite(kind: str, path: Path) -> Suite:
    text = path.read_text(errors="replace").replace("\\\n", " ")
    line = re.search(r"^\W*test-tags:([^*\n]*)", text, re.M)
    tags = {}
    for word in line[1].split() if line else []:
        if not TAG.fullmatch(word):
            raise Problem(f"{path}: unknown tag '{word}'")
        name, _, value = word.partition("=")
        tags[name] = value
    if path.suffix == ".py":
        tags.setdefault("debian", "")
    needs = re.findall(r"^need ([-+.\w \t]+)$", text, re.M)
    modules = [f"textlcd-{path.stem}"] if kind == "kunit" else []
    return Suite(kind, path, tags, " ".join(needs).split(), modules)


def find_suites(words: list[str]) -> list[Suite]:
    suites = [read_suite(kind, path) for kind, pattern in PLACES
              for path in sorted(Path().glob(pattern)) if path.is_file()]
    for word in words:
        if not any(suite.matches(word) for suite in suites):
            names = " ".join(suite.name for suite in suites)
            raise Problem(f"no suite '{word}': choose from {names}")
    return [suite for suite in suites
            if not words or any(map(suite.matches, words))]


def choose_kernels(suite: Suite, args: argparse.Namespace) -> list[str]:
    every = suite.kernels()
    quick = every[:1] == [PLAIN] and "all-only" not in suite.tags
    if args.all:
        return every
    if args.rest:
        return every[1:] if quick else every
    # A suite that was asked for by name runs whatever its tags say.
    if any(word != suite.kind and suite.matches(word) for word in args.suite):
        return [args.kernel or every[0]]
    if args.kernel not in (None, PLAIN):
        return [args.kernel] if args.kernel in every else []
    return [PLAIN] if quick else []


def join_kunit(suites: list[Suite]) -> list[Suite]:
    """KUnit's suites keep no state, so those without tags can share a boot."""
    parts = [suite for suite in suites if suite.modules and not suite.tags]
    if len(parts) < 2:
        return suites
    modules = [module for suite in parts for module in suite.modules]
    return [*(suite for suite in suites if suite not in parts),
            Suite("kunit", Path("all"), {}, [], modules)]


def command(suite: Suite, kernel: str, args: argparse.Namespace) -> list[str]:
    debug = "debug" in kernel
    limit = str(suite.limit * (3 if debug else 1))
    if suite.kind == "host":
        return ["timeout", "-k", "10", limit, "env", f"KERNEL={kernel}",
                f"CASE={args.case}", str(suite.path)]

    boot = ["scripts/boot.sh", "-t", limit,
            "-c", suite.tags.get("cpus", "2" if debug else "1")]
    if "realtime" in suite.tags:
        boot.append("-r")
    if "debian" in suite.tags:
        boot += ["-p", suite.tags["debian"]]
    if suite.kind == "kunit":
        run = ["modprobe", "-a", *suite.modules]
        if args.case:
            glob = args.case if "." in args.case else f"*.{args.case}"
            boot += ["-a", f"kunit.filter_glob={glob}"]
    elif shell := INTERPRETERS.get(suite.path.suffix):
        run = ["env", f"CASE={args.case}", shell, f"/{suite.path}"]
    else:
        run = [f"/selftests/{suite.path.stem}"]
        if args.case:
            run += ["-r" if "." in args.case else "-t", args.case]
    return [*boot, kernel,
            f"{shlex.join(run)}\nstatus=$?\n{args.after}\nexit $status"]


def read_tap(text: str) -> Result:
    result = Result()
    for line in text.splitlines():
        if match := re.match(r"(not )?ok\b[ \d]*(?:- )?(.*)", line):
            skipped = re.search(r"#\s*SKIP", line, re.I)
            result.add("failed" if match[1] else
                       "skipped" if skipped else "passed", match[2])
    ran = result.counts.total()
    plans = re.findall(r"^1\.\.(\d+)", text, re.M)
    if ran and plans != [str(ran)]:
        result.add("failed", f"ran {ran} cases, but planned "
                   + (" and ".join(plans) or "none"))
    if bail := re.search(r"^Bail out!.*", text, re.M):
        result.add("failed", bail[0])
    return result


def kunit_cases(group: dict[str, Any], prefix: str = "",
                ) -> Iterator[tuple[str, str]]:
    for case in group["test_cases"]:
        yield prefix + case["name"], case["status"]
    for inner in group["sub_groups"]:
        yield from kunit_cases(inner, f"{prefix}{inner['name']}.")


def read_kunit(text: str) -> Result:
    tool = library("kernel_source", "6.12") + "/tools/testing/kunit/kunit.py"
    parsed = subprocess.run(
        [sys.executable, "-B", tool, "parse", "--json=stdout"],
        input=text, capture_output=True, text=True, check=False)
    result = Result()
    if report := re.search(r"^\{$.*^\}$", parsed.stdout, re.M | re.S):
        outcomes = {"PASS": "passed", "SKIP": "skipped"}
        for name, status in kunit_cases(json.loads(report[0])):
            result.add(outcomes.get(status, "failed"), name)
    # A broken plan is an error that leaves every case as it was.
    errors = re.findall(r"\[ERROR\].*", parsed.stdout)
    if (errors or parsed.returncode) and not result.counts["failed"]:
        result.add("failed", "kunit.py: " + (
            errors[0] if errors else parsed.stderr or "see the log"))
    return result


def read_log(suite: Suite, text: str) -> Result:
    if not suite.modules:
        return read_tap(text)
    # Each module prints a report of its own, and kunit.py reads only one.
    reports = re.split(r"(?m)^(?=\[[ \d.]+\] KTAP version)", text)[1:]
    total = Result()
    for result in map(read_kunit, reports):
        total.counts += result.counts
        total.notes += result.notes
    if len(reports) != len(suite.modules):
        total.add("failed", f"{len(reports)} of {len(suite.modules)} "
                  "modules reported")
    return total


def excerpt(text: str) -> list[str]:
    """Both ends of a log, without the cases that passed."""
    noise = re.compile(r"(\[[ \d.]+\] *)?ok |# +(RUN|OK) ")
    lines = [line[:200] for line in text.splitlines() if not noise.match(line)]
    return lines if len(lines) <= 80 else [*lines[:50], "...", *lines[-30:]]


def run_suite(suite: Suite, kernel: str,
              args: argparse.Namespace) -> tuple[Result, str]:
    """Return the result, and a report to print."""
    log = Path("build", kernel, "logs", f"{suite.name}.log")
    log.parent.mkdir(parents=True, exist_ok=True)
    with log.open("w") as output, subprocess.Popen(
            command(suite, kernel, args), stdin=subprocess.DEVNULL,
            stdout=output, stderr=output) as process:
        running.add(process)
        _, ending, used = os.wait4(process.pid, 0)
        status = process.returncode = os.waitstatus_to_exitcode(ending)
        running.remove(process)

    text = log.read_text(errors="replace")
    result = read_log(suite, text)
    if not result.counts:
        result.add("failed", "no case ran")
    if status and not result.counts["failed"]:
        result.add("failed", "out of time" if status == TIMED_OUT
                   else f"exit status {status}")

    failed = result.counts["failed"]
    lines = [f"{'FAIL' if failed else 'ok':4} {suite.name:26} {kernel:20}"
             f"{used.ru_utime + used.ru_stime:4.0f} s  {result}"]
    if failed:
        lines += [f"| {line}" for line in excerpt(text)]
    lines += result.notes[:20]
    if failed:
        lines.append(f"log: {log}")
    return result, "\n     ".join(lines)


def run_all(args: argparse.Namespace, total: Result) -> None:
    # The longest go first, so that no CPU waits for them at the end.
    suites = sorted(find_suites(args.suite), key=lambda suite: -suite.limit)
    jobs = [(suite, kernel) for suite in suites
            for kernel in choose_kernels(suite, args)]
    if not jobs:
        raise Problem("no suite to run")
    known = [PLAIN, DEBUG, OLDEST, *OTHERS, args.kernel]
    kernels = sorted({kernel for _, kernel in jobs}, key=known.index)
    lock = threading.Lock()

    def run(suite: Suite, kernel: str) -> None:
        result, report = run_suite(suite, kernel, args)
        with lock:
            total.counts += result.counts
            print(report, flush=True)

    # Set up here, where progress shows and sudo can ask for a password. Each
    # kernel's suites run while the next kernel is being built.
    library("need", *{name for suite, _ in jobs for name in suite.packages})
    pool = ThreadPoolExecutor(args.jobs)
    started = []
    try:
        for kernel in kernels:
            status = subprocess.call(["scripts/image.sh", kernel])
            if not status:
                chosen = [suite for suite, name in jobs if name == kernel]
                if kernel == DEBUG and not args.case:
                    chosen = join_kunit(chosen)
                started += [pool.submit(run, each, kernel) for each in chosen]
                continue
            # A kernel that has left Debian's archive is no fault of ours.
            gone = status == NOT_IN_DEBIAN and not args.kernel
            outcome = "skipped" if gone else "failed"
            with lock:
                total.add(outcome, kernel)
                print(f"{outcome}: every suite on {kernel}", flush=True)
        for job in started:
            job.result()
    finally:
        pool.shutdown(wait=False, cancel_futures=True)
        for process in running.copy():
            process.terminate()


def main() -> int:
    parser = argparse.ArgumentParser(prog="test.sh", description=__doc__)
    scope = parser.add_mutually_exclusive_group()
    scope.add_argument("--kernel", help=f"use this kernel, not {PLAIN}")
    scope.add_argument("--all", action="store_true", help="use every kernel")
    scope.add_argument("--rest", action="store_true",
                       help="only what --all adds to a plain run")
    parser.add_argument("--case", default="", help="run only this case")
    parser.add_argument("--after", default="", metavar="COMMAND",
                        help="run this in the guest after each suite")
    parser.add_argument("--jobs", type=int, help="suites to run at once",
                        default=len(os.sched_getaffinity(0)))
    parser.add_argument("suite", nargs="*", help="NAME, KIND or KIND/NAME")

    signal.signal(signal.SIGTERM, signal.default_int_handler)
    total = Result()
    try:
        run_all(parser.parse_args(), total)
    except (Problem, OSError, subprocess.CalledProcessError) as error:
        print(f"textlcd: {error}", file=sys.stderr)
        total.add("failed", "set-up")
    except KeyboardInterrupt:
        return 130
    print(total)
    return 1 if total.counts["failed"] else 0


if __name__ == "__main__":
    sys.exit(main())
