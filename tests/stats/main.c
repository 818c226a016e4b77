/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "suites.h"

#include <glib.h>
#include <gsl/gsl_errno.h>

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  gsl_set_error_handler_off();
  add_fit_tests();
  add_projection_tests();
  add_shortcut_tests();
  add_law_tests();
  add_classical_tests();
  add_diversity_tests();
  add_overlap_tests();
  add_contrast_tests();
  add_forecast_tests();
  add_regression_tests();
  return g_test_run();
}
