/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Zip files, Darwin Core archives and BIOM tables, and files that are damaged or of a kind that is not read.
 */
#include "outcome.h"
#include "suites.h"
#include "workbook.h"

#include <string.h>

#define NORTH "species,count\nfrog,9\nnewt,1\n"
#define SOUTH "species,count\nfrog,3\ntoad,2\n"

static void test_zip(void) {
  static const struct {
    ZipPart parts[4];
    const char *flags, *outcome;
  } archives[] = {
      {{{"readme.csv", SOUTH}, {"a/north.csv", NORTH}}, NULL, "abundances 1: 9 1"},
      {{{"a/north.csv", NORTH}, {"a/south.csv", SOUTH}}, NULL, "abundances 1: 9 1 !ambiguous"},
      {{{"a/north.csv", NORTH}, {"a/south.csv", SOUTH}}, "--sheet=south.csv", "abundances 1: 3 2"},
      {{{"a/north.csv", NORTH}, {"a/south.csv", SOUTH}}, "--sheet=all", "abundances 2: 12 2 1"},
      {{{"north.csv", NORTH}, {"south.csv", SOUTH}},
       "--sheet=east",
       "refused: tables are: north.csv, south.csv"},
      /* A known download's fault is reported, and no other table stands in. */
      {{{"media.csv", SOUTH}, {"observations.csv", NORTH "toad,-1\n"}}, NULL, "refused: -1"},
      {{{"north.csv", "a,\"b\n1,2\n"}}, NULL, "refused: north.csv: Line 1 opens a quote"},
      {{{"map.png", "x"}}, NULL, "refused: holds no table"},
      {{{"_rels/.rels", "<r/>"}, {"word/document.xml", "<d/>"}}, NULL, "refused: not an .xlsx workbook"}};
  for (guint i = 0; i < G_N_ELEMENTS(archives); i++) {
    g_autoptr(GBytes) bytes = zip_pack(archives[i].parts);
    assert_outcome(bytes, archives[i].flags, archives[i].outcome);
  }
}

#define FIELD(index, term) "<field index='" #index "' term='http://rs.tdwg.org/dwc/terms/" term "'/>"
#define FILES(path) "<files><location>" path "</location></files>"

static void test_darwin_core(void) {
  static const struct {
    ZipPart parts[4];
    const char *cells;
  } archives[] = {
      {{{"dwca/meta.xml",
         "<archive><core rowType='dwc:Event'>" FILES(
             "e.txt") "<id index='0'/></core>"
                      "<extension rowType='dwc:Occurrence'>" FILES("o.txt") "<coreid index='0'/>" FIELD(
                          1, "scientificName") "</extension></archive>"},
        {"dwca/e.txt", "e1\ne2\n"},
        {"dwca/o.txt", "e1,frog\ne2,toad\n"}},
       "eventID|scientificName\ne1|frog\ne2|toad"},
      {{{"meta.xml", "<archive><core encoding='ISO-8859-2'>" FILES("a.txt") FILES("b.txt") FIELD(
                         0, "scientificName") "<field term='individualCount' default='1'/></core></archive>"},
        {"a.txt", "\xbf"
                  "aba\n"},
        {"b.txt", "toad\n"}},
       "scientificName|individualCount\nżaba|1\ntoad|1"},
      {{{"meta.xml", "<archive><core>" FILES("a.txt") FIELD(0, "scientificName") "</core></archive>"}},
       "refused: lacks the file “a.txt”"},
      {{{"meta.xml", "<archive><core/></archive>"}}, "refused: (meta.xml)"}};
  for (guint i = 0; i < G_N_ELEMENTS(archives); i++) {
    g_autoptr(GBytes) bytes = zip_pack(archives[i].parts);
    assert_cells_read(bytes, NULL, archives[i].cells);
  }
}

static void assert_text_cells(const char *text, const char *expected) {
  g_autoptr(GBytes) bytes = g_bytes_new_static(text, strlen(text));
  assert_cells_read(bytes, NULL, expected);
}

#define BIOM(type, data)                                                                                     \
  "{\"rows\":[{\"id\":\"a\"},{\"id\":\"b\"}],\"columns\":[{\"id\":\"S\"}],\"matrix_type\":" type             \
  ",\"data\":" data "}"

static void test_biom(void) {
  assert_text_cells(BIOM("[\"dense\"]", "[[2],[1e1]]"), "#OTU ID|S\na|2\nb|10");
  assert_text_cells(BIOM("\"sparse\"", "[[1,0,0.5]]"), "#OTU ID|S\na|0\nb|0.5");
  assert_text_cells(BIOM("\"sparse\"", "[[1,0,2],[1,0,3]]"), "refused: row 1, column 0 twice");
  assert_text_cells(BIOM("\"sparse\"", "[[2,0,1]]"), "refused: damaged");
  assert_text_cells(BIOM("\"dense\"", "[[2]]"), "refused: damaged");
  assert_text_cells("{\"data\":[1,2]}", "refused: lacks the “matrix_type”");
}

static void test_hdf5(void) {
  assert_text_cells("\x89HDF\r\n\x1a\n", "refused: biom convert -i table.biom -o table.tsv --to-tsv");
}

static void test_text_details(void) {
  assert_text_cells("\"name\" \"n\"\n\"Rana \\\"green\\\"\" 2\n", "name|n\nRana \"green\"|2");
  assert_text_cells("name,n\nMüller,2\nM\xfcller,1\nÉtang,1\n", "name|n\nMüller|2\nMüller|1\nÉtang|1");
  assert_text_cells("name\tn\na|b|c\t2\nd|e|f\t1\n", "name|n\na|b|c|2\nd|e|f|1");
}

/* Wherever a file is cut, it is refused as damaged, or has lost only what holds no cell. */
static void test_cut_short(gconstpointer name) {
  enum {
    CUTS = 40
  };
  g_autoptr(GFile) file =
      g_file_new_for_path(g_test_get_filename(G_TEST_DIST, "import", "inputs", name, NULL));
  g_autoptr(GBytes) bytes = g_file_load_bytes(file, NULL, NULL, NULL);
  g_autofree char *whole = outcome_of_bytes(bytes, NULL);
  g_assert_false(outcome_matches(whole, "refused: "));
  for (gsize cut = CUTS / 4; cut < CUTS; cut++) {
    g_autoptr(GBytes) start = g_bytes_new_from_bytes(bytes, 0, g_bytes_get_size(bytes) * cut / CUTS);
    g_autofree char *outcome = outcome_of_bytes(start, NULL);
    if (!outcome_matches(outcome, "refused: damaged"))
      g_assert_cmpstr(outcome, ==, whole);
  }
}

static void test_wrong_checksum(void) {
  gsize size;
  char *zip = g_bytes_unref_to_data(zip_pack((ZipPart[]){{"north.csv", NORTH}, {NULL}}), &size);
  *find_in_bytes((guint8 *)zip, size, "9\nnewt") = '8';
  g_autoptr(GBytes) bytes = g_bytes_new_take(zip, size);
  assert_outcome(bytes, NULL, "refused: damaged");
}

static void test_locked_xls(void) {
  static const guint8 records[] = {0x2f, 0, 0, 0, 0x85, 0, 6, 0, 0, 0, 0, 0, 0, 0, 0x0a, 0, 0, 0};
  g_autoptr(GBytes) bytes = xls_pack(records, sizeof records);
  assert_outcome(bytes, NULL, "refused: or not an Excel workbook");
}

void add_archive_tests(void) {
  static const char *const files[] = {"old-excel.xls", "libreoffice.ods", "darwin-core.zip", "table.biom",
                                      "xlsx-gz.xlsx.gz"};
  g_test_add_func("/import/zip/tables", test_zip);
  g_test_add_func("/import/zip/darwin-core", test_darwin_core);
  g_test_add_func("/import/biom/json", test_biom);
  g_test_add_func("/import/biom/hdf5", test_hdf5);
  g_test_add_func("/import/text-details", test_text_details);
  g_test_add_func("/import/damaged/checksum", test_wrong_checksum);
  g_test_add_func("/import/damaged/locked-xls", test_locked_xls);
  for (guint i = 0; i < G_N_ELEMENTS(files); i++) {
    g_autofree char *path = g_strconcat("/import/damaged/", files[i], NULL);
    g_test_add_data_func(path, files[i], test_cut_short);
  }
}
