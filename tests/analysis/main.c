/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "suites.h"

#include <glib.h>
#include <gsl/gsl_errno.h>

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  gsl_set_error_handler_off();
  add_paper_tests();
  add_richness_tests();
  add_class_tests();
  add_comparison_tests();
  add_findings_tests();
  add_schema_tests();
  add_store_tests();
  add_effects_tests();
  add_replicate_tests();
  return g_test_run();
}
