// The three things that a wide tree does to a node, for each vector instruction set. A node is
// Count words, a multiple of 16, aligned to 64 bytes. Words compare as unsigned numbers.
//   add_from      adds delta to word `first` and to all after it
//   add_reaching  adds delta to the words that are not below target
//   count_below   counts the words below target
#pragma once

#include <cstdint>

#ifdef __x86_64__
#include <immintrin.h>
#endif

namespace uwram::bench {

struct PortableLanes {
  static constexpr const char* kName = "portable C++";
  static bool available() { return true; }

  template <unsigned Count>
  static void add_from(std::uint32_t* node, std::uint32_t first, std::uint32_t delta) {
    for (std::uint32_t i = 0; i < Count; ++i) {
      node[i] += i >= first ? delta : 0;
    }
  }

  template <unsigned Count>
  static void add_reaching(std::uint32_t* node, std::uint32_t target, std::uint32_t delta) {
    for (unsigned i = 0; i < Count; ++i) {
      node[i] += node[i] >= target ? delta : 0;
    }
  }

  template <unsigned Count>
  static unsigned count_below(const std::uint32_t* node, std::uint32_t target) {
    unsigned count = 0;
    for (unsigned i = 0; i < Count; ++i) {
      count += node[i] < target ? 1 : 0;
    }
    return count;
  }
};

#ifdef __x86_64__

// The target attributes let one test program hold every path, whatever its flags are.
struct Avx2Lanes {
  static constexpr const char* kName = "AVX2";
  static bool available() { return __builtin_cpu_supports("avx2") != 0; }

  template <unsigned Count>
  [[gnu::target("avx2")]] static void add_from(std::uint32_t* node, std::uint32_t first,
                                               std::uint32_t delta) {
    const __m256i firsts = _mm256_set1_epi32(static_cast<int>(first));
    const __m256i deltas = _mm256_set1_epi32(static_cast<int>(delta));
    __m256i lanes = _mm256_setr_epi32(0, 1, 2, 3, 4, 5, 6, 7);
    for (unsigned i = 0; i < Count / 8; ++i) {
      const __m256i before = _mm256_cmpgt_epi32(firsts, lanes);
      const __m256i words = _mm256_load_si256(reinterpret_cast<const __m256i*>(node + 8 * i));
      _mm256_store_si256(reinterpret_cast<__m256i*>(node + 8 * i),
                         _mm256_add_epi32(words, _mm256_andnot_si256(before, deltas)));
      lanes = _mm256_add_epi32(lanes, _mm256_set1_epi32(8));
    }
  }

  template <unsigned Count>
  [[gnu::target("avx2")]] static void add_reaching(std::uint32_t* node, std::uint32_t target,
                                                   std::uint32_t delta) {
    const __m256i targets = _mm256_set1_epi32(static_cast<int>(target));
    const __m256i deltas = _mm256_set1_epi32(static_cast<int>(delta));
    for (unsigned i = 0; i < Count / 8; ++i) {
      const __m256i words = _mm256_load_si256(reinterpret_cast<const __m256i*>(node + 8 * i));
      const __m256i reached = _mm256_cmpeq_epi32(_mm256_min_epu32(words, targets), targets);
      _mm256_store_si256(reinterpret_cast<__m256i*>(node + 8 * i),
                         _mm256_add_epi32(words, _mm256_and_si256(reached, deltas)));
    }
  }

  template <unsigned Count>
  [[gnu::target("avx2")]] static unsigned count_below(const std::uint32_t* node,
                                                      std::uint32_t target) {
    const __m256i targets = _mm256_set1_epi32(static_cast<int>(target));
    unsigned count = Count;
    for (unsigned i = 0; i < Count / 8; ++i) {
      const __m256i words = _mm256_load_si256(reinterpret_cast<const __m256i*>(node + 8 * i));
      // AVX2 has an unsigned minimum, but no unsigned comparison.
      const __m256i reached = _mm256_cmpeq_epi32(_mm256_min_epu32(words, targets), targets);
      count -= __builtin_popcount(_mm256_movemask_ps(_mm256_castsi256_ps(reached)));
    }
    return count;
  }
};

struct Avx512Lanes {
  static constexpr const char* kName = "AVX-512";
  static bool available() { return __builtin_cpu_supports("avx512f") != 0; }

  template <unsigned Count>
  [[gnu::target("avx512f")]] static void add_from(std::uint32_t* node, std::uint32_t first,
                                                  std::uint32_t delta) {
    const __m512i deltas = _mm512_set1_epi32(static_cast<int>(delta));
    // Two shifts, as `first` may be 64.
    const std::uint64_t chosen = ~std::uint64_t{0} << (first / 2) << (first - first / 2);
    for (unsigned i = 0; i < Count / 16; ++i) {
      const auto mask = static_cast<__mmask16>(chosen >> (16 * i));
      const __m512i words = _mm512_load_si512(node + 16 * i);
      _mm512_store_si512(node + 16 * i, _mm512_mask_add_epi32(words, mask, words, deltas));
    }
  }

  template <unsigned Count>
  [[gnu::target("avx512f")]] static void add_reaching(std::uint32_t* node, std::uint32_t target,
                                                      std::uint32_t delta) {
    const __m512i targets = _mm512_set1_epi32(static_cast<int>(target));
    const __m512i deltas = _mm512_set1_epi32(static_cast<int>(delta));
    for (unsigned i = 0; i < Count / 16; ++i) {
      const __m512i words = _mm512_load_si512(node + 16 * i);
      const __mmask16 reached = _mm512_cmple_epu32_mask(targets, words);
      _mm512_store_si512(node + 16 * i, _mm512_mask_add_epi32(words, reached, words, deltas));
    }
  }

  template <unsigned Count>
  [[gnu::target("avx512f")]] static unsigned count_below(const std::uint32_t* node,
                                                         std::uint32_t target) {
    const __m512i targets = _mm512_set1_epi32(static_cast<int>(target));
    unsigned count = 0;
    for (unsigned i = 0; i < Count / 16; ++i) {
      count +=
          __builtin_popcount(_mm512_cmpgt_epu32_mask(targets, _mm512_load_si512(node + 16 * i)));
    }
    return count;
  }
};

#endif

#if defined(__x86_64__) && defined(__AVX512F__)
using NativeLanes = Avx512Lanes;
#elif defined(__x86_64__) && defined(__AVX2__)
using NativeLanes = Avx2Lanes;
#else
using NativeLanes = PortableLanes;
#endif

}  // namespace uwram::bench
