/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/reading/answers.h"

#include "import/layouts/layout.h"
#include "import/reading/role-edit.h"
#include "import/reading/selection.h"

#include <string.h>

enum {
  TELLING_ROWS = 1000, /* that are searched for repeated names */
  ROWS_PER_REPEAT = 4  /* in a list. A table of species by samples has fewer repeats. */
};

/* What the answer to a question gives its columns. */
typedef struct {
  ColumnRole role;
  ReadingOption option;
} Target;

static Target target_of(Question question, const Layout *layout) {
  if (question == QUESTION_SPECIES)
    return (Target){COLUMN_SPECIES, OPTION_SPECIES_COLUMN};
  if (question == QUESTION_COUNTS)
    return (Target){COLUMN_COUNTS, OPTION_COUNT_COLUMNS};
  if (layout_has(layout, LAYOUT_LISTS_CLASSES))
    return (Target){COLUMN_ABUNDANCE, OPTION_ABUNDANCE_COLUMN};

  return (Target){COLUMN_SAMPLE, OPTION_SAMPLE_COLUMN};
}

/* NULL for a table in which nothing was found to count. */
static const Layout *present_layout(const Reading *reading, const ReadingOptions *options) {
  const Layout *chosen = layout_find(options->values[OPTION_LAYOUT]);

  return chosen ? chosen : reading->layout;
}

void answer_init(Answer *self, const Reading *reading, Place place) {
  g_return_if_fail(self != NULL);
  g_return_if_fail(reading != NULL);

  *self = (Answer){
      .place = place,
      .columns = g_new0(guint8, reading->table->n_columns + 1),
      .header = NO_INDEX,
  };
}

void answer_clear(Answer *self) {
  g_return_if_fail(self != NULL);

  g_clear_pointer(&self->columns, g_free);
}

guint answer_count_columns(const Answer *self, const Reading *reading) {
  g_return_val_if_fail(self != NULL, 0);
  g_return_val_if_fail(reading != NULL, 0);

  guint count = 0;
  for (guint column = 0; column < reading->table->n_columns; column++)
    count += self->columns[column];

  return count;
}

static void find_columns(Answer *self, const Reading *reading, const char *list, ColumnRole role) {
  if (!list) {
    FOR_COLUMNS (column, reading, role)
      self->columns[column] = TRUE;
    return;
  }

  if (role != COLUMN_SAMPLE) {
    g_free(self->columns);
    self->columns = selection_of_columns(reading, list);
    return;
  }

  g_autoptr(GArray) fields = fields_parse(reading, list, NULL);
  for (guint i = 0; i < fields->len; i++)
    self->columns[g_array_index(fields, Field, i).column] = TRUE;
}

/* PLACE_UNKNOWN where it is up to the columns. */
static Place place_by_layout(Question question, const Layout *layout) {
  if (question == QUESTION_SPECIES && layout_has(layout, LAYOUT_LISTS_CLASSES))
    return PLACE_CLASSES;
  if (question == QUESTION_SPECIES && layout_has(layout, LAYOUT_SPECIES_IN_COLUMNS))
    return PLACE_HEADINGS;
  if (question == QUESTION_SAMPLES && layout_has(layout, LAYOUT_SAMPLES_IN_COLUMNS))
    return PLACE_HEADINGS;

  return PLACE_UNKNOWN;
}

/* A table may be refused before any column has a role. */
static gboolean has_roles(const Reading *reading) {
  ColumnRole needed = layout_has(reading->layout, LAYOUT_COUNTS_ROWS) ? COLUMN_SPECIES : COLUMN_COUNTS;

  return reading_find_column(reading, needed, 0) != NO_INDEX;
}

void answer_init_present(Answer *self, const Reading *reading, const ReadingOptions *options,
                         Question question) {
  g_return_if_fail(options != NULL);
  g_return_if_fail(question < N_QUESTIONS);

  const Layout *layout = present_layout(reading, options);
  Target target = target_of(question, layout);
  const char *list = options->values[target.option];

  answer_init(self, reading, place_by_layout(question, layout));
  find_columns(self, reading, list, target.role);
  if (self->place != PLACE_UNKNOWN)
    return;

  if (answer_count_columns(self, reading) > 0)
    self->place = PLACE_COLUMNS;
  else if (list || has_roles(reading))
    self->place = PLACE_NONE;
}

/* Choosing the layout */

/* The three answers, once one of them has changed. */
typedef struct {
  const Reading *reading;
  const Layout *before; /* or NULL */
  Answer answers[N_QUESTIONS];
} Interview;

static char *join_cells(const Reading *reading, guint row, const guint8 *columns) {
  GString *name = g_string_new(NULL);

  for (guint column = 0; column < cell_table_width(reading->table, row); column++) {
    TokenText room;

    if (columns[column])
      g_string_append(name, cell_table_text(reading->table, row, column, &room));
  }

  return g_string_free(name, FALSE);
}

static gboolean species_repeat(const Interview *self) {
  const Answer *species = &self->answers[QUESTION_SPECIES];
  if (species->place != PLACE_COLUMNS)
    return FALSE;

  g_autoptr(GHashTable) names = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  guint n_rows = 0;

  FOR_DATA_ROWS (row, self->reading) {
    g_hash_table_add(names, join_cells(self->reading, row, species->columns));

    n_rows++;
    if (n_rows == TELLING_ROWS)
      break;
  }

  guint n_repeats = n_rows - g_hash_table_size(names);

  return n_repeats * ROWS_PER_REPEAT > n_rows;
}

static const Layout *layout_of_one_count(const Interview *self) {
  if (layout_has(self->before, LAYOUT_COUNTS_ROWS))
    return self->before;

  gboolean has_samples = self->answers[QUESTION_SAMPLES].place == PLACE_COLUMNS;

  return has_samples || species_repeat(self) ? &long_layout : &abundances_layout;
}

/* They are samples, or else parts of one count, such as males and females. The last question settles it. */
static const Layout *layout_of_several_counts(const Interview *self, Question changed) {
  gboolean are_samples = self->answers[QUESTION_SAMPLES].place == PLACE_HEADINGS;

  if (changed == QUESTION_COUNTS && !are_samples)
    are_samples = !species_repeat(self);

  return are_samples ? &species_rows_layout : &long_layout;
}

static const Layout *choose_layout(const Interview *self, Question changed) {
  Place species = self->answers[QUESTION_SPECIES].place;
  const Answer *counts = &self->answers[QUESTION_COUNTS];

  if (species == PLACE_CLASSES)
    return &frequencies_layout;
  if (species == PLACE_HEADINGS)
    return &species_columns_layout;

  if (changed == QUESTION_SPECIES || counts->place == PLACE_UNKNOWN)
    return layout_with_column(self->before, COLUMN_SPECIES);

  if (counts->place == PLACE_NONE)
    return &records_layout;
  if (answer_count_columns(counts, self->reading) > 1)
    return layout_of_several_counts(self, changed);
  if (changed == QUESTION_SAMPLES && self->answers[changed].place == PLACE_HEADINGS)
    return &species_rows_layout;

  return layout_of_one_count(self);
}

/* A column answers one question at most. */
static void take_columns_away(Answer *self, const Reading *reading, const guint8 *columns) {
  for (guint column = 0; column < reading->table->n_columns; column++) {
    if (columns[column])
      self->columns[column] = FALSE;
  }

  if (self->place == PLACE_COLUMNS && answer_count_columns(self, reading) == 0)
    self->place = PLACE_UNKNOWN;
}

static void interview_init(Interview *self, const Reading *reading, const ReadingOptions *options,
                           Question changed, const Answer *given) {
  self->reading = reading;
  self->before = present_layout(reading, options);

  for (Question question = 0; question < N_QUESTIONS; question++) {
    Answer *answer = &self->answers[question];

    if (question == changed) {
      *answer = *given;
      answer->columns = g_memdup2(given->columns, reading->table->n_columns + 1);
    } else {
      answer_init_present(answer, reading, options, question);
      take_columns_away(answer, reading, given->columns);
    }
  }
}

static void interview_clear(Interview *self) {
  for (Question question = 0; question < N_QUESTIONS; question++)
    answer_clear(&self->answers[question]);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Interview, interview_clear)

/* Writing the options */

/* NULL for an answer that the layout tells. */
static char *spell_answer(const Answer *self, const Reading *reading) {
  if (self->place == PLACE_NONE)
    return g_strdup(NO_COLUMNS);
  if (answer_count_columns(self, reading) != 1)
    return selection_spell_columns(reading, self->columns);

  guint column = 0;
  while (!self->columns[column])
    column++;

  return reading_column_reference(reading, column);
}

static void write_answer(const Interview *self, Question question, const Layout *layout,
                         ReadingOptions *options) {
  g_autofree char *list = spell_answer(&self->answers[question], self->reading);

  reading_options_set(options, target_of(question, layout).option, list);
}

static void forget_answers(ReadingOptions *options) {
  reading_options_set(options, OPTION_SPECIES_COLUMN, NULL);
  reading_options_set(options, OPTION_COUNT_COLUMNS, NULL);
  reading_options_set(options, OPTION_SAMPLE_COLUMN, NULL);
  reading_options_set(options, OPTION_ABUNDANCE_COLUMN, NULL);
}

/* Other headings make other columns, so the importer starts again from them. */
static void choose_header(guint row, Question question, const Reading *reading, ReadingOptions *options) {
  const Layout *layout = question == QUESTION_SPECIES ? &species_columns_layout : &species_rows_layout;

  forget_answers(options);
  role_edit_row(options, reading, row, ROW_HEADER);
  reading_options_set(options, OPTION_LAYOUT, layout->name);
}

/* Whether the counts and the samples of @before mean nothing in @after. */
static gboolean turns_table(const Layout *before, const Layout *after) {
  return place_by_layout(QUESTION_SPECIES, before) != place_by_layout(QUESTION_SPECIES, after);
}

/* The edits of the species name those that were read before. */
static void forget_stale_edits(const Answer *species, const Reading *reading, ReadingOptions *options) {
  g_auto(Answer) before;
  answer_init_present(&before, reading, options, QUESTION_SPECIES);

  gboolean has_same_columns = memcmp(before.columns, species->columns, reading->table->n_columns) == 0;
  if (before.place == species->place && has_same_columns && species->header == NO_INDEX)
    return;

  reading_options_set(options, OPTION_SPECIES_NAME, NULL);
  reading_options_set(options, OPTION_IGNORE_SPECIES, NULL);
}

void answer_apply(const Answer *self, Question question, const Reading *reading, ReadingOptions *options) {
  g_return_if_fail(self != NULL);
  g_return_if_fail(question < N_QUESTIONS);
  g_return_if_fail(reading != NULL);
  g_return_if_fail(options != NULL);

  if (question == QUESTION_SPECIES)
    forget_stale_edits(self, reading, options);

  if (self->header != NO_INDEX) {
    choose_header(self->header, question, reading, options);
    return;
  }

  g_auto(Interview) interview;
  interview_init(&interview, reading, options, question, self);

  const Layout *layout = choose_layout(&interview, question);
  reading_options_set(options, OPTION_LAYOUT, layout ? layout->name : NULL);

  if (turns_table(interview.before, layout))
    forget_answers(options);
  role_edit_forget_columns(options, reading, self->columns);

  /* A known export keeps its columns by itself, and has rules that hold only for those. */
  Question first = reading->known ? question : QUESTION_SPECIES;
  for (Question written = first; written <= question; written++)
    write_answer(&interview, written, layout, options);
}
