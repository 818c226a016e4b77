/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/sidebar/controls.h"

#include "analysis/setting-text.h"
#include "app/sidebar/reading-controls.h"

#include <glib/gi18n.h>

static Control control_for_setting(const Setting *setting) {
  static const ControlType types[] = {
      [SETTING_WHOLE] = CONTROL_ENTRY,      [SETTING_LEVEL] = CONTROL_PERCENT,
      [SETTING_FRACTION] = CONTROL_PERCENT, [SETTING_EFFORTS] = CONTROL_ENTRY,
      [SETTING_CHOICE] = CONTROL_CHOICE,    [SETTING_SIZES] = CONTROL_ENTRY,
      [SETTING_NAMES] = CONTROL_ENTRY,      [SETTING_SWITCH] = CONTROL_CHECK,
  };

  return (Control){
      .flag = setting->name,
      .title = setting->title,
      .topics = setting->topics,
      .type = types[setting->type],
      .is_advanced = setting->is_advanced,
      .setting = setting,
  };
}

guint controls_count(void) {
  return n_reading_controls + n_settings;
}

Control control_at(guint index) {
  g_assert(index < controls_count());

  if (index < n_reading_controls)
    return reading_controls[index];

  return control_for_setting(&setting_schema[index - n_reading_controls]);
}

Control control_find(const char *flag) {
  guint index = 0;

  while (!g_str_equal(control_at(index).flag, flag))
    index++;

  return control_at(index);
}

gboolean control_is_offered(const Control *self, UnseenSession *session, Topic topic, guint aspects) {
  g_return_val_if_fail(self != NULL, FALSE);
  g_return_val_if_fail(UNSEEN_IS_SESSION(session), FALSE);

  if (!(self->topics & topic))
    return FALSE;

  const Setting *setting = self->setting;
  if (!setting)
    return self->applies(session);

  if (!(setting->aspect & aspects))
    return FALSE;

  return !setting->matters || setting->matters(unseen_session_get_settings(session));
}

const Input *control_get_input(const Control *self, UnseenSession *session) {
  g_return_val_if_fail(self != NULL, NULL);

  if (unseen_session_is_of_part(session, self->flag))
    return unseen_session_get_part(session);

  return unseen_session_get_input(session);
}

void control_list_choices(const Control *self, UnseenSession *session, Choices *choices) {
  g_return_if_fail(self != NULL);
  g_return_if_fail(self->type == CONTROL_CHOICE);
  g_return_if_fail(UNSEEN_IS_SESSION(session));
  g_return_if_fail(choices != NULL);

  const Setting *setting = self->setting;
  if (!setting) {
    self->list(choices, control_get_input(self, session));
    return;
  }

  for (guint i = 0; setting->choices[i]; i++)
    choices_add(choices, setting->choices[i], _(setting->choice_titles[i]));
}

static ReadingOption reading_option_of(const Control *self) {
  ReadingOption option = 0;

  while (!g_str_equal(reading_option_info[option].name, self->flag))
    option++;

  return option;
}

/* A file can mark its last class as open itself. */
static gboolean is_marked_open(UnseenSession *session) {
  const Dataset *dataset = unseen_session_get_request(session, SUBJECT_DATA)->dataset;
  const ReadingOptions *options = unseen_session_get_options(session);

  if (!dataset || options->values[OPTION_EXACT_LAST])
    return FALSE;

  return dataset_sample(dataset, 0)->frequencies->open_from > 0;
}

char *control_get_value(const Control *self, UnseenSession *session) {
  g_return_val_if_fail(self != NULL, NULL);
  g_return_val_if_fail(UNSEEN_IS_SESSION(session), NULL);

  if (self->setting)
    return setting_spell(self->setting, unseen_session_get_settings(session));

  ReadingOption option = reading_option_of(self);
  const char *value = unseen_session_get_options(session)->values[option];

  g_auto(ReadingOptions) of_part = {0};
  if (unseen_session_is_of_part(session, self->flag)) {
    unseen_session_copy_part_options(session, &of_part);
    value = of_part.values[option];
  }

  if (self->type == CONTROL_ENTRY && !value)
    return g_strdup("0");

  if (option == OPTION_OPEN_LAST && is_marked_open(session))
    return g_strdup("");

  return g_strdup(value);
}

const char *control_get_placeholder(const Control *self) {
  g_return_val_if_fail(self != NULL, NULL);

  if (!self->setting)
    return _("Automatic");

  return self->setting->placeholder ? _(self->setting->placeholder) : NULL;
}

const char *control_get_description(const Control *self) {
  g_return_val_if_fail(self != NULL, NULL);

  if (self->setting)
    return _(self->setting->description);

  /* The help of most such flags gives the words to type, which the list makes needless. */
  if (self->type == CONTROL_CHOICE && !self->needs_description)
    return "";

  return _(reading_option_info[reading_option_of(self)].description);
}
