"""The names that a static library offers to C."""

import re
import subprocess
from pathlib import Path


def symbols(archive: Path) -> set[str]:
    command = ["nm", "--extern-only", "--defined-only", "--print-file-name", str(archive)]
    listing = subprocess.run(command, capture_output=True, text=True, check=True).stdout
    # Rust's own names begin with an underscore or `rust_`, or belong to its copy of the maths library.
    ours = (line for line in listing.splitlines() if ":compiler_builtins" not in line)
    return {name for line in ours if re.fullmatch(r"(?!rust_)[A-Za-z]\w*", name := line.split()[-1])}
