# Checking the variables that a user sets on the command line.

# $(call require,VARIABLE,VALUE,ALLOWED,DESCRIPTION) is VALUE if it is one of ALLOWED.
require = $(if $(and $(filter 1,$(words $2)),$(filter $3,$2)),$(strip $2),$(error $1 must be $4; it is '$2'))
# $(call setting,VARIABLE,ALLOWED,DESCRIPTION) is the user's value, or else the first in SETTING_DEFAULTS.
setting = $(call require,$1,$(or $($1),$(patsubst $1=%,%,$(firstword $(filter $1=%,$(SETTING_DEFAULTS))))),$2,$3)
# $(call number,VARIABLE,LEAST,MOST) is the same for a range of whole numbers.
number = $(call setting,$1,$(shell value=$(call quote,$(call setting,$1,%,one number)); \
           [[ $$value =~ ^[1-9][0-9]{0,8}$$ ]] && ((value >= $2 && value <= $3)) && echo $$value),a whole number from $2 to $3$4)
