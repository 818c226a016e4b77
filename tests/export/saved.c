/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Saved analyses: what is written is read back, and what is damaged is refused with its cause. */
#include "analysis/setting-text.h"
#include "export/saved-analysis.h"
#include "export/suites.h"
#include "import/examples.h"
#include "import/import-error.h"
#include "support/json-query.h"
#include "support/scratch.h"

#include <string.h>

#define COUNTS "species,count\na,1\nb,1\nc,2\nd,5\n"

static Source *source_of_path(const char *path) {
  g_autoptr(GFile) file = g_file_new_for_path(path);
  return source_new_for_file(file);
}

static Source *source_of_text(const char *text, gsize length, const char *name) {
  g_autoptr(GBytes) bytes = g_bytes_new(text, length);
  return source_new_for_bytes(bytes, name);
}

static const char *fixture_text(void) {
  return read_file(g_test_get_filename(G_TEST_DIST, "export", "fixtures", "format-1.unseen", NULL));
}

static const char *replaced(const char *text, const char *old, const char *new) {
  GString *copy = g_string_new(text);
  g_assert_cmpuint(g_string_replace(copy, old, new, 1), ==, 1);
  return keep(g_string_free(copy, FALSE));
}

static Source *source_of(const SavedAnalysis *saved) {

  return saved->source;
}

static void open_path(SavedAnalysis *saved, const char *path) {
  g_autoptr(Source) file = source_of_path(path);
  g_autoptr(GError) error = NULL;
  saved_analysis_read(saved, file, NULL, &error);
  g_assert_no_error(error);
}

static void save_and_reopen(const SavedAnalysis *saved, SavedAnalysis *again) {
  g_autoptr(GError) error = NULL;
  saved_analysis_write(saved, "out.unseen", NULL, &error);
  g_assert_no_error(error);
  open_path(again, "out.unseen");
  g_assert_true(analysis_state_equal(&saved->state, &again->state));
}

static const char *refusal_of(const char *text, gsize length) {
  g_autoptr(Source) file = source_of_text(text, length, "in.unseen");
  g_auto(SavedAnalysis) saved = {0};
  g_autoptr(GError) error = NULL;
  g_assert_false(saved_analysis_read(&saved, file, NULL, &error));
  g_assert_error(error, IMPORT_ERROR, IMPORT_ERROR_FORMAT);
  g_assert_null(saved.source);
  return keep(g_strdup(error->message));
}

static void change_every_setting(Settings *settings) {
  static const char *const texts[] = {
      [SETTING_LEVEL] = "0.66666666666666663", [SETTING_FRACTION] = "0.1", [SETTING_SIZES] = "7,11",
      [SETTING_EFFORTS] = "1.5,100",           [SETTING_NAMES] = "q0",     [SETTING_SWITCH] = "yes"};
  const Settings defaults = settings_default();
  for (const Setting *setting = setting_schema; setting < setting_schema + n_settings; setting++) {
    const char *text = setting->type == SETTING_WHOLE ? keep(g_strdup_printf("%lld", (long long)setting->max))
                       : setting->type == SETTING_CHOICE ? setting->choices[1]
                                                         : texts[setting->type];
    g_assert_true(setting_parse(setting, text, settings, NULL));
    g_assert_true(setting_differs(setting, settings, &defaults));
  }
}

static void test_round_trip(void) {
  enum {
    SEVERAL_CHUNKS = 200003
  };
  g_autofree char *binary = g_malloc(SEVERAL_CHUNKS);
  for (guint i = 0; i < SEVERAL_CHUNKS; i++)
    binary[i] = (char)(i * i / 7);
  const char *odd = "\"é\\ \x1f\n\xf0\x9f\x90\x87";
  g_auto(SavedAnalysis) saved = {source_of_text(binary, SEVERAL_CHUNKS, odd),
                                 {.only = g_strdup("a,b*"), .model = g_strdup("2:1,5:1")},
                                 g_strdup(odd),
                                 g_strsplit("x y", " ", -1),
                                 g_strdup("compare"),
                                 g_strdup("ranks")},
                        again = {0};
  source_of(&saved)->is_typed = TRUE;
  change_every_setting(&saved.state.settings);
  reading_options_set(&saved.state.reading, OPTION_CORRECT, "2:1=a\\;b");
  reading_options_set(&saved.state.reading, OPTION_GROUP, "Dry=*_dry");
  reading_options_set(&saved.state.reading, OPTION_OPEN_LAST, "");
  g_assert_true(figures_edit(saved.state.figures, NULL, EDIT_FONT, "Serif", NULL));
  g_assert_true(figures_edit(saved.state.figures, NULL, EDIT_TITLE, "All", NULL));
  g_assert_true(figures_edit(saved.state.figures, figure_kind_find("band"), EDIT_TITLE, odd, NULL));
  g_assert_true(figures_edit(saved.state.figures, figure_kind_find("qq"), EDIT_TITLE, NULL, NULL));
  save_and_reopen(&saved, &again);
  g_assert_true(g_bytes_equal(source_of(&saved)->bytes, source_of(&again)->bytes));
  g_assert_cmpstr(source_of(&again)->name, ==, odd);
  g_assert_true(source_of(&again)->is_typed);
  g_assert_null(source_of(&again)->file);
  g_assert_cmpstr(source_of(&again)->saved_in, ==, keep(g_canonicalize_filename("out.unseen", NULL)));
  g_assert_cmpstr(again.sample, ==, odd);
  g_assert_cmpstrv(again.overlaid, saved.overlaid);
  g_assert_cmpstr(again.page, ==, "compare");
  g_assert_cmpstr(again.figure, ==, "ranks");
  g_assert_cmpstr(run("ls -A"), ==, "out.unseen\n");
}

static void test_defaults_are_spelt_out(void) {
  g_auto(SavedAnalysis) saved = {source_of_text("", 0, "empty"), {.settings = settings_default()}},
                        again = {0};
  save_and_reopen(&saved, &again);
  json_t *settings = node_at(parse_json(read_file("out.unseen")), "settings");

  /* A study's design has no defaults, and is not of format 1. */
  for (const Setting *setting = setting_schema; setting < setting_schema + n_settings; setting++) {
    gboolean is_of_design = setting->aspect == ASPECT_DESIGN || setting->aspect == ASPECT_RESPONSE;

    g_assert_cmpint(query_has(settings, setting->name), ==, !is_of_design);
  }
  g_assert_cmpstr(text_at(settings, "draws"), ==, "10000");
}

static void test_example(void) {
  g_auto(SavedAnalysis) saved = {example_open("ants"), {.settings = settings_default()}}, again = {0},
                        other = {0};
  save_and_reopen(&saved, &again);
  g_assert_cmpstr(source_of(&again)->example, ==, "ants");
  write_file("other.unseen", replaced(read_file("out.unseen"), "\"ants\"", "\"butterflies\""));
  open_path(&other, "other.unseen");
  g_assert_null(source_of(&other)->example);
}

static void test_unknown_fields(void) {
  static const char *const places[][2] = {
      {"\"format\": 1,", "later"},           {"\"reading\": {", "reading.later"},
      {"\"settings\": {", "settings.later"}, {"\"figures\": {", "figures.later"},
      {"\"all\": {", "figures.all.later"},   {"\"fit\": {", "figures.fit.later"},
      {"\"source\": {", "source.later"}};
  const char *text = fixture_text();
  for (guint i = 0; i < G_N_ELEMENTS(places); i++)
    text = replaced(text, places[i][0],
                    keep(g_strconcat(places[i][0], "\"later\": {\"a\": [null, {\"b\": 1e-8}]},", NULL)));
  write_file("in.unseen", text);
  g_auto(SavedAnalysis) saved = {0}, again = {0};
  open_path(&saved, "in.unseen");
  /* What was taken back must not return from the original. */
  memset(saved.state.figures, 0, sizeof saved.state.figures);
  reading_options_clear(&saved.state.reading);
  g_clear_pointer(&saved.sample, g_free);
  save_and_reopen(&saved, &again);
  g_assert_null(again.sample);
  json_t *root = parse_json(read_file("out.unseen"));
  for (guint i = 0; i < G_N_ELEMENTS(places); i++)
    g_assert_cmpfloat(number_at(root, keep(g_strconcat(places[i][1], ".a[1].b", NULL))), ==, 1e-8);
}

/* The fixture, with @value as a member that this version does not know. It is on line 3. */
static const char *with_later_member(const char *value) {
  const char *members = keep(g_strconcat("\"format\": 1, \"later\": ", value, ",", NULL));

  return replaced(fixture_text(), "\"format\": 1,", members);
}

static const char *nested_lists(guint depth) {
  return keep(g_strconcat(keep(g_strnfill(depth, '[')), keep(g_strnfill(depth, ']')), NULL));
}

static const char *saved_again(const char *text) {
  g_auto(SavedAnalysis) saved = {0};
  g_auto(SavedAnalysis) again = {0};
  g_autoptr(Source) file = source_of_text(text, strlen(text), "in.unseen");
  g_autoptr(GError) error = NULL;

  saved_analysis_read(&saved, file, NULL, &error);
  g_assert_no_error(error);
  save_and_reopen(&saved, &again);

  return read_file("out.unseen");
}

static void assert_written_back(const char *value, const char *expected) {
  assert_contains(saved_again(with_later_member(value)), keep(g_strdup_printf("\"later\": %s\n", expected)));
}

static void test_unknown_values(void) {
  static const char *const unchanged[] = {
      "[9223372036854775807,-9223372036854775808]",
      "[9223372036854775808,-9223372036854775809,123456789012345678901234567890]",
      "[1e999,-1.5E+400]",
      "[\"\",\"1e999\",\"\\\\u0000\",\"\\\"[{\",\"\\\\\"]",
      "{\"z\":true,\"\":false,\"a\":null}",
  };

  for (guint i = 0; i < G_N_ELEMENTS(unchanged); i++)
    assert_written_back(unchanged[i], unchanged[i]);

  assert_written_back("[0.950, 1E2, 1e-8, 1e-999, -0]", "[0.95,100.0,1e-08,0.0,0]");
  assert_written_back("\"\\ud83d\\udc07\\n\\/\"", "\"\xf0\x9f\x90\x87\\u000a/\"");
  assert_written_back("1, \"later\": 2", "2");
  assert_written_back(nested_lists(63), nested_lists(63));
}

static void test_byte_order_mark(void) {
  const char *marked = keep(g_strconcat("\xef\xbb\xbf", fixture_text(), NULL));

  g_assert_cmpstr(saved_again(marked), ==, saved_again(fixture_text()));
  assert_contains(refusal_of(marked, 3), "empty");
}

/* Pashto's decimal mark takes two bytes, which Jansson 2.14 does not allow for. */
static void test_wide_decimal_mark(void) {
  if (!g_file_test("/usr/share/i18n/locales/ps_AF", G_FILE_TEST_EXISTS)) {
    g_test_skip("The sources of the Pashto locale are not installed");
    return;
  }

  write_file("in.unseen", with_later_member("0.25"));
  run_expecting(0, "localedef -i ps_AF -f UTF-8 ./ps_AF.UTF-8");
  run_expecting(0, "LOCPATH=. LC_ALL=ps_AF.UTF-8 unseen-cli save in.unseen -o out.unseen");

  assert_contains(read_file("out.unseen"), "\"later\": 0.25\n");
}

static void assert_value_refused(const char *value, const char *cause) {
  const char *text = with_later_member(value);

  assert_contains(refusal_of(text, strlen(text)), cause);
}

static void test_wrong_tokens(void) {
  static const char *const values[] = {
      "01.5",           "1.",          "1.5.3", "1e", "--1.5", "+1", "{1.5: 2}", "{\"\\u0000\": 2}",
      "\"\\u00001.5\"", "\"\\udc00\"", "'a'",
  };

  for (guint i = 0; i < G_N_ELEMENTS(values); i++)
    assert_value_refused(values[i], "line 3 is not valid JSON");

  assert_value_refused(nested_lists(64), "nested more than 64");
  assert_contains(refusal_of("[1\0]", 4), "line 1 is not valid JSON");

  const char *whole = "[-1.5e+3, 99999999999999999999, true, \"é\\ud83d\\udc07\"]";
  for (gsize length = 1; length < strlen(whole); length++)
    assert_contains(refusal_of(whole, length), "cut off");
}

static void test_damaged(void) {
  static const char *const cases[][3] = {
      {"\"format\": 1", "\"format\": 4", "saved in format 4"},
      {"\"format\": 1", "\"format\": 4, \"source\": 5, \"reading\": []", "newer version"},
      {"\"format\": 1", "\"format\": \"1\"", "“format” must be a whole number"},
      {"\"format\": 1", "\"format\": 1.0", "“format” must be a whole number"},
      {"\"Dry\", \"Wet\"]", "1.5]", "“overlaid” must be a list"},
      {"\"format\": 1,", "", "“format” is missing"},
      {"\"analysis\"", "true", "not a saved analysis"},
      {"\"source\"", "\"sauce\"", "“source” is missing"},
      {"\"sha256\"", "\"md5\"", "“sha256” is missing"},
      {"c3BlY2ll", "c3BlY2lm", "checksum"},
      {"\"typed\": false", "\"typed\": 0", "“typed” must be true or false"},
      {"\"reading\": {", "\"reading\": 3, \"x\": {", "“reading” must be a JSON object"},
      {"\"0.9\"", "0.9", "“level” must be a text"},
      {"\"0.9\"", "\"90\"", "--level cannot be “90”"},
      {"4:2=12", "four", "--correct cannot be"},
      {"greyscale", "plaid", "--palette cannot be"},
      {"\"p2\"", "\"p9\"", "wrong value in “model”"},
      {"[\"Dry\", \"Wet\"]", "[\"Dry\", 2]", "“overlaid” must be a list"},
      {"[\"Dry\", ", "[\"1\", \"2\", \"3\", \"4\", \"5\", \"6\", ", "at most 6"},
      {"4:2=12", "\\ud800", "line 5 is not valid JSON"},
      {"4:2=12", "\\u0000", "line 5 is not valid JSON"},
      {"4:2=12", "\xff", "line 5 is not valid JSON"},
      {"\"format\"", "/* */ \"format\"", "line 3 is not valid JSON"},
      {"\n}\n", "\n}}", "is not valid JSON"},
  };
  const char *whole = fixture_text();
  for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
    const char *text = replaced(whole, cases[i][0], cases[i][1]);
    assert_contains(refusal_of(text, strlen(text)), cases[i][2]);
  }
  for (gsize length = 1; length < strlen(whole) - 1; length++)
    assert_contains(refusal_of(whole, length), "cut off");
  assert_contains(refusal_of("", 0), "empty");
  assert_contains(refusal_of("[]", 2), "not a saved analysis");
  const char *deep = keep(g_strnfill(1000000, '['));
  assert_contains(refusal_of(deep, strlen(deep)), "nested");
}

static gboolean recognises(const char *text, const char *name) {
  g_autoptr(Source) source = source_of_text(text, strlen(text), name);
  return saved_analysis_recognises(source);
}

static void test_recognition(void) {
  g_assert_true(recognises(fixture_text(), "download.json"));
  g_assert_true(recognises("\xef\xbb\xbf{\"unseen\":\"analysis\"", "standard input"));
  g_assert_true(recognises("", "A.UNSEEN"));
  g_assert_false(recognises("unseen,analysis\n\xff", "unseen.csv"));
  g_assert_false(recognises("{\"id\": {\"unseen\": \"analysis\"}, \"format\": 1}", "a.json"));
  g_assert_false(recognises(
      read_file(g_test_get_filename(G_TEST_DIST, "import", "inputs", "table.biom", NULL)), "table.biom"));
}

static void test_failed_save(void) {
  write_file("old.unseen", "old");
  write_file("counts.csv", COUNTS);
  g_auto(SavedAnalysis) saved = {source_of_path("counts.csv"), {.settings = settings_default()}};
  g_autoptr(GCancellable) cancellable = g_cancellable_new();
  g_autoptr(GError) cancelled = NULL, changed = NULL, large = NULL, gone = NULL;
  g_cancellable_cancel(cancellable);
  g_assert_false(saved_analysis_write(&saved, "old.unseen", &(Progress){cancellable}, &cancelled));
  g_assert_error(cancelled, G_IO_ERROR, G_IO_ERROR_CANCELLED);
  source_of(&saved)->stamp = 1;
  g_assert_false(saved_analysis_write(&saved, "old.unseen", NULL, &changed));
  g_assert_error(changed, G_IO_ERROR, G_IO_ERROR_WRONG_ETAG);
  source_of(&saved)->stamp = 0;
  run_expecting(0, "truncate -s 300M counts.csv");
  g_assert_false(saved_analysis_write(&saved, "old.unseen", NULL, &large));
  g_assert_error(large, IMPORT_ERROR, IMPORT_ERROR_LIMIT);
  run_expecting(0, "rm counts.csv");
  g_assert_false(saved_analysis_write(&saved, "old.unseen", NULL, &gone));
  g_assert_error(gone, G_IO_ERROR, G_IO_ERROR_NOT_FOUND);
  g_assert_cmpstr(run("ls -A && cat old.unseen"), ==, "old.unseen\nold");
}

static void test_fixture(void) {
  g_auto(SavedAnalysis) saved = {0};
  open_path(&saved, g_test_get_filename(G_TEST_DIST, "export", "fixtures", "format-1.unseen", NULL));
  const FigureOptions *fit = &saved.state.figures[figure_kind_find("fit") - figure_kinds],
                      *band = &saved.state.figures[figure_kind_find("band") - figure_kinds];
  g_assert_cmpstr(fit->texts[EDIT_TITLE], ==, "Beetles of the “wet” plots");
  g_assert_null(band->texts[EDIT_TITLE]);
  g_assert_cmpstr(band->texts[EDIT_NOUN], ==, "beetles,beetle");
  g_assert_cmpstr(saved.state.reading.values[OPTION_KEEP_TOTALS], ==, "");
  g_assert_cmpstr(saved.state.only, ==, "Dry,Wet");
  g_assert_cmpstr(saved.page, ==, "fit");
}

/* Saves @size bytes of every value as the source, and returns the file's text. */
static const char *save_bytes(gsize size) {
  g_autofree char *data = g_malloc(size);
  for (gsize i = 0; i < size; i++)
    data[i] = (char)(i % 255 + 1);

  g_auto(SavedAnalysis) saved = {source_of_text(data, size, "long.csv"), {.settings = settings_default()}};
  g_assert_true(saved_analysis_write(&saved, "long.unseen", NULL, NULL));

  return read_file("long.unseen");
}

/* Each value then ends at another place of the reader's chunks. The writer's checksum vouches for the bytes.
 */
static void test_long_data(void) {
  for (gsize size = 4000; size < 7200; size += 37) {
    const char *text = save_bytes(size);

    g_assert_cmpstr(saved_again(text), ==, text);
  }
}

static void test_long_data_with_escapes(void) {
  const char *text = save_bytes(30000);
  const char *last_slash = strrchr(text, '/');
  g_autoptr(GString) escaped = g_string_new(text);

  g_string_insert_c(escaped, last_slash - text, '\\');
  g_assert_cmpstr(saved_again(escaped->str), ==, text);
}

static void test_long_data_damaged(void) {
  g_autofree char *text = g_strdup(save_bytes(30000));
  gsize middle = strlen(text) / 2;

  g_assert_nonnull(strstr(refusal_of(text, middle), "cut off"));

  text[middle] = text[middle] == 'A' ? 'B' : 'A';
  g_assert_nonnull(strstr(refusal_of(text, strlen(text)), "checksum"));
}

static void test_long_unknown_bytes(void) {
  const char *letters = keep(g_strnfill(20000, 'Q'));
  const char *member = keep(g_strconcat("[{\"bytes\" : \"", letters, "\"}]", NULL));
  json_t *root = parse_json(saved_again(with_later_member(member)));

  g_assert_cmpstr(text_at(root, "later[0].bytes"), ==, letters);
}

static void test_large_data_stay_out_of_memory(void) {
  const gsize size = 33 << 20;
  g_auto(SavedAnalysis) saved = {0};
  gint64 size_read;

  save_bytes(size);
  open_path(&saved, "long.unseen");
  g_assert_null(source_of(&saved)->bytes);

  g_autoptr(GInputStream) stream = source_open(source_of(&saved), &size_read, NULL);
  g_assert_nonnull(stream);
  g_assert_cmpint(size_read, ==, size);
}

void add_saved_tests(void) {
  scratch_add_test("/export/saved/round-trip", test_round_trip);
  scratch_add_test("/export/saved/defaults-are-spelt-out", test_defaults_are_spelt_out);
  scratch_add_test("/export/saved/example", test_example);
  scratch_add_test("/export/saved/unknown-fields", test_unknown_fields);
  scratch_add_test("/export/saved/unknown-values", test_unknown_values);
  scratch_add_test("/export/saved/byte-order-mark", test_byte_order_mark);
  scratch_add_test("/export/saved/wide-decimal-mark", test_wide_decimal_mark);
  scratch_add_test("/export/saved/wrong-tokens", test_wrong_tokens);
  scratch_add_test("/export/saved/damaged", test_damaged);
  scratch_add_test("/export/saved/recognition", test_recognition);
  scratch_add_test("/export/saved/failed-save", test_failed_save);
  scratch_add_test("/export/saved/format-1", test_fixture);
  scratch_add_test("/export/saved/long-data", test_long_data);
  scratch_add_test("/export/saved/long-data-with-escapes", test_long_data_with_escapes);
  scratch_add_test("/export/saved/long-data-damaged", test_long_data_damaged);
  scratch_add_test("/export/saved/long-unknown-bytes", test_long_unknown_bytes);
  scratch_add_test("/export/saved/large-data-stay-out-of-memory", test_large_data_stay_out_of_memory);
}
