# Set-up on demand. A rule names what it uses as order-only prerequisites:
#   need-NAME         a tool or library from packages.txt
#   $(call pypi,GROUP) the pinned Python tools of requirements-GROUP.txt, in $(VENV)/bin

AUTO_INSTALL ?= 1
VENV := build/venv

# Unless the user names a Verilator, it is chosen at its first use, when need-verilator has been met.
NAMED_VERILATOR := $(VERILATOR)
PINNED_VERILATOR := sw/setup/pinned/verilator
VERILATOR ?= $(call once,VERILATOR,sw/setup/verilator.sh name $(VENV))

SETUP_SETTINGS = AUTO_INSTALL=$(call quote,$(AUTO_INSTALL)) CXX=$(call quote,$(CXX) $(CPPFLAGS)) \
                 VERILATOR=$(call quote,$(if $(filter need-lz4,$@),$(VERILATOR),$(NAMED_VERILATOR)))
ENSURE_PACKAGES = $(SETUP_SETTINGS) sw/setup/packages.sh
NEED_TARGETS := $(addprefix need-,$(shell sed -n 's/^\([a-z][^ ]*\).*/\1/p' sw/setup/packages.txt))

# A goal lists its needs in NEEDS_<goal>, so that the user sees one list and one installation
# before any other work starts. Needs that no goal listed are met one at a time.
GOAL_NEEDS = $(sort $(foreach goal,$(or $(MAKECMDGOALS),$(.DEFAULT_GOAL)),$(NEEDS_$(goal))))

.PHONY: goal-needs $(NEED_TARGETS)
goal-needs:
	@$(ENSURE_PACKAGES) $(GOAL_NEEDS:need-%=%)

$(NEED_TARGETS): need-%: goal-needs
	@$(if $(filter $@,$(GOAL_NEEDS)),,$(ENSURE_PACKAGES) $*)
	@$(if $(filter verilator,$*),$(SETUP_SETTINGS) sw/setup/verilator.sh ensure $(VENV))

# Whether LZ4 is needed depends on which Verilator arrives.
need-lz4: need-verilator
$(BUILD)/flags/verilated: | need-lz4

pypi = $(patsubst %,$(VENV)/%.installed,$1)

$(VENV)/%.installed: sw/setup/requirements-%.txt | need-python
	$(Q)sw/setup/venv.sh $(VENV) $< $@
