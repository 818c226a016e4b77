/* SPDX-License-Identifier: GPL-3.0-or-later */

/* What a kind of file says beyond its cells: hidden rows, the events of an archive, the samples of BIOM. */
#include "outcome.h"
#include "suites.h"
#include "workbook.h"

#include <string.h>

static void assert_hides_the_two(GBytes *bytes) {
  assert_outcome(bytes, NULL, "abundances 1: 9 5 2 1 !ambiguous");
  assert_outcome(bytes, "--hidden-rows=skip", "abundances 1: 9 5 1");
  assert_outcome(bytes, "--hidden-rows=count", "abundances 1: 9 5 2 1");
  assert_outcome(bytes, "--ignore-rows=2", "abundances 1: 9 5 1");
  assert_outcome(bytes, "--hidden-rows=skip --correct=1:1=8", "abundances 1: 8 5 1");
}

#define XLSX_ROW(attributes, count) "<row " attributes "><c><v>" #count "</v></c></row>"

static void test_hidden_in_xlsx(void) {
  const char *sheet = "<s>" XLSX_ROW("", 9) XLSX_ROW("hidden='true'", 2) XLSX_ROW("hidden='0'", 5)
      XLSX_ROW("", 1) "<row hidden='1'/><mergeCell ref='A1:B1'/></s>";
  g_autoptr(GBytes) bytes = workbook_pack(&(WorkbookParts){.sheets = {sheet}});

  assert_hides_the_two(bytes);
}

#define ODS_ROW(attributes, count) "<table-row " attributes "><table-cell value='" #count "'/></table-row>"

static void test_hidden_in_ods(void) {
  g_autoptr(GBytes) filtered = ods_pack("<table>" ODS_ROW("", 9) ODS_ROW("visibility='filter'", 2)
                                            ODS_ROW("visibility='visible'", 5) ODS_ROW("", 1) "</table>");
  assert_hides_the_two(filtered);

  g_autoptr(GBytes) repeated = ods_pack("<table>" ODS_ROW("", 9) ODS_ROW(
      "visibility='collapse' number-rows-repeated='2'", 3) ODS_ROW("", 1) "</table>");
  assert_outcome(repeated, "--hidden-rows=skip", "abundances 1: 9 1");
}

#define XLS_BOF(kind) 0x09, 0x08, 16, 0, 0, 6, kind, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0
#define XLS_EOF 0x0a, 0, 0, 0
#define XLS_ROW(row, flags) 0x08, 0x02, 16, 0, row, 0, 0, 0, 1, 0, 0xff, 0, 0, 0, 0, 0, flags, 1, 0, 0
#define XLS_COUNT(row, count) 0x7e, 0x02, 10, 0, row, 0, 0, 0, 0, 0, 4 * (count) + 2, 0, 0, 0
#define XLS_SHEET_AT(start) 0x85, 0, 9, 0, start, 0, 0, 0, 0, 0, 1, 0, 'A'

static void test_hidden_in_xls(void) {
  static const guint8 records[] = {
      XLS_BOF(0x05),   XLS_SHEET_AT(37), XLS_EOF,         XLS_BOF(0x10),   XLS_ROW(0, 0x40), XLS_ROW(1, 0x20),
      XLS_COUNT(0, 9), XLS_COUNT(1, 2),  XLS_COUNT(2, 5), XLS_COUNT(3, 1), XLS_EOF,
  };
  g_autoptr(GBytes) bytes = xls_pack(records, sizeof records);

  assert_hides_the_two(bytes);
}

static void test_qiime(void) {
  static const char table[] = "species,count\nfrog,9\nnewt,1\n";

  g_autoptr(GBytes) features = zip_pack((ZipPart[]){{"5e/VERSION", "QIIME 2\n"},
                                                    {"5e/metadata.yaml", "uuid: 5e\n"},
                                                    {"5e/provenance/action/counts.csv", table},
                                                    {"5e/data/feature-table.biom", "\x89HDF"},
                                                    {NULL}});
  assert_outcome(features, NULL, "refused: biom convert -i exported/feature-table.biom");

  g_autoptr(GBytes) other = zip_pack((ZipPart[]){
      {"5e/VERSION", "QIIME 2\n"}, {"5e/metadata.yaml", "uuid: 5e\n"}, {"5e/data/stats.tsv", table}, {NULL}});
  assert_outcome(other, NULL, "refused: qiime tools export");

  g_autoptr(GBytes) repacked = zip_pack((ZipPart[]){{"provenance/action/counts.csv", table}, {NULL}});
  assert_outcome(repacked, NULL, "refused: holds no table");
}

static void test_biom_names(void) {
  static const char text[] = "{\"rows\":[{\"id\":\"#1\"},{\"id\":\"Depth\"},{\"id\":\"Total\"}],"
                             "\"columns\":[{\"id\":\"2019\"},{\"id\":\"pH\"},{\"id\":\"Sum\"}],"
                             "\"matrix_type\":\"dense\",\"data\":[[2,1,3],[1,0,1],[3,1,4]]}";
  g_autoptr(GBytes) bytes = g_bytes_new_static(text, strlen(text));

  assert_outcome(bytes, NULL, "species-rows 3: 8 6 2");
  assert_outcome(bytes, "--ignore-columns=Sum", "species-rows 2: 4 3 1");
}

#define FIELD(index, term) "<field index='" #index "' term='dwc:" term "'/>"

static void test_event_columns(void) {
  static const char meta[] =
      "<archive><core rowType='dwc:Event'><location>e.txt</location><id index='0'/>" FIELD(1, "habitat")
          FIELD(2, "year") FIELD(3, "sampleSizeValue")
              FIELD(4, "samplingEffort") "</core><extension "
                                         "rowType='dwc:Occurrence'><location>o.txt</location><coreid "
                                         "index='0'/>" FIELD(1, "scientificName")
                                             FIELD(2, "basisOfRecord") "</extension></archive>";
  g_autoptr(GBytes) bytes = zip_pack((ZipPart[]){
      {"meta.xml", meta},
      {"e.txt", "w1,wood,2019,5,2\nw2,wood,2020,4,1\nw3,wood,2020,5,1\nb1,bog,2019,9,3\nb2,bog,2020,5,1\n"},
      {"o.txt", "w1,frog,seen\nw1,toad,seen\nw2,frog,seen\nb1,frog,seen\nb1,newt,seen\nb2,newt,seen\n"},
      {NULL}});

  assert_outcome(bytes, "--data=incidence", "records 5: 3 2 1 in 5");
  assert_outcome(bytes, "--data=incidence --group-by=habitat", "records 2: 3 2 1 in 5");
  assert_outcome(bytes, "--data=incidence --where=habitat=wood", "records 3: 2 1 in 3");
  assert_outcome(bytes, "--data=incidence --where=year=2019", "records 2: 2 1x2 in 2");
  assert_outcome(bytes, "--data=incidence --where=year=2020", "records 3: 1x2 in 3");
  assert_outcome(bytes, "--data=incidence --where=habitat=wood,bog;year=2020", "records 3: 1x2 in 3");
  assert_outcome(bytes, "--where=habitat=heath", "refused: which holds “wood”, “bog”");
}

void add_format_tests(void) {
  g_test_add_func("/import/formats/hidden-rows/xlsx", test_hidden_in_xlsx);
  g_test_add_func("/import/formats/hidden-rows/ods", test_hidden_in_ods);
  g_test_add_func("/import/formats/hidden-rows/xls", test_hidden_in_xls);
  g_test_add_func("/import/formats/qiime", test_qiime);
  g_test_add_func("/import/formats/biom-names", test_biom_names);
  g_test_add_func("/import/formats/event-columns", test_event_columns);
}
