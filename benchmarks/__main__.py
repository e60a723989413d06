"""Runs the benchmarks and prints a Markdown table. Name some to run only those."""

import os
import platform
import sys
import tempfile
from pathlib import Path

from benchmarks import command, drawings, evaluation, service

BENCHMARKS = {
    "report": command.against_ifctester,
    "rules": evaluation.against_peers,
    "start": command.cold_start,
    "scale": command.scale,
    "latency": service.latency,
    "workers": service.workers,
    "drawings": drawings.against_text_extraction,
}


def main(names: list[str]) -> None:
    if unknown := set(names) - BENCHMARKS.keys():
        sys.exit(f"no benchmark {', '.join(unknown)}; choose from {', '.join(BENCHMARKS)}")
    machine = f"{platform.system()} {platform.machine()}, {os.cpu_count()} cores"
    print(f"{machine}, Python {platform.python_version()}\n")
    print("| Measure | wwrcheck | Against | Target | Met |\n|---|---|---|---|---|")
    for name in names or BENCHMARKS:
        with tempfile.TemporaryDirectory() as folder:
            for *cells, met in BENCHMARKS[name](Path(folder)):
                print(f"| {' | '.join(cells)} | {'yes' if met else 'no'} |", flush=True)


main(sys.argv[1:])
