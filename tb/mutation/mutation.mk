# Seeded faults in the RTL, all in one generated copy of it, run against the suite of tb/coverage.

MUTANTS := 320
MUTANT_SEED := 1
MUTANT_RTL := $(BUILD)/mutation/rtl
MUTANT_LIST := $(BUILD)/mutation/mutants.json

$(BUILD)/flags/mutants: FORCE
	$(call record,$(MUTANTS) $(MUTANT_SEED) $(SUITE_CORE_PARAMETERS) $(SUITE_STREAM_PARAMETERS))

$(MUTANT_LIST) $(MUTANT_RTL)/uwram_core.f $(MUTANT_RTL)/fenwick_stream.f &: \
    tb/mutation/schemata.py tb/mutation/sites.py $(call find,rtl,%.sv %.f) $(BUILD)/flags/mutants \
    | $(call pypi,portable)
	$(call say,MUTATE,$(MUTANTS) sites)
	$(Q)$(VENV)/bin/python -B tb/mutation/schemata.py $(BUILD)/mutation --count $(MUTANTS) \
	  --seed $(MUTANT_SEED) --core $(SUITE_CORE_PARAMETERS) --stream $(SUITE_STREAM_PARAMETERS)

$(call small_suite,mutation,tb/mutation/mutant_pkg.sv $(MUTANT_RTL)/uwram_core.f, \
  tb/mutation/mutant_pkg.sv $(MUTANT_RTL)/fenwick_stream.f,-Wno-lint -Wno-UNOPTFLAT,-O1)

NEEDS_mutate := $(SUITE_NEEDS)

.PHONY: mutate
mutate: $(BUILD)/mutation/mutation_suite $(MUTANT_LIST) ## Run seeded RTL faults against the tests; JOBS= ONLY=
	$(Q)PYTHONPATH=tb/coverage python3 -B tb/mutation/score.py $^ \
	  $(call option,--jobs,JOBS) $(call option,--only,ONLY)
