/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "grid-files.h"

#include "workbook.h"

#include <string.h>

static char **row_at(const GPtrArray *rows, guint row) {
  return rows->pdata[row];
}

static gboolean is_count(const char *cell) {
  return *cell && !cell[strspn(cell, G_CSET_DIGITS)];
}

static void append_element(GString *xml, const char *before, const char *text, const char *after) {
  g_autofree char *escaped = g_markup_escape_text(text, -1);
  g_string_append_printf(xml, "%s%s%s", before, escaped, after);
}

GBytes *grid_as_xlsx(const GPtrArray *rows, GRand *random) {
  g_autoptr(GString) sheet = g_string_new("<worksheet><sheetData>"), strings = g_string_new("<sst>");
  guint n_strings = 0;
  for (guint row = 0; row < rows->len; row++) {
    g_string_append_printf(sheet, "<row r='%u'>", row + 1);
    for (guint column = 0; row_at(rows, row)[column]; column++) {
      const char *cell = row_at(rows, row)[column];
      if (!*cell)
        continue;
      g_string_append_printf(sheet, "<c r='%c%u'", 'A' + column, row + 1);
      if (is_count(cell)) {
        append_element(sheet, "><v>", cell, g_rand_boolean(random) ? ".0</v></c>" : "</v></c>");
      } else if (g_rand_boolean(random)) {
        append_element(sheet, " t='inlineStr'><is><t>", cell, "</t></is></c>");
      } else {
        g_string_append_printf(sheet, " t='s'><v>%u</v></c>", n_strings++);
        append_element(strings, "<si><t>", cell, "</t></si>");
      }
    }
    g_string_append(sheet, "</row>");
  }
  g_string_append(sheet, "</sheetData></worksheet>");
  return workbook_pack(&(WorkbookParts){{sheet->str}, g_string_append(strings, "</sst>")->str});
}

GBytes *grid_as_ods(const GPtrArray *rows, GRand *random) {
  g_autoptr(GString) xml = g_string_new("<table name='First'>");
  gboolean joins_equal_cells = g_rand_boolean(random);
  for (guint row = 0; row < rows->len; row++) {
    g_string_append(xml, "<table-row>");
    for (char **cell = row_at(rows, row); *cell; cell++) {
      guint times = 1;
      for (; joins_equal_cells && g_strcmp0(cell[0], cell[1]) == 0; cell++)
        times++;
      g_string_append_printf(xml, "<table-cell number-columns-repeated='%u'", times);
      if (is_count(*cell))
        append_element(xml, " value-type='float' value='", *cell, "'><p>as shown</p></table-cell>");
      else
        append_element(xml, "><p>", *cell, "</p></table-cell>");
    }
    g_string_append(xml, "<table-cell number-columns-repeated='16000'/></table-row>");
  }
  g_string_append(xml, "<table-row number-rows-repeated='1048000'><table-cell/></table-row></table>");
  return ods_pack(xml->str);
}

/* The records of [MS-XLS]. */
enum {
  XLS_EOF = 0x00a,
  XLS_CODE_PAGE = 0x042,
  XLS_BOUND_SHEET = 0x085,
  XLS_STRINGS = 0x0fc,
  XLS_STRING_CELL = 0x0fd,
  XLS_DIMENSIONS = 0x200,
  XLS_NUMBER = 0x203,
  XLS_RK = 0x27e,
  XLS_BOF = 0x809
};

static void append_words(GByteArray *bytes, const guint16 *words, gsize count) {
  for (gsize i = 0; i < count; i++)
    g_byte_array_append(bytes, (guint8[]){(guint8)words[i], (guint8)(words[i] >> 8)}, 2);
}

#define WORDS(...) (const guint16[]){__VA_ARGS__}, sizeof((const guint16[]){__VA_ARGS__}) / sizeof(guint16)

static void append_record(GByteArray *bytes, guint16 type, const guint16 *words, gsize count) {
  append_words(bytes, WORDS(type, 2 * count));
  append_words(bytes, words, count);
}

static void append_xls_number(GByteArray *sheet, guint16 row, guint16 column, guint64 count, GRand *random) {
  double number = (double)count;
  guint64 bits;
  memcpy(&bits, &number, sizeof bits);
  if (count < 1 << 29 && g_rand_boolean(random))
    append_record(sheet, XLS_RK, WORDS(row, column, 0, count << 2 | 2, count >> 14));
  else
    append_record(sheet, XLS_NUMBER, WORDS(row, column, 0, bits, bits >> 16, bits >> 32, bits >> 48));
}

static void append_xls_string(GByteArray *strings, const char *text) {
  glong length;
  g_autofree gunichar2 *units = g_utf8_to_utf16(text, -1, NULL, &length, NULL);
  gboolean is_wide = !g_str_is_ascii(text);
  append_words(strings, WORDS(length));
  g_byte_array_append(strings, &(guint8){is_wide}, 1);
  if (is_wide)
    append_words(strings, units, (gsize)length);
  else
    g_byte_array_append(strings, (const guint8 *)text, (guint)length);
}

GBytes *grid_as_xls(const GPtrArray *rows, GRand *random) {
  enum {
    BYTES_BESIDE_STRINGS = 56 /* in the records before the sheet */
  };
  g_autoptr(GByteArray) book = g_byte_array_new(), sheet = g_byte_array_new(), strings = g_byte_array_new();
  guint16 n_strings = 0;
  append_record(sheet, XLS_BOF, WORDS(0x600, 0x10, 0, 0, 0, 0, 0, 0));
  append_record(sheet, XLS_DIMENSIONS, WORDS(0, 0, rows->len, 0, 0, g_strv_length(row_at(rows, 0)), 0));
  for (guint row = 0; row < rows->len; row++)
    for (guint16 column = 0; row_at(rows, row)[column]; column++) {
      const char *cell = row_at(rows, row)[column];
      if (is_count(cell)) {
        append_xls_number(sheet, (guint16)row, column, g_ascii_strtoull(cell, NULL, 10), random);
      } else if (*cell) {
        append_record(sheet, XLS_STRING_CELL, WORDS(row, column, 0, n_strings, 0));
        append_xls_string(strings, cell);
        n_strings++;
      }
    }
  append_record(sheet, XLS_EOF, NULL, 0);
  append_record(book, XLS_BOF, WORDS(0x600, 5, 0, 0, 0, 0, 0, 0));
  append_record(book, XLS_CODE_PAGE, WORDS(1200));
  append_record(book, XLS_BOUND_SHEET, WORDS(BYTES_BESIDE_STRINGS + strings->len, 0, 0, 0x101, 'A'));
  append_words(book, WORDS(XLS_STRINGS, 8 + strings->len, n_strings, 0, n_strings, 0));
  g_byte_array_append(book, strings->data, strings->len);
  append_record(book, XLS_EOF, NULL, 0);
  g_byte_array_append(book, sheet->data, sheet->len);
  return xls_pack(book->data, book->len);
}

static GString *join_rows(const GPtrArray *rows, guint first, char separator, const char *quote) {
  GString *text = g_string_new(NULL);
  for (guint row = first; row < rows->len; row++)
    for (char **cell = row_at(rows, row); *cell; cell++) {
      g_autoptr(GString) field = g_string_new(*cell);
      if (*quote)
        g_string_replace(field, "\"", "\"\"", 0);
      g_string_append_printf(text, "%s%s%s%c", quote, field->str, quote, cell[1] ? separator : '\n');
    }
  return text;
}

static GBytes *grid_as_csv(const GPtrArray *rows, GRand *random) {
  return g_string_free_to_bytes(join_rows(rows, 0, g_rand_boolean(random) ? ',' : ';', "\""));
}

GBytes *grid_as_zip(const GPtrArray *rows, GRand *random) {
  static const struct {
    const char *path;
    GridWriter write;
  } kinds[] = {{"counts.csv", grid_as_csv},
               {"survey/Zählung.txt", grid_as_csv},
               {"counts.xlsx", grid_as_xlsx},
               {"counts.ods", grid_as_ods},
               {"COUNTS.XLS", grid_as_xls}};
  int kind = g_rand_int_range(random, 0, G_N_ELEMENTS(kinds));
  g_autoptr(GBytes) table = kinds[kind].write(rows, random);
  return zip_pack((ZipPart[]){{"README.txt", g_rand_boolean(random) ? "1\n2\n" : NULL},
                              {"__MACOSX/._counts.csv", g_rand_boolean(random) ? "3\n4\n" : NULL},
                              {kinds[kind].path, g_bytes_get_data(table, NULL), g_bytes_get_size(table)},
                              {"map.png", "5\n"},
                              {NULL}});
}

GBytes *grid_as_darwin_core(const GPtrArray *rows, GRand *random) {
  gboolean has_header = g_rand_boolean(random), has_tabs = g_rand_boolean(random);
  g_autoptr(GString) data = join_rows(rows, !has_header, has_tabs ? '\t' : ',', has_tabs ? "" : "\"");
  g_autoptr(GString) meta = g_string_new(NULL);
  g_string_printf(
      meta,
      "<archive><core rowType='http://rs.tdwg.org/dwc/terms/Occurrence' ignoreHeaderLines='%d' %s>"
      "<files><location>data.txt</location></files>",
      has_header, has_tabs ? "fieldsTerminatedBy='\\t' fieldsEnclosedBy=''" : "");
  for (guint column = g_strv_length(row_at(rows, 0)); column-- > 0;)
    g_string_append_printf(meta, "<field index='%u' term='http://rs.tdwg.org/dwc/terms/%s'/>", column,
                           row_at(rows, 0)[column]);
  g_string_append(meta, "</core></archive>");
  return zip_pack(
      (ZipPart[]){{"eml.xml", "<eml/>"}, {"data.txt", data->str}, {"meta.xml", meta->str}, {NULL}});
}

static void append_biom_name(GString *json, const char *name) {
  g_autofree gunichar2 *units = g_utf8_to_utf16(name, -1, NULL, NULL, NULL);
  g_string_append(json, "{\"metadata\":{\"id\":[\"]\"]},\"id\":\"");
  for (const gunichar2 *unit = units; *unit; unit++)
    if (*unit > 0x7f)
      g_string_append_printf(json, "\\u%04x", *unit);
    else
      g_string_append_printf(json, "%s%c", strchr("\"\\", *unit) ? "\\" : "", *unit);
  g_string_append(json, "\"},");
}

/* In place of the last comma. */
static void close_list(GString *json, const char *end) {
  g_string_append(g_string_truncate(json, json->len - 1), end);
}

static GBytes *finish_biom(const GPtrArray *rows, const char *type, GString *data, GRand *random) {
  g_autoptr(GString) names = g_string_new("\"rows\":[");
  for (guint row = 1; row < rows->len; row++)
    append_biom_name(names, row_at(rows, row)[0]);
  close_list(names, "],\"columns\":[");
  for (char **name = row_at(rows, 0) + 1; *name; name++)
    append_biom_name(names, *name);
  close_list(names, "]");
  close_list(g_string_prepend(data, "\"data\":["), "]");
  gboolean starts_with_data = g_rand_boolean(random);
  char *json = g_strdup_printf("{%s,\n%s,\n\"matrix_type\": \"%s\"}", (starts_with_data ? data : names)->str,
                               (starts_with_data ? names : data)->str, type);
  return g_bytes_new_take(json, strlen(json));
}

GBytes *grid_as_sparse_biom(const GPtrArray *rows, GRand *random) {
  g_autoptr(GString) data = g_string_new(NULL);
  for (guint column = 1; row_at(rows, 0)[column]; column++)
    for (guint row = 1; row < rows->len; row++)
      if (!g_str_equal(row_at(rows, row)[column], "0"))
        g_string_append_printf(data, "[%u,%u,%s%s],", row - 1, column - 1, row_at(rows, row)[column],
                               g_rand_boolean(random) ? ".0" : "");
  return finish_biom(rows, "sparse", data, random);
}

GBytes *grid_as_dense_biom(const GPtrArray *rows, GRand *random) {
  g_autoptr(GString) data = g_string_new(NULL);
  for (guint row = 1; row < rows->len; row++) {
    g_autofree char *counts = g_strjoinv(", ", row_at(rows, row) + 1);
    g_string_append_printf(data, "[%s],", counts);
  }
  return finish_biom(rows, "dense", data, random);
}
