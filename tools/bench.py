"""`make bench`: the search, the designer, the drawings, a class, the explorers, the forms, a cold build and tests."""

import json
import os
import platform
import shutil
import statistics
import subprocess
import time

from book._ext.running import ROOT, RUNS, notebook_paths, run_for_book

from . import bench_browser, bench_classwork, bench_design, bench_drawings, bench_search, bench_workbench


def timed_make(target: str) -> None:
    """Print the wall time of a make target."""
    began = time.perf_counter()
    done = subprocess.run(["make", target], cwd=ROOT, capture_output=True, text=True)
    if done.returncode:
        raise SystemExit(f"make {target} failed:\n{done.stdout}{done.stderr}")
    print(f"make {target}: {time.perf_counter() - began:.0f} s")


def time_explorers() -> None:
    """Print how long each explorer takes to draw a frame, with one notebook running at a time."""
    shutil.rmtree(RUNS, ignore_errors=True)
    for path in notebook_paths():
        run_for_book(path)
    for path in sorted(RUNS.glob("*/*.seconds.json")):
        seconds = json.loads(path.read_text())
        name = path.name.split(".")[0]
        print(f"explorer {name}: median {statistics.median(seconds):.2f} s a frame, slowest {max(seconds):.2f} s")


def main() -> None:
    """Print every figure that book/contributing.md records."""
    print(f"{os.cpu_count()} cores, {platform.machine()}, Python {platform.python_version()}")
    bench_search.main()
    bench_design.main()
    bench_drawings.main()
    bench_classwork.main()
    time_explorers()
    for folder in (RUNS, ROOT / "_build" / ".doctrees", ROOT / "_build" / "html"):
        shutil.rmtree(folder, ignore_errors=True)
    timed_make("book")
    timed_make("course")
    bench_browser.main()
    bench_workbench.main()
    timed_make("test")


if __name__ == "__main__":
    main()
