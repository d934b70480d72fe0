"""Measures what the weights cost in CPU-seconds, and prints the table of docs/performance.md.

python benchmarks/weights.py FOLDER [PROJECTS]. It shares the large portfolio in FOLDER with run.py.
"""

import json
import resource
import shutil
import subprocess
import sys
import time
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Any

import portfolios

from heatledger import resources

_TIMED = "--timed"


def cpu_seconds(*arguments: object) -> tuple[float, str]:
    """Those of a Python process and its children, and what it printed on standard error."""
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    finished = subprocess.run([sys.executable, *map(str, arguments)], capture_output=True, text=True, check=True)
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime, finished.stderr


def run_with_timers(portfolio: str) -> None:
    """Times the weights inside one run, since the difference of two runs is less than their noise."""
    from heatledger.weights import latest, unsourced

    spent = []

    def timed(function: Callable[..., Any]) -> Callable[..., Any]:
        def call(*arguments: Any) -> Any:
            started = time.process_time()
            result = function(*arguments)
            spent.append(time.process_time() - started)
            return result

        return call

    latest.latest_weights = timed(latest.latest_weights)
    unsourced.unsourced_findings = timed(unsourced.unsourced_findings)
    from pipelines.cli import main

    sys.argv = ["heatledger", "run", portfolio]
    with suppress(SystemExit):
        main()
    print(json.dumps(spent), file=sys.stderr)


def measure_run(title: str, portfolio: Path) -> float:
    total, printed = cpu_seconds(__file__, _TIMED, portfolio)
    own = sum(json.loads(printed.splitlines()[-1]))
    against = f"The rest of that run | {total - own:.1f} | {own / (total - own):.3f} | 0.05"
    print(f"| Weights in {title} | {own:.2f} | {against} |", flush=True)
    return total


def main(folder: Path, count: int) -> None:
    many, demo = folder / f"many-{count}", folder / "weights-demo"
    if not many.exists():
        portfolios.write_boilers(many, count)
    for stale in (demo, many / "warehouse"):
        shutil.rmtree(stale, ignore_errors=True)
    shutil.copytree(resources.DATA / "example", demo)

    print("| Work | CPU-seconds | Against | Its CPU-seconds | Ratio | Target |", "|---" * 6 + "|", sep="\n")
    demo_run = measure_run("the demo's first run", demo)
    measure_run("the demo's run with nothing changed", demo)
    measure_run(f"the first run of {count} projects", many)
    for title, *target in (("the demo", demo, "harbour-boiler", 2024), (f"{count} projects", many, "boiler-001", 2020)):
        seconds, _ = cpu_seconds("-m", "pipelines", "sensitivity", *target)
        against = f"The demo's first run | {demo_run:.1f} | {seconds / demo_run:.2f} | 2"
        print(f"| `sensitivity` of a boiler in {title} | {seconds:.1f} | {against} |")


if __name__ == "__main__":
    if sys.argv[1] == _TIMED:
        run_with_timers(sys.argv[2])
    else:
        main(Path(sys.argv[1]), int(sys.argv[2]) if len(sys.argv) > 2 else 500)
