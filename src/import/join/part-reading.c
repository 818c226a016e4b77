/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/join/part-reading.h"

#include "import/import-error.h"
#include "import/join/input-part.h"
#include "import/join/part-options.h"
#include "import/layouts/layout.h"
#include "import/other-sheets.h"
#include "import/reading/selection.h"
#include "import/samples/sample-join.h"
#include "import/sheet-input.h"
#include "import/tally/name-index.h"

#include <glib/gi18n.h>

typedef struct {
  ReadingOptions shared; /* what each part starts from */
  PartOptions *choices;
  const GPtrArray *earlier; /* the same parts, or NULL */

  Job job;
  Progress unreported; /* for the work within a part, since the bar counts parts */

  GPtrArray *parts;
  NameIndex names;
} PartReader;

/* Where a part's cells are. */
typedef struct {
  Source *file;
  const char *file_name; /* in a bundle, or NULL */
  Book *book;            /* NULL unless the part is one of all its sheets */
  guint sheet;
} Place;

/* The options */

/* Those whose columns a part may lack. */
static const ReadingOption spared_options[] = {OPTION_SPECIES_COLUMN, OPTION_COUNT_COLUMNS,
                                               OPTION_IGNORE_COLUMNS, OPTION_KEEP_COLUMNS};

static gboolean chooses_all_sheets(const ReadingOptions *options) {
  return g_strcmp0(options->values[OPTION_SHEET], ALL_SHEETS) == 0;
}

/* The others are about the joined species and samples. --group-by also keeps its columns from being counted.
 */
static gboolean bears_on_parts(ReadingOption option) {
  return option <= OPTION_DATE_ORDER && option != OPTION_GROUP && option != OPTION_MERGE_TWINS;
}

static void share_options(ReadingOptions *shared, const ReadingOptions *whole) {
  for (ReadingOption option = 0; option < N_READING_OPTIONS; option++) {
    if (bears_on_parts(option))
      reading_options_set(shared, option, whole->values[option]);
  }

  if (chooses_all_sheets(whole))
    reading_options_set(shared, OPTION_SHEET, NULL);

  /* These are the units of all the parts together. */
  reading_options_set(shared, OPTION_UNITS, NULL);
  if (whole->values[OPTION_UNITS] && !whole->values[OPTION_DATA])
    reading_options_set(shared, OPTION_DATA, "incidence");

  shared->is_of_part = TRUE;
}

static gboolean names_column(const char *item, gconstpointer reading) {
  ColumnSpan span = selection_find_columns(reading, item);

  return span.first < span.end;
}

/* Returns whether there were any. */
static gboolean drop_lacking_columns(ReadingOptions *options, ReadingOption option, const Reading *reading) {
  if (!options->values[option])
    return FALSE;

  g_auto(GStrv) items = selection_split(options->values[option], names_column, reading);
  g_autoptr(GString) kept = g_string_new(NULL);
  gboolean lacks_some = FALSE;

  for (char **item = items; *item; item++) {
    if (names_column(*item, reading))
      attribute_names_add(kept, *item);
    else
      lacks_some = TRUE;
  }

  if (lacks_some)
    reading_options_set(options, option, kept->len > 0 ? kept->str : NULL);

  return lacks_some;
}

/* One part */

/* The events of a Darwin Core archive describe its own samples, and name those that are empty. */
static void join_events(Input *input, Progress *progress) {
  input->sample_table =
      sheet_match_new_for_events(input->dataset, input->document, &input->options, progress);
  if (!input->sample_table)
    return;

  g_autoptr(Dataset) without = input->dataset;
  input->dataset = sample_join(without, input->sample_table, &input->options, input->reading.notices);
}

static Input *read_cells(PartReader *self, const Place *place, Document *document, gboolean is_new,
                         const ReadingOptions *options, GError **error) {
  Progress *progress = &self->unreported;
  Input *input = place->book ? sheet_input_read(document, options, progress, error)
                             : other_sheets_read_best(document, is_new, options, progress, error);

  if (input && input->dataset) {
    input->ledger = ledger_new_for_reading(&input->reading);
    join_events(input, progress);
  }

  return input;
}

/* A member of an archive may be no table at all, which is no fault of the others. */
static Input *load_sheet(PartReader *self, const Place *place, const ReadingOptions *options,
                         GError **error) {
  g_autoptr(GError) cause = NULL;
  g_autoptr(Document) document = book_load(place->book, place->sheet, options, &cause);
  if (document)
    return read_cells(self, place, document, TRUE, options, error);

  if (!g_error_matches(cause, IMPORT_ERROR, IMPORT_ERROR_FORMAT)) {
    g_propagate_error(error, g_steal_pointer(&cause));
    return NULL;
  }

  document = book_load_nothing(place->book, place->sheet);
  Input *input = sheet_input_new(document, options);
  reading_init(&input->reading, document->table, &input->options);
  input->refusal = g_steal_pointer(&cause);

  return input;
}

static Input *load_file(PartReader *self, const Place *place, const ReadingOptions *options, GError **error) {
  Job job = job_new(&self->unreported, self->job.threads);
  g_autoptr(Document) document = document_load(place->file, options, 0, NULL, job, error);

  return document ? read_cells(self, place, document, TRUE, options, error) : NULL;
}

/* @before is the part as it was last read, or NULL. */
static Input *read_or_reuse(PartReader *self, const Place *place, Input *before,
                            const ReadingOptions *options, GError **error) {
  if (before && reading_options_equal(options, &before->options))
    return input_ref(before);

  gboolean has_cells = before && before->document->table->n_rows > 0;
  if (has_cells && reading_options_give_same_cells(options, &before->options))
    return read_cells(self, place, before->document, FALSE, options, error);

  return place->book ? load_sheet(self, place, options, error) : load_file(self, place, options, error);
}

static gboolean is_refused_for_choice(const Input *input) {
  return g_error_matches(input->refusal, IMPORT_ERROR, IMPORT_ERROR_OPTION);
}

/* A plain flag may name columns that only some of the parts have. */
static gboolean spare_lacking_columns(PartReader *self, const Place *place, InputPart *part, GError **error) {
  g_auto(ReadingOptions) options = {0};
  reading_options_copy(&options, &part->input->options);

  gboolean lacks_some = FALSE;
  for (guint i = 0; i < G_N_ELEMENTS(spared_options); i++) {
    ReadingOption option = spared_options[i];

    if (g_strcmp0(options.values[option], self->shared.values[option]) == 0)
      lacks_some |= drop_lacking_columns(&options, option, &part->input->reading);
  }

  if (!lacks_some)
    return TRUE;

  g_autoptr(Input) refused = part->input;
  part->input = read_or_reuse(self, place, refused, &options, error);
  part->lacks_columns = TRUE;

  return part->input != NULL;
}

static gboolean is_column_of_any(const char *item, gconstpointer data) {
  const GPtrArray *parts = data;

  for (guint i = 0; i < parts->len; i++) {
    if (names_column(item, &input_part_at(parts, i)->input->reading))
      return TRUE;
  }

  return FALSE;
}

/* But some part must have each. */
static gboolean check_spared_columns(const PartReader *self, GError **error) {
  for (guint i = 0; i < G_N_ELEMENTS(spared_options); i++) {
    const char *list = self->shared.values[spared_options[i]];
    g_auto(GStrv) items = list ? selection_split(list, is_column_of_any, self->parts) : NULL;

    for (char **item = items; item && *item; item++) {
      if (!is_column_of_any(*item, self->parts))
        return import_refuse(error, IMPORT_ERROR_OPTION, _("The table has no column “%s”."), *item);
    }
  }

  return TRUE;
}

/* Alone, a list that names each species once has nothing to count. Among others it says what was found there.
 */
static void take_list_of_names(PartReader *self, const Place *place, InputPart *part) {
  Input *refused = part->input;
  gboolean has_no_counts = g_error_matches(refused->refusal, IMPORT_ERROR, IMPORT_ERROR_NO_COUNTS);
  if (!has_no_counts || refused->reading.layout || refused->document->table->n_rows == 0)
    return;

  g_auto(ReadingOptions) options = {0};
  reading_options_copy(&options, &refused->options);
  reading_options_set(&options, OPTION_LAYOUT, records_layout.name);

  g_autoptr(Input) listed = read_or_reuse(self, place, refused, &options, NULL);
  if (!listed || listed->refusal)
    return;

  part->input = g_steal_pointer(&listed);
  part->has_only_names = TRUE;
  input_unref(refused);
}

static gboolean fails_only_filter(PartReader *self, const Place *place, Input *refused) {
  if (!refused->options.values[OPTION_WHERE])
    return FALSE;

  g_auto(ReadingOptions) options = {0};
  reading_options_copy(&options, &refused->options);
  reading_options_set(&options, OPTION_WHERE, NULL);

  g_autoptr(Input) unfiltered = read_or_reuse(self, place, refused, &options, NULL);
  return unfiltered && !is_refused_for_choice(unfiltered);
}

static InputPart *add_part(PartReader *self, const Place *place) {
  InputPart *part = g_new0(InputPart, 1);
  part->file = g_strdup(place->file_name);
  part->sheet = place->book ? g_strdup(book_sheet_name(place->book, place->sheet)) : NULL;

  g_autofree char *name = part->file && part->sheet ? g_strjoin(", ", part->file, part->sheet, NULL)
                                                    : g_strdup(part->file ? part->file : part->sheet);
  guint index = name_index_add_distinct(&self->names, name);
  part->name = g_strdup(self->names.names->pdata[index]);

  g_ptr_array_add(self->parts, part);
  return part;
}

static gboolean read_part(PartReader *self, const Place *place, GError **error) {
  if (!progress_check(self->job.progress, error))
    return FALSE;

  guint index = self->parts->len;
  gboolean was_read = self->earlier && index < self->earlier->len;
  Input *before = was_read ? input_part_at(self->earlier, index)->input : NULL;
  InputPart *part = add_part(self, place);

  g_auto(ReadingOptions) options = {0};
  reading_options_copy(&options, &self->shared);
  part_options_apply(self->choices, part->name, place->file_name ? place->file->name : NULL, &options);

  if (place->book && options.values[OPTION_SHEET])
    return import_refuse(error, IMPORT_ERROR_OPTION, _("“%1$s” is one sheet, so it has no sheet “%2$s”."),
                         part->name, options.values[OPTION_SHEET]);

  part->input = read_or_reuse(self, place, before, &options, error);
  if (!part->input)
    return FALSE;

  if (is_refused_for_choice(part->input) && !spare_lacking_columns(self, place, part, error))
    return FALSE;
  if (is_refused_for_choice(part->input) && fails_only_filter(self, place, part->input))
    part->use = USE_FILTERED;

  take_list_of_names(self, place, part);
  return TRUE;
}

/* One file */

/* @job is the file's share of the work. A file of a bundle that has no sheets is one part; any other is none.
 */
static gboolean read_file(PartReader *self, Place place, gboolean takes_all_sheets, Job job, GError **error) {
  Job within = job_new(&self->unreported, job.threads);
  g_autoptr(Book) book = takes_all_sheets ? book_open(place.file, &self->shared, within, error) : NULL;
  if (takes_all_sheets && !book)
    return FALSE;

  guint n_sheets = book ? book_count_all_sheets(book) : 0;
  progress_set(job.progress, job.from);
  if (place.file_name && n_sheets <= 1)
    return read_part(self, &place, error);

  place.book = book;
  for (place.sheet = 0; place.sheet < n_sheets; place.sheet++) {
    progress_set(job.progress, job_part(job, place.sheet, n_sheets).from);

    if (!read_part(self, &place, error))
      return FALSE;
  }

  return TRUE;
}

static gboolean read_files(PartReader *self, Source *source, gboolean takes_all_sheets, GError **error) {
  guint n_files = source_n_files(source);

  for (guint i = 0; i < n_files; i++) {
    Place place = {.file = source_nth(source, i),
                   .file_name = source->members ? source->member_names[i] : NULL};
    if (read_file(self, place, takes_all_sheets, job_part(self->job, i, n_files), error))
      continue;

    if (source->members)
      g_prefix_error(error, "%s: ", place.file->name);
    return FALSE;
  }

  return TRUE;
}

static void part_reader_clear(PartReader *self) {
  reading_options_clear(&self->shared);
  part_options_free(self->choices);
  g_clear_pointer(&self->parts, g_ptr_array_unref);
  name_index_clear(&self->names);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(PartReader, part_reader_clear)

static gboolean has_same_parts(const Input *earlier, const ReadingOptions *options) {
  return earlier && earlier->parts && chooses_all_sheets(&earlier->options) == chooses_all_sheets(options);
}

gboolean parts_read(Source *source, const ReadingOptions *options, const Input *earlier, Job job,
                    GPtrArray **parts, GError **error) {
  g_return_val_if_fail(source != NULL, FALSE);
  g_return_val_if_fail(options != NULL, FALSE);

  *parts = NULL;

  g_auto(PartReader) self = {
      .choices = part_options_parse(options->values[OPTION_IN]),
      .earlier = has_same_parts(earlier, options) ? earlier->parts : NULL,
      .job = job,
      .unreported = {.cancellable = progress_get_cancellable(job.progress)},
      .parts = g_ptr_array_new_with_free_func((GDestroyNotify)input_part_free),
  };
  share_options(&self.shared, options);
  name_index_init(&self.names, FALSE);

  if (!read_files(&self, source, chooses_all_sheets(options), error))
    return FALSE;
  if (self.parts->len == 0)
    return TRUE;

  const char *unknown = part_options_find_unused(self.choices);
  if (unknown)
    return parts_refuse_name(self.parts, unknown, error);
  if (!check_spared_columns(&self, error))
    return FALSE;

  *parts = g_steal_pointer(&self.parts);
  return TRUE;
}
