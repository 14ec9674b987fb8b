# A core small enough to try every size and index on, beside those that the command uses.
$(call core_model,8,7)

TEST_MODELS_core := core_w8
TEST_LINKS_core := sim
TEST_CXXFLAGS_core := -Isim/models
