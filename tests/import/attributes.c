/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The attributes that a file of counts gives, and the samples that they name and pool. */
#include "data/sample-table.h"
#include "import/reading/role-edit.h"
#include "outcome.h"
#include "suites.h"
#include "workbook.h"
#include "xlsx-markup.h"

#include <string.h>

#define NESTED                                                                                               \
  "habitat,plot,date,species,count\n"                                                                        \
  "wood,1,2019-05-02,Rana arvalis,4\nwood,1,2019-05-02,Bufo bufo,1\n"                                        \
  "wood,1,2020-06-03,Rana arvalis,2\nwood,1,2020-06-03,Bufo bufo,2\n"                                        \
  "wood,2,2019-05-02,Rana arvalis,7\nwood,2,2019-07-09,Hyla arborea,1\n"                                     \
  "bog,1,2019-05-04,Rana arvalis,3\nbog,1,2019-05-04,Hyla arborea,5\n"
#define BY_ROWS                                                                                              \
  "site,habitat,season,depth,Rana arvalis,Bufo bufo,Hyla arborea\n"                                          \
  "A,pond,wet,40,9,0,1\nA,pond,dry,20,3,2,0\nB,ditch,wet,10,0,4,4\nC,pond,wet,NA,2,2,0\n"
#define BY_COLUMNS                                                                                           \
  "Species,A,B,C,D\nHabitat,pond,pond,ditch,ditch\nSeason,wet,dry,wet,wet\nElevation,120,80,300,45\n"        \
  "Rana arvalis,9,3,0,2\nBufo bufo,0,2,4,2\nHyla arborea,1,0,4,0\n"
#define DATED(first, second) "site\tdate\tRana arvalis\tBufo bufo\nA\t" first "\t3\t2\nB\t" second "\t4\t0\n"

typedef struct {
  const char *name;
  const char *flags;
  const char *file;
  const char *samples; /* each with its individuals or incidences; or a part of the refusal; or NULL */
  const char *table;   /* some columns of the sample table. "#" follows a number's name, and "@" a date's. */
  const char *notice;  /* its code and its offer. With NULL, there is no warning. */
} Case;

static const Case cases[] = {
    {"long", NULL,
     "site,habitat,elevation,sex,species,count\nA,wood,120,f,Rana arvalis,4\nA,Wood,,m,Bufo bufo,1\n"
     "B,bog,NA,f,Rana arvalis,2\nB,bog,NA,m,Bufo bufo,2\nC,wood,-3.5,f,Bufo bufo,7\n",
     "A 5|B 4|C 7", "habitat: wood|bog|wood; elevation#: 120||-3.5; sex: none"},
    {"records", NULL,
     "plot,grazing,species\nA,yes,Poa annua\nA,yes,Poa annua\nB,no,Poa annua\nB,no,Poa alpina\nB,no,Poa "
     "annua\n",
     "A 2|B 3", "grazing: yes|no"},
    {"darwin-core", NULL,
     "occurrenceID,eventID,habitat,scientificName,individualCount,occurrenceStatus\n"
     "1,E1,pond,Rana arvalis,3,present\n2,E1,pond,Bufo bufo,2,present\n3,E2,bog,Bufo bufo,0,absent\n"
     "4,E3,pond,Bufo bufo,4,present\n",
     "E1 5|E3 4|E2 0", "habitat: pond|pond|bog"},
    {"empty-sample", NULL,
     "site,habitat,species,count\nA,wood,Rana arvalis,4\nA,wood,Bufo bufo,2\nB,bog,,0\nC,bog,Bufo bufo,3\n",
     "A 6|C 3|B 0", "habitat: wood|bog|bog"},
    {"species-columns", NULL, BY_ROWS, "A 10|A (2) 5|B 8|C 4",
     "site: A|A|B|C; season: wet|dry|wet|wet; depth#: 40|20|10|"},
    {"species-rows", NULL, BY_COLUMNS, "A 10|B 5|C 8|D 4",
     "Habitat: pond|pond|ditch|ditch; Elevation#: 120|80|300|45"},
    {"words-under-numbers", NULL,
     "Species,A,B,C\nElevation,120,80,300\nManagement,mown,grazed,mown\nRana arvalis,9,3,0\nBufo bufo,0,2,4\n"
     "Hyla arborea,1,0,4\n",
     "A 10|B 5|C 8", "Management: mown|grazed|mown"},
    {"northing-headed-n", NULL,
     "site,code,cepnem,disrot,verpus,acaacu,limmax,punpyg,utm_e,n,e\nA,A1,3,5,2,0,0,0,4100,47.21,8.53\n"
     "A,A2,6,0,2,1,0,2,4100,47.21,8.53\nB,B1,0,1,0,0,4,0,4250,47.34,8.74\nB,B2,4,0,0,1,0,1,4250,47.34,8.74\n",
     "A 10|A (2) 11|B 5|B (4) 6", "utm_e#: 4100|4100|4250|4250"},
    {"records-named-only-to-genus", NULL,
     "site,genus,species\nA,Noctua,Noctua pronuba\nA,Noctua,Noctua pronuba\nA,Noctua,\nA,Agrotis,\n"
     "B,Agrotis,\nB,Agrotis,\nB,Agrotis,Agrotis puta\n",
     "A 2|B 1"},
    {"merged-header-row", NULL,
     "Habitat,pond,,ditch,\nSpecies,A,B,C,D\nRana arvalis,9,3,0,2\nBufo bufo,0,2,4,2\nHyla arborea,1,0,4,0\n",
     "A 10|B 5|C 8|D 4", "Habitat: pond|pond|ditch|ditch"},
    {"merged-column", NULL, "habitat,site,Rana arvalis,Bufo bufo\npond,A,9,0\n,B,3,2\nditch,C,0,4\n,D,2,2\n",
     "A 9|B 5|C 4|D 4", "habitat: pond|pond|ditch|ditch"},
    {"gaps-are-not-filled", NULL, "site,depth,Rana arvalis,Bufo bufo\nA,12,9,0\nB,,3,2\nC,30,0,4\nD,,2,2\n",
     NULL, "depth#: 12||30|"},
    {"years-as-headings", NULL,
     "Species,2019,2020,2022\nRana arvalis,9,3,0\nBufo bufo,0,2,4\nHyla arborea,1,0,4\n", NULL,
     "name#: 2019|2020|2022"},
    {"incidence", NULL,
     "plot,habitat,Poa annua,Poa alpina,Poa nemoralis\nA,wood,1,1,0\nB,wood,1,0,1\nC,bog,1,1,1\n",
     "A 2|B 2|C 3", "habitat: wood|wood|bog"},
    {"incidence-frequencies", NULL,
     "Species,North,South\nHabitat,wood,bog\nT,12,8\nRana arvalis,10,5\nBufo bufo,2,1\n", "North 12|South 6",
     "Habitat: wood|bog"},
    {"ignored-column", "--ignore-columns=Mg", "site,Poa annua,Poa alpina,Mg\nA,3,0,17\nB,4,2,0\n", "A 3|B 6",
     "Mg#: 17|0"},
    {"decimal-comma", NULL,
     "site;pH;altitude;Rana arvalis;Bufo bufo\nA;6,5;1.250;9;0\nB;7,25;980;3;2\nC;-;1 100,5;0;4\n", NULL,
     "pH#: 6.5|7.25|; altitude#: 1250|980|1100.5"},
    {"text-among-numbers", NULL,
     "site,depth,Rana arvalis,Bufo bufo\nA,1,9,0\nB,1,3,2\nC,2,0,4\nD,n.d.,2,2\nE,2,3,3\n", NULL,
     "depth#: 1|1|2||2"},
    {"column-called-sample", NULL,
     "code,sample,Rana arvalis,Bufo bufo\nxa,1,9,0\nxb,2,3,2\nxc,1,0,4\nxd,2,2,2\nxe,1,1,3\nxf,2,1,5\n", NULL,
     "sample#: 1|2|1|2|1|2"},

    {"reused-codes", NULL, NESTED, "1 17|2 8", "habitat: none", "reused-codes --sample-column habitat,plot"},
    {"several-columns", "--sample-column=habitat,plot", NESTED, "wood, 1 9|wood, 2 8|bog, 1 8",
     "habitat: wood|wood|bog; plot#: 1|2|1; date: none"},
    {"columns-in-their-order", "--sample-column=2,habitat", NESTED, "1, wood 9|2, wood 8|1, bog 8"},
    {"derived-column", "--sample-column=1-2,date.year", NESTED,
     "wood, 1, 2019 5|wood, 1, 2020 4|wood, 2, 2019 8|bog, 1, 2019 8", "date.year#: 2019|2020|2019|2019"},
    {"year-of-several-days", "--sample-column=habitat,plot --where=date=2019-05-02,2019-07-09", NESTED,
     "wood, 1 5|wood, 2 8", "date.year#: 2019|2019; date.month: none"},
    {"year-of-no-date", "--sample-column=habitat.year", NESTED, "“habitat” has no years or months"},
    {"unknown-column", "--sample-column=plot,soil", NESTED, "no column “soil”"},
    {"rows-of-one-name", "--sample-column=site", BY_ROWS, "A 15|B 8|C 4",
     "habitat: pond|ditch|pond; depth#: 30|10|"},
    {"heading-with-comma", "--sample-column=Site, as mapped,year",
     "\"Site, as mapped\",year,species,count\nA,2019,Bufo bufo,4\nA,2020,Bufo bufo,2\nB,2019,Bufo bufo,3\n",
     "A, 2019 4|A, 2020 2|B, 2019 3", "Site, as mapped: A|A|B"},
    {"escaped-comma", "--group-by=a\\,b,a",
     "site,a,\"a,b\",Rana arvalis,Bufo bufo\nP,x,u,9,0\nQ,x,v,3,2\nR,x,u,0,4\n", "u, x 13|v, x 5"},
    {"samples-in-blocks", "--layout=species-rows --sample-column=site",
     "site,species,spring,autumn\nA,Rana arvalis,4,1\nA,Bufo bufo,0,2\nB,Rana arvalis,3,7\n",
     "A, spring 4|A, autumn 3|B, spring 3|B, autumn 7", "site: A|A|B|B; name: spring|autumn|spring|autumn"},

    {"group-by-two", "--group-by=habitat,season", BY_ROWS, "pond, wet 14|pond, dry 5|ditch, wet 8"},
    {"group-by-two-rows", "--group-by=habitat,3", BY_COLUMNS, "pond, wet 10|pond, dry 5|ditch, wet 12"},
    {"group-by-year", "--sample-column=plot --group-by=date.year,habitat", NESTED,
     "2019, wood 13|2019, bog 8|2020, wood 4"},
    {"group-by-number", "--group-by=depth", BY_ROWS, "10 8|20 5|40 10|(no name) 4", "depth#: 10|20|40|",
     "no-group"},
    {"group-by-unknown", "--group-by=habitat,soil", BY_ROWS, "no attribute “soil”"},
    {"group-by-species", "--group-by=habitat,species", NESTED, "cannot be grouped by “species”"},

    {"names", NULL,
     "Species,FOAD_Vas,FOAD_Ita,PAST_Vas\nRana arvalis,9,3,0\nBufo bufo,0,2,4\nHyla arborea,1,0,4\n", NULL,
     "name.1: FOAD|FOAD|PAST; name.2: Vas|Ita|Vas"},
    {"names-with-digits", "--sample-column=name.1",
     "site,Rana arvalis,Bufo bufo\nTAV06,9,0\nTAV09,3,2\nBES01,0,4\n", "TAV 14|BES 4"},
    {"names-that-only-count", NULL, "site,Rana arvalis,Bufo bufo\nPlot 1,9,0\nPlot 2,3,2\nPlot 3,0,4\n", NULL,
     "name.1: none"},
    {"names-that-split-otherwise", NULL, "site,Rana arvalis,Bufo bufo\nx_a,9,0\nx_b,3,2\ny_a_b,0,4\n", NULL,
     "name.1: none"},

    {"dates", NULL, DATED("2021-10-06 14:30", "2019/1/31"), NULL,
     "date@: 2021-10-06|2019-01-31; date.year#: 2021|2019; date.month#: 10|1"},
    {"dates-in-words", NULL, DATED("06-Oct-21", "March 3, 1998"), NULL, "date@: 2021-10-06|1998-03-03"},
    {"dates-as-numbers", NULL, DATED("20211006", "20190131"), NULL, "date@: 2021-10-06|2019-01-31"},
    {"dates-as-a-spreadsheet-counts", NULL, DATED("44475", "43496"), NULL, "date@: 2021-10-06|2019-01-31"},
    {"dates-with-dots", NULL, DATED("3.4.2021", "5.6.21"), NULL, "date@: 2021-04-03|2021-06-05"},
    {"dates-that-show-day-first", NULL, DATED("03/04/2021", "25/06/2021"), NULL, "date.month#: 4|6"},
    {"dates-that-show-month-first", NULL, DATED("03/04/2021", "06/25/2021"), NULL, "date.month#: 3|6"},
    {"dates-either-way", NULL, DATED("03/04/2021", "05/06/2021"), NULL, "date.month#: 4|6",
     "date-order --date-order month-first"},
    {"dates-as-told", "--date-order=month-first", DATED("03/04/2021", "05/06/2021"), NULL,
     "date.month#: 3|5"},
    {"dates-that-are-none", NULL, DATED("2021-02-30", "2021-13-01"), NULL,
     "date: 2021-02-30|2021-13-01; date.year: none"},

    {"count-columns-add-up", "--layout=long --count-columns=males,females,young",
     "site,species,males,females,young\nA,Rana arvalis,4,1,\nA,Bufo bufo,,2,10\nB,Rana arvalis,,,7\n",
     "A 17|B 7"},
    {"second-abundance-column", "--layout=frequencies --abundance-column=1,3",
     "j,f,k\n1,30,2\n2,11,3\n3,4,4\n", NULL, NULL, "unused-choice"},
    {"line-past-the-end", "--ignore-rows=3,70", BY_ROWS, "A 10|B 8|C 4", NULL, "unused-choice"},
};

static Input *open_text(const char *text, const char *flags) {
  g_autoptr(GBytes) bytes = g_bytes_new(text, strlen(text));
  Input *input = open_bytes(bytes, flags, NULL);

  g_assert_nonnull(input);
  return input;
}

static void assert_samples(const Input *input, const char *expected) {
  if (input->refusal) {
    if (!strstr(input->refusal->message, expected))
      g_assert_no_error(input->refusal);
    return;
  }

  g_autoptr(GString) text = g_string_new(NULL);
  for (guint i = 1; i < input->dataset->samples->len; i++) {
    const Sample *sample = dataset_sample(input->dataset, i);

    g_string_append_printf(text, "%s%s %d", i > 1 ? "|" : "", sample->name,
                           (int)sample->frequencies->individuals);
  }

  g_assert_cmpstr(text->str, ==, expected);
}

static char *spell_column(const Dataset *dataset, const char *name) {
  static const char *const marks[] = {
      [ATTRIBUTE_CATEGORY] = "", [ATTRIBUTE_NUMBER] = "#", [ATTRIBUTE_DATE] = "@"};

  const Attribute *of_units = attributes_find(dataset->attributes, name);
  g_autoptr(Attribute) column = of_units ? sample_table_column(dataset, of_units) : NULL;
  if (!column)
    return g_strdup_printf("%s: none", name);

  GString *text = g_string_new(NULL);
  g_string_printf(text, "%s%s: ", column->name, marks[column->kind]);

  for (guint row = 0; row < column->n_units; row++) {
    AttributeValue value = attribute_value(column, row);
    char number[G_ASCII_DTOSTR_BUF_SIZE];

    if (row > 0)
      g_string_append_c(text, '|');
    if (value.text && column->kind == ATTRIBUTE_NUMBER)
      g_string_append(text, g_ascii_dtostr(number, sizeof number, value.number));
    else if (value.text)
      g_string_append(text, value.text);
  }

  return g_string_free(text, FALSE);
}

static void assert_table(const Input *input, const char *expected) {
  g_assert_no_error(input->refusal);

  g_auto(GStrv) columns = g_strsplit(expected, "; ", -1);
  for (char **column = columns; *column; column++) {
    g_autofree char *name = g_strndup(*column, strcspn(*column, "#@:"));
    g_autofree char *found = spell_column(input->dataset, name);

    g_assert_cmpstr(found, ==, *column);
  }
}

static void assert_warning(const Input *input, const char *expected) {
  g_autoptr(GString) text = g_string_new(NULL);

  for (guint i = 0; i < input->reading.notices->len; i++) {
    const Notice *notice = input->reading.notices->pdata[i];
    g_autofree char *flag = notice_flag(notice);

    if (notice->is_warning)
      g_string_append_printf(text, "%s %s", notice->code, flag ? flag : "");
  }

  /* PowerShell needs quotes around a list. */
  g_string_replace(text, "'", "", 0);
  g_assert_cmpstr(g_strchomp(text->str), ==, expected ? expected : "");
}

static void test_case(gconstpointer data) {
  const Case *expected = data;
  g_autoptr(Input) input = open_text(expected->file, expected->flags);

  if (expected->samples)
    assert_samples(input, expected->samples);
  if (expected->table)
    assert_table(input, expected->table);

  assert_warning(input, expected->notice);
}

/* One mistyped cell costs its sample the value, and the others nothing. */
static void test_slip(void) {
  g_autoptr(GString) file = g_string_new("site,elevation,species,count\n");
  for (guint site = 0; site < 10; site++) {
    g_string_append_printf(file, "site%c,%u,Rana arvalis,4\n", 'a' + site, site);
    g_string_append_printf(file, "site%c,%u,Bufo bufo,2\n", 'a' + site, site == 3 ? 33 : site);
  }

  g_autoptr(Input) input = open_text(file->str, NULL);
  assert_table(input, "elevation#: 0|1|2||4|5|6|7|8|9");
  g_assert_nonnull(strstr(notices_find(input->reading.notices, "mixed-attribute")->message, "“sited”"));
}

#define SPECIES_ROW(name, first, second) ROW(INLINE(name) NUMBER(first) NUMBER(second))

static void test_matrix_on_each_sheet(void) {
  WorkbookParts parts = {{
      SHEET(ROW(INLINE("Species") INLINE("North") INLINE("South")) SPECIES_ROW("Rana arvalis", 9, 3)
                SPECIES_ROW("Bufo bufo", 0, 2) SPECIES_ROW("Hyla arborea", 1, 0)),
      SHEET(ROW(INLINE("Species") INLINE("North") INLINE("East")) SPECIES_ROW("Bufo bufo", 4, 0)
                SPECIES_ROW("Rana arvalis", 2, 6) SPECIES_ROW("Rana dalmatina", 0, 1)),
  }};
  g_autoptr(GBytes) bytes = workbook_pack(&parts);

  g_autoptr(Input) apart = open_bytes(bytes, "--sheet=all", NULL);
  assert_samples(apart, "First, North 10|First, South 5|Second, North 6|Second, East 7");
  assert_table(apart, "sheet: First|First|Second|Second; name: North|South|North|East");
  assert_warning(apart, NULL);

  g_autoptr(Input) pooled = open_bytes(bytes, "--sheet=all --group-by=sheet", NULL);
  assert_samples(pooled, "First 15|Second 13");
}

/* A cell's barcode is used again in each sample, whichever columns name that. */
static void test_individuals_in_each_sample(void) {
  g_autoptr(Input) input = open_text("barcode,contig_id,raw_clonotype_id,donor,run\n"
                                     "AAC,c1,clonotype1,D1,a\nAAC,c2,clonotype1,D1,a\n"
                                     "AAC,c3,clonotype1,D1,b\nAAG,c4,clonotype1,D1,b\n",
                                     "--sample-column=donor,run");

  assert_samples(input, "D1, a 1|D1, b 2");
}

static void test_role_edits(void) {
  enum {
    HABITAT = 0,
    DATE = 2
  };
  g_auto(ReadingOptions) options = {0};

  g_autoptr(Input) plain = open_text(NESTED, NULL);
  role_edit_add_sample_field(&options, &plain->reading, (Field){DATE, FIELD_YEAR});
  g_assert_cmpstr(options.values[OPTION_SAMPLE_COLUMN], ==, "plot,date.year");

  g_autoptr(Input) chosen = open_text(NESTED, "--sample-column=date.year,1-2");
  reading_options_copy(&options, &chosen->options);
  role_edit_column(&options, &chosen->reading, HABITAT, COLUMN_IGNORED);
  g_assert_cmpstr(options.values[OPTION_SAMPLE_COLUMN], ==, "date.year,plot");
}

static void test_malformed_lines(void) {
  g_auto(ReadingOptions) options = {0};

  g_assert_true(reading_options_parse(&options, "ignore-rows", "2, 5-9", NULL));
  g_assert_false(reading_options_parse(&options, "ignore-rows", "2,9-5", NULL));
  g_assert_false(reading_options_parse(&options, "keep-rows", "2 5", NULL));
}

void add_attribute_tests(void) {
  for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autofree char *path = g_strconcat("/import/attributes/", cases[i].name, NULL);
    g_test_add_data_func(path, &cases[i], test_case);
  }

  g_test_add_func("/import/attributes/slip", test_slip);
  g_test_add_func("/import/attributes/matrix-on-each-sheet", test_matrix_on_each_sheet);
  g_test_add_func("/import/attributes/individuals-in-each-sample", test_individuals_in_each_sample);
  g_test_add_func("/import/attributes/role-edits", test_role_edits);
  g_test_add_func("/import/attributes/malformed-lines", test_malformed_lines);
}
