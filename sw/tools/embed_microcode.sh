#!/bin/sh
# Prints a C++ source that defines uwram::builtin_files() as the files under a folder.
# Usage: embed_microcode.sh FOLDER
set -eu
export LC_ALL=C

# Standard input as a string_view of octal escapes, which is safe for any byte.
literal() {
  echo '       ""'
  od -An -v -to1 | sed -e 's/ *$//' -e '/^$/d' -e 's/  */\\/g' -e 's/.*/       "&"/'
  echo '       ""sv,'
}

cat <<'HEAD'
// Written by sw/tools/embed_microcode.sh.
#include "uwram/microcode.hpp"

const std::vector<uwram::BuiltinFile>& uwram::builtin_files() {
  using namespace std::string_view_literals;
  static const std::vector<BuiltinFile> files = {
HEAD
if [ -d "$1" ]; then
  cd "$1"
  find . -type f ! -name '.*' ! -name '*~' | sort | while IFS= read -r file; do
    echo '      {'
    printf '%s' "${file#./}" | literal
    literal <"$file"
    echo '      },'
  done
fi
printf '  };\n  return files;\n}\n'
