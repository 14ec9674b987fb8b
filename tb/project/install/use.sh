#!/usr/bin/env bash
# Usage: use.sh PREFIX PROJECT
#
# Uses an installation as a stranger would: runs the command, then builds the copy of project/ in
# the folder PROJECT with CMake and with pkg-config, and checks the answers.
set -euo pipefail

prefix=$1
cd "$2"
unset MAKEFLAGS MAKELEVEL MFLAGS

check_example() {
  local output expected=$'^13 3\n[1-9][0-9]* cycles$'
  output=$("$1")
  if [[ ! $output =~ $expected ]]; then
    echo "$1 printed: $output" >&2
    exit 1
  fi
}

# The command holds each answer against the golden model.
for machine in core stream; do
  "$prefix/bin/uwram" run --quiet --width 16 --machine $machine \
    "$prefix/share/uwram/examples/workloads/paper.ops" >$machine.txt
done
[[ -s core.txt ]]
cmp core.txt stream.txt
"$prefix/bin/uwram" asm "$prefix/share/uwram/microcode/scan/tuned.uasm" -o tuned.uimg >/dev/null
[[ $(printf '4\n9\n1\n' | "$prefix/bin/uwram-apps" quantile - --window 3 --quiet) == 4 ]]
echo "the command runs"

cmake -S . -B build -DCMAKE_PREFIX_PATH="$prefix" >cmake.log
grep -qxF "uwram_DIR:PATH=$prefix/lib/cmake/uwram" build/CMakeCache.txt
cmake --build build >>cmake.log
check_example build/example
echo "the CMake project runs"

# pkg-config escapes the spaces in a path, which xargs undoes.
read -r -a compiler <<<"${CXX:-c++} ${CXXFLAGS-} ${LDFLAGS-}"
PKG_CONFIG_PATH=$prefix/lib/pkgconfig pkg-config --cflags --libs uwram |
  xargs "${compiler[@]}" -std=c++17 -o example main.cpp
check_example ./example
echo "the pkg-config project runs"
