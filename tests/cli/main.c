/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "cli/suites.h"
#include "support/scratch.h"

int main(int argc, char **argv) {
  scratch_init(&argc, &argv);
  add_compare_tests();
  add_contract_tests();
  add_effect_tests();
  add_failure_tests();
  add_forecast_tests();
  add_manual_tests();
  add_repeatability_tests();
  add_saved_tests();
  add_attribute_tests();
  add_attribute_edit_tests();
  add_account_tests();
  add_join_tests();
  add_sample_table_tests();
  return g_test_run();
}
