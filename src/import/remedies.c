/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/remedies.h"

#include "base/number-text.h"
#include "import/join/input-part.h"

#include <glib/gi18n.h>

enum {
  /* A trial takes as long as the reading did. Above this, that is spent only on a reading in doubt. */
  MOST_CELLS_TO_TRY_NOTES = 200000,
  /* Leaving out one bad cell or column may only uncover the next. */
  MOST_STEPS_OF_REMEDY = 12
};

typedef struct {
  Input *input;
  RereadFunc reread;
  gpointer data;
} Trials;

typedef enum {
  TRIAL_FAILS, /* it is refused, or raises more doubts than it settles */
  TRIAL_CHANGES_NOTHING,
  TRIAL_WORKS
} TrialResult;

/* What a reading gives */

char *remedies_describe(const Dataset *dataset) {
  g_return_val_if_fail(dataset != NULL, NULL);

  const Frequencies *pooled = dataset_sample(dataset, 0)->frequencies;
  g_autofree char *species =
      g_strdup_printf(ngettext("%s species", "%s species", number_plural((double)pooled->observed)),
                      number_count(pooled->observed).text);

  if (dataset->kind == DATA_INCIDENCE) {
    /* Translators: the first is such as "38 species". */
    return g_strdup_printf(ngettext("%1$s in %2$s sampling unit", "%1$s in %2$s sampling units",
                                    number_plural((double)pooled->units)),
                           species, number_count(pooled->units).text);
  }

  g_autofree char *individuals =
      g_strdup_printf(ngettext("%s individual", "%s individuals", number_plural((double)pooled->individuals)),
                      number_count(pooled->individuals).text);

  guint n_samples = dataset_n_samples(dataset);
  g_autofree char *samples =
      g_strdup_printf(ngettext("%s sample", "%s samples", n_samples), number_count(n_samples).text);

  return g_strjoin(", ", species, individuals, samples, NULL);
}

static guint count_warnings(const Input *input) {
  const GPtrArray *notices = input->reading.notices;
  guint count = 0;

  for (guint i = 0; i < notices->len; i++) {
    const Notice *notice = notices->pdata[i];

    if (notice->is_warning)
      count++;
  }

  return count;
}

/* One offer */

/* NULL if it gives not even a table. */
static Input *take_offer(const Trials *self, const Notice *notice) {
  g_auto(ReadingOptions) options = {0};
  reading_options_copy(&options, &self->input->options);

  if (!reading_options_parse(&options, notice->option, notice->value, NULL))
    return NULL;

  return self->reread(self->input, &options, self->data);
}

/* The offer with which a refused @trial would go on in the way that @notice began, or NULL. */
static const Notice *find_next_step(const Input *trial, const Notice *notice) {
  if (!trial || !trial->refusal || !g_str_equal(notice->code, "bad-cell"))
    return NULL;

  const Notice *next = notices_find(trial->reading.notices, notice->code);
  if (!next || g_strcmp0(next->option, notice->option) != 0)
    return NULL;

  /* It must add to the list, and not replace it. */
  g_autofree char *so_far = g_strconcat(notice->value, ",", NULL);
  return g_str_has_prefix(next->value, so_far) ? next : NULL;
}

static void reword_for_several(Notice *notice, guint count) {
  gboolean lists_cells =
      g_str_equal(notice_inner_option(notice), reading_option_info[OPTION_IGNORE_CELLS].name);

  g_free(notice->message);
  if (lists_cells)
    notice->message = g_strdup_printf(_("There are %u such cells, which can be taken as “not seen”."), count);
  else
    notice->message =
        g_strdup_printf(_("There are %u columns with such values, which can be left out."), count);
}

static Input *follow_offer(const Trials *self, Notice *notice) {
  Input *trial = take_offer(self, notice);

  for (guint n_steps = 2; n_steps <= MOST_STEPS_OF_REMEDY; n_steps++) {
    const Notice *next = find_next_step(trial, notice);
    if (!next)
      break;

    notice_offer(notice, next->option, next->value);
    reword_for_several(notice, n_steps);

    input_unref(trial);
    trial = take_offer(self, notice);
  }

  return trial;
}

/* Such a choice is about the dates or the sample table, whatever the counts are. */
static gboolean describes_samples(const Notice *notice) {
  for (ReadingOption option = FIRST_SAMPLE_OPTION; option <= LAST_SAMPLE_OPTION; option++) {
    if (g_str_equal(notice->option, reading_option_info[option].name))
      return TRUE;
  }

  return FALSE;
}

static TrialResult judge_trial(const Input *input, const Input *trial, const Notice *notice) {
  if (!trial || trial->refusal)
    return TRIAL_FAILS;
  if (input->refusal)
    return TRIAL_WORKS;

  if (!describes_samples(notice) && dataset_has_same_counts(input->dataset, trial->dataset))
    return TRIAL_CHANGES_NOTHING;

  /* The other reading may well be in doubt too, if only by pointing back to this one. */
  gboolean is_worse = count_warnings(trial) > MAX(count_warnings(input), 1);
  return is_worse ? TRIAL_FAILS : TRIAL_WORKS;
}

/* Such a note has nothing to say without its offer. */
static gboolean is_only_offer(const Notice *notice) {
  return g_str_equal(notice->code, "bad-cell") || g_str_equal(notice->code, "presences");
}

/* As --individuals does: the same counts, on the user's word. */
static gboolean settles_doubt(const Input *trial, const Notice *notice) {
  gboolean vouches = g_str_equal(notice->option, reading_option_info[OPTION_INDIVIDUALS].name);

  return notice->confirms || (vouches && !notices_find(trial->reading.notices, notice->code));
}

static gboolean has_figures_to_show(const Input *input, const Input *trial, const Notice *notice) {
  if (input->refusal)
    return TRUE;

  /* Where presences are not in doubt, their sum should not be called individuals. */
  gboolean sums_presences = input->dataset->kind == DATA_INCIDENCE && trial->dataset->kind != DATA_INCIDENCE;
  if (sums_presences && !notice->is_warning)
    return FALSE;

  return !dataset_has_same_counts(input->dataset, trial->dataset);
}

/* Returns whether @notice is still worth showing. */
static gboolean try_offer(const Trials *self, Notice *notice) {
  g_autoptr(Input) trial = follow_offer(self, notice);
  TrialResult result = judge_trial(self->input, trial, notice);

  if (result == TRIAL_WORKS) {
    if (has_figures_to_show(self->input, trial, notice))
      notice->outcome = remedies_describe(trial->dataset);
    return TRUE;
  }

  if (result == TRIAL_CHANGES_NOTHING && settles_doubt(trial, notice)) {
    notice->confirms = TRUE;
    return TRUE;
  }

  notice_withdraw_offer(notice);

  /* A doubt about a refused reading only hides the refusal. */
  gboolean is_idle_doubt = self->input->refusal && g_str_equal(notice->code, "ambiguous");
  return !is_only_offer(notice) && !is_idle_doubt;
}

static guint64 count_cells(const Input *input) {
  if (!input->parts)
    return cell_table_n_cells(input->reading.table);

  guint64 count = 0;
  for (guint i = 0; i < input->parts->len; i++)
    count += cell_table_n_cells(input_part_at(input->parts, i)->input->reading.table);

  return count;
}

static gboolean is_worth_trying(const Input *input, const Notice *notice) {
  if (!notice->value)
    return FALSE;
  if (notice->is_warning || input->refusal)
    return TRUE;

  return count_cells(input) <= MOST_CELLS_TO_TRY_NOTES;
}

void remedies_try(Input *input, RereadFunc reread, gpointer data) {
  g_return_if_fail(input != NULL);
  g_return_if_fail(reread != NULL);

  Trials trials = {.input = input, .reread = reread, .data = data};
  GPtrArray *notices = input->reading.notices;

  for (guint i = 0; i < notices->len;) {
    Notice *notice = notices->pdata[i];

    if (is_worth_trying(input, notice) && !try_offer(&trials, notice))
      g_ptr_array_remove_index(notices, i);
    else
      i++;
  }
}
