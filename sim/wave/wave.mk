# `make wave`, and its picture in the manual.

WAVE_TRACE := $(BUILD)/wave/core.fst
WAVE_VIEW := $(BUILD)/wave/core.gtkw
WAVE_ARGUMENTS := --rcfile sim/wave/gtkwaverc $(WAVE_TRACE) $(WAVE_VIEW)
WAVE_OPS = $(or $(OPS),sim/wave/paper.ops)

NEEDS_wave := $(UWRAM_NEEDS) need-gtkwave need-python
NEEDS_wave-picture := $(NEEDS_wave) need-xvfb need-xdotool need-imagemagick

# A run that ends in a mismatch (status 1) leaves the waveform that one most wants to see.
$(WAVE_VIEW): $(UWRAM) FORCE | need-gtkwave need-python
	$(call say,TRACE,$(WAVE_OPS))
	$(Q)rm -f $(WAVE_TRACE)
	$(Q)$(UWRAM) run $(call quote,$(WAVE_OPS)) --width $(call quote,$(or $(W),16)) \
	  --wave $(WAVE_TRACE) $(call option,--wave-ops,WINDOW) >$(@D)/answers.txt || \
	  [[ $$? == 1 && -f $(WAVE_TRACE) ]]
	$(Q)python3 sim/wave/view.py sim/wave/core.json $(WAVE_TRACE) $@

.PHONY: wave wave-picture
wave: $(WAVE_VIEW) ## Open GTKWave on the paper's example; W= OPS=file WINDOW=FIRST:LAST
	$(Q)if [[ -n $${DISPLAY-}$${WAYLAND_DISPLAY-} || $$OSTYPE == darwin* ]]; then \
	  gtkwave $(WAVE_ARGUMENTS); \
	else \
	  printf '%s\n' 'The waveform is ready, but there is no display to show it on.' \
	    'From a desktop, or after logging in with `ssh -X`, run `make wave` again, or:' \
	    '  gtkwave $(WAVE_ARGUMENTS)'; \
	fi

wave-picture: $(WAVE_VIEW) | need-xvfb need-xdotool need-imagemagick ## Retake the manual's waveform
	$(Q)xvfb-run --auto-servernum --server-args='-screen 0 1920x1280x24' \
	  sim/wave/screenshot.sh docs/images/wave-core.png $(WAVE_ARGUMENTS)
