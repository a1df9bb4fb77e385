#!/usr/bin/env bash
# Builds board images into artifacts/firmware.
#
#   build.sh [--no-build] [TARGET...]
#
# Targets, all by default:
#   mps2-an500     the flight image for QEMU
#   nucleo-h753zi  the flight image for ST's board, as .elf and .bin
#   nanoframework  the sequencer as a nanoFramework assembly
#   core           no image to run: proves that every method of LowThrust.Core compiles and links for the Cortex-M7
# --no-build takes the assemblies from an earlier Release build of the solution.
set -euo pipefail
cd "$(dirname "$0")"
out=../artifacts/firmware
bin=bin/Release/net10.0

build=true
if [[ ${1-} == --no-build ]]; then build=false; shift; fi
(($#)) || set -- core

compile() {
  if $build; then dotnet msbuild "$1" -restore -nologo -p:Configuration=Release -v:q -p:RunAnalyzers=false; fi
}

# link NAME [OPTION] ASSEMBLY MEMORY
link() {
  ./link.sh "${@:2}" "$out/$1.elf"
  arm-none-eabi-size "$out/$1.elf" | awk -v name="$1" 'NR == 2 { printf "%s: %d bytes of flash, %d of RAM\n", name, $1 + $2, $2 + $3 }'
}

mkdir -p $out
compile ../tools/LowThrust.FirmwareTool
for target in "$@"; do
  case $target in
    core)
      compile ../core/LowThrust.Core
      link core --all ../core/LowThrust.Core/$bin/LowThrust.Core.dll runtime/cortex-m7/unlimited.ld
      ;;
    *)
      echo "Unknown target '$target'. Choose from mps2-an500, nucleo-h753zi, nanoframework and core." >&2
      exit 2
      ;;
  esac
done
