"""Runs the benchmarks and prints a Markdown table. Name some to run only those."""

import os
import platform
import sys
import tempfile
from pathlib import Path
from pkgutil import resolve_name

# Each is imported when it runs, since some need OCR, a browser or PostgreSQL's programs.
BENCHMARKS = {
    "job": "command:ordinary_job",
    "hard": "command:against_hand_written",
    "report": "command:against_ifctester",
    "start": "command:cold_start",
    "scale": "command:scale",
    "rules": "evaluation:against_peers",
    "drawings": "drawings:against_text_extraction",
    "design": "design_set:against_text_extraction",
    "ocr": "scans:speed",
    "desk": "desk:edit",
    "latency": "service:latency",
    "workers": "service:workers",
    "long-scan": "service:long_scan",
    "soak": "soak:soak",
    "ocr-rates": "scans:rates",
}


def main(names: list[str]) -> None:
    if unknown := set(names) - BENCHMARKS.keys():
        sys.exit(f"no benchmark {', '.join(unknown)}; choose from {', '.join(BENCHMARKS)}")
    machine = f"{platform.system()} {platform.machine()}, {os.cpu_count()} cores"
    print(f"{machine}, Python {platform.python_version()}\n")
    print("| Measure | wwrcheck | Against | Target | Met |\n|---|---|---|---|---|")
    for name in names or BENCHMARKS:
        with tempfile.TemporaryDirectory() as folder:
            for *cells, met in resolve_name(f"benchmarks.{BENCHMARKS[name]}")(Path(folder)):
                print(f"| {' | '.join(cells)} | {'yes' if met else 'no'} |", flush=True)


main(sys.argv[1:])
