TEST_LINKS_baselines := host
# Optimised as in the benchmark, since aliasing faults show only then.
TEST_CXXFLAGS_baselines = -Isim/bench $(BENCH_CPU_OPT)
