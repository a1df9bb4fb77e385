#!/usr/bin/env bash
# Compiles .NET assemblies to Thumb-2 and links them for a Cortex-M7 with no allocator. firmware/build.sh builds the tools that this uses.
#
#   link.sh [--all] [--no-rules] ASSEMBLY.dll MEMORY.ld OUTPUT.elf
#
# The assembly exports board_main and board_fault; the LowThrust assemblies that it uses lie beside it.
#   --all       the assembly is a library: reach every one of its methods
#   --no-rules  leave it to the linker alone to refuse what the board cannot run
set -euo pipefail
here=$(cd "$(dirname "$0")" && pwd)
tools=$here/../tools/LowThrust.FirmwareTool/bin/Release/net10.0
tool() { dotnet "$tools/LowThrust.FirmwareTool.dll" "$@"; }

all=false rules=true
while [[ ${1-} == --* ]]; do
  case $1 in
    --all) all=true ;;
    --no-rules) rules=false ;;
    *) echo "link.sh: unknown option $1" >&2; exit 2 ;;
  esac
  shift
done
[[ $# == 3 ]] || { echo "Usage: link.sh [--all] [--no-rules] ASSEMBLY.dll MEMORY.ld OUTPUT.elf" >&2; exit 2; }
assembly=$1 memory=$2 output=$3
command -v arm-none-eabi-gcc >/dev/null || { echo "arm-none-eabi-gcc is missing: run scripts/install-tools.sh." >&2; exit 1; }

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
rm -f "$output"
cp "$here/runtime/bin/Release/net10.0/System.Runtime.dll" "$(dirname "$assembly")"/LowThrust.*.dll "$work"
tool facades "$work/System.Runtime.dll" "$work"
if $rules; then tool check "$work"/LowThrust.*.dll; fi

program=$(basename "$assembly" .dll)
if $all; then
  tool roots "$work/$program.dll" "$work/Roots.dll"
  program=Roots
fi

# Without JitObjectStackAllocation=0 a small array could move to the stack and slip past the link.
"$(cat "$tools/ilc.path")" "$work/$program.dll" --reference "$work/*.dll" --out "$work/image.o" \
  --targetarch arm --targetos linux --systemmodule System.Runtime --nativelib --optimize --noscan --reflectiondata none \
  --methodbodyfolding all --generateunmanagedentrypoints "$program" --generateunmanagedentrypoints System.Runtime \
  --codegenopt JitObjectStackAllocation=0

sources=("$here"/runtime/cortex-m7/*.S)
if [[ -e $(dirname "$memory")/early.S ]]; then sources+=("$(dirname "$memory")/early.S"); fi
arm-none-eabi-gcc -mcpu=cortex-m7 -mthumb -mfpu=fpv5-d16 -mfloat-abi=hard -nostdlib -Wl,--gc-sections,-z,noexecstack \
  -T "$memory" -T "$here/runtime/cortex-m7/sections.ld" "${sources[@]}" "$work/image.o" -lgcc -o "$output"
