/* SPDX-License-Identifier: GPL-3.0-or-later */

/* A part is counted if it has species in common with another, or the same headings. Start at
 * part_uses_decide(), at the end. */
#include "import/join/part-uses.h"

#include "base/name-pattern.h"
#include "import/import-error.h"
#include "import/join/part-species.h"
#include "import/join/part-sums.h"
#include "import/layouts/layout.h"
#include "import/sheets.h"

enum {
  FEWEST_WITH_RARE = 15 /* species, among which a sample has some that were seen once */
};

/* What is known of one part. */
typedef struct {
  InputPart *part;
  SheetKind kind;
  char *headings; /* over its species and its counts; NULL if its species are the headings */
  gboolean shares_species;
} Standing;

typedef struct {
  GArray *standings;
  GHashTable *kin; /* how many readable parts have such headings */
  SheetKind best_kind;
} Judging;

static Standing *standing_at(const Judging *self, guint index) {
  return &g_array_index(self->standings, Standing, index);
}

/* The user's choices */

static gboolean is_called(const InputPart *part, const char *pattern) {
  g_autofree char *plain = name_pattern_unescape(pattern);
  if (g_str_equal(plain, part->name) || g_str_equal(plain, input_part_title(part)))
    return TRUE;

  return name_pattern_matches(pattern, part->name) ||
         (part->sheet && name_pattern_matches(pattern, part->sheet));
}

static void choose(InputPart *part, ReadingOption option) {
  if (option == OPTION_IGNORE_SHEETS)
    part->use = USE_IGNORED;
  else
    part->is_kept = TRUE;
}

static gboolean take_list(GPtrArray *parts, const ReadingOptions *options, ReadingOption option,
                          GError **error) {
  if (!options->values[option])
    return TRUE;

  g_autoptr(GHashTable) by_name = g_hash_table_new(g_str_hash, g_str_equal);
  for (guint i = 0; i < parts->len; i++)
    g_hash_table_insert(by_name, input_part_at(parts, i)->name, input_part_at(parts, i));

  g_auto(GStrv) patterns = name_pattern_split(options->values[option], ',');
  for (char **pattern = patterns; *pattern; pattern++) {
    /* A name that is spelt out stands for that part alone. */
    g_autofree char *plain = name_pattern_unescape(*pattern);
    InputPart *named = g_hash_table_lookup(by_name, plain);
    gboolean has_match = named != NULL;
    if (named)
      choose(named, option);

    for (guint i = 0; !named && i < parts->len; i++) {
      if (is_called(input_part_at(parts, i), *pattern)) {
        choose(input_part_at(parts, i), option);
        has_match = TRUE;
      }
    }

    if (!has_match)
      return parts_refuse_name(parts, plain, error);
  }

  return TRUE;
}

static void find_sample_sheet(GPtrArray *parts, const ReadingOptions *options) {
  const char *name = options->sample_table ? NULL : options->values[OPTION_SAMPLE_SHEET];

  for (guint i = 0; name && i < parts->len; i++) {
    InputPart *part = input_part_at(parts, i);
    g_autofree char *number = g_strdup_printf("%u", i + 1);

    if (!part->file && (g_str_equal(name, part->sheet) || g_str_equal(name, number)))
      part->use = USE_DESCRIBES;
  }
}

/* What the parts are like */

static char *describe_headings(const Reading *reading) {
  if (!reading->layout)
    return NULL;
  if (reading->header == NO_INDEX)
    return g_strdup_printf("%s %u", reading->layout->name, reading->table->n_columns);

  guint species = reading_find_column(reading, COLUMN_SPECIES, 0);
  if (species == NO_INDEX)
    return NULL;

  /* Several columns of counts are samples, which each part names in its own way. */
  TokenText room;
  TokenText counts_room;
  guint n_counts = reading_count_columns(reading, COLUMN_COUNTS);
  const char *counts = n_counts > 1 ? "\t" : "";
  if (n_counts == 1)
    counts = reading_heading(reading, reading_find_column(reading, COLUMN_COUNTS, 0), &counts_room);

  g_autofree char *both = g_strjoin("\t", reading_heading(reading, species, &room), counts, NULL);
  return g_utf8_casefold(both, -1);
}

static gboolean is_readable(const Standing *standing) {
  return standing->part->use == USE_COUNTED && !standing->part->input->refusal;
}

static guint count_with_headings(const Judging *self, const char *headings) {
  return headings ? GPOINTER_TO_UINT(g_hash_table_lookup(self->kin, headings)) : 0;
}

/* Whether another part, which plainly holds counts, has the same headings. */
static gboolean has_kin(const Judging *self, const Standing *standing) {
  gboolean counts_itself = is_readable(standing) && standing->kind == self->best_kind;

  return count_with_headings(self, standing->headings) > (counts_itself ? 1 : 0);
}

static void standing_clear(gpointer data) {
  Standing *self = data;

  g_free(self->headings);
}

static void judging_init(Judging *self, GPtrArray *parts) {
  *self = (Judging){.standings = g_array_new(FALSE, FALSE, sizeof(Standing)),
                    .kin = g_hash_table_new(g_str_hash, g_str_equal)};
  g_array_set_clear_func(self->standings, standing_clear);

  for (guint i = 0; i < parts->len; i++) {
    InputPart *part = input_part_at(parts, i);
    Standing standing = {
        .part = part,
        .kind = sheets_classify(&part->input->reading, part->input->refusal),
        .headings = describe_headings(&part->input->reading),
    };

    g_array_append_val(self->standings, standing);
    if (is_readable(&standing))
      self->best_kind = MAX(self->best_kind, standing.kind);
  }

  for (guint i = 0; i < parts->len; i++) {
    const Standing *standing = standing_at(self, i);
    guint count = count_with_headings(self, standing->headings);

    if (is_readable(standing) && standing->kind == self->best_kind && standing->headings)
      g_hash_table_insert(self->kin, standing->headings, GUINT_TO_POINTER(count + 1));
  }
}

static void judging_clear(Judging *self) {
  g_hash_table_unref(self->kin);
  g_array_unref(self->standings);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Judging, judging_clear)

static guint count_species(const PartSpecies *species, const Judging *self, guint index) {
  return species->places->pdata[index]
             ? count_matrix_n_species(standing_at(self, index)->part->input->dataset->matrix)
             : 0;
}

static void find_shared_species(Judging *self, const PartSpecies *species) {
  /* Among the parts of the best kind. */
  g_autofree guint *times_listed = g_new0(guint, species->names.count + 1);

  for (guint i = 0; i < self->standings->len; i++) {
    if (standing_at(self, i)->kind != self->best_kind)
      continue;

    for (guint own = 0; own < count_species(species, self, i); own++)
      times_listed[part_species_place(species, i, own)]++;
  }

  for (guint i = 0; i < self->standings->len; i++) {
    Standing *standing = standing_at(self, i);
    guint by_itself = standing->kind == self->best_kind ? 1 : 0;

    for (guint own = 0; own < count_species(species, self, i); own++)
      standing->shares_species |= times_listed[part_species_place(species, i, own)] > by_itself;
  }
}

/* The verdicts */

static gboolean has_only_zeros(const Input *input) {
  const Reading *reading = &input->reading;

  return g_error_matches(input->refusal, IMPORT_ERROR, IMPORT_ERROR_NO_COUNTS) && reading->layout &&
         reading_count_columns(reading, COLUMN_COUNTS) > 0 && reading_find_data_row(reading, 0) != NO_INDEX;
}

static PartUse judge_refused(const Judging *self, const Standing *standing) {
  const InputPart *part = standing->part;
  gboolean is_like_others = has_kin(self, standing);
  gboolean has_species_as_headings = !standing->headings && standing->kind == SHEET_COUNTS;

  if (has_only_zeros(part->input) && (is_like_others || !standing->headings))
    return USE_EMPTY;

  /* A whole file is there because the user chose it. */
  if (part->is_kept || !part->sheet)
    return USE_STOPS;
  if (standing->kind != SHEET_NOTHING && (is_like_others || has_species_as_headings))
    return USE_STOPS;

  gboolean could_not_be_loaded = g_error_matches(part->input->refusal, IMPORT_ERROR, IMPORT_ERROR_FORMAT);
  return standing->kind == SHEET_COUNTS || could_not_be_loaded ? USE_REFUSED : USE_NO_COUNTS;
}

static gboolean fits_in(const Judging *self, const Standing *standing) {
  return standing->shares_species || has_kin(self, standing) || standing->part->input->reading.known;
}

/* Of a part that has nothing in common with the others. */
static PartUse judge_stranger(const Judging *self, const Standing *standing, gboolean others_fit) {
  const InputPart *part = standing->part;
  gboolean is_of_best_kind = standing->kind == self->best_kind;

  if (is_of_best_kind && (!others_fit || !part->sheet))
    return USE_COUNTED;
  if (!part->sheet)
    return USE_STOPS;

  return reading_count_columns(&part->input->reading, COLUMN_COUNTS) > 0 ? USE_OTHER_THING : USE_NO_COUNTS;
}

static void judge_each(const Judging *self) {
  guint n_fitting = 0;
  guint n_of_best_kind = 0;

  for (guint i = 0; i < self->standings->len; i++) {
    const Standing *standing = standing_at(self, i);

    n_fitting += is_readable(standing) && fits_in(self, standing);
    n_of_best_kind += is_readable(standing) && standing->kind == self->best_kind;
  }

  for (guint i = 0; i < self->standings->len; i++) {
    const Standing *standing = standing_at(self, i);
    InputPart *part = standing->part;
    if (part->use != USE_COUNTED)
      continue;

    if (part->input->refusal) {
      part->use = judge_refused(self, standing);
    } else if (!part->is_kept && !fits_in(self, standing)) {
      part->use = judge_stranger(self, standing, n_fitting > 0);
      if (n_of_best_kind > 1 && input_part_names_species(part))
        part->doubt = PART_DOUBT_SHARES_NOTHING;
    }
  }
}

static gboolean lacks_rare_species(const Input *input) {
  const Frequencies *pooled = dataset_sample(input->dataset, 0)->frequencies;

  return pooled->observed >= FEWEST_WITH_RARE && frequencies_at(pooled, 1) == 0;
}

/* Whether it lists every species of the others, though they are laid out alike and it is not. A checklist
 * does, and so does a table of traits. */
static gboolean is_odd_and_lists_all(const Judging *self, const PartSpecies *species, guint index,
                                     gboolean others_are_alike) {
  const Standing *standing = standing_at(self, index);
  gboolean has_counts = reading_count_columns(&standing->part->input->reading, COLUMN_COUNTS) > 0;

  if (has_kin(self, standing) ||
      (has_counts && !others_are_alike && !lacks_rare_species(standing->part->input)))
    return FALSE;

  return standing->part->has_only_names || count_species(species, self, index) == species->names.count;
}

static gboolean lists_each_once(const Input *input) {
  const Frequencies *pooled = dataset_sample(input->dataset, 0)->frequencies;

  return reading_count_columns(&input->reading, COLUMN_COUNTS) == 0 && frequencies_largest(pooled) == 1;
}

static void find_lists_of_all(const Judging *self, const PartSpecies *species) {
  gboolean some_are_alike = FALSE;
  gboolean some_have_counts = FALSE;

  for (guint i = 0; i < self->standings->len; i++) {
    const Standing *standing = standing_at(self, i);

    some_are_alike |= is_readable(standing) && has_kin(self, standing);
    some_have_counts |= is_readable(standing) && !lists_each_once(standing->part->input);
  }

  for (guint i = 0; i < self->standings->len; i++) {
    InputPart *part = standing_at(self, i)->part;
    if (!is_readable(standing_at(self, i)) || part->is_kept ||
        !is_odd_and_lists_all(self, species, i, some_are_alike))
      continue;

    if (lists_each_once(part->input) && (some_have_counts || some_are_alike))
      part->use = USE_CHECKLIST;
    else if (some_are_alike || (lacks_rare_species(part->input) && self->standings->len > 1))
      part->doubt = PART_DOUBT_LISTS_ALL;
  }
}

/* With nothing to count, the likeliest part says why. */
static void stop_if_none_counted(const Judging *self) {
  Standing *likeliest = NULL;

  for (guint i = 0; i < self->standings->len; i++) {
    Standing *standing = standing_at(self, i);
    PartUse use = standing->part->use;

    if (use == USE_COUNTED || use == USE_STOPS)
      return;
    if (use == USE_IGNORED || use == USE_DESCRIBES)
      continue;
    if (!likeliest || standing->kind > likeliest->kind)
      likeliest = standing;
  }

  if (likeliest)
    likeliest->part->use = USE_STOPS;
}

gboolean part_uses_decide(GPtrArray *parts, const ReadingOptions *options, GError **error) {
  g_return_val_if_fail(parts != NULL, FALSE);
  g_return_val_if_fail(options != NULL, FALSE);

  if (!take_list(parts, options, OPTION_KEEP_SHEETS, error) ||
      !take_list(parts, options, OPTION_IGNORE_SHEETS, error))
    return FALSE;
  find_sample_sheet(parts, options);

  g_auto(Judging) self;
  judging_init(&self, parts);

  g_auto(PartSpecies) of_readable;
  part_species_init(&of_readable, parts, options);
  find_shared_species(&self, &of_readable);
  judge_each(&self);

  g_auto(PartSpecies) of_fitting;
  part_species_init(&of_fitting, parts, options);
  find_lists_of_all(&self, &of_fitting);
  part_sums_find(parts, &of_fitting);

  stop_if_none_counted(&self);
  return TRUE;
}
