"""Type-checks a file of Rust against a workspace's libraries, and says which lines fail."""

import json
import subprocess
from pathlib import Path


def libraries(workspace: Path, *cargo_options: str) -> dict[str, str]:
    """The metadata file of each library, the workspace's dependencies included."""
    command = ["cargo", "check", "--locked", "--quiet", "--message-format=json-render-diagnostics"]
    run = subprocess.run([*command, *cargo_options], cwd=workspace, stdout=subprocess.PIPE, check=True)
    found: dict[str, str] = {}
    for message in map(json.loads, run.stdout.splitlines()):
        # Those that are built in full serve build scripts and macros.
        match message:
            case {"target": {"name": name, "kind": ["lib"]}, "filenames": [file]} if file.endswith(".rmeta"):
                found[name] = file
    return found


def errors(file: Path, libraries: dict[str, str]) -> list[tuple[int, str]]:
    """Pairs of a line's number and the compiler's words."""
    command = ["rustc", "--edition=2024", "--crate-type=lib", "--crate-name=uses", "--emit=metadata=-"]
    # Without `--verbose`, the name of a long type is left in a file.
    command += ["--error-format=json", "--verbose"]
    for name, path in libraries.items():
        command += ["--extern", f"{name}={path}"]
    for folder in {path.rpartition("/")[0] for path in libraries.values()}:
        command += ["-L", f"dependency={folder}"]
    run = subprocess.run([*command, file], stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, check=False)
    found: list[tuple[int, str]] = []
    for message in map(json.loads, run.stderr.splitlines()):
        spans = [it for it in message["spans"] if it["is_primary"] and it["file_name"] == str(file)]
        if message["level"] == "error":
            found += [(span["line_start"], message["rendered"]) for span in spans]
    if run.returncode and not found:
        raise SystemExit(f"rustc failed on {file}:\n{run.stderr.decode()}")
    return found
