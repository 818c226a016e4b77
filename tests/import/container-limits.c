/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Small files that unpack past a limit are refused, in a process whose memory is capped. */
#include "import/import-error.h"
#include "outcome.h"
#include "suites.h"
#include "workbook.h"

#include <string.h>

enum {
  PIECE_BYTES = 1 << 20,
  PIECES_PAST_LIMIT = MAX_UNPACKED_BYTES / PIECE_BYTES + 1
};

/* Deflated data that may be followed by more. */
static void append_deflated(GByteArray *bytes, const char *text, guint times) {
  g_autoptr(GZlibCompressor) compressor = g_zlib_compressor_new(G_ZLIB_COMPRESSOR_FORMAT_RAW, -1);
  g_autofree guint8 *packed = g_malloc(PIECE_BYTES);
  gsize taken, written;
  g_converter_convert(G_CONVERTER(compressor), text, strlen(text), packed, PIECE_BYTES, G_CONVERTER_FLUSH,
                      &taken, &written, NULL);
  g_assert_cmpuint(taken, ==, strlen(text));
  for (guint i = 0; i < times; i++)
    g_byte_array_append(bytes, packed, (guint)written);
}

static void set_field(guint8 *place, guint32 value, guint size) {
  for (guint i = 0; i < size; i++)
    place[i] = (guint8)(value >> 8 * i);
}

/* Turns a stored member that holds deflated data into a deflated one, in both of its headers. */
static GBytes *mark_deflated(GBytes *stored, const char *path, guint32 declared_size) {
  enum {
    METHOD_DEFLATE = 8,
    AT_SIZE = 14, /* from the method */
    LOCAL_METHOD_TO_PATH = 22,
    CENTRAL_METHOD_TO_PATH = 36
  };
  gsize size;
  guint8 *zip = g_bytes_unref_to_data(stored, &size), *local = find_in_bytes(zip, size, path);
  guint8 *central = find_in_bytes(local + 1, size - (gsize)(local + 1 - zip), path);
  guint8 *methods[] = {local - LOCAL_METHOD_TO_PATH, central - CENTRAL_METHOD_TO_PATH};
  for (guint i = 0; i < G_N_ELEMENTS(methods); i++) {
    set_field(methods[i], METHOD_DEFLATE, 2);
    set_field(methods[i] + AT_SIZE, declared_size, 4);
  }
  return g_bytes_new_take(zip, size);
}

static char *fill_piece(const char *filler) {
  GString *piece = g_string_new(NULL);
  while (piece->len < PIECE_BYTES)
    g_string_append(piece, filler);
  return g_string_free(piece, FALSE);
}

/* The first of @parts is its data, and then @filler until past the limit. */
static void assert_zip_refused(ZipPart *parts, const char *filler) {
  g_autofree char *piece = fill_piece(filler);
  g_autoptr(GByteArray) packed = g_byte_array_new();
  append_deflated(packed, parts->data, 1);
  append_deflated(packed, piece, PIECES_PAST_LIMIT);
  *parts = (ZipPart){parts->path, (const char *)packed->data, packed->len};
  g_autoptr(GBytes) honest =
      mark_deflated(zip_pack(parts), parts->path, (guint32)(PIECES_PAST_LIMIT * strlen(piece)));
  g_autoptr(GBytes) understated = mark_deflated(zip_pack(parts), parts->path, PIECE_BYTES);
  assert_outcome(honest, NULL, "refused: 2 GB");
  assert_outcome(understated, NULL, "refused: larger than it declares");
}

#define BOOK "<w><sheet name='A' id='a'/></w>"
#define LINKS "<r><Relationship Id='a' Type='x/worksheet' Target='1.xml'/></r>"

static void limit_zip(void) {
  assert_zip_refused((ZipPart[]){{"counts.csv", "count\n"}, {NULL}}, "1\n");
  assert_zip_refused((ZipPart[]){{"a.txt", "frog\n"},
                                 {"meta.xml", "<archive><core><location>./a&#46;txt</location>"
                                              "<field index='0' term='scientificName'/></core></archive>"},
                                 {NULL}},
                     "toad\n");
}

static void limit_xlsx(void) {
  assert_zip_refused(
      (ZipPart[]){
          {"xl/1.xml", "<s>"}, {"xl/workbook.xml", BOOK}, {"xl/_rels/workbook.xml.rels", LINKS}, {NULL}},
      "<row><c><v>1</v></c></row>");
  assert_zip_refused((ZipPart[]){{"xl/sharedStrings.xml", "<sst>"},
                                 {"xl/workbook.xml", BOOK},
                                 {"xl/_rels/workbook.xml.rels", LINKS},
                                 {NULL}},
                     "<si><t>a</t></si>");
}

static void limit_ods(void) {
  assert_zip_refused((ZipPart[]){{"content.xml", "<spreadsheet><table>"}, {"mimetype", "x"}, {NULL}},
                     "<table-row><table-cell value='1'/></table-row>");
}

static void limit_ods_repeats(void) {
  static const char *const repeats[][2] = {
      {"1", "2000000000"}, {"2000000000", "1"}, {"1048576", "16384"}, {"99999999999999999999", "2"}};
  for (guint i = 0; i < 2 * G_N_ELEMENTS(repeats); i++) {
    g_autofree char *xml =
        g_strdup_printf("<table><table-row number-rows-repeated='%s'><table-cell value='%u' "
                        "number-columns-repeated='%s'/></table-row></table>",
                        repeats[i / 2][0], i % 2, repeats[i / 2][1]);
    g_autoptr(GBytes) bytes = ods_pack(xml);
    assert_outcome(bytes, NULL, "refused: Line 1 repeats its cells");
  }
}

static void limit_ods_zeros(void) {
  g_autoptr(GString) xml = g_string_new("<table>");
  for (guint i = 0; i < 70000; i++)
    g_string_append(xml, "<table-row><table-cell value='0' number-columns-repeated='16000'/></table-row>");
  g_autoptr(GBytes) bytes = ods_pack(g_string_append(xml, "</table>")->str);
  assert_outcome(bytes, NULL, "refused: 2 GB");
}

/* A workbook in gzip is unpacked whole before it is read, so its size must be known first. */
static void limit_gzipped_workbook(void) {
  g_autofree char *piece = fill_piece("PK\3\4");
  g_autoptr(GBytes) member = gzip_bytes(piece, PIECE_BYTES);
  GByteArray *members = g_byte_array_new();
  for (guint i = 0; i < PIECES_PAST_LIMIT; i++)
    g_byte_array_append(members, g_bytes_get_data(member, NULL), (guint)g_bytes_get_size(member));
  g_autoptr(GBytes) bytes = g_byte_array_free_to_bytes(members);
  assert_outcome(bytes, NULL, "refused: 2 GB");
}

static void limit_nesting(void) {
  enum {
    MOST_ARCHIVES = 3
  };
  g_autoptr(GBytes) bytes = g_bytes_new_static("3\n1\n", 4);
  for (guint depth = 1; depth <= MOST_ARCHIVES + 1; depth++) {
    g_autoptr(GBytes) inner = bytes;
    bytes = zip_pack((ZipPart[]){{"inner", g_bytes_get_data(inner, NULL), g_bytes_get_size(inner)}, {NULL}});
    assert_outcome(bytes, NULL, depth > MOST_ARCHIVES ? "refused: too many archives" : "abundances 1: 3 1");
  }
}

void add_container_limit_tests(void) {
  static const Capped tests[] = {{"/import/limits/zip", limit_zip},
                                 {"/import/limits/xlsx", limit_xlsx},
                                 {"/import/limits/ods", limit_ods},
                                 {"/import/limits/ods-repeats", limit_ods_repeats},
                                 {"/import/limits/ods-zeros", limit_ods_zeros},
                                 {"/import/limits/gzipped-workbook", limit_gzipped_workbook},
                                 {"/import/limits/nesting", limit_nesting}};
  for (guint i = 0; i < G_N_ELEMENTS(tests); i++)
    g_test_add_data_func(tests[i].path, &tests[i], run_capped);
}
