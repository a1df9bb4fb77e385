#!/usr/bin/env bash
# Runs a piece of flight code on the emulated Cortex-M7 and prints its instruction counts and stack depth.
#
#   measure.sh [WORKLOAD.cs]
#
# A workload is shaped like probe/Workloads/LowOrbitSchedule.cs, the default.
set -euo pipefail
here=$(cd "$(dirname "$0")" && pwd)
workload=$(realpath "${1:-$here/probe/Workloads/LowOrbitSchedule.cs}")
image=$here/../artifacts/firmware/probe.elf
mkdir -p "$(dirname "$image")"

dotnet msbuild "$here/probe" -restore -nologo -p:Configuration=Release -v:q -p:RunAnalyzers=false -p:Workload="$workload" >&2
"$here/link.sh" "$here/probe/bin/Release/net10.0/LowThrust.Probe.dll" "$here/runtime/cortex-m7/unlimited.ld" "$image"
arm-none-eabi-size "$image" | awk 'NR == 2 { print "flash_bytes", $1 + $2 }'
timeout 300 qemu-system-arm -M mps2-an500 -display none -monitor none -serial stdio -no-reboot -icount shift=0 -kernel "$image" </dev/null
