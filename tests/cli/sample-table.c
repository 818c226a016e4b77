/* SPDX-License-Identifier: GPL-3.0-or-later */

/* A second file or sheet describes the samples. All the data are made up. */
#include "cli/described-samples.h"
#include "cli/suites.h"
#include "support/system.h"

#define JOINED "plots.csv --sample-table sites.csv"
#define SITES "plot,habitat,height\nP3,field,30\nP1,wood,10\nP4,field,45\nP2,wood,20\n"
#define HABITATS "P1=wood P2=wood P3=field P4=field"
#define VISITS                                                                                               \
  "site,year,species,count\nNorth,2019,wren,3\nNorth,2019,tit,1\nNorth,2020,wren,2\nSouth,2019,jay,4\n"      \
  "South,2020,jay,1\nSouth,2020,owl,2\n"

static void write_study(const char *counts, const char *sites) {
  write_file("plots.csv", counts);
  write_file("sites.csv", sites);
}

static void test_plain(void) {
  write_study(FOUR_PLOTS, SITES);

  g_assert_cmpstr(values_of(JOINED, "habitat"), ==, HABITATS);
  g_assert_cmpstr(values_of(JOINED, "height"), ==, "P1=10 P2=20 P3=30 P4=45");
  g_assert_cmpstr(reading_notice(JOINED, "sample-table"), ==,
                  "“sites.csv” describes 4 of 4 samples, matched by “plot”.");
  g_assert_cmpuint(length_at(describe_samples(JOINED, "height"), "reading.warnings"), ==, 0);

  /* In the order of the table's rows. */
  g_assert_cmpstr(sample_names(JOINED " --group-by habitat"), ==, "field|wood");
}

static void test_shapes_of_table(void) {
  static const char *const tables[] = {
      "habitat,code\nwood, p 1\nwood,p2\nfield,P 3\nfield,p4\n",
      "habitat,code\nwood,P_01\nwood,P_02\nfield,P_03\nfield,P_04\n",
      "habitat,height\nP1,wood,1\nP2,wood,2\nP3,field,3\nP4,field,4\n",
      ",habitat\nP1,wood\nP2,wood\nP3,field\nP4,field\n",
      "Sites of the survey\n\nplot,habitat,soil\nP1,wood,clay\nP2,wood,sand\nP3,field,clay\nP4,field,peat\n",
      "plot\thabitat\r\nP1\twood\r\nP2\tWood\r\nP3\tfield\r\nP4\tfield\r\n",
      "next,plot,habitat\nP2,P1,wood\nP1,P2,wood\nP2,P3,field\nP3,P4,field\n",
  };

  for (guint i = 0; i < G_N_ELEMENTS(tables); i++) {
    write_study(FOUR_PLOTS, tables[i]);
    g_assert_cmpstr(values_of(JOINED, "habitat"), ==, HABITATS);
  }
}

static void test_containers(void) {
  write_study(FOUR_PLOTS,
              "plot;pH;date\nP1;4,5;30.06.2020\nP2;5,25;01.07.2020\nP3;NA;15.05.2021\nP4;7;16.05.2021\n");
  g_assert_cmpstr(values_of(JOINED, "pH"), ==, "P1=4.5 P2=5.25 P4=7");
  g_assert_cmpstr(values_of(JOINED, "date.year"), ==, "P1=2020 P2=2020 P3=2021 P4=2021");

  write_file("sites.csv", SITES);
  run_expecting(0, "gzip -k sites.csv");
  g_assert_cmpstr(values_of("plots.csv --sample-table sites.csv.gz", "habitat"), ==, HABITATS);
  g_assert_cmpstr(values_of("plots.csv --sample-table - <sites.csv", "habitat"), ==, HABITATS);
  if (!skip_on_windows("Its last part needs a pipe of Linux that has a name"))
    g_assert_cmpstr(values_of("plots.csv --sample-table <(cat sites.csv)", "habitat"), ==, HABITATS);
}

static void add_sheet(GString *book, const char *name, const char *csv) {
  g_auto(GStrv) lines = g_strsplit(csv, "\n", -1);

  g_string_append_printf(book, "<table:table table:name=\"%s\">", name);
  for (guint line = 0; *lines[line]; line++) {
    g_auto(GStrv) cells = g_strsplit(lines[line], ",", -1);

    g_string_append(book, "<table:table-row>");
    for (guint i = 0; cells[i]; i++)
      g_string_append_printf(book, "<table:table-cell><text:p>%s</text:p></table:table-cell>", cells[i]);
    g_string_append(book, "</table:table-row>");
  }
  g_string_append(book, "</table:table>");
}

static void write_workbook(void) {
  g_autoptr(GString) book = g_string_new(
      "<?xml version=\"1.0\"?><office:document "
      "xmlns:office=\"urn:oasis:names:tc:opendocument:xmlns:office:1.0\" "
      "xmlns:table=\"urn:oasis:names:tc:opendocument:xmlns:table:1.0\" "
      "xmlns:text=\"urn:oasis:names:tc:opendocument:xmlns:text:1.0\" "
      "office:mimetype=\"application/vnd.oasis.opendocument.spreadsheet\"><office:body><office:spreadsheet>");

  add_sheet(book, "Notes", "who,when\nAda,spring\n");
  add_sheet(book, "Sites", SITES);
  add_sheet(book, "Birds", FOUR_PLOTS);
  g_string_append(book, "</office:spreadsheet></office:body></office:document>");
  write_file("book.fods", book->str);
}

static void test_sheets(void) {
  static const char *const calls[] = {
      "book.fods --sample-sheet Sites",
      "book.fods --sample-table book.fods",
      "plots.csv --sample-table book.fods",
      "plots.csv --sample-table book.fods --sample-sheet 2",
      "plots.csv --sample-table book.fods --sample-key plot",
  };
  write_study(FOUR_PLOTS, SITES);
  write_workbook();

  for (guint i = 0; i < G_N_ELEMENTS(calls); i++)
    g_assert_cmpstr(values_of(calls[i], "habitat"), ==, HABITATS);

  assert_contains(run_expecting(1, "unseen-cli fit book.fods --sample-sheet Soils").err,
                  "Notes, Sites, Birds");
}

static void test_numeric_key(void) {
  /* The traps hold the same numbers as the plots. */
  write_study("plot,species,count\n3,wren,1\n1,wren,2\n1,tit,1\n2,jay,4\n10,owl,1\n",
              "traps,plot,habitat\n2,01,wood\n3,02,wood\n10,03,field\n1,10,field\n");

  g_assert_cmpstr(values_of(JOINED, "habitat"), ==, "1=wood 2=wood 3=field 10=field");
  g_assert_cmpstr(values_of(JOINED " --sample-key traps", "habitat"), ==, "1=field 2=wood 3=wood 10=field");
}

static void test_composite_key(void) {
  write_study(VISITS, "rain,year,site\n1,2019,North\n2,2019,South\n3,2020,North\n4,2020,South\n");
  const char *expected = "North, 2019=1 North, 2020=3 South, 2019=2 South, 2020=4";

  g_assert_cmpstr(values_of(JOINED " --sample-column site,year", "rain"), ==, expected);
  g_assert_cmpstr(values_of(JOINED " --sample-column site,year --sample-key year,site", "rain"), ==,
                  expected);

  write_file("plots.csv", "species,North_2019,North_2020,South_2019,South_2020\nwren,1,2,0,1\ntit,3,0,1,1\n");
  g_assert_cmpstr(values_of(JOINED, "rain"), ==, "North_2019=1 North_2020=3 South_2019=2 South_2020=4");
}

static void test_sites_of_visits(void) {
  write_study(VISITS, "site,habitat\nSouth,field\nNorth,wood\n");
  g_assert_cmpstr(values_of(JOINED " --sample-column site,year", "habitat"), ==,
                  "North, 2019=wood North, 2020=wood South, 2019=field South, 2020=field");

  write_file("plots.csv", "species,North_a,North_b,South_a,South_b\nwren,1,2,0,1\ntit,3,0,1,1\n");
  g_assert_cmpstr(values_of(JOINED, "habitat"), ==, "North_a=wood North_b=wood South_a=field South_b=field");
}

static void test_mismatches(void) {
  write_study(FOUR_PLOTS, "plot,height\nP1,10\nP2,20\np2,99\nP3,30\nP7,70\n,80\n");

  g_assert_cmpstr(values_of(JOINED, "height"), ==, "P1=10 P2=20 P3=30");
  assert_contains(reading_notice(JOINED, "sample-table"), "3 of 4 samples");
  assert_contains(reading_notice(JOINED, "no-row"), ": P4");
  assert_contains(reading_notice(JOINED, "no-sample"), "(P7)");
  assert_contains(reading_notice(JOINED, "repeated-key"), ": p2");
  assert_contains(reading_notice(JOINED, "blank-key"), "line 7");
  assert_contains(run_expecting(0, "unseen-cli fit " JOINED " --draws 0").err, "--empty-samples");
}

static void test_no_key(void) {
  static const char *const tables[] = {"plot,habitat\nQ1,wood\nQ2,field\n", "plot,habitat\n", "\n"};

  for (guint i = 0; i < G_N_ELEMENTS(tables); i++) {
    write_study(FOUR_PLOTS, tables[i]);
    assert_contains(reading_notice(JOINED, "no-key"), "such as “P1”");
  }

  write_study(FOUR_PLOTS, SITES);
  assert_contains(reading_notice(JOINED " --sample-key height", "no-key"), "its “height”");
  assert_contains(reading_notice("plots.csv --empty-samples", "no-sample-table"), "--empty-samples");

  write_file("plots.csv", "abundance,species\n1,9\n2,4\n3,1\n");
  assert_contains(reading_notice(JOINED, "no-key"), "one sample");
}

static void test_rival_key(void) {
  write_study(FOUR_PLOTS, "here,twin,height\nP1,P2,1\nP2,P1,2\nP3,P4,3\nP4,P3,4\n");

  assert_contains(reading_notice(JOINED, "ambiguous"), "“twin” fits as well");
  g_assert_cmpstr(values_of(JOINED " --sample-key twin", "height"), ==, "P1=2 P2=1 P3=4 P4=3");
}

static void test_column_in_both(void) {
  write_study(
      "plot,habitat,species,count\nP1,wood,wren,1\nP2,wood,tit,2\nP2,wood,wren,2\nP3,,tit,1\nP4,bog,jay,1\n",
      SITES);

  g_assert_cmpstr(values_of(JOINED, "habitat"), ==, HABITATS);
  assert_contains(reading_notice(JOINED, "conflict"), "“habitat” of 1 sample");
}

static void test_empty_samples(void) {
  write_study(FOUR_PLOTS, SITES "P5,field,50\n");

  json_t *root = describe_samples(JOINED " --empty-samples", "habitat");
  g_assert_cmpstr(text_at(root, "samples[4].sample"), ==, "P5");
  g_assert_cmpfloat(number_at(root, "samples[4].observed"), ==, 0);
  g_assert_cmpstr(text_at(root, "responses.observed.terms[0].levels[0].level"), ==, "field");
  g_assert_cmpfloat_with_epsilon(number_at(root, "responses.observed.terms[0].levels[0].mean"), 1, 1e-12);
  g_assert_cmpstr(reading_notice(JOINED " --empty-samples", "no-sample"), ==, "");
  assert_contains(reading_notice(JOINED " --empty-samples --ignore-rows 2", "empty-by-filter"), "left out");

  /* They have what the others have from their column and their names. */
  write_study("trap,species,count\nA_1,wren,1\nA_2,wren,2\nA_2,tit,2\nB_1,tit,1\n",
              "code,depth\nA_1,1\nA_2,2\nB_1,3\nB_2,4\n");
  g_assert_cmpstr(values_of(JOINED " --empty-samples", "name.1"), ==, "A_1=A A_2=A B_1=B B_2=B");
  g_assert_cmpstr(text_at(describe_samples(JOINED " --empty-samples", "depth"), "samples[3].attributes.trap"),
                  ==, "B_2");
}

static double count_units(const char *flags) {
  const char *json = run("unseen-cli fit " JOINED " --data incidence %s --draws 0 --json", flags);

  return number_at(parse_json(json), "results[0].units");
}

static void test_empty_units(void) {
  write_study(FOUR_PLOTS, SITES "P5,field,50\nP6,wood,5\n");

  g_assert_cmpfloat(count_units(""), ==, 4);
  g_assert_cmpfloat(count_units("--empty-samples"), ==, 6);

  /* They are among those that the user knows of. */
  g_assert_cmpfloat(count_units("--empty-samples --units 9"), ==, 9);
  g_assert_cmpfloat(count_units("--empty-samples --units 5"), ==, 6);
}

#define TERMS "http://rs.tdwg.org/dwc/terms/"

/* The first column links the two tables. */
static void add_archived_table(GString *meta, const char *tag, const char *type, const char *csv) {
  g_auto(GStrv) lines = g_strsplit(csv, "\n", 2);
  g_auto(GStrv) terms = g_strsplit(lines[0], ",", -1);

  g_string_append_printf(
      meta, "<%s fieldsTerminatedBy=\",\" ignoreHeaderLines=\"1\" rowType=\"" TERMS "%s\">", tag, type);
  g_string_append_printf(meta, "<files><location>%s.txt</location></files><%s index=\"0\"/>", type, terms[0]);
  for (guint i = 1; terms[i]; i++)
    g_string_append_printf(meta, "<field index=\"%u\" term=\"" TERMS "%s\"/>", i, terms[i]);
  g_string_append_printf(meta, "</%s>", tag);

  write_file(keep(g_strconcat(type, ".txt", NULL)), csv);
}

static void write_archive(void) {
  g_autoptr(GString) meta = g_string_new("<archive xmlns=\"http://rs.tdwg.org/dwc/text/\">");

  add_archived_table(
      meta, "core", "Event",
      "id,eventID,parentEventID,habitat\nS,S,,\nE1,E1,S,wood\nE2,E2,S,wood\nE3,E3,S,field\nE4,E4,S,field\n");
  add_archived_table(meta, "extension", "Occurrence",
                     "coreid,occurrenceID,eventID,scientificName,individualCount\nE1,o1,E1,Parus major,2\n"
                     "E1,o2,E1,Pica pica,1\nE2,o3,E2,Parus major,4\nE3,o4,E3,Pica pica,1\n");
  g_string_append(meta, "</archive>");

  write_file("meta.xml", meta->str);
  run_expecting(0, "python3 -m zipfile -c survey.zip meta.xml Event.txt Occurrence.txt");
}

static void test_events(void) {
  write_archive();

  g_assert_cmpstr(values_of("survey.zip", "habitat"), ==, "E1=wood E2=wood E3=field E4=field");
  g_assert_cmpstr(sample_names("survey.zip --group-by habitat"), ==, "wood|field");

  /* An event that a filter has emptied is no empty sample. */
  g_assert_cmpstr(values_of("survey.zip --where eventID=E1,E3", "habitat"), ==, "E1=wood E3=field");
}

static void test_refusals(void) {
  write_study(FOUR_PLOTS, SITES);

  assert_contains(run_expecting(1, "unseen-cli fit plots.csv --sample-table gone.csv").err,
                  "gone.csv: No such file");
  assert_contains(run_expecting(1, "unseen-cli fit " JOINED " --sample-key site").err,
                  "no column “site”. It has: plot");
  assert_contains(run_expecting(2, "unseen-cli fit - --sample-table - <plots.csv").err, "Only one");
  assert_contains(
      run_expecting(1, "printf 'PK\\3\\4 torn' >torn.xlsx; unseen-cli fit plots.csv --sample-table torn.xlsx")
          .err,
      "The sample table in “torn.xlsx” could not be read.");

  assert_contains(run_expecting(2, "unseen-cli plot fit " JOINED " -o sites.csv").err, "would be lost");
  g_assert_cmpstr(read_file("sites.csv"), ==, SITES);
}

static void test_many_samples(void) {
  run_expecting(
      0, "(echo plot,species,count; seq 100000 | sed 's/.*/Plot &,wren,2/'; echo 'Plot 1,tit,1') >plots.csv");
  run_expecting(
      0,
      "(echo code,side; seq 100001 -1 2 | sed 's/.*[05]$/plot&,east/; s/^[0-9]*$/plot&,west/') >sites.csv");

  const char *call = JOINED " --group-by side";
  assert_contains(reading_notice(call, "sample-table"), "99999 of 100000");
  assert_contains(reading_notice(call, "no-row"), ": Plot 1");
  g_assert_cmpfloat(number_at(parse_json(run("unseen-cli fit %s --sample east --draws 0 --json", call)),
                              "results[0].individuals"),
                    ==, 40000);
}

/* Saving */

static double saved_format(const char *call) {
  run_expecting(0, "unseen-cli save %s -o a.unseen", call);

  return number_at(parse_json(read_file("a.unseen")), "format");
}

static void test_saved_format(void) {
  static const char *const new_calls[] = {
      JOINED,
      "plots.csv --attribute 'soil:P1=clay'",
      "visits.csv --by site",
      "visits.csv --curve",
      "visits.csv --response q1",
      "visits.csv --sample-column site,year",
  };
  write_study(FOUR_PLOTS, SITES);
  write_file("visits.csv", VISITS);

  for (guint i = 0; i < G_N_ELEMENTS(new_calls); i++)
    g_assert_cmpfloat(saved_format(new_calls[i]), ==, 2);

  g_assert_cmpfloat(saved_format("visits.csv --sample-column year --level 0.9"), ==, 1);
  json_t *root = parse_json(read_file("a.unseen"));
  g_assert_false(query_has(root, "sample-table"));
  g_assert_false(query_has(node_at(root, "settings"), "by"));
  g_assert_false(query_has(node_at(root, "settings"), "curve"));
}

static void test_saved_study(void) {
  const char *call = JOINED " --empty-samples --attribute 'pair:P1,P3=a;pair:P2,P4=b;pair:P5=c' --by height "
                            "--replicate pair --response individuals,q0 --curve";
  write_study(FOUR_PLOTS, SITES "P5,field,50\n");
  write_file("other.csv", "plot,height\nP1,4\nP2,3\nP3,2\nP4,1\n");

  const char *expected = run("unseen-cli effects %s --json", call);
  run_expecting(0, "unseen-cli save %s -o a.unseen && rm plots.csv sites.csv", call);
  g_assert_cmpstr(run("unseen-cli effects a.unseen --json"), ==, expected);
  g_assert_cmpstr(run("unseen-cli save a.unseen -o a.unseen && unseen-cli effects a.unseen --json"), ==,
                  expected);

  g_assert_cmpstr(values_of("a.unseen --sample-table other.csv", "height"), ==, "P1=4 P2=3 P3=2 P4=1");
  g_assert_cmpstr(values_of("a.unseen --data-only --sample-table a.unseen", "habitat"), ==, HABITATS);
  g_assert_cmpstr(reading_notice("a.unseen --data-only", "sample-table"), ==, "");

  run_expecting(0, "sed '0,/\"bytes\": \"..../s//\"bytes\": \"AAAA/' a.unseen >torn.unseen");
  assert_contains(run_expecting(1, "unseen-cli fit torn.unseen").err, "checksum");
}

/* Never write this file anew: it stands for the files that users have. */
static void test_saved_fixture(void) {
  json_t *root =
      parse_json(run("unseen-cli effects \"$G_TEST_SRCDIR\"/export/fixtures/format-2.unseen --json"));

  g_assert_cmpstr(text_at(root, "responses.observed.terms[0].levels[0].level"), ==, "wood");
  g_assert_cmpfloat_with_epsilon(number_at(root, "responses.observed.terms[0].levels[0].mean"), 2.5, 1e-12);
  g_assert_cmpfloat_with_epsilon(number_at(root, "responses.observed.terms[0].levels[1].mean"), 1, 1e-12);
  g_assert_cmpstr(text_at(root, "samples[1].attributes.height"), ==, "≥ 32");
}

void add_sample_table_tests(void) {
  scratch_add_test("/cli/sample-table/plain", test_plain);
  scratch_add_test("/cli/sample-table/shapes", test_shapes_of_table);
  scratch_add_test("/cli/sample-table/containers", test_containers);
  scratch_add_test("/cli/sample-table/sheets", test_sheets);
  scratch_add_test("/cli/sample-table/numeric-key", test_numeric_key);
  scratch_add_test("/cli/sample-table/composite-key", test_composite_key);
  scratch_add_test("/cli/sample-table/sites-of-visits", test_sites_of_visits);
  scratch_add_test("/cli/sample-table/mismatches", test_mismatches);
  scratch_add_test("/cli/sample-table/no-key", test_no_key);
  scratch_add_test("/cli/sample-table/rival-key", test_rival_key);
  scratch_add_test("/cli/sample-table/column-in-both", test_column_in_both);
  scratch_add_test("/cli/sample-table/empty-samples", test_empty_samples);
  scratch_add_test("/cli/sample-table/empty-units", test_empty_units);
  scratch_add_test("/cli/sample-table/events", test_events);
  scratch_add_test("/cli/sample-table/refusals", test_refusals);
  scratch_add_test("/cli/sample-table/many-samples", test_many_samples);
  scratch_add_test("/cli/sample-table/saved-format", test_saved_format);
  scratch_add_test("/cli/sample-table/saved-study", test_saved_study);
  scratch_add_test("/cli/sample-table/saved-fixture", test_saved_fixture);
}
