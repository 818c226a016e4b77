/* SPDX-License-Identifier: GPL-3.0-or-later */

/* References from one file of a zip archive to another. */
#include "import/cells/archives/zip-path.h"
#include "suites.h"

static void test_resolve(void) {
  static const struct {
    const char *referrer;
    const char *reference;
    const char *path;
  } cases[] = {
      {"", "xl/workbook.xml", "xl/workbook.xml"},
      {"meta.xml", "./occurrence.txt", "occurrence.txt"},
      {"xl/workbook.xml", "worksheets/a.xml", "xl/worksheets/a.xml"},
      {"xl/workbook.xml", "/xl/styles.xml", "xl/styles.xml"},
      {"xl/workbook.xml", "../other//a.xml", "other/a.xml"},
      {"a/b/c.xml", "d/../../e", "a/e"},
      {"xl/workbook.xml", "../../../a.xml", "a.xml"},
      {"xl/workbook.xml", "a\\b.xml", "xl/a\\b.xml"},
      {"xl/workbook.xml", "", "xl"},
  };

  for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autofree char *path = zip_path_resolve(cases[i].referrer, cases[i].reference);

    g_assert_cmpstr(path, ==, cases[i].path);
  }
}

void add_zip_path_tests(void) {
  g_test_add_func("/import/zip/resolve-path", test_resolve);
}
