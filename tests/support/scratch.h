/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Tests that run in an empty folder of their own, and the files and commands that they use there. */
#pragma once

#include <glib.h>

/* Also sets the process up as the programs do. */
void scratch_init(int *argc, char ***argv);
void scratch_add_test(const char *path, GTestFunc test);
void scratch_add_data_test(const char *path, gconstpointer data, GTestDataFunc test);

/* The strings and other values that these helpers return last until the test ends. */
const char *keep(char *text);
void write_file(const char *path, const char *text);
const char *read_file(const char *path);

typedef struct {
  const char *out, *err;
} Output;

/* Runs a line of bash, and checks its exit status and that nothing in it crashed or complained. */
Output run_expecting(int status, const char *format, ...) G_GNUC_PRINTF(2, 3);
#define run(...) run_expecting(0, __VA_ARGS__).out

void assert_contains(const char *text, const char *part);
