#!/usr/bin/env bash
# Usage: commands.sh UWRAM
#
# Runs every subcommand on small inputs, good and bad, and checks each exit status.
set -euo pipefail

uwram=$(realpath "$1")
examples=$(realpath "$(dirname "$0")/../../../sw/examples")
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

# The sanitizers' usual status, 1, is also the command's for a mismatch.
export TMPDIR=$scratch ASAN_OPTIONS=exitcode=99 UBSAN_OPTIONS=exitcode=99:print_stacktrace=1

runs=0
failures=0

# expect STATUS ARGUMENT... leaves the command's output in the file `out`.
expect() {
  local wanted=$1 status=0
  shift
  "$uwram" "$@" >out 2>err || status=$?
  runs=$((runs + 1))
  if ((status != wanted)); then
    failures=$((failures + 1))
    echo "uwram $*: status $status, not $wanted" >&2
    tail -n 60 err >&2
  fi
}

cp "$examples/workloads/paper.ops" "$examples/programs/"*.uasm .
printf 'array 1 2\nsum 3\n' >bad.ops
printf '946 4\n300 34 412 500\n' >numbers.txt
echo 'spin: jmp spin' >spin.uasm
echo 'ld s1, [' >bad.uasm

expect 0 --help
expect 2 walk
expect 0 generate --width 16 --size 40 --count 100
mv out random.ops

for machine in core stream iss; do
  on=(--machine "$machine" --width 16)
  expect 0 run random.ops "${on[@]}" --stats stats.json
  expect 0 run - "${on[@]}" --unsigned <paper.ops
  expect 2 run bad.ops "${on[@]}"
  expect 2 run paper.ops "${on[@]}" --stats /dev/full
  expect 0 demo "${on[@]}" --size 20 --count 50
  for width in 32 64; do expect 0 run paper.ops --machine "$machine" --width "$width"; done
done
for machine in core stream; do
  expect 0 run paper.ops --machine "$machine" --width 16 --idle 30 --stall 30 --wave wave.fst
done
expect 0 run random.ops --width 16 --lockstep

expect 0 asm subset_sum.uasm -o subset_sum.uimg --listing listing.txt
expect 2 asm bad.uasm -o bad.uimg
expect 0 disasm subset_sum.uimg
head -c 20 subset_sum.uimg >short.uimg
expect 2 disasm short.uimg
expect 0 disasm --program tuned
sed 's/^\( *\)reply .*/\1reply s0/' out >wrong.uasm

for machine in core iss; do
  on=(--machine "$machine" --width 16)
  expect 0 run paper.ops "${on[@]}" --isa restricted --program paper --trace
  expect 1 run - "${on[@]}" --microcode wrong.uasm <paper.ops
  expect 0 exec subset_sum.uimg "${on[@]}" --load 1:numbers.txt --dump 0:3 --trace
  expect 0 exec string_search.uasm "${on[@]}" --set 1=10,100 --text 10:bad.ops --text 100:bad.ops \
    --dump 0 --hex -o dump.txt
  expect 1 exec spin.uasm "${on[@]}" --limit 100
done

# With no board, these go only as far as opening the port.
expect 2 info --port absent
expect 2 run paper.ops --machine board --port paper.ops

echo "uwram: $runs commands, $failures failed"
((failures == 0))
