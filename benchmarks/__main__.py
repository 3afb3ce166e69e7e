"""Measure rimfig beside its peers: python -m benchmarks [mathematics] [figures] [sites] [watch]"""

import compileall
import os
import platform
import sys
import tempfile
from importlib import import_module
from pathlib import Path

PARTS = ("mathematics", "figures", "sites", "watch")

if __name__ == "__main__":
    if unknown := set(sys.argv[1:]) - set(PARTS):
        sys.exit(f"unknown part {unknown.pop()}; choose from {', '.join(PARTS)}")
    # As after any install, so that no run pays for compiling.
    compileall.compile_dir(Path(__file__).parents[1] / "rimfig", quiet=1)
    print(
        f"{os.cpu_count()} cores, {platform.machine()} {platform.system()}, Python {platform.python_version()}\n"
    )
    print("| Work | rimfig | Peer | Result | Target | Met |\n|---|---|---|---|---|---|")
    for part in sys.argv[1:] or PARTS:
        with tempfile.TemporaryDirectory() as folder:
            import_module(f"benchmarks.{part}").run(Path(folder))
