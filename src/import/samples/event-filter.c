/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/samples/event-filter.h"

#include "import/detect/words.h"
#include "import/reading/conditions.h"

static GArray *parse_conditions(const SampleSheet *events, const ReadingOptions *options) {
  Reading borrowed = events->reading;
  borrowed.options = options;

  return conditions_parse(&borrowed);
}

gboolean event_filter_applies(const SampleSheet *events, const ReadingOptions *options) {
  g_return_val_if_fail(events != NULL, FALSE);
  g_return_val_if_fail(options != NULL, FALSE);

  g_autoptr(GArray) conditions = parse_conditions(events, options);

  for (guint i = 0; i < conditions->len; i++) {
    const Condition *condition = &g_array_index(conditions, Condition, i);

    /* A number is that of a column of the occurrences. */
    if (condition->column == NO_INDEX || !condition->values || g_ascii_isdigit(*condition->heading))
      return FALSE;
  }

  return TRUE;
}

static gboolean passes(const SampleSheet *events, const GArray *conditions, guint row) {
  for (guint i = 0; i < conditions->len; i++) {
    const Condition *condition = &g_array_index(conditions, Condition, i);
    TokenText room;
    const char *text = sample_sheet_text(events, row, condition->column, &room);
    g_autofree char *wanted = words_fold_name(condition->values);
    g_autofree char *value = words_fold_name(text ? text : "");

    if (!conditions_list_has(wanted, value))
      return FALSE;
  }

  return TRUE;
}

void event_filter_keep_passing(const SampleSheet *events, const ReadingOptions *options, GArray *rows) {
  g_return_if_fail(event_filter_applies(events, options));

  g_autoptr(GArray) conditions = parse_conditions(events, options);
  guint n_kept = 0;

  for (guint i = 0; i < rows->len; i++) {
    guint row = g_array_index(rows, guint, i);

    if (passes(events, conditions, row)) {
      g_array_index(rows, guint, n_kept) = row;
      n_kept++;
    }
  }

  g_array_set_size(rows, n_kept);
}
