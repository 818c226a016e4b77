/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "stats/fast/lanes.h"

enum {
  NOT_CHOSEN = -1
};

static int chosen_kernel = NOT_CHOSEN;

Lanes *lanes_new(gsize count) {
  return g_aligned_alloc0(MAX(count, 1), sizeof(Lanes), _Alignof(Lanes));
}

static Kernel best_kernel(void) {
#if defined(__x86_64__)
  gboolean has_avx512 = __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512dq") &&
                        __builtin_cpu_supports("avx512vl");
  if (has_avx512)
    return KERNEL_AVX512;
  if (__builtin_cpu_supports("avx2"))
    return KERNEL_AVX2;
#endif

  return KERNEL_PORTABLE;
}

/* Kept out of lanes_kernel(), which every kernel calls. */
G_GNUC_NO_INLINE static Kernel choose_kernel(void) {
  static const char *const names[] = {
      [KERNEL_PLAIN] = "plain",
      [KERNEL_PORTABLE] = "portable",
      [KERNEL_AVX2] = "avx2",
  };
  const char *wanted = g_getenv("UNSEEN_KERNEL");
  Kernel best = best_kernel();

  for (Kernel lower = KERNEL_PLAIN; lower < best; lower++)
    if (g_strcmp0(wanted, names[lower]) == 0)
      return lower;

  return best;
}

Kernel lanes_kernel(void) {
  int kernel = g_atomic_int_get(&chosen_kernel);

  if (G_UNLIKELY(kernel == NOT_CHOSEN)) {
    kernel = (int)choose_kernel();
    g_atomic_int_set(&chosen_kernel, kernel);
  }

  return (Kernel)kernel;
}

gboolean lanes_set_kernel(Kernel kernel) {
  if (kernel > best_kernel())
    return FALSE;

  g_atomic_int_set(&chosen_kernel, (int)kernel);
  return TRUE;
}
