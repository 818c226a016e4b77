/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Several sheets or files, each read on its own and joined by species. */
#include "cli/suites.h"
#include "support/json-query.h"
#include "support/scratch.h"

#define NORTH "species,count/Rana arvalis,9/Bufo bufo,1/Hyla arborea,4"
#define SOUTH "species,count/Rana arvalis,3/Bombina bombina,2/Triturus cristatus,1"
#define SUM "/Rana arvalis,12/Bufo bufo,1/Hyla arborea,4/Bombina bombina,2/Triturus cristatus,1"
#define MATRIX(first, second) "species," first "," second "/Rana arvalis,9,3/Bufo bufo,0,2/Hyla arborea,1,0"
#define OTHER_MATRIX(first, second)                                                                          \
  "species," first "," second "/Bufo bufo,4,0/Rana arvalis,2,6/Rana dalmatina,0,1"

#define BOOK "book.fods --sheet all"
#define write_book(...) write_sheets((const char *const[]){__VA_ARGS__, NULL})

/* In @table, a slash ends a row. */
static void write_table(const char *path, const char *table) {
  write_file(path, g_strdelimit((char *)keep(g_strconcat(table, "/", NULL)), "/", '\n'));
}

/* Each of @sheets is as in "North=species,count/frog,9". */
static void write_sheets(const char *const *sheets) {
  GString *xml = g_string_new("<?xml version='1.0'?><office:document xmlns:office='o'><spreadsheet>");

  for (const char *const *sheet = sheets; *sheet; sheet++) {
    g_auto(GStrv) sides = g_strsplit(*sheet, "=", 2);
    g_auto(GStrv) rows = g_strsplit(sides[1], "/", -1);

    g_string_append_printf(xml, "<table name='%s'>", sides[0]);
    for (char **row = rows; *row; row++) {
      g_auto(GStrv) cells = g_strsplit(*row, ",", -1);
      const char *joined = keep(g_strjoinv("</p></table-cell><table-cell><p>", cells));

      g_string_append_printf(xml, "<table-row><table-cell><p>%s</p></table-cell></table-row>", joined);
    }
    g_string_append(xml, "</table>");
  }

  g_string_append(xml, "</spreadsheet></office:document>");
  write_file("book.fods", keep(g_string_free(xml, FALSE)));
}

static json_t *fit(const char *call) {
  return parse_json(run("unseen-cli fit %s --per-sample --draws 0 --json", call));
}

/* As in "pooled 5/20|North 3/14 !ambiguous": the species and individuals of each sample, the pooled one
 * first, and the warnings. */
static const char *outcome(const char *call) {
  json_t *root = fit(call);
  GString *text = g_string_new(NULL);

  for (guint i = 0; i < length_at(root, "results"); i++) {
    json_t *result = query_element(node_at(root, "results"), i);

    g_string_append_printf(text, "%s%s %g/%g", i > 0 ? "|" : "", text_at(result, "sample"),
                           number_at(result, "observed"), number_at(result, "individuals"));
  }

  for (guint i = 0; i < length_at(root, "reading.warnings"); i++)
    g_string_append_printf(text, " !%s",
                           text_at(query_element(node_at(root, "reading.warnings"), i), "code"));

  return keep(g_string_free(text, FALSE));
}

#define assert_outcome(call, expected) g_assert_cmpstr(outcome(call), ==, expected)

static const char *said_by(const char *call) {
  return run("unseen-cli fit %s --draws 0 2>&1", call);
}

static const char *refusal_of(const char *call) {
  return run_expecting(1, "unseen-cli fit %s", call).err;
}

/* The same call, with what its first warning offers. */
static const char *with_offer(const char *call) {
  return keep(g_strjoin(" ", call, text_at(fit(call), "reading.warnings[0].option"), NULL));
}

#define NORTH_AND_SOUTH "pooled 5/20|North 3/14|South 3/6"

static void test_layouts_differ(void) {
  write_book("Read me=Survey of ponds/Counts by net", ("North=" NORTH),
             "South=site,Rana arvalis,Bombina bombina,Bufo bufo/inlet,3,1,0/outlet,2,0,2",
             "East=Art/Rana arvalis/Rana arvalis/bufo bufo/Rana arvallis");

  assert_outcome(BOOK, "pooled 5/26|North 3/14|South, inlet 2/4|South, outlet 2/4|East 3/4");
  assert_contains(said_by(BOOK), "no counts of species were found there: Read me");
  assert_contains(said_by(BOOK), "“bufo bufo” with “Bufo bufo”");
  assert_contains(outcome(BOOK " --merge-twins"), "pooled 4/26|");
  assert_contains(outcome(BOOK " --no-merge-names"), "pooled 6/26|");
  g_assert_cmpfloat(number_at(fit(BOOK), "reading.ledger.rows.counted"), ==, 9);
}

static void test_what_is_a_sample(void) {
  static const char *const replicates[][2] = {{"Plot 1", "Plot 2"}, {"q01", "q02"}, {"Falle A", "Falle B"}};
  static const char *const named[][2] = {{"spring", "autumn"}, {"y2019", "y2020"}, {"Elev 400", "Elev 800"}};

  for (guint i = 0; i < G_N_ELEMENTS(replicates); i++) {
    write_book(keep(g_strdup_printf("A=" MATRIX("%s", "%s"), replicates[i][0], replicates[i][1])),
               keep(g_strdup_printf("B=" OTHER_MATRIX("%s", "%s"), replicates[i][0], replicates[i][1])));
    assert_outcome(BOOK, "pooled 4/28|A 3/15|B 3/13");
    g_assert_cmpfloat(number_at(fit(BOOK " --join apart"), "reading.samples"), ==, 4);

    write_book(keep(g_strdup_printf("A=" MATRIX("%s", "%s"), named[i][0], named[i][1])),
               keep(g_strdup_printf("B=" OTHER_MATRIX("%s", "%s"), named[i][0], named[i][1])));
    g_assert_cmpfloat(number_at(fit(BOOK), "reading.samples"), ==, 4);
    assert_outcome(BOOK " --join pooled", "pooled 4/28|A 3/15|B 3/13");
  }

  /* A series that runs on names its samples. */
  write_book("A=" MATRIX("S1", "S2"), "B=" OTHER_MATRIX("S3", "S4"));
  assert_outcome(BOOK, "pooled 4/28|A, S1 2/10|A, S2 2/5|B, S3 2/6|B, S4 2/7");
}

static void test_flags_that_need_plots(void) {
  write_book("A=" MATRIX("P1", "P2"), "B=" OTHER_MATRIX("P1", "P2"));

  assert_contains(said_by(BOOK), "--join apart");
  assert_contains(said_by(BOOK " --sample 'A, P2'"), "with 4 samples");
  assert_outcome(BOOK " --group-by name", "pooled 4/28|P1 3/16|P2 3/12");
  assert_outcome(BOOK " --group 'X=A\\, P1,B\\, P2' --group 'Y=A\\, P2,B\\, P1'",
                 "pooled 4/28|X 3/17|Y 2/11");
  g_assert_cmpuint(length_at(parse_json(run("unseen-cli effects " BOOK " --by sheet --json")), "samples"), ==,
                   4);
}

static void test_sheets_that_are_no_samples(void) {
  static const char *const extras[] = {
      "Both=species,count" SUM,
      "Overview=taxon,North,South/Rana arvalis,9,3/Bufo bufo,1,0/Hyla arborea,4,0/Bombina bombina,0,2/"
      "Triturus cristatus,0,1",
      "List=Scientific name,family/Rana arvalis,Ranidae/Bufo bufo,Bufonidae/Hyla arborea,Hylidae",
      "Traps=trap,lost,moved/T1,0,1/T2,1,0/T3,0,0/T4,2,1",
  };

  for (guint i = 0; i < G_N_ELEMENTS(extras); i++) {
    write_book("North=" NORTH, extras[i], "South=" SOUTH);
    assert_outcome(BOOK, NORTH_AND_SOUTH " !sheets-left-out");
  }

  write_book("North=" NORTH, "South=" SOUTH, "Both=species,count" SUM);
  assert_outcome(with_offer(BOOK), "pooled 5/40|North 3/14|South 3/6|Both 5/20");

  write_book("North=" NORTH, "South=" SOUTH, "Both=species,count" SUM, "Again=species,n" SUM);
  assert_outcome(BOOK, NORTH_AND_SOUTH " !sheets-left-out");

  write_book("North=" NORTH, "South=" SOUTH,
             "Traits=name,eggs/Rana arvalis,900/Bufo bufo,4000/Hyla arborea,800/Bombina bombina,300/"
             "Triturus cristatus,200");
  assert_contains(outcome(BOOK), "!ambiguous");
  assert_outcome(BOOK " --ignore-sheets Tr*", NORTH_AND_SOUTH);
}

static void test_refused_sheet(void) {
  write_book("North=" NORTH, "South=" SOUTH "/Rana dalmatina,-2");
  assert_contains(refusal_of(BOOK), "In South: Line 5");
  assert_contains(refusal_of(BOOK), "--ignore-sheets South");
  assert_outcome(BOOK " --in South:correct=5:2=0", NORTH_AND_SOUTH);

  write_book("North=" NORTH, "South=" SOUTH, "Mass=species,grams/Rana arvalis,20.5/Bufo bufo,61.25");
  assert_outcome(BOOK, NORTH_AND_SOUTH " !sheets-left-out");
  assert_contains(said_by(BOOK), "In Mass: ");
}

static void test_empty_and_listed(void) {
  write_book("North=" NORTH, "Dry=species,count/Rana arvalis,0/Bufo bufo,0", "South=" SOUTH);
  g_assert_cmpfloat(number_at(fit(BOOK), "reading.samples"), ==, 3);
  assert_contains(said_by(BOOK), "Dry (nothing found)");

  write_book("A=species/Rana arvalis/Rana arvalis/Bufo bufo", "B=species/Rana arvalis/Hyla arborea");
  assert_outcome(BOOK, "pooled 3/5|A 2/3|B 2/2");
}

static void test_presences(void) {
  write_book("A=species,q1,q2,q3/Rana arvalis,1,1,1/Bufo bufo,1,0,1/Hyla arborea,0,1,1",
             "B=species,q1,q2,q3/Rana arvalis,1,0,1/Rana dalmatina,1,0,0");
  assert_contains(said_by(BOOK), "presence in 6 sampling units");
  assert_contains(said_by(BOOK " --units 9"), "presence in 9 sampling units");

  write_book("A=species,q1,q2,q3/Rana arvalis,1,1,1/Bufo bufo,1,0,1/Hyla arborea,0,1,1", "North=" NORTH);
  assert_contains(outcome(BOOK), "!ambiguous");
  assert_contains(said_by(with_offer(BOOK)), "presence in 4 sampling units");
}

static void test_attributes_carry_over(void) {
  write_table("a.csv",
              "plot,soil,species,count/oak,clay,Rana arvalis,9/oak,clay,Bufo bufo,1/elm,sand,Rana arvalis,4");
  write_table(
      "b.csv",
      "species,count,Soil,plot/Rana arvalis,3,sand,oak/Hyla arborea,1,sand,oak/Rana arvalis,2,clay,ash");

  assert_outcome("a.csv b.csv", "pooled 3/20|a, oak 2/10|a, elm 1/4|b, oak 2/4|b, ash 1/2");
  assert_outcome("a.csv b.csv --group-by soil", "pooled 3/20|clay 2/12|sand 2/8");
  assert_outcome("a.csv b.csv --group-by file", "pooled 3/20|a 2/14|b 2/6");
  assert_outcome("a.csv b.csv --where plot=elm,ash", "pooled 1/6|a 1/4|b 1/2");
  assert_contains(outcome("a.csv b.csv --where plot=elm,ash,yew"), "!unused-choice");
  assert_contains(said_by("a.csv b.csv --where plot=elm"), "passes the filter: b.csv");
}

static void write_ponds(void) {
  write_table("pond_North_2020.csv", NORTH);
  write_table("pond_South_2020.tsv", SOUTH);
}

static void test_file_names(void) {
  write_ponds();
  assert_outcome("pond_*", NORTH_AND_SOUTH);

  run_expecting(
      0,
      "mkdir North South && cp pond_N* North/counts.csv && gzip < pond_South_2020.tsv > South/counts.csv.gz");
  assert_outcome("North/* South/*", NORTH_AND_SOUTH);
  assert_contains(outcome("North/* pond_S*"), "|counts 3/14|pond_South_2020 3/6");
  assert_contains(outcome("pond_N* - < pond_South_2020.tsv"), "pooled 5/20|");
}

static void test_sample_tables(void) {
  write_ponds();
  write_table("short.csv", "pond,water/North,clear/South,muddy");
  write_table("whole.csv", "file,water/pond_North_2020.csv,clear/pond_South_2020.tsv,muddy");
  assert_outcome("pond_* --sample-table short.csv --group-by water", "pooled 5/20|clear 3/14|muddy 3/6");
  assert_outcome("pond_* --sample-table whole.csv --group-by water", "pooled 5/20|clear 3/14|muddy 3/6");

  write_book("A=" MATRIX("P1", "P2"), "B=" OTHER_MATRIX("P1", "P2"), "Sites=site,depth/A,40/B,65");
  write_table("plots.csv", "site,plot,light/A,P1,12/A,P2,70/B,P1,33/B,P2,48");
  assert_outcome(BOOK " --sample-sheet Sites", "pooled 4/28|A 3/15|B 3/13");
  assert_contains(outcome(BOOK " --sample-table plots.csv"), "|A, P1 2/10|");
}

static void test_choices_for_one_file(void) {
  write_ponds();

  assert_outcome("pond_* --in South:correct=2:2=30 --in South:correct=3:2=20",
                 "pooled 5/65|North 3/14|South 3/51");
  assert_outcome("pond_* --ignore-rows 2 --in pond_North_2020.csv:ignore-rows=",
                 "pooled 5/17|North 3/14|South 2/3");
  assert_outcome("pond_* --in '*:ignore-rows=2'", "pooled 4/8|North 2/5|South 2/3");

  assert_contains(refusal_of("pond_* --correct 2:2=30"), "--in 'NAME:correct=2:2=30'");
  assert_contains(refusal_of("pond_* --in East:header=1"), "North, South");
  assert_contains(refusal_of("pond_* --ignore-columns depth"), "no column “depth”");
  assert_contains(run_expecting(2, "unseen-cli fit pond_* --in North:header=x").err, "--in");
  assert_contains(outcome("pond_N* --join apart"), "!unused-choice");
}

static void test_files_that_cannot_be_joined(void) {
  write_ponds();
  write_table("classes.csv", "abundance,species/1,10/2,4/3,2/7,1");
  write_table("sites.csv", "site,depth,area/North,40,120/South,65,300/East,22,85");
  write_table("bare.txt", "5/1/1/2/9");
  run_expecting(0, "unseen-cli save pond_N* -o north.unseen");

  static const char *const others[] = {"classes.csv", "sites.csv", "bare.txt", "north.unseen", "missing.csv"};
  for (guint i = 0; i < G_N_ELEMENTS(others); i++)
    assert_contains(refusal_of(keep(g_strconcat("pond_* ", others[i], NULL))), others[i]);

  assert_contains(run_expecting(2, "unseen-cli fit pond_* ./pond_N*").err, "twice");
  assert_contains(run_expecting(2, "unseen-cli plot fit pond_* -o pond_North_2020.csv").err,
                  "data file itself");
}

static void test_copy(void) {
  write_table("a.csv", "species,count" SUM);
  write_table("b.csv", "species,count" SUM);
  write_table("c.csv", NORTH);

  assert_outcome(with_offer("a.csv b.csv c.csv"), "pooled 5/34|a 5/20|c 3/14");
}

static void test_notices_are_gathered(void) {
  for (int i = 1; i <= 8; i++) {
    write_table(
        keep(g_strdup_printf("s%d.csv", i)),
        keep(g_strdup_printf("species,count/Rana arvalis,%d/Bufo bufo,2/Hyla arborea,1/Total,%d", i, i + 3)));
  }

  assert_contains(said_by("s?.csv"), "In each file: ");
  write_table("t.csv", NORTH);
  assert_contains(said_by("s?.csv t.csv"), "In s1.csv, s2.csv, s3.csv, s4.csv, …: ");
  g_assert_cmpuint(length_at(fit("s?.csv"), "reading.notes"), ==, 2);
  assert_contains(
      outcome(keep(g_strconcat("s?.csv ", text_at(fit("s?.csv"), "reading.notes[1].option"), NULL))),
      "pooled 4/120|");
}

static void test_saved_files(void) {
  write_ponds();
  const char *call = "pond_* --in 'South:correct=2:2=30'";
  const char *expected = outcome(call);

  run_expecting(0, "unseen-cli save %s -o ponds.unseen && rm pond_*", call);
  g_assert_cmpfloat(number_at(parse_json(read_file("ponds.unseen")), "format"), ==, 3);
  assert_outcome("ponds.unseen", expected);
  assert_outcome("ponds.unseen --data-only", NORTH_AND_SOUTH);

  run_expecting(0, "unseen-cli save ponds.unseen --in North:correct=2:2=1 -o ponds.unseen");
  assert_outcome("ponds.unseen", "pooled 5/39|North 3/6|South 3/33");

  run_expecting(0, "sed 's/\"sample\": \"South\",//' ponds.unseen > damaged.unseen");
  assert_contains(refusal_of("damaged.unseen"), "damaged");
}

/* Lines and columns are those of the sheets one under the other, with their names in column 1. */
static void test_numbers_of_stack(void) {
  write_book("Notes=Ponds", "North=Title/" NORTH, "South=count,species/3,Rana arvalis/2,Bombina bombina");

  assert_outcome(BOOK " --correct 5:3=30", "pooled 4/46|North 3/14|South 2/32");
  assert_outcome(BOOK " --ignore-rows 4-5", "pooled 3/12|North 2/10|South 1/2");
  assert_outcome(BOOK " --species-column 2 --count-columns 3 --sample-column 1",
                 "pooled 4/19|North 3/14|South 2/5");
  assert_outcome(BOOK " --where sheet=South", "pooled 2/5");
  assert_contains(said_by(BOOK " --ignore-rows 4"), "stacked");
}

static void test_older_analysis_is_stacked(void) {
  write_book("A=" MATRIX("P1", "P2"), "B=" OTHER_MATRIX("P1", "P2"));
  run_expecting(0, "unseen-cli save " BOOK
                   " -o new.unseen && sed 's/\"format\": 3/\"format\": 1/' new.unseen > old.unseen");

  assert_outcome("new.unseen", "pooled 4/28|A 3/15|B 3/13");
  assert_outcome("old.unseen", "pooled 4/28|A, P1 2/10|A, P2 2/5|B, P1 2/6|B, P2 2/7");
  assert_outcome("old.unseen --sheet B", "pooled 3/13|P1 2/6|P2 2/7");

  run_expecting(0, "unseen-cli save old.unseen --correct 2:3=19 -o old.unseen");
  g_assert_cmpfloat(number_at(parse_json(read_file("old.unseen")), "format"), ==, 1);
  assert_contains(outcome("old.unseen"), "A, P1 2/20");
  assert_contains(run_expecting(2, "unseen-cli fit old.unseen --join apart").err, "--data-only");
}

static void test_next_sheet_is_tried(void) {
  write_book("Working=species,count/Rana arvalis,9/Bufo bufo,1.5", "Codes=code,place/N,north",
             "North=" NORTH);

  assert_outcome("book.fods", "pooled 3/14 !ambiguous");
  assert_contains(said_by("book.fods"), "“North” was read in place of “Working”, which was refused. Line 3");

  /* A correction is of the refused sheet if it mends that. */
  assert_contains(outcome("book.fods --correct 3:2=2"), "pooled 2/11");
  assert_contains(outcome("book.fods --correct 2:2=1"), "pooled 3/6");

  write_book("North=" NORTH, "Codes=code,place/N,north", "South=" MATRIX("in", "out"));
  assert_contains(said_by("book.fods"), "--sheet South");
}

/* Each is read from where the last one ended, across many chunks of the file. */
static void test_many_sheets(void) {
  g_autoptr(GPtrArray) sheets = g_ptr_array_new();
  for (int i = 1; i <= 300; i++)
    g_ptr_array_add(sheets,
                    (char *)keep(g_strdup_printf("s%d=species,count/Rana arvalis,%d/Genus sp%d,1", i, i, i)));
  g_ptr_array_add(sheets, NULL);
  write_sheets((const char *const *)sheets->pdata);

  assert_contains(outcome(BOOK), "pooled 301/45450|s1 2/2|s2 2/3|");
  assert_contains(outcome(BOOK), "|s300 2/301");
}

void add_join_tests(void) {
  scratch_add_test("/cli/join/layouts-differ", test_layouts_differ);
  scratch_add_test("/cli/join/what-is-a-sample", test_what_is_a_sample);
  scratch_add_test("/cli/join/flags-that-need-plots", test_flags_that_need_plots);
  scratch_add_test("/cli/join/sheets-that-are-no-samples", test_sheets_that_are_no_samples);
  scratch_add_test("/cli/join/refused-sheet", test_refused_sheet);
  scratch_add_test("/cli/join/empty-and-listed", test_empty_and_listed);
  scratch_add_test("/cli/join/presences", test_presences);
  scratch_add_test("/cli/join/attributes-carry-over", test_attributes_carry_over);
  scratch_add_test("/cli/join/file-names", test_file_names);
  scratch_add_test("/cli/join/sample-tables", test_sample_tables);
  scratch_add_test("/cli/join/choices-for-one-file", test_choices_for_one_file);
  scratch_add_test("/cli/join/files-that-cannot-be-joined", test_files_that_cannot_be_joined);
  scratch_add_test("/cli/join/copy", test_copy);
  scratch_add_test("/cli/join/notices-are-gathered", test_notices_are_gathered);
  scratch_add_test("/cli/join/saved-files", test_saved_files);
  scratch_add_test("/cli/join/numbers-of-stack", test_numbers_of_stack);
  scratch_add_test("/cli/join/older-analysis-is-stacked", test_older_analysis_is_stacked);
  scratch_add_test("/cli/join/next-sheet-is-tried", test_next_sheet_is_tried);
  scratch_add_test("/cli/join/many-sheets", test_many_sheets);
}
