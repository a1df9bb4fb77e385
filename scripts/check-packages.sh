#!/usr/bin/env bash
# Packs the library and the command, installs both outside the checkout, and runs the main job with each.
# Arguments go to `dotnet pack`: --no-build saves time after a Release build.
set -euo pipefail

root=$(cd "$(dirname "$0")/.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

expect() { # FILE PATTERN
  grep -Eq -- "$2" "$1" || { echo "check-packages: $1 lacks /$2/:" >&2; head -c 2000 "$1" >&2; exit 1; }
}

for project in core/LowThrust.Core core/LowThrust.Core.Simd tools/LowThrust.Cli; do
  dotnet pack "$root/$project" -c Release -o "$work/feed" -v:q "$@"
done

# One source and an empty cache, so that only what was just packed can be installed.
cd "$work"
export NUGET_PACKAGES="$work/cache"
cat > nuget.config <<'XML'
<configuration>
  <packageSources><clear /><add key="packed" value="feed" /></packageSources>
</configuration>
XML

dotnet tool install LowThrust.Cli --tool-path tool --configfile nuget.config > install.log
tool/lowthrust examples --json > examples.json
tool/lowthrust assess examples/crossing.cdm > /dev/null
if [[ -e $root/artifacts/firmware/mps2-an500.elf ]]; then
  expect examples.json '"has_images":true'
  tool/lowthrust hil hil/suite/flame-out.toml --target qemu > /dev/null
fi
tool/lowthrust new scenario.toml > /dev/null
tool/lowthrust schedule scenario.toml --json --opm burns.opm --oem orbit.oem --csv orbit.csv > schedule.json
expect schedule.json '"burns":\[\{"start_s"'
expect schedule.json '"eclipses":\[\{"start_s"'
expect burns.opm '^MAN_EPOCH_IGNITION'
tool/lowthrust new from-file.toml --orbit orbit.oem > /dev/null
tool/lowthrust schedule from-file.toml > summary.txt
expect summary.txt 'initial +a 6878\.000 km'

mkdir example
cat > example/example.csproj <<'XML'
<Project Sdk="Microsoft.NET.Sdk">
  <PropertyGroup>
    <OutputType>Exe</OutputType>
    <TargetFramework>net10.0</TargetFramework>
    <ImplicitUsings>enable</ImplicitUsings>
    <UseAppHost>false</UseAppHost>
  </PropertyGroup>
  <ItemGroup>
    <PackageReference Include="LowThrust.Core" Version="*" />
    <PackageReference Include="LowThrust.Core.Simd" Version="*" />
  </ItemGroup>
</Project>
XML
dotnet restore example -v:q
expect cache/lowthrust.core/*/lib/net10.0/LowThrust.Core.xml 'T:LowThrust.Core.Scheduler'
awk '/^```/ { inside = !inside; next } inside' cache/lowthrust.core/*/README.md > example/Program.cs
dotnet run --project example --no-restore > scalar.txt
expect scalar.txt 'BurnStart'
expect scalar.txt '^Done: a = '
sed 's/ScalarLanes/LowThrust.Core.Simd.VectorLanes/' example/Program.cs > vector.cs
mv vector.cs example/Program.cs
dotnet run --project example --no-restore > vector.txt
cmp scalar.txt vector.txt

echo "The tool and the library install and run."
