# uwram: Fenwick trees on an ultra-wide word RAM. `make help` lists the targets, and
# docs/building.md explains the variables and how to add to the build.

.DEFAULT_GOAL := all

# The machinery.
include sw/make/common.mk    # build folder, parallelism, quiet output, help, clean
include sw/setup/setup.mk    # Debian packages and pinned Python tools, on demand
include sw/make/cxx.mk       # compiling, archiving and linking C++
include sim/verilator.mk     # Verilated models and their runtime

# The product.
include sw/generate.mk       # sources made from the microcode and the instruction table
include sw/host.mk           # the host library, which needs no simulator
include sim/sim.mk           # the simulation library, the uwram command, `make sim`
include $(wildcard sim/*/*.mk)
include sw/install/install.mk  # `make install` and `make dist`

# The checks.
include tb/tests.mk          # `make test`
include .ci/lint.mk          # `make lint` and `make format`
include tb/campaigns/coverage/coverage.mk  # `make coverage`
include tb/campaigns/mutation/mutation.mk  # `make mutate`
include tb/campaigns/sanitize/sanitize.mk  # `make sanitize`
include tb/campaigns/fuzz/fuzz.mk      # `make fuzz`
include tb/campaigns/soak/soak.mk      # `make soak` and `make soak-scaling`
include tb/rtl/cocotb/cocotb.mk  # `make cocotb`

# The FPGA flow.
include constraints/flow/tools.mk   # which Yosys, nextpnr and packer
include constraints/flow/settings.mk  # checking W=, LOGN= and the like
include constraints/flow/design.mk  # synthesising and routing one design
include constraints/report.mk       # `make fpga-report`
include constraints/build.mk        # `make synth`, `make bitstream` and `make flash`
include tb/campaigns/netlist/netlist.mk       # `make netlist-test`
include tb/formal/formal.mk         # `make formal` and `make formal-quick`
include rtl/verilog.mk              # `make verilog`
