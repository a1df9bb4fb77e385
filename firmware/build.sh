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
(($#)) || set -- mps2-an500 nucleo-h753zi nanoframework core

compile() {
  if $build; then dotnet msbuild "$1" -restore -nologo -p:Configuration=Release -v:q -p:RunAnalyzers=false; fi
}

# link NAME [OPTION] ASSEMBLY MEMORY
link() {
  ./link.sh "${@:2}" "$out/$1.elf"
  arm-none-eabi-size "$out/$1.elf" | awk -v name="$1" 'NR == 2 { printf "%s: %d bytes of flash, %d of RAM\n", name, $1 + $2, $2 + $3 }'
}

prove_stack() { dotnet ../tools/LowThrust.FirmwareTool/$bin/LowThrust.FirmwareTool.dll stack "$out/$1.elf"; }

mkdir -p $out
compile ../tools/LowThrust.FirmwareTool
for target in "$@"; do
  case $target in
    mps2-an500)
      compile boards/mps2-an500
      link mps2-an500 boards/mps2-an500/$bin/LowThrust.Boards.Mps2.dll boards/mps2-an500/memory.ld
      prove_stack mps2-an500
      ;;
    nucleo-h753zi)
      compile boards/nucleo-h753zi
      link nucleo-h753zi boards/nucleo-h753zi/$bin/LowThrust.Boards.Nucleo.dll boards/nucleo-h753zi/memory.ld
      prove_stack nucleo-h753zi
      arm-none-eabi-objcopy -O binary $out/nucleo-h753zi.elf $out/nucleo-h753zi.bin
      ;;
    nanoframework)
      compile boards/nanoframework
      cp boards/nanoframework/$bin/LowThrust.Boards.Nano.dll $out/nanoframework.exe
      echo "nanoframework: $(wc -c <$out/nanoframework.exe) bytes"
      ;;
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
