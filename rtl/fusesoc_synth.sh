#!/usr/bin/env bash
# The second step of the synth target of uwram.core, run in FuseSoC's work folder. Edalize's own
# Yosys step cannot use the slang front end, so the design is taken from the lint step's options.
#
# YOSYS names the tool, and SYNTH its command. Writes netlist.json and area.txt.
set -euo pipefail

grep -E '^-G|\.sv$' ./*.vc >design.f
top=$(sed -n 's/^--top-module //p' ./*.vc)

rm -f netlist.json area.txt
"${YOSYS:-yosys}" -q -l yosys.log -p "read_slang -j 1 -D SYNTHESIS --top $top -f design.f;
  ${SYNTH:-synth_ecp5 -nowidelut} -top $top; write_json netlist.json; tee -q -o area.txt stat"
cat area.txt
