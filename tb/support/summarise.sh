#!/usr/bin/env bash
# Usage: summarise.sh LOG...
#
# Adds up the test cases in Catch2 logs that end in "exit status N", and shows the logs of failures.
set -euo pipefail

all_passed='^All tests passed .* in ([0-9]+) test case'
total_passed=0 total_failed=0 rows=()

for log in "$@"; do
  passed=0 failed=0
  summary=$(grep -a -E '^(All tests passed|test cases:)' "$log" | tail -n 1) || true
  if [[ $summary =~ $all_passed || $summary =~ ([0-9]+)\ passed ]]; then passed=${BASH_REMATCH[1]}; fi
  if [[ $(tail -n 1 "$log") != *'exit status 0' ]] || ((passed == 0)); then
    # A program that crashed before its summary, or ran nothing, counts as one failure.
    failed=1
    if [[ $summary =~ ([1-9][0-9]*)\ failed ]]; then failed=${BASH_REMATCH[1]}; fi
    cat "$log"
  fi
  rows+=("$(printf '  %-12s %4d ok %4d not ok' "$(basename "$log" .log)" "$passed" "$failed")")
  total_passed=$((total_passed + passed))
  total_failed=$((total_failed + failed))
done

printf '%s\n' "${rows[@]}" "$total_passed passed, $total_failed failed"
((total_failed == 0 && total_passed > 0))
