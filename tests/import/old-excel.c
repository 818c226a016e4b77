/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Workbooks from before Excel 97, whose text is in a code page. */
#include "outcome.h"
#include "suites.h"
#include "support/system.h"
#include "workbook.h"

#include <string.h>

enum {
  NO_CODE_PAGE = -1
};

enum {
  FORMULA = 0x006,
  END_OF_FILE = 0x00a,
  CODE_PAGE = 0x042,
  BOUND_SHEET = 0x085,
  RICH_LABEL = 0x0d6,
  STYLE = 0x0e0,
  LABEL = 0x204,
  STRING = 0x207,
  RK = 0x27e,
  FORMAT = 0x41e,
  BEGINNING_OF_FILE = 0x809
};

typedef struct {
  int code_page;
  const char *bytes;
  const char *text;
} Spelling;

/* The bytes are from the codecs of Python, which do not use iconv. */
static const Spelling spellings[] = {
    {367, "frog", "frog"},
    {437, "Kr\224te\235", "Kröte¥"},
    {737, "\255\250\347\244\246\252", "φρύνος"},
    {775, "varl\323", "varlė"},
    {850, "fr\233", "frø"},
    {852, "\276\242\210w", "żółw"},
    {855, "\351\240\242\240", "жаба"},
    {857, "kurba\247a", "kurbağa"},
    {858, "fr\233\325", "frø€"},
    {860, "r\204", "rã"},
    {861, "\225\224rungur", "þörungur"},
    {862, "\226\201", "\u05e6\u05d1"},
    {863, "\250le", "Île"},
    {864, "\251\307", "\ufe8f\ufe8d"},
    {865, "fr\233\257", "frø¤"},
    {866, "\246\240\241\240", "жаба"},
    {869, "\363\353\243\347\351\355", "φρύνος"},
    {874, "\241\272", "กบ"},
    {932, "\203J\203G\203\213", "カエル"},
    {936, "\307\340\315\334", "青蛙"},
    {949, "\260\263\261\270\270\256", "개구리"},
    {950, "\253C\265\354", "青蛙"},
    {1200, "\066\004\060\004\061\004\060\004", "жаба"},
    {1250, "\277\363\263w", "żółw"},
    {1251, "\346\340\341\340", "жаба"},
    {1252, "\234uf", "œuf"},
    {1253, "\366\361\375\355\357\362", "φρύνος"},
    {1254, "kurba\360a", "kurbağa"},
    {1255, "\366\341", "\u05e6\u05d1"},
    {1256, "\326\335\317\332", "\u0636\u0641\u062f\u0639"},
    {1257, "varl\353", "varlė"},
    {1258, "\360\375\365i", "đươi"},
    {1361, "\210\201\212\201\237\241", "개구리"},
    {10000, "Kr\232te", "Kröte"},
    {10001, "\203J\203G\203\213", "カエル"},
    {10002, "\253C\265\354", "青蛙"},
    {10003, "\260\263\261\270\270\256", "개구리"},
    {10007, "\346\340\341\340", "жаба"},
    {10008, "\307\340\315\334", "青蛙"},
    {10017, "\266\345\344\347\374", "ґедзь"},
    {10029, "\375\227\270w", "żółw"},
    {10079, "\337\232rungur", "þörungur"},
    {32768, "Kr\232te", "Kröte"},
    {32769, "\234uf", "œuf"},
    {65001, "\305\274\303\263\305\202w", "żółw"},
};

static void add_number(GByteArray *bytes, guint number, guint n_bytes) {
  guint32 little_endian = GUINT32_TO_LE(number);

  g_byte_array_append(bytes, (const guint8 *)&little_endian, n_bytes);
}

static void add_text(GByteArray *bytes, const char *text, guint length_bytes) {
  guint length = (guint)strlen(text);

  add_number(bytes, length, length_bytes);
  g_byte_array_append(bytes, (const guint8 *)text, length);
}

static void start_record(GByteArray *records, guint type, gsize size) {
  add_number(records, type, 2);
  add_number(records, (guint)size, 2);
}

static void add_record(GByteArray *records, guint type, const char *data, guint size) {
  start_record(records, type, size);
  g_byte_array_append(records, (const guint8 *)data, size);
}

/* In the first row, and in the style 0. */
static void start_cell(GByteArray *records, guint type, guint column, gsize value_size) {
  start_record(records, type, 6 + value_size);
  add_number(records, 0, 2);
  add_number(records, column, 2);
  add_number(records, 0, 2);
}

static void add_label(GByteArray *records, guint column, const char *text) {
  start_cell(records, LABEL, column, 2 + strlen(text));
  add_text(records, text, 2);
}

static void add_count(GByteArray *records, guint column, guint count) {
  start_cell(records, RK, column, 4);
  add_number(records, count << 2 | 2, 4);
}

static void add_text_formula(GByteArray *records, guint column, const char *result) {
  static const guint8 says_that_text_follows[16] = {[6] = 0xff, 0xff};

  start_cell(records, FORMULA, column, sizeof says_that_text_follows);
  g_byte_array_append(records, says_that_text_follows, sizeof says_that_text_follows);

  start_record(records, STRING, 2 + strlen(result));
  add_text(records, result, 2);
}

static GByteArray *start_workbook(int code_page) {
  GByteArray *records = g_byte_array_new();

  add_record(records, BEGINNING_OF_FILE, "\0\5\5\0\0\0\0\0", 8);
  if (code_page != NO_CODE_PAGE) {
    start_record(records, CODE_PAGE, 2);
    add_number(records, (guint)code_page, 2);
  }

  return records;
}

static void start_only_sheet(GByteArray *records, const char *name) {
  gsize entry_size = 7 + strlen(name);
  gsize sheet_start = records->len + 4 + entry_size + 4;

  start_record(records, BOUND_SHEET, entry_size);
  add_number(records, (guint)sheet_start, 4);
  add_number(records, 0, 2);
  add_text(records, name, 1);
  start_record(records, END_OF_FILE, 0);

  add_record(records, BEGINNING_OF_FILE, "\0\5\x10\0\0\0\0\0", 8);
}

static void assert_sheet_reads(GByteArray *records, const char *flags, const char *expected) {
  start_record(records, END_OF_FILE, 0);

  g_autoptr(GBytes) file = xls_pack(records->data, records->len);
  assert_cells_read(file, flags, expected);
}

/* As the name of the sheet, as a cell, and as the result of a formula. */
static void assert_spelling(const Spelling *spelling) {
  g_autoptr(GByteArray) records = start_workbook(spelling->code_page);
  g_autofree char *flags = g_strconcat("--sheet=", spelling->text, NULL);
  g_autofree char *expected = g_strdup_printf("%s|%s|7", spelling->text, spelling->text);

  start_only_sheet(records, spelling->bytes);
  add_label(records, 0, spelling->bytes);
  add_text_formula(records, 1, spelling->bytes);
  add_count(records, 2, 7);

  assert_sheet_reads(records, flags, expected);
}

static void test_code_pages(void) {
  for (guint i = 0; i < G_N_ELEMENTS(spellings); i++) {
    if (spellings[i].code_page != 858 || !skip_on_windows("Wine lacks code page 858; the others are checked"))
      assert_spelling(&spellings[i]);
  }
}

static void test_missing_code_page(void) {
  assert_spelling(&(Spelling){NO_CODE_PAGE, "\x9cuf\xe9", "œufé"});
}

static void test_unknown_code_page(void) {
  assert_spelling(&(Spelling){12345, "frog", "frog"});
  assert_spelling(&(Spelling){12345, "\xbfuk", "\\xBFuk"});
}

static void test_lacking_bytes(void) {
  if (skip_on_windows("Windows gives such bytes a character"))
    return;

  static const Spelling lacking[] = {
      {367, "M\xfcller", "M\\xFCller"},
      {1252, "\xe9\x81\x8d\xe9", "é\\x81\\x8Dé"},
      {1255, "\xe0\xff\xe1", "\u05d0\\xFF\u05d1"},
      {932, "\x8a\x5e\x8a", "蛙\\x8A"}, /* half a character */
      {1200, "\x7c\x01z", "ż\\x7A"},
  };

  for (guint i = 0; i < G_N_ELEMENTS(lacking); i++)
    assert_spelling(&lacking[i]);
}

static void test_long_text(void) {
  g_autofree char *bytes = g_strnfill(255, '\x80');
  g_autoptr(GString) text = g_string_new(NULL);

  for (guint i = 0; bytes[i]; i++)
    g_string_append(text, "€");

  assert_spelling(&(Spelling){1252, bytes, text->str});
}

/* Part of its text is in another font, as a name in italics before its author. */
static void test_rich_label(void) {
  g_autoptr(GByteArray) records = start_workbook(10000);
  const char *name = "Bufo M\x9fller";

  start_only_sheet(records, "A");
  start_cell(records, RICH_LABEL, 0, 2 + strlen(name) + 3);
  add_text(records, name, 2);
  g_byte_array_append(records, (const guint8 *)"\1\5\1", 3);
  add_count(records, 1, 7);

  assert_sheet_reads(records, NULL, "Bufo Müller|7");
}

static void test_overwritten_label(void) {
  g_autoptr(GByteArray) records = start_workbook(1252);

  start_only_sheet(records, "A");
  add_label(records, 0, "frog");
  add_count(records, 1, 7);
  add_label(records, 0, "toad");

  assert_sheet_reads(records, NULL, "toad|7");
}

static void test_label_cut_short(void) {
  g_autoptr(GByteArray) records = start_workbook(1252);

  start_only_sheet(records, "A");
  start_cell(records, LABEL, 0, 2);
  add_number(records, 1, 2);

  assert_sheet_reads(records, NULL, "refused: Label");
}

/* The version says how the text is stored, so a guess could garble every name. */
static void test_unknown_version(void) {
  enum {
    AT_MAJOR_VERSION = 5
  };
  g_autoptr(GByteArray) records = start_workbook(1252);

  records->data[AT_MAJOR_VERSION] = 7;
  start_only_sheet(records, "A");
  add_count(records, 0, 7);

  assert_sheet_reads(records, NULL, "refused: BOF");
}

static void assert_formatted(const char *code, const char *expected) {
  enum {
    OWN_FORMAT = 200
  };
  g_autoptr(GByteArray) records = start_workbook(1252);

  start_record(records, FORMAT, 3 + strlen(code));
  add_number(records, OWN_FORMAT, 2);
  add_text(records, code, 1);
  start_record(records, STYLE, 4);
  add_number(records, 0, 2);
  add_number(records, OWN_FORMAT, 2);

  start_only_sheet(records, "A");
  add_count(records, 0, 34700);

  assert_sheet_reads(records, NULL, expected);
}

static void test_formats(void) {
  assert_formatted("d.m.yy", "1995-01-01");
  assert_formatted("0\x8d", "34700");
}

/* Excel 2, 3 and 4 save bare records, with no compound file around them and no list of sheets. */
static void test_before_excel_5(void) {
  static const guint beginnings[] = {0x009, 0x209, 0x409};

  for (guint i = 0; i < G_N_ELEMENTS(beginnings); i++) {
    g_autoptr(GByteArray) records = g_byte_array_new();

    add_record(records, beginnings[i], "\0\0\x10\0\0\0", i == 0 ? 4 : 6);
    add_record(records, CODE_PAGE, "\x01\x80", 2);
    add_label(records, 0, "frog");
    add_count(records, 1, 7);
    assert_sheet_reads(records, NULL, "refused: not an Excel workbook");

    g_autoptr(GBytes) bare = g_bytes_new(records->data, records->len);
    assert_outcome(bare, NULL, "refused: ");
  }
}

void add_old_excel_tests(void) {
  g_test_add_func("/import/old-excel/code-pages", test_code_pages);
  g_test_add_func("/import/old-excel/missing-code-page", test_missing_code_page);
  g_test_add_func("/import/old-excel/unknown-code-page", test_unknown_code_page);
  g_test_add_func("/import/old-excel/lacking-bytes", test_lacking_bytes);
  g_test_add_func("/import/old-excel/long-text", test_long_text);
  g_test_add_func("/import/old-excel/rich-label", test_rich_label);
  g_test_add_func("/import/old-excel/overwritten-label", test_overwritten_label);
  g_test_add_func("/import/old-excel/label-cut-short", test_label_cut_short);
  g_test_add_func("/import/old-excel/unknown-version", test_unknown_version);
  g_test_add_func("/import/old-excel/formats", test_formats);
  g_test_add_func("/import/old-excel/before-excel-5", test_before_excel_5);
}
