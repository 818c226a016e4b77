/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "stats/fast/lanes.h"

static int chosen_kernel = -1;

Lanes *lanes_new(gsize count) {
  return g_aligned_alloc0(MAX(count, 1), sizeof(Lanes), _Alignof(Lanes));
}

static Kernel best_kernel(void) {
#if defined(__x86_64__)
  if (__builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512dq") &&
      __builtin_cpu_supports("avx512vl"))
    return KERNEL_AVX512;
  if (__builtin_cpu_supports("avx2"))
    return KERNEL_AVX2;
#endif
  return KERNEL_PORTABLE;
}

Kernel lanes_kernel(void) {
  static const char *const names[] = {"plain", "portable", "avx2"};
  int kernel = g_atomic_int_get(&chosen_kernel);
  if (G_LIKELY(kernel >= 0))
    return (Kernel)kernel;
  kernel = (int)best_kernel();
  for (int lower = 0; lower < kernel; lower++)
    if (g_strcmp0(g_getenv("UNSEEN_KERNEL"), names[lower]) == 0)
      kernel = lower;
  g_atomic_int_set(&chosen_kernel, kernel);
  return (Kernel)kernel;
}

gboolean lanes_set_kernel(Kernel kernel) {
  if (kernel > best_kernel())
    return FALSE;
  g_atomic_int_set(&chosen_kernel, (int)kernel);
  return TRUE;
}
