#!/usr/bin/env bash
# Installs whichever of the tools that the firmware and the tests need are missing. Debian's names; elsewhere it lists them and fails.
set -euo pipefail

missing() {
  command -v arm-none-eabi-gcc >/dev/null || echo gcc-arm-none-eabi
  command -v qemu-system-arm >/dev/null || echo qemu-system-arm
  command -v qemu-aarch64 >/dev/null || echo qemu-user
  [[ -e /usr/aarch64-linux-gnu/lib/libstdc++.so.6 ]] || echo libstdc++6-arm64-cross
  command -v socat >/dev/null || echo socat
  command -v chromium >/dev/null || echo chromium
}

mapfile -t packages < <(missing)
((${#packages[@]})) || exit 0
command -v apt-get >/dev/null || { echo "Install your system's packages for: ${packages[*]}" >&2; exit 1; }

as_root=()
((EUID == 0)) || as_root=(sudo)
"${as_root[@]}" apt-get update -qq
"${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -qq --no-install-recommends "${packages[@]}"
[[ -z $(missing) ]] || { echo "Still missing: $(missing)" >&2; exit 1; }
