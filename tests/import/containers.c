/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Workbooks and gzip files, and cancelling while one is read. */
#include "outcome.h"
#include "suites.h"
#include "workbook.h"
#include "xlsx-markup.h"

#include <string.h>

static const struct {
  WorkbookParts parts;
  const char *flags, *outcome;
} workbooks[] = {
    {{{SHEET(HEADER FROG ROW(INLINE("toad") NUMBER(1.0)))}}, NULL, "abundances 1: 12 1"},
    /* Runs of rich text are one string, and a phonetic guide is no part of it. */
    {{{SHEET(HEADER ROW(SHARED(0) NUMBER(2)) ROW(SHARED(1) NUMBER(3)))},
      "<sst><si><r><t>fr</t></r><r><t>og</t></r></si><si><t>frog</t><rPh><t>x</t></rPh></si></sst>"},
     NULL,
     "long 1: 5"},
    {{{SHEET(HEADER ROW(SHARED(7) NUMBER(2)))}, "<sst/>"}, NULL, "refused: damaged"},
    {{{SHEET("<row r='2'><c r='B2' t='str'><v>Species</v></c>" INLINE("Site 1")
                 INLINE("Site 2") "</row>"
                                  "<row r='5'><c r='B5' t='str'><v>frog</v></c><c r='D5'><v>4</v></c></row>"
                                  "<row r='6'><c r='B6' t='str'><v>toad</v></c><c r='C6'><v>1</v></c><c "
                                  "r='Z6' s='1'/></row>")}},
     NULL,
     "species-rows 2: 4 1"},
    {{{SHEET(HEADER FROG ROW(INLINE("toad") "<c><f>0.1*30</f><v>2.9999999999999996</v></c>"))}},
     NULL,
     "abundances 1: 12 3"},
    {{{SHEET(HEADER FROG ROW(INLINE("toad") "<c><f>1+2</f></c>"))}}, NULL, "refused: no saved value"},
    {{{SHEET(HEADER FROG ROW(INLINE("toad") NUMBER(1.234)))}}, NULL, "refused: is a fraction"},
    {{{SHEET(HEADER FROG ROW(INLINE("toad") "<c s='1'><v>44317</v></c>"))},
      NULL,
      "<s><cellXfs><xf numFmtId='0'/><xf numFmtId='14'/></cellXfs></s>"},
     NULL,
     "refused: “2021-05-01”"},
    {{{SHEET(""), SHEET(HEADER FROG)}}, NULL, "abundances 1: 12"},
    {{{SHEET(ROW(NUMBER(5))), SHEET(HEADER FROG)}}, NULL, "abundances 1: 5"},
    {{{SHEET(ROW(NUMBER(5))), SHEET(HEADER FROG)}}, "--sheet=Second", "abundances 1: 12"},
    {{{SHEET(ROW(NUMBER(5))), SHEET(HEADER FROG)}}, "--sheet=3", "refused: First, Second"},
    {{{SHEET(ROW(NUMBER(5))), SHEET(HEADER FROG)},
      NULL,
      NULL,
      "<w><sheet name='Old' id='a' state='hidden'/><sheet name='New' id='b'/></w>"},
     NULL,
     "abundances 1: 12"},
    {{{"<!DOCTYPE w [<!ENTITY n '5'>]>" SHEET(ROW("<c><v>&n;</v></c>"))}}, NULL, "refused: DOCTYPE"},
    {{{"<worksheet>" HEADER FROG}}, NULL, "refused: damaged"},
};

static void test_workbooks(void) {
  for (guint i = 0; i < G_N_ELEMENTS(workbooks); i++) {
    g_autoptr(GBytes) bytes = workbook_pack(&workbooks[i].parts);
    assert_outcome(bytes, workbooks[i].flags, workbooks[i].outcome);
  }
}

/* Each holds a sheet of notes, a table with totals by formula, and dated visits. */
static void test_saved_workbook(gconstpointer name) {
  g_autofree char *path = g_test_build_filename(G_TEST_DIST, "import", "fixtures", name, NULL);
  g_autoptr(GFile) file = g_file_new_for_path(path);
  g_autoptr(GBytes) bytes = g_file_load_bytes(file, NULL, NULL, NULL);
  g_autoptr(GBytes) cut = g_bytes_new_from_bytes(bytes, 0, g_bytes_get_size(bytes) / 2);
  assert_outcome(bytes, NULL, "species-rows 2: 15 2 1x2");
  assert_outcome(bytes, "--sheet=Visits", "long 2: 6 2 1");
  assert_outcome(cut, NULL, "refused: damaged");
}

static void test_gzip(void) {
  static const char first[] = "species,count\nfrog,1", second[] = "2\ntoad,5\n";
  g_autoptr(GByteArray) members = g_bytes_unref_to_array(gzip_bytes(first, strlen(first)));
  g_autoptr(GBytes) rest = gzip_bytes(second, strlen(second));
  guint boundary = members->len;
  g_byte_array_append(members, g_bytes_get_data(rest, NULL), (guint)g_bytes_get_size(rest));
  for (guint length = 2; length <= members->len; length++) {
    g_autoptr(GBytes) bytes = g_bytes_new(members->data, length);
    assert_outcome(bytes, NULL,
                   length == members->len ? "abundances 1: 12 5"
                   : length == boundary   ? "abundances 1: 1"
                                          : "refused: cut short");
  }
}

static void test_cancelled(void) {
  g_autoptr(GCancellable) cancellable = g_cancellable_new();
  Progress progress = {.cancellable = cancellable};
  g_autoptr(GBytes) text = g_bytes_new_static("3\n1\n", 4), workbook = workbook_pack(&workbooks[0].parts);
  GBytes *files[] = {text, workbook};
  for (guint i = 0; i < G_N_ELEMENTS(files); i++) {
    g_autoptr(Source) source = source_new_for_bytes(files[i], "made up");
    ReadingOptions options = {0};
    g_cancellable_reset(cancellable);
    g_autoptr(Input) earlier = input_open(source, &options, NULL, &progress, NULL);
    g_assert_nonnull(earlier);
    g_assert_cmpfloat(progress_get(&progress), >, 0);
    g_cancellable_cancel(cancellable);
    for (int reuses = 0; reuses < 2; reuses++) {
      g_autoptr(GError) error = NULL;
      g_assert_null(input_open(source, &options, reuses ? earlier : NULL, &progress, &error));
      g_assert_error(error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
    }
  }
}

void add_container_tests(void) {
  g_test_add_func("/import/xlsx/parts", test_workbooks);
  g_test_add_data_func("/import/xlsx/libreoffice", "libreoffice.xlsx", test_saved_workbook);
  g_test_add_data_func("/import/xlsx/openpyxl", "openpyxl.xlsx", test_saved_workbook);
  g_test_add_data_func("/import/ods/libreoffice", "libreoffice.ods", test_saved_workbook);
  g_test_add_data_func("/import/xls/libreoffice", "libreoffice.xls", test_saved_workbook);
  g_test_add_func("/import/gzip", test_gzip);
  g_test_add_func("/import/cancelled", test_cancelled);
}
