#!/usr/bin/env bash
# Usage: screenshot.sh PICTURE.png GTKWAVE-ARGUMENTS...
# Takes a picture of GTKWave's window. Run it under xvfb-run.
set -euo pipefail

picture=$1
shift
gtkwave "$@" &
viewer=$!
trap 'kill "$viewer"' EXIT

window=$(timeout 60 xdotool search --sync --onlyvisible --name '^GTKWave - ' | head -n 1)
xdotool mousemove 0 0

# The window is drawn once two looks at it agree.
previous=
for _ in {1..30}; do
  sleep 1
  look=$(import -window "$window" rgb:- | cksum)
  if [[ $look == "$previous" ]]; then
    import -window "$window" +dither -colors 64 -strip "PNG8:$picture"
    exit
  fi
  previous=$look
done
echo "error: GTKWave's window never settled" >&2
exit 1
