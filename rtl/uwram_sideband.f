common/uwram_checks.sv
machine/uwram_sideband.sv
