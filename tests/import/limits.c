/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Each limit, and large tables within them, in a process whose memory and CPU time are capped. */
#include "import/import-error.h"
#include "outcome.h"
#include "suites.h"
#include "support/system.h"
#include "workbook.h"

#include <glib/gstdio.h>
#include <string.h>
#include <unistd.h>

#ifndef __has_feature
#define __has_feature(name) 0 /* NOLINT(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */
#endif
/* These sanitizers reserve terabytes of address space. */
#if defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__) || __has_feature(address_sanitizer) ||     \
    __has_feature(thread_sanitizer)
#define CAPS_MEMORY FALSE
#else
#define CAPS_MEMORY TRUE
#endif

enum {
  MEMORY_CAP = 1000 * 1000 * 1000,
  CPU_SECONDS_CAP = 120,
  LARGE = 50000
};

static void assert_text(const char *text, const char *expected) {
  g_autoptr(GBytes) bytes = g_bytes_new_static(text, strlen(text));
  assert_outcome(bytes, NULL, expected);
}

static void limit_count(void) {
  assert_text("1000000000000\n1\n", "abundances 1: 1000000000000 1");
  assert_text("1000000000001\n1\n", "refused: 1e12");
  assert_text("1e400\n1\n", "refused: 1e12");
}

static void limit_total(void) {
  assert_text("j,f\n1,5\n1e12,9e6\n", "frequencies 1: 1000000000000x9000000 1x5");
  assert_text("j,f\n1,5\n1e12,1e7\n", "refused: 63 bits");
}

static void limit_cell(void) {
  for (int excess = 0; excess < 2; excess++) {
    g_autofree char *name = g_strnfill(MAX_CELL_BYTES + excess, 'a');
    g_autofree char *plain = g_strconcat("species,count\nfrog,3\n", name, ",1\n", NULL),
                    *quoted = g_strconcat("species,count\nfrog,3\n\"", name, "\",1\n", NULL),
                    *sheet = g_strconcat("<s><row><c t='str'><v>", name, "</v></c><c><v>3</v></c></row></s>",
                                         NULL);
    g_autoptr(GBytes) workbook = workbook_pack(&(WorkbookParts){.sheets = {sheet}});
    assert_text(plain,
                excess ? "refused: Line 3 has a cell longer than the limit of 1 MB" : "abundances 1: 3 1");
    assert_text(quoted, excess ? "refused: 1 MB" : "abundances 1: 3 1");
    assert_outcome(workbook, NULL, excess ? "refused: 1 MB" : "abundances 1: 3");
  }
}

static void limit_columns(void) {
  g_autoptr(GString) line = g_string_new("1");
  for (guint i = 0; i < MAX_COLUMNS; i++)
    g_string_append(line, ",1");
  assert_text(line->str, "refused: 5 million columns");
}

static void limit_unpacked(void) {
  enum {
    MEMBER_BYTES = 1 << 20
  };
  g_autoptr(GString) rows = g_string_new(NULL);
  while (rows->len < MEMBER_BYTES)
    g_string_append(rows, "1\n");
  g_autoptr(GBytes) member = gzip_bytes(rows->str, rows->len);
  GByteArray *members = g_byte_array_new();
  for (gint64 size = 0; size <= MAX_UNPACKED_BYTES; size += MEMBER_BYTES)
    g_byte_array_append(members, g_bytes_get_data(member, NULL), (guint)g_bytes_get_size(member));
  g_autoptr(GBytes) bytes = g_byte_array_free_to_bytes(members);
  assert_outcome(bytes, NULL, "refused: 2 GB");
}

static void limit_file_size(void) {
  g_autofree char *path = NULL;
  int descriptor = g_file_open_tmp(NULL, &path, NULL);
  g_assert_no_errno(ftruncate(descriptor, MAX_UNPACKED_BYTES + 1));
  g_close(descriptor, NULL);
  g_autoptr(GFile) file = g_file_new_for_path(path);
  g_autoptr(Source) source = source_new_for_file(file);
  g_autofree char *outcome = outcome_of_source(source, &(ReadingOptions){0});
  g_assert_no_errno(g_remove(path));
  g_assert_true(outcome_matches(outcome, "refused: 2 GB"));
}

static void large_tables(void) {
  g_autoptr(GString) tall = g_string_new("species,North,South\n"), wide = g_string_new("site"),
                     list = g_string_new("site,species,count\n");
  for (int i = 0; i < LARGE; i++) {
    g_string_append_printf(tall, "OTU%d,%s\n", i, i % 2 ? "2,0" : "0,1");
    g_string_append_printf(wide, ",OTU%d", i);
    g_string_append_printf(list, "A,OTU%d,1\nB,OTU%d,%d\n", i, i, 2 * (i % 2));
  }
  for (int site = 0; site < 2; site++)
    for (int i = 0; i < LARGE; i++)
      g_string_append_printf(wide, "%s,%d", i ? "" : site ? "\nB" : "\nA", i % 2 == site ? site + 1 : 0);
  assert_text(tall->str, "species-rows 2: 2x25000 1x25000");
  assert_text(wide->str, "species-columns 2: 2x25000 1x25000");
  assert_text(list->str, "long 2: 3x25000 1x25000");
}

static void assert_repeated(const char *head, const char *format, guint times, const char *expected) {
  GString *text = g_string_new(head);
  for (guint i = 0; i < times; i++)
    g_string_append_printf(text, format, i);
  g_autoptr(GBytes) bytes = g_string_free_to_bytes(text);
  assert_outcome(bytes, NULL, expected);
}

static void widest_row(void) {
  assert_repeated("2", ",1", MAX_COLUMNS - 1, "abundances 1: 2 1x4999999");
}

static void long_column(void) {
  assert_repeated("2\n", "1\n", 10000000, "abundances 1: 2 1x10000000");
}

/* Too many cells, names and samples. */
static void limit_memory(void) {
  assert_repeated("", "1\n", 60000000, "refused: memory");
  assert_repeated("species,count\n", "OTU%u,1\n", 6000000, "refused: memory");
  assert_repeated("site,frog,toad\n", "%u,1,0\n", 4000000, "refused: memory");
}

static void limit_standard_input(void) {
  g_autofree char *output = NULL, *message = NULL;
  g_assert_cmpint(system_run_bash("unseen-cli fit - < <(yes 1)", &output, &message), ==, 1);
  g_assert_nonnull(strstr(message, "2 GB"));
}

void run_capped(gconstpointer data) {
  if (!CAPS_MEMORY && ((const Capped *)data)->is_about_memory) {
    g_test_skip("Memory cannot be capped under this sanitizer");
    return;
  }
  if (((const Capped *)data)->is_about_memory && skip_on_windows("Wine cannot cap a process's memory"))
    return;
  if (!g_test_subprocess()) {
    g_test_trap_subprocess(NULL, 0, G_TEST_SUBPROCESS_INHERIT_STDERR);
    g_test_trap_assert_passed();
    return;
  }
  system_cap_process(CPU_SECONDS_CAP, CAPS_MEMORY ? MEMORY_CAP : 0);
  ((const Capped *)data)->run();
}

void add_limit_tests(void) {
  static const Capped tests[] = {{"/import/limits/count", limit_count},
                                 {"/import/limits/total", limit_total},
                                 {"/import/limits/cell", limit_cell},
                                 {"/import/limits/columns", limit_columns},
                                 {"/import/limits/unpacked", limit_unpacked},
                                 {"/import/limits/file-size", limit_file_size},
                                 {"/import/limits/large-tables", large_tables},
                                 {"/import/limits/memory/widest-row", widest_row, TRUE},
                                 {"/import/limits/memory/long-column", long_column, TRUE},
                                 {"/import/limits/memory/too-little", limit_memory, TRUE},
                                 {"/import/limits/memory/standard-input", limit_standard_input, TRUE}};
  for (guint i = 0; i < G_N_ELEMENTS(tests); i++)
    g_test_add_data_func(tests[i].path, &tests[i], run_capped);
}
