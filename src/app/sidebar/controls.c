/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/sidebar/controls.h"

#include "analysis/setting-text.h"
#include "import/layouts/layout.h"

#include <glib/gi18n.h>

enum {
  GROUPING_COLUMNS = 30
};

static void add(Choices *choices, const char *value, const char *title) {
  g_ptr_array_add(choices->values, g_strdup(value));
  g_ptr_array_add(choices->titles, g_strdup(title));
}

static void list_layouts(Choices *choices, const Input *input) {
  add(choices, NULL, _("Automatic"));
  for (guint i = 0; i < N_LAYOUTS; i++)
    add(choices, layouts[i]->name, _(layouts[i]->title));
}

static void list_sheets(Choices *choices, const Input *input) {
  add(choices, NULL, _("Automatic"));
  for (guint i = 0; input && input->document->sheets && i < input->document->sheets->len; i++)
    add(choices, input->document->sheets->pdata[i], input->document->sheets->pdata[i]);
  if (input && input->document->n_shown > 1)
    add(choices, ALL_SHEETS, _("All sheets"));
}

static void list_separators(Choices *choices, const Input *input) {
  add(choices, NULL, _("Automatic"));
  add(choices, "comma", _("Comma"));
  add(choices, "semicolon", _("Semicolon"));
  add(choices, "tab", _("Tab"));
  add(choices, "bar", _("Bar"));
  add(choices, "space", _("Space"));
  add(choices, "none", _("None"));
}

static void list_decimal_marks(Choices *choices, const Input *input) {
  add(choices, NULL, _("Automatic"));
  add(choices, "point", _("Point"));
  add(choices, "comma", _("Comma"));
}

static void list_encodings(Choices *choices, const Input *input) {
  static const char *const names[] = {"UTF-8",     "UTF-16LE", "WINDOWS-1252", "WINDOWS-1250", "WINDOWS-1251",
                                      "MACINTOSH", "CP850",    "SHIFT_JIS",    "GB18030"};
  add(choices, NULL, _("Automatic"));
  for (guint i = 0; i < G_N_ELEMENTS(names); i++)
    add(choices, names[i], names[i]);
}

static void list_groups(Choices *choices, const Input *input) {
  add(choices, NULL, _("None"));
  if (!input || !input->reading.layout || layout_has(input->reading.layout, LAYOUT_SAMPLES_IN_COLUMNS) ||
      layout_has(input->reading.layout, LAYOUT_LISTS_CLASSES))
    return;
  const Reading *reading = &input->reading;
  for (guint column = 0; column < reading->table->n_columns && choices->values->len <= GROUPING_COLUMNS;
       column++) {
    if (reading->column_roles[column] != COLUMN_IGNORED && reading->column_roles[column] != COLUMN_GROUP)
      continue;
    g_autofree char *reference = reading_column_reference(reading, column),
                    *name = reading_column_name(reading, column);
    add(choices, reference, name);
  }
}

static void list_starts(Choices *choices, const Input *input) {
  add(choices, NULL, "1");
  add(choices, "0", "0");
}

static void list_data_kinds(Choices *choices, const Input *input) {
  add(choices, NULL, _("Automatic"));
  add(choices, "abundance", _("Abundance"));
  add(choices, "incidence", _("Incidence"));
}

static void list_name_rules(Choices *choices, const Input *input) {
  add(choices, NULL, _("Species only"));
  add(choices, "as-written", _("As written"));
}

static gboolean has_file(UnseenSession *session) {
  return unseen_session_get_input(session) != NULL;
}

static gboolean is_text(UnseenSession *session) {
  const Document *document = has_file(session) ? unseen_session_get_input(session)->document : NULL;
  return document && document->encoding && !document->source->is_typed;
}

static gboolean is_one_list(UnseenSession *session) {
  const Layout *layout = has_file(session) ? unseen_session_get_input(session)->reading.layout : NULL;
  return layout_has(layout, LAYOUT_IS_ONE_SAMPLE) ||
         unseen_session_get_options(session)->values[OPTION_OPEN_LAST];
}

static gboolean has_names(UnseenSession *session) {
  return has_file(session) &&
         !layout_has(unseen_session_get_input(session)->reading.layout, LAYOUT_LISTS_CLASSES);
}

static gboolean has_side_columns(UnseenSession *session) {
  const Reading *reading = has_names(session) ? &unseen_session_get_input(session)->reading : NULL;
  return reading && reading_count_columns(reading, COLUMN_COUNTS) < reading->table->n_columns;
}

static gboolean has_note_or_option(UnseenSession *session, const char *code, ReadingOption option) {
  const Reading *reading = has_file(session) ? &unseen_session_get_input(session)->reading : NULL;
  return reading && (notices_find(reading->notices, code) || reading_has_option(reading, option));
}

static gboolean has_twins(UnseenSession *session) {
  return has_note_or_option(session, "near-twins", OPTION_MERGE_TWINS);
}

static gboolean has_ranks(UnseenSession *session) {
  return has_note_or_option(session, "higher-taxa", OPTION_NAMES);
}

static gboolean vouches_for_counts(UnseenSession *session) {
  return unseen_session_get_options(session)->values[OPTION_INDIVIDUALS] != NULL;
}

static gboolean may_have_units(UnseenSession *session) {
  if (!has_file(session))
    return FALSE;
  const Input *input = unseen_session_get_input(session);
  return reading_wants_incidence(&input->reading) || is_one_list(session) ||
         (input->dataset && input->dataset->kind == DATA_INCIDENCE);
}

static const Control reading_controls[] = {
    {"group-by", N_("Pool by"), TOPIC_READING | TOPIC_RICHNESS | TOPIC_COMPARISON, CONTROL_CHOICE,
     list_groups, has_file},
    {"where", N_("Rows"), TOPIC_READING, CONTROL_FILTER, NULL, has_side_columns},
    {"data", N_("Data"), TOPIC_READING, CONTROL_CHOICE, list_data_kinds, has_file},
    {"units", N_("Sampling units"), TOPIC_READING, CONTROL_ENTRY, NULL, may_have_units},
    {"layout", N_("Layout"), TOPIC_READING, CONTROL_CHOICE, list_layouts, has_file},
    {"sheet", N_("Sheet"), TOPIC_READING, CONTROL_CHOICE, list_sheets, has_file},
    {"separator", N_("Separator"), TOPIC_READING, CONTROL_CHOICE, list_separators, is_text},
    {"decimal", N_("Decimal mark"), TOPIC_READING, CONTROL_CHOICE, list_decimal_marks, is_text},
    {"encoding", N_("Encoding"), TOPIC_READING, CONTROL_CHOICE, list_encodings, is_text},
    {"start", N_("Counts start at"), TOPIC_READING | TOPIC_RICHNESS, CONTROL_CHOICE, list_starts, has_file,
     .is_advanced = TRUE},
    {"open-last", N_("Last class is “or more”"), TOPIC_READING, CONTROL_CHECK, NULL, is_one_list},
    {"keep-totals", N_("Count totals too"), TOPIC_READING, CONTROL_CHECK, NULL, has_names},
    {"no-merge-names", N_("Keep similar names apart"), TOPIC_READING, CONTROL_CHECK, NULL, has_names},
    {"merge-twins", N_("Merge near twins"), TOPIC_READING, CONTROL_CHECK, NULL, has_twins},
    {"names", N_("Taxa"), TOPIC_READING, CONTROL_CHOICE, list_name_rules, has_ranks},
    {"individuals", N_("Counts are individuals"), TOPIC_READING, CONTROL_CHECK, NULL, vouches_for_counts},
};

guint controls_count(void) {
  return G_N_ELEMENTS(reading_controls) + n_settings;
}

Control control_at(guint index) {
  static const ControlType types[] = {[SETTING_WHOLE] = CONTROL_ENTRY,      [SETTING_LEVEL] = CONTROL_PERCENT,
                                      [SETTING_FRACTION] = CONTROL_PERCENT, [SETTING_EFFORTS] = CONTROL_ENTRY,
                                      [SETTING_CHOICE] = CONTROL_CHOICE,    [SETTING_SIZES] = CONTROL_ENTRY};
  g_assert(index < controls_count());
  if (index < G_N_ELEMENTS(reading_controls))
    return reading_controls[index];
  const Setting *setting = &setting_schema[index - G_N_ELEMENTS(reading_controls)];
  return (Control){setting->name,        setting->title,     setting->topics,
                   types[setting->type], .setting = setting, .is_advanced = setting->is_advanced};
}

gboolean control_is_offered(const Control *self, UnseenSession *session, Topic topic, guint aspects) {
  if (!(self->topics & topic))
    return FALSE;
  if (!self->setting)
    return self->applies(session);
  if (!(self->setting->aspect & aspects))
    return FALSE;
  return !self->setting->matters || self->setting->matters(unseen_session_get_settings(session));
}

void control_list_choices(const Control *self, UnseenSession *session, Choices *choices) {
  if (!self->setting) {
    self->list(choices, unseen_session_get_input(session));
    return;
  }
  for (guint i = 0; self->setting->choices[i]; i++)
    add(choices, self->setting->choices[i], _(self->setting->choice_titles[i]));
}

static ReadingOption reading_option_of(const Control *self) {
  ReadingOption option = 0;
  while (!g_str_equal(reading_option_info[option].name, self->flag))
    option++;
  return option;
}

char *control_get_value(const Control *self, UnseenSession *session) {
  if (self->setting)
    return setting_spell(self->setting, unseen_session_get_settings(session));
  const Dataset *dataset = unseen_session_get_request(session, SUBJECT_DATA)->dataset;
  const ReadingOptions *options = unseen_session_get_options(session);
  ReadingOption option = reading_option_of(self);
  /* A file can mark its last class as open itself. */
  gboolean is_marked_open = option == OPTION_OPEN_LAST && dataset &&
                            dataset_sample(dataset, 0)->frequencies->open_from > 0 &&
                            !options->values[OPTION_EXACT_LAST];
  if (self->type == CONTROL_ENTRY && !options->values[option])
    return g_strdup("0");
  return g_strdup(is_marked_open ? "" : options->values[option]);
}

const char *control_get_placeholder(const Control *self) {
  if (!self->setting)
    return _("Automatic");
  return self->setting->placeholder ? _(self->setting->placeholder) : NULL;
}

const char *control_get_description(const Control *self) {
  if (self->setting)
    return _(self->setting->description);
  /* The flags of the other choices are described by the words to type, which the list makes needless. */
  gboolean is_plain = self->type == CONTROL_CHOICE && self->list != list_groups && self->list != list_starts;
  return is_plain ? "" : _(reading_option_info[reading_option_of(self)].description);
}
