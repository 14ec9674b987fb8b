# The project's own C++ compiled by Clang with AddressSanitizer and UBSan, under $(SANITIZED).
# `make sanitize` and `make fuzz` share the objects.

CLANG_CXX := clang++
CLANG_VERSION = $(call once,CLANG_VERSION,$(CLANG_CXX) --version | sed -n 1p)

SANITIZED := $(BUILD)/sanitize
SANITIZER_NEEDS := need-clang need-sanitizers need-symbolizer
SANITIZERS := -fsanitize=address,undefined -fno-sanitize-recover=all
# The library's assertions catch an index that is past a string's end but still in its allocation.
SANITIZED_CXXFLAGS := $(CXX_STANDARD) $(CXX_INCLUDES) -Isw/src $(SANITIZERS) -D_GLIBCXX_ASSERTIONS \
                      -gline-tables-only
# What the fuzzers run is optimised, and tells them which way it went.
FUZZED_CXXFLAGS := -O1 -fsanitize=fuzzer-no-link

sanitized_objects = $(patsubst %.cpp,$(SANITIZED)/obj/%.o,$1)

$(BUILD)/flags/sanitized: FORCE | $(SANITIZER_NEEDS)
	$(call record,$(CLANG_CXX) $(CLANG_VERSION) $(SANITIZED_CXXFLAGS) $(FUZZED_CXXFLAGS) $(CPPFLAGS))

# A target may set MORE_FLAGS.
$(SANITIZED)/obj/%.o: %.cpp $(BUILD)/flags/sanitized | $(HOST_NEEDS)
	$(call say,ASAN,$<)
	$(Q)$(CCACHE) $(CLANG_CXX) $(SANITIZED_CXXFLAGS) $(MORE_FLAGS) $(CPPFLAGS) -MMD -MP -c $< -o $@

# $(call link_sanitized,FLAGS_AND_LIBRARIES) is the recipe of a program. Instrumented objects come
# first among its prerequisites, so that the linker keeps their copy of an inline function.
define link_sanitized
$(call say,LINK,$@)
$(Q)$(CLANG_CXX) $(SANITIZERS) $(LDFLAGS) -o $@ $(filter %.o %.a,$^) $1 $(PROJECT_LDLIBS) $(LDLIBS)
endef

-include $(call find,$(SANITIZED)/obj,%.d)
