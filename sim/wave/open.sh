#!/usr/bin/env bash
# Usage: open.sh COMMAND GTKWAVE_ARGUMENT...
#
# Opens GTKWave. Without a display, it says how to, and names COMMAND as the one to run again.
set -euo pipefail

command=$1
shift

if [[ -n ${DISPLAY-}${WAYLAND_DISPLAY-} || $OSTYPE == darwin* ]]; then
  exec gtkwave "$@"
fi

cat <<END
The waveform is ready, but there is no display to show it on.
From a desktop, or after logging in with \`ssh -X\`, run \`$command\` again, or:
  gtkwave $*
END
