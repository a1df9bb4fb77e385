#!/usr/bin/env bash
# Every check, from a machine with only the .NET SDK: tools, locked restore, analyzers, format, firmware, packages and tests.
# Logs are kept in artifacts/logs. The last line is "N passed, N failed", where a failed step counts as one failure.
set -uo pipefail
cd "$(dirname "$0")/.." || exit 1
export DOTNET_NOLOGO=1 DOTNET_CLI_TELEMETRY_OPTOUT=1 MSBUILDDISABLENODEREUSE=1

logs=artifacts/logs
solution=LowThrust.Onboard.sln
cores=$(getconf _NPROCESSORS_ONLN)
rm -rf $logs artifacts/firmware artifacts/linux-arm64
mkdir -p $logs

# step NAME COMMAND...: quiet unless it fails.
step() {
  local name=$1 began=$SECONDS
  if timeout --kill-after=10 "${STEP_TIMEOUT_S:-600}" "${@:2}" >"$logs/$name.log" 2>&1 </dev/null; then
    echo "ok      $name ($((SECONDS - began)) s)"
  else
    echo "FAILED  $name (exit $?, $((SECONDS - began)) s)"$'\n'"$(tail -n 100 "$logs/$name.log")"
    touch "$logs/$name.failed"
    return 1
  fi
}

# queue NAME COMMAND...: a step, started as soon as a core is free.
queue() {
  while (($(jobs -rp | wc -l) >= cores)); do wait -n; done
  step "$@" &
}

queue_tests() {
  queue "$1" dotnet "tests/$1/bin/Release/net10.0/$1.dll" -noColor -noLogo -xml "$logs/$1.xml"
}

# count ATTRIBUTE FILE: from the <assembly> element of an xunit result.
count() { grep -o '<assembly [^>]*' "$2" 2>/dev/null | grep -o " $1=\"[0-9]*" | tr -dc 0-9; }

finish() {
  wait
  local passed=0 failed=0 skipped=0 log name results failures
  for log in "$logs"/*.log; do
    name=${log%.log}
    results=$name.xml
    failures=$(($(count failed "$results") + 0))
    passed=$((passed + $(count passed "$results") + 0))
    skipped=$((skipped + $(count skipped "$results") + 0))
    # A step that failed, and a test project that crashed or ran nothing, have no failed test to show for it.
    if ((failures == 0)) && [[ -e $name.failed || ($name == *.Tests && $(count passed "$results") -eq 0) ]]; then
      echo "No result from ${name##*/}: see $log"
      failures=1
    fi
    failed=$((failed + failures))
  done
  echo "Finished in $SECONDS s."
  echo "$passed passed, $failed failed$( ((skipped == 0)) || echo ", $skipped skipped")"
  exit $((failed > 0))
}

# Installing mostly waits for the network and the disk, so it runs beside the build.
step tools scripts/install-tools.sh &
step restore dotnet restore $solution --locked-mode || finish
step build dotnet build $solution -c Release --no-restore || finish
wait

queue firmware firmware/build.sh --no-build
queue linux-arm64 scripts/publish-pi.sh artifacts/linux-arm64 -p:PublishReadyToRun=false
wait

queue format dotnet format $solution --no-restore --verify-no-changes
for project in tests/*.Tests; do
  queue_tests "${project#tests/}"
done
queue packages scripts/check-packages.sh --no-build
finish
