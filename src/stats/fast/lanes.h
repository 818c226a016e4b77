/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Several draws side by side, as plain loops that the compiler turns into vector instructions.
 *
 * It does so only for a loop without branches. That is why the kernels compute every case in every lane, and
 * then choose with ?:, pick() or a factor of 0 or 1. An if in their place gives the same numbers, but slowly.
 */
#pragma once

#include "stats/fast/double-bits.h"

enum {
  LANE_COUNT = 16
};

typedef struct {
  _Alignas(64) double lane[LANE_COUNT];
} Lanes;

/* Zeroed. Free with g_aligned_free(). */
Lanes *lanes_new(gsize count);

/* Every kernel but the plain one does the same operations in the same order, and gives the same bits. */
typedef enum {
  KERNEL_PLAIN, /* projects one draw at a time with the plain solver */
  KERNEL_PORTABLE,
  KERNEL_AVX2,
  KERNEL_AVX512,
} Kernel;

/* The best that this processor runs, or a lower one named by the variable UNSEEN_KERNEL. */
Kernel lanes_kernel(void);
/* Not while a simulation runs. Returns FALSE when the processor lacks it. */
gboolean lanes_set_kernel(Kernel kernel);

/* Without the pragma the loop is unrolled first, and then often left scalar. */
/* NOLINTNEXTLINE(bugprone-macro-parentheses): the argument is declared. */
#define FOR_LANES(l) _Pragma("GCC unroll 1") for (int l = 0; (l) < LANE_COUNT; (l)++)
#define LANE_INLINE static inline __attribute__((always_inline))

/* Of values that are not negative. Those are in the order of their bits, and a maximum of integers
 * vectorises. */
LANE_INLINE double lanes_highest(const Lanes *values) {
  gint64 highest = 0;

  FOR_LANES (l) {
    gint64 bits = (gint64)double_to_bits(values->lane[l]);
    highest = MAX(highest, bits);
  }

  return double_from_bits((guint64)highest);
}

/* Defines the function @name, which runs the LANE_INLINE function @body as compiled for the kernel in use.
 * @parameters is their list in parentheses, and @arguments the same with the names alone. */
#if defined(__x86_64__)
#define LANE_KERNEL(name, body, parameters, arguments)                                                       \
  __attribute__((target("avx512f,avx512dq,avx512vl"))) static void name##_avx512 parameters {                \
    body arguments;                                                                                          \
  }                                                                                                          \
  __attribute__((target("avx2"))) static void name##_avx2 parameters {                                       \
    body arguments;                                                                                          \
  }                                                                                                          \
  static void name parameters {                                                                              \
    Kernel kernel = lanes_kernel();                                                                          \
    if (kernel == KERNEL_AVX512)                                                                             \
      name##_avx512 arguments;                                                                               \
    else if (kernel == KERNEL_AVX2)                                                                          \
      name##_avx2 arguments;                                                                                 \
    else                                                                                                     \
      body arguments;                                                                                        \
  }
#else
#define LANE_KERNEL(name, body, parameters, arguments)                                                       \
  static void name parameters {                                                                              \
    body arguments;                                                                                          \
  }
#endif
