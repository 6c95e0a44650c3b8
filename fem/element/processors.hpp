#pragma once

/// Compiles a function for processors with AVX2 and for all others; a call takes the best that
/// runs.
#if defined(__x86_64__) && !defined(__clang__)
#define STEELPROOF_FOR_EACH_PROCESSOR __attribute__((target_clones("arch=x86-64-v3", "default")))
#else
#define STEELPROOF_FOR_EACH_PROCESSOR
#endif
