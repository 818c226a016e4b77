/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The tests of whole files: one program, so that the library is linked once. */
#include "suites.h"

#include <glib.h>

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  add_round_trip_tests();
  add_container_tests();
  add_container_round_trip_tests();
  add_container_limit_tests();
  add_sheet_tests();
  add_part_tests();
  add_old_excel_tests();
  add_archive_tests();
  add_format_tests();
  add_cancelling_tests();
  add_large_table_tests();
  add_zip_path_tests();
  add_species_tests();
  add_attribute_tests();
  add_answer_tests();
  add_unit_set_tests();
  add_input_tests();
  add_limit_tests();
  add_public_file_tests();
  add_stage_tests();
  add_skim_tests();
  add_plain_field_tests();
  return g_test_run();
}
