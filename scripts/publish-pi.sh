#!/usr/bin/env bash
# Publishes lowthrust for a 64-bit Raspberry Pi, with .NET inside, to a folder (artifacts/linux-arm64 by default).
# Further arguments go to dotnet publish.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
out=$(realpath -m "${1:-$root/artifacts/linux-arm64}")

# Its own build folders and lock files leave those of the ordinary build alone.
dotnet publish "$root/tools/LowThrust.Cli" -c Release -r linux-arm64 --self-contained -o "$out" --nologo -v:q \
  --artifacts-path "$root/artifacts/build-linux-arm64" -p:RunAnalyzers=false -p:NuGetLockFilePath=obj/linux-arm64.lock.json "${@:2}"
echo "Copy $out to the Pi and run lowthrust in it."
