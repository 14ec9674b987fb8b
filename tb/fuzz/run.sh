#!/usr/bin/env bash
# Usage: run.sh FOLDER SECONDS NAME...
#
# Runs each FOLDER/NAME/fuzzer side by side, and fails if any finds a fault. A run carries on from
# the corpus that the last one left.
set -euo pipefail

folder=$1
seconds=$2
shift 2
if [[ ! $seconds =~ ^[1-9][0-9]{0,7}$ ]]; then
  echo "SECONDS must be a whole number above 0, not '$seconds'" >&2
  exit 2
fi

fuzz() {
  local here=$folder/$1 child
  mkdir -p "$here/corpus"
  "$here/fuzzer" -max_total_time="$seconds" -max_len=8192 -timeout=30 -malloc_limit_mb=128 \
    -rss_limit_mb=1024 -dict="$(dirname "$0")/$1.dict" -artifact_prefix="$here/" \
    -print_final_stats=1 "$here/corpus" "$here/seeds" &>"$here/log" &
  child=$!
  trap 'kill "$child" 2>/dev/null' TERM
  wait "$child"
  times >"$here/times"
}

figure() { sed -n "s/^stat::$2: *//p" "$folder/$1/log"; }

# The second line of `times` is the children's user and system time, as in 1m2.5s 0m0.3s.
cpu_seconds() { awk -F '[ms ]+' 'NR == 2 { printf "%d", 60 * ($1 + $3) + $2 + $4 }' "$folder/$1/times"; }

declare -A running
trap 'kill "${running[@]}" 2>/dev/null; exit 130' INT TERM
for name in "$@"; do
  fuzz "$name" &
  running[$name]=$!
done

status=0
for name in "$@"; do
  if wait "${running[$name]}" && grep -q '^Done [0-9]* runs' "$folder/$name/log"; then
    printf '%-10s no fault in %s inputs, %s s of CPU, peak %s MiB\n' "$name" \
      "$(figure "$name" number_of_executed_units)" "$(cpu_seconds "$name")" "$(figure "$name" peak_rss_mb)"
  else
    tail -n 60 "$folder/$name/log" >&2
    echo "$name FAILED: see $folder/$name/log; '$folder/$name/fuzzer FILE' repeats an input" >&2
    status=1
  fi
  unset "running[$name]"
done
exit "$status"
