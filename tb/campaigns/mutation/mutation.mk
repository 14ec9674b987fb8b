# Seeded faults in the RTL, all in one generated copy of it, run against the suite of tb/campaigns/coverage.

MUTANTS := 400
MUTANT_SEED := 1
MUTANTS_UNDER := rtl
MUTANT_RTL := $(BUILD)/mutation/rtl
MUTANT_LIST := $(BUILD)/mutation/mutants.json

MUTANT_OPTIONS := --count $(MUTANTS) --seed $(MUTANT_SEED) --under $(MUTANTS_UNDER) \
  --core $(SUITE_CORE_PARAMETERS) --stream $(SUITE_STREAM_PARAMETERS) --bridge $(SERIAL_STREAM_PARAMETERS)

$(BUILD)/flags/mutants: FORCE
	$(call record,$(MUTANT_OPTIONS))

$(MUTANT_LIST) $(addprefix $(MUTANT_RTL)/,uwram_core.f fenwick_stream.f bridge_only.f) &: \
    tb/campaigns/mutation/schemata.py tb/campaigns/mutation/sites.py $(call find,rtl,%.sv %.f) $(BUILD)/flags/mutants \
    | $(call pypi,portable)
	$(call say,MUTATE,$(MUTANTS) sites)
	$(Q)$(VENV)/bin/python -B tb/campaigns/mutation/schemata.py $(BUILD)/mutation $(MUTANT_OPTIONS)

$(call small_suite,mutation,tb/campaigns/mutation/mutant_pkg.sv $(MUTANT_RTL)/uwram_core.f, \
  tb/campaigns/mutation/mutant_pkg.sv $(MUTANT_RTL)/fenwick_stream.f,-Wno-lint -Wno-UNOPTFLAT,-O1, \
  tb/campaigns/mutation/mutant_pkg.sv $(MUTANT_RTL)/bridge_only.f)

NEEDS_mutate := $(SUITE_NEEDS)

.PHONY: mutate
mutate: $(BUILD)/mutation/mutation_suite $(MUTANT_LIST) ## Run seeded RTL faults against the tests; JOBS= ONLY= MUTANTS= MUTANT_SEED= MUTANTS_UNDER=
	$(Q)PYTHONPATH=tb/campaigns/coverage python3 -B tb/campaigns/mutation/score.py $^ \
	  $(call option,--jobs,JOBS) $(call option,--only,ONLY)
