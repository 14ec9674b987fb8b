TEST_LINKS_baselines := host
TEST_PREREQS_baselines := need-python
# Optimised as in the benchmark, since aliasing faults show only then.
TEST_CXXFLAGS_baselines = -Isim/bench $(BENCH_CPU_OPT)
