#!/usr/bin/env bash
# Usage: venv.sh FOLDER REQUIREMENTS STAMP
#
# Installs one group of pinned tools into the Python environment that all build folders share.
set -euo pipefail

venv=$1 requirements=$2 stamp=$3

mkdir -p "$venv"
exec 9>"$venv/lock"
if command -v flock >/dev/null; then flock 9; fi

if ! cmp -s "$requirements" "$stamp"; then
  printf '  %-9s %s\n' PIP "$requirements"
  [[ -x $venv/bin/pip ]] || python3 -m venv "$venv"
  "$venv/bin/python" -m pip install --quiet --disable-pip-version-check -r "$requirements"
fi
cp "$requirements" "$stamp"
