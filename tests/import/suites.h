/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The parts of test-files.c, one a file. */
#pragma once

#include <glib.h>

typedef struct {
  const char *path;
  void (*run)(void);
  gboolean is_about_memory;
} Capped;

/* Runs a Capped test in a process whose memory and CPU time are capped. */
void run_capped(gconstpointer data);

void add_round_trip_tests(void);
void add_container_tests(void);
void add_container_round_trip_tests(void);
void add_container_limit_tests(void);
void add_sheet_tests(void);
void add_part_tests(void);
void add_old_excel_tests(void);
void add_archive_tests(void);
void add_format_tests(void);
void add_cancelling_tests(void);
void add_large_table_tests(void);
void add_zip_path_tests(void);
void add_species_tests(void);
void add_attribute_tests(void);
void add_answer_tests(void);
void add_unit_set_tests(void);
void add_input_tests(void);
void add_limit_tests(void);
void add_public_file_tests(void);
void add_stage_tests(void);
void add_skim_tests(void);
void add_plain_field_tests(void);
