/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/check/other-samples.h"

#include "import/layouts/layout.h"

#include <glib/gi18n.h>

static gboolean could_name_samples(const Survey *survey, const Excerpt *excerpt, guint sample, guint column) {
  gboolean is_list = layout_has(survey->reading->layout, LAYOUT_IS_LIST);
  guint heading = survey->columns[column].meaning.whole;
  if (!survey_is_free(survey, column) || !(heading & (is_list ? WORD_TIME : WORD_SAMPLE)))
    return FALSE;

  RowGroups groups = excerpt_group_by(excerpt, column);
  if (groups.n_groups < 2 || 2 * groups.n_groups > groups.n_rows)
    return FALSE;

  gboolean is_constant_in_samples = excerpt_agreement(excerpt, sample, column) == 1;
  if (is_list)
    return !is_constant_in_samples && profile_is_numeric(survey->profile, column);

  return is_constant_in_samples && column < sample;
}

void other_samples_offer(const Survey *survey) {
  g_return_if_fail(survey != NULL);

  Reading *reading = survey->reading;
  guint sample = reading_find_column(reading, COLUMN_SAMPLE, 0);
  gboolean is_settled = survey->chosen_sample != NO_INDEX || reading_has_option(reading, OPTION_GROUP_BY);
  if (sample == NO_INDEX || is_settled || notices_find(reading->notices, "reused-codes"))
    return;

  Excerpt excerpt;
  excerpt_init(&excerpt, reading, survey->n_rows);

  for (guint column = 0; column < survey->n_columns; column++) {
    if (reading->column_roles[column] != COLUMN_IGNORED ||
        !could_name_samples(survey, &excerpt, sample, column))
      continue;

    g_autofree char *taken = reading_column_name(reading, sample);
    g_autofree char *other = reading_column_name(reading, column);
    g_autofree char *reference = reading_column_reference(reading, column);
    Notice *notice = notices_note(reading->notices, "other-samples",
                                  _("Each “%1$s” was taken as one sample. Each “%2$s” could be one instead."),
                                  taken, other);

    notice_offer_reading(notice, OPTION_SAMPLE_COLUMN, reference);
    return;
  }
}
