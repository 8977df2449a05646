#!/usr/bin/env bash
# Gradescope runs this once, when it builds the assignment's image.
set -euo pipefail

source=$(cd "$(dirname "$0")" && pwd)
needs_rust="{needs_rust}"
export SLOTWOOD_CACHE=$source/cache
export PATH=$PATH:${HOME:-/root}/.cargo/bin

install() {
    apt-get update
    DEBIAN_FRONTEND=noninteractive apt-get install -y --no-install-recommends "$@"
}

# Grades one function of a starter. That shows that the compiler works, and fetches all that Rust needs.
try() {
    local starter status=0
    starter=$(mktemp -d)
    "$source/slotwood" assignment new "$starter" --language "$1" >/dev/null
    "$source/slotwood" grade --submission "$starter" --task init_leaf >/dev/null || status=$?
    rm -rf "$starter"
    ((status < 2))
}

chmod +x "$source/slotwood"
command -v cc >/dev/null || install gcc libc6-dev
try c
if "$needs_rust"; then
    if ! command -v cargo >/dev/null; then
        command -v curl >/dev/null || install ca-certificates curl
        curl --proto '=https' --tlsv1.2 -sSf https://sh.rustup.rs | sh -s -- -y --profile minimal
    fi
    try rust
fi
