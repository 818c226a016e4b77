/* SPDX-License-Identifier: GPL-3.0-or-later */

/* What the cells of a workbook are read as, and all its sheets as samples. */
#include "import/cells/workbooks/sheet-cell.h"
#include "outcome.h"
#include "suites.h"
#include "workbook.h"
#include "xlsx-markup.h"

#define MERGED(rows, range) "<worksheet>" rows "<mergeCell ref='" range "'/></worksheet>"
#define FORMULA(value) "<c><f>A9</f><v>" #value "</v></c>"
#define TOAD(count) "<row>" INLINE("toad") count "</row>"
#define RECALCULATED "<w><sheet name='First' id='a'/><calcPr fullCalcOnLoad='1'/></w>"

static void assert_xlsx_cells(const WorkbookParts *parts, const char *expected) {
  g_autoptr(GBytes) bytes = workbook_pack(parts);
  assert_cells_read(bytes, NULL, expected);
}

static void assert_xlsx_outcome(const WorkbookParts *parts, const char *flags, const char *expected) {
  g_autoptr(GBytes) bytes = workbook_pack(parts);
  assert_outcome(bytes, flags, expected);
}

static void test_merged(void) {
  static const char *const sheets[][2] = {
      {MERGED(FROG ROW("<c/>" NUMBER(3)) TOAD(NUMBER(1)), "A1:A2"), "frog|12\nfrog|3\ntoad|1"},
      /* A count is not doubled. */
      {MERGED(FROG TOAD(""), "B1:B2"), "frog|12\ntoad|"},
      {MERGED(ROW(INLINE("species") INLINE("North")) ROW(INLINE("frog") NUMBER(1) NUMBER(2)), "B1:C1"),
       "species|North|North\nfrog|1|2"},
      {MERGED(ROW(INLINE("Title")) FROG, "A1:B1"), "Title|\nfrog|12"},
      {MERGED(FROG, "Z1:XFD1048576"), "frog|12"}};
  for (guint i = 0; i < G_N_ELEMENTS(sheets); i++)
    assert_xlsx_cells(&(WorkbookParts){{sheets[i][0]}}, sheets[i][1]);
}

static void test_escapes(void) {
  assert_xlsx_cells(&(WorkbookParts){{SHEET(ROW(SHARED(0) INLINE("M_x00FC_ller") INLINE("_xD842__xDFB7_")
                                                    INLINE("_x005F_x0041_") INLINE("plot_x12_ _xD842_")))},
                                     "<sst><si><t>frog_x000D_</t></si></sst>"},
                    "frog|Müller|𠮷|_x0041_|plot_x12_ _xD842_");
}

static void assert_format(guint id, const char *code, const char *workbook, const char *expected) {
  g_autofree char *styles = g_strdup_printf(
      "<s><numFmt numFmtId='164' formatCode='%s'/><cellXfs><xf numFmtId='%u'/></cellXfs></s>", code, id);
  assert_xlsx_cells(&(WorkbookParts){{SHEET(ROW(NUMBER(44317)))}, NULL, styles, workbook}, expected);
}

static void test_dates(void) {
  static const guint dates[] = {14, 22, 27, 31, 36, 45, 47, 50, 58, 71, 81},
                     numbers[] = {0, 1, 3, 13, 37, 44, 48, 49, 59, 70};
  for (guint i = 0; i < G_N_ELEMENTS(dates); i++)
    assert_format(dates[i], "", NULL, "2021-05-01");
  for (guint i = 0; i < G_N_ELEMENTS(numbers); i++)
    assert_format(numbers[i], "", NULL, "44317");
  assert_format(164, "[$-407]d/m/yy", NULL, "2021-05-01");
  assert_format(164, "[Red]0 \"birds\" \\m", NULL, "44317");
  assert_format(14, "", "<w><workbookPr date1904='1'/><sheet name='First' id='a'/></w>", "2025-05-02");
}

static void test_value_and_inline_string(void) {
  assert_xlsx_cells(&(WorkbookParts){{SHEET(ROW("<c t='inlineStr'><v>12</v><is><t>12</t></is></c>"
                                                "<c t='inlineStr'><is><t>frog</t></is><v>0</v></c>"
                                                "<c><v>3</v><is><t/></is></c>"))}},
                    "12|frog|3");
}

static void test_errors_as_names(void) {
  assert_xlsx_outcome(&(WorkbookParts){{SHEET(HEADER FROG ROW("<c t='e'><v>#REF!</v></c>" NUMBER(1)))}}, NULL,
                      "refused: #REF!");
  assert_xlsx_outcome(&(WorkbookParts){{SHEET(HEADER FROG ROW("<c t='str'><f>A9</f></c>" NUMBER(1)))}}, NULL,
                      "refused: no saved value");
}

static void test_placeholder_zeros(void) {
  const char *only_zeros = SHEET(HEADER FROG TOAD(FORMULA(0))),
             *also_results = SHEET(HEADER ROW(INLINE("frog") FORMULA(12)) TOAD(FORMULA(0)));
  assert_xlsx_outcome(&(WorkbookParts){{only_zeros}}, NULL, "abundances 1: 12");
  assert_xlsx_outcome(&(WorkbookParts){{only_zeros}, .workbook = RECALCULATED}, NULL,
                      "refused: no saved value");
  assert_xlsx_outcome(&(WorkbookParts){{also_results}, .workbook = RECALCULATED}, NULL,
                      "abundances 1: 12 !unsaved-formulas");
}

#define ODS_TEXT(text) "<table-cell><p>" text "</p></table-cell>"
#define ODS_NUMBER(number) "<table-cell value='" #number "'/>"
#define ODS_ROW(cells) "<table-row>" cells "</table-row>"
#define ODS_SHEET(name, rows) "<table name='" name "'>" rows "</table>"
#define ODS_HEADER ODS_ROW(ODS_TEXT("species") ODS_TEXT("count"))
#define ODS_COUNT(name, number) ODS_ROW(ODS_TEXT(name) ODS_NUMBER(number))

static void test_ods_cells(void) {
  static const char *const sheets[][2] = {
      {ODS_SHEET("A", "<table-row number-rows-repeated='2'>" ODS_TEXT("frog") "</table-row>"), "frog\nfrog"},
      {ODS_SHEET("A", ODS_ROW("<table-cell><annotation><p>note</p></annotation>"
                              "<p><span>Rana</span><s/>arvalis</p></table-cell>")),
       "Rana arvalis"},
      {ODS_SHEET("A",
                 ODS_ROW("<table-cell date-value='2021-05-01T00:00:00'><p>44317</p></table-cell>"
                         "<table-cell value='0'><p>#DIV/0!</p></table-cell><table-cell formula='of:=1'/>")),
       "2021-05-01|#DIV/0!|" UNSAVED_FORMULA},
      {ODS_SHEET("A", ODS_ROW("<table-cell number-rows-spanned='2'><p>frog</p></table-cell>" ODS_NUMBER(2))
                          ODS_ROW("<covered-table-cell><p>old</p></covered-table-cell>" ODS_NUMBER(3))),
       "frog|2\nfrog|3"},
      {"<style name='h'><table-properties display='false'/></style><table name='A' style-name='h'>" ODS_COUNT(
           "frog", 1) "</table>" ODS_SHEET("B", ODS_COUNT("toad", 2)),
       "toad|2"},
      {"", "refused: not a spreadsheet"},
      {"<table><table-row>", "refused: damaged"}};
  for (guint i = 0; i < G_N_ELEMENTS(sheets); i++) {
    g_autoptr(GBytes) bytes = ods_pack(sheets[i][0]);
    assert_cells_read(bytes, "--sheet=1", sheets[i][1]);
  }
}

/* One workbook, as LibreOffice saves it in each format. */
static void test_saved_details(gconstpointer name) {
  g_autoptr(GFile) file =
      g_file_new_for_path(g_test_get_filename(G_TEST_DIST, "import", "fixtures", name, NULL));
  g_autoptr(GBytes) bytes = g_file_load_bytes(file, NULL, NULL, NULL);
  assert_cells_read(bytes, NULL,
                    "species|date|count|check\n"
                    "Rana arvalis|2021-05-01|12|#DIV/0!\n"
                    "Rana arvalis|2021-05-02|3|TRUE\n"
                    "Bufo bufo Müller|2021-05-03|1|0.25");
  assert_cells_read(bytes, "--sheet=Hidden", "species|count\nold|7");
}

/* Records, each after its type and size. */
#define XLS_EOF "\x0a\0\0\0"
#define XLS_BOF(version, kind) "\x09\x08\x08\0\0" version kind "\0\0\0\0\0"

static void assert_xls_cells(const char *records, gsize size, const char *flags, const char *expected) {
  g_autoptr(GBytes) bytes = xls_pack((const guint8 *)records, size);
  assert_cells_read(bytes, flags, expected);
}

/* A string with a run of formatting turns from narrow to wide in a second record, and a chart has cells too.
 */
static void test_xls_strings(void) {
  /* clang-format off */
  static const char records[] = XLS_BOF("\6", "\5")
      "\x85\0\x09\0" "\x4a\0\0\0\0\0\1\0A"
      "\xfc\0\x0f\0" "\2\0\0\0\2\0\0\0" "\3\0\x08\1\0" "M\xfc"
      "\x3c\0\x0b\0" "\1\x7e\1" "\0\0\0\0" "\1\0\0x"
      "\x3c\0\7\0" "\4\0\0last"
      XLS_EOF XLS_BOF("\6", "\x10")
      "\xfd\0\x0a\0" "\0\0\0\0\0\0" "\0\0\0\0"
      XLS_BOF("\6", "\x20") "\xfd\0\x0a\0" "\1\0\0\0\0\0" "\1\0\0\0" XLS_EOF
      "\xfd\0\x0a\0" "\0\0\1\0\0\0" "\2\0\0\0"
      "\4\2\x0d\0" "\0\0\2\0\0\0" "\4\0\0toad" XLS_EOF;
  /* clang-format on */
  assert_xls_cells(records, sizeof records, "--sheet=A", "Müž|last|toad");
}

/* Its text is in the code page 1250. */
static void test_excel_95(void) {
  /* clang-format off */
  static const char records[] = XLS_BOF("\5", "\5")
      "\x42\0\2\0" "\xe2\4"
      "\x85\0\x08\0" "\x22\0\0\0\0\0\1\xa3"
      XLS_EOF XLS_BOF("\5", "\x10")
      "\0\2\x0a\0" "\0\0\1\0\0\0\2\0\0\0"
      "\4\2\x0c\0" "\0\0\0\0\0\0" "\4\0\xbfuki"
      "\x7e\2\x0a\0" "\0\0\1\0\0\0" "\x0e\0\0\0" XLS_EOF;
  /* clang-format on */
  assert_xls_cells(records, sizeof records, "--sheet=Ł", "żuki|3");
}

#define NORTH ODS_SHEET("North", ODS_HEADER ODS_COUNT("frog", 9) ODS_COUNT("newt", 1))
#define SOUTH ODS_SHEET("South", ODS_HEADER ODS_COUNT("frog", 3) ODS_COUNT("toad", 2))
#define POOLED "Sample|species|count\nNorth|frog|9\nNorth|newt|1\nSouth|frog|3\nSouth|toad|2"

static void test_all_sheets(void) {
  static const struct {
    const char *sheets, *outcome;
  } books[] = {
      {NORTH SOUTH, "2: 12 2 1"},
      {ODS_SHEET("Notes", ODS_ROW(ODS_TEXT("Ponds"))) NORTH ODS_SHEET("Empty", "") SOUTH, "2: 12 2 1"},
      {NORTH ODS_SHEET("South", ODS_ROW(ODS_TEXT("Count") ODS_TEXT("Species")) ODS_ROW(
                                    ODS_NUMBER(3) ODS_TEXT("frog")) ODS_ROW(ODS_NUMBER(2) ODS_TEXT("toad"))),
       "2: 12 2 1"},
      {NORTH SOUTH ODS_SHEET("Total", ODS_HEADER ODS_COUNT("frog", 12)), "2: 12 2 1 !sheets-left-out"}};
  for (guint i = 0; i < G_N_ELEMENTS(books); i++) {
    g_autoptr(GBytes) bytes = ods_pack(books[i].sheets);
    assert_cells_read(bytes, "--sheet=all --join=stacked", POOLED);

    g_autofree char *stacked = g_strconcat("long ", books[i].outcome, NULL);
    g_autofree char *joined = g_strconcat("abundances ", books[i].outcome, NULL);
    assert_outcome(bytes, "--sheet=all --join=stacked", stacked);
    assert_outcome(bytes, "--sheet=all", joined);
  }
  assert_xlsx_outcome(&(WorkbookParts){{SHEET(HEADER FROG), SHEET(HEADER FROG TOAD(NUMBER(1)))}},
                      "--sheet=all", "abundances 2: 24 1");
}

static void test_hidden_sheet_is_no_sample(void) {
  WorkbookParts parts = {{SHEET(HEADER FROG), SHEET(HEADER TOAD(NUMBER(1)))},
                         .workbook =
                             "<w><sheet name='A' id='a'/><sheet name='B' id='b' state='hidden'/></w>"};
  g_autoptr(GBytes) bytes = workbook_pack(&parts);
  assert_cells_read(bytes, "--sheet=all --join=stacked", "Sample|species|count\nA|frog|12");
  assert_outcome(bytes, "--sheet=all", "abundances 1: 12");
  assert_outcome(bytes, NULL, "abundances 1: 12");
}

void add_sheet_tests(void) {
  g_test_add_func("/import/xlsx/merged", test_merged);
  g_test_add_func("/import/xlsx/escapes", test_escapes);
  g_test_add_func("/import/xlsx/dates", test_dates);
  g_test_add_func("/import/xlsx/value-and-inline-string", test_value_and_inline_string);
  g_test_add_func("/import/xlsx/errors-as-names", test_errors_as_names);
  g_test_add_func("/import/xlsx/placeholder-zeros", test_placeholder_zeros);
  g_test_add_func("/import/ods/cells", test_ods_cells);
  g_test_add_data_func("/import/xlsx/details", "details.xlsx", test_saved_details);
  g_test_add_data_func("/import/ods/details", "details.ods", test_saved_details);
  g_test_add_data_func("/import/xls/details", "details.xls", test_saved_details);
  g_test_add_func("/import/xls/strings", test_xls_strings);
  g_test_add_func("/import/xls/excel-95", test_excel_95);
  g_test_add_func("/import/sheets/all", test_all_sheets);
  g_test_add_func("/import/sheets/hidden", test_hidden_sheet_is_no_sample);
}
