/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/sidebar/reading-controls.h"

#include "import/cells/text/encoding.h"
#include "import/layouts/layout.h"
#include "import/reading/fields.h"
#include "import/samples/join-report.h"

#include <glib/gi18n.h>

enum {
  MOST_GROUPING_COLUMNS = 30,
  MOST_NAMING_COLUMNS = 100
};

static void list_layouts(Choices *choices, const Input *input) {
  choices_add(choices, NULL, _("Automatic"));

  for (guint i = 0; i < N_LAYOUTS; i++)
    choices_add(choices, layouts[i]->name, _(layouts[i]->title));
}

static void list_sheets(Choices *choices, const Input *input) {
  choices_add(choices, NULL, _("Automatic"));

  if (!input)
    return;

  const GPtrArray *sheets = input->document->sheets;
  guint n_sheets = sheets ? sheets->len : 0;
  for (guint i = 0; i < n_sheets; i++)
    choices_add(choices, sheets->pdata[i], sheets->pdata[i]);

  if (input->document->n_shown > 1)
    choices_add(choices, ALL_SHEETS, _("All sheets"));
}

static void list_joins(Choices *choices, const Input *input) {
  gboolean has_files = input && input->source->members;

  choices_add(choices, NULL, _("Automatic"));
  choices_add(choices, JOIN_POOLED, has_files ? _("A whole file") : _("A whole sheet"));
  choices_add(choices, JOIN_APART, has_files ? _("Each within a file") : _("Each within a sheet"));
}

static void list_separators(Choices *choices, const Input *input) {
  choices_add(choices, NULL, _("Automatic"));
  choices_add(choices, "comma", _("Comma"));
  choices_add(choices, "semicolon", _("Semicolon"));
  choices_add(choices, "tab", _("Tab"));
  choices_add(choices, "bar", _("Bar"));
  choices_add(choices, "space", _("Space"));
  choices_add(choices, "none", _("None"));
}

static void list_decimal_marks(Choices *choices, const Input *input) {
  choices_add(choices, NULL, _("Automatic"));
  choices_add(choices, "point", _("Point"));
  choices_add(choices, "comma", _("Comma"));
}

static void list_encodings(Choices *choices, const Input *input) {
  static const char *const names[] = {"UTF-8",     "UTF-16LE", "WINDOWS-1252", "WINDOWS-1250", "WINDOWS-1251",
                                      "MACINTOSH", "CP850",    "SHIFT_JIS",    "GB18030"};

  choices_add(choices, NULL, _("Automatic"));

  for (guint i = 0; i < G_N_ELEMENTS(names); i++) {
    if (encoding_is_known(names[i]))
      choices_add(choices, names[i], names[i]);
  }
}

static gboolean can_pool_by_column(const Layout *layout) {
  return layout && !layout_has(layout, LAYOUT_SAMPLES_IN_COLUMNS) &&
         !layout_has(layout, LAYOUT_LISTS_CLASSES);
}

static void list_grouping_columns(Choices *choices, const Reading *reading) {
  for (guint column = 0; column < reading->table->n_columns; column++) {
    if (choices->values->len > MOST_GROUPING_COLUMNS)
      break;

    ColumnRole role = reading->column_roles[column];
    if (role != COLUMN_IGNORED && role != COLUMN_GROUP)
      continue;

    g_autofree char *reference = reading_column_reference(reading, column);
    g_autofree char *name = reading_column_name(reading, column);
    choices_add(choices, reference, name);
  }
}

/* Those that no column is listed for. */
static void list_grouping_attributes(Choices *choices, const Dataset *dataset) {
  for (guint i = 0; i < MIN(dataset->attributes->len, MOST_NAMING_COLUMNS); i++) {
    const Attribute *attribute = dataset->attributes->pdata[i];
    gboolean is_listed =
        g_ptr_array_find_with_equal_func(choices->titles, attribute->name, g_str_equal, NULL);
    if (is_listed || attribute == dataset->split_by || attribute->levels->len < 2)
      continue;

    g_autoptr(GString) list = g_string_new(NULL);
    attribute_names_add(list, attribute->name);
    choices_add(choices, list->str, attribute->name);
  }
}

static void list_groups(Choices *choices, const Input *input) {
  choices_add(choices, NULL, _("None"));

  if (input && can_pool_by_column(input->reading.layout))
    list_grouping_columns(choices, &input->reading);
  if (input && input->described)
    list_grouping_attributes(choices, input->described);
}

static void add_field(Choices *choices, const Reading *reading, Field field) {
  g_autofree char *reference = field_reference(reading, field);
  g_autofree char *name = field_name(reading, field);

  choices_add(choices, reference, name);
}

static void list_sample_fields(Choices *choices, const Input *input) {
  const Reading *reading = &input->reading;

  for (guint column = 0; column < reading->table->n_columns; column++) {
    ColumnRole role = reading->column_roles[column];
    gboolean may_name_samples = role == COLUMN_IGNORED || role == COLUMN_SAMPLE || role == COLUMN_GROUP;
    if (!may_name_samples || choices->values->len >= MOST_NAMING_COLUMNS)
      continue;

    FieldPart n_parts = fields_hold_dates(reading, column) ? N_FIELD_PARTS : 1;
    for (FieldPart part = 0; part < n_parts; part++)
      add_field(choices, reading, (Field){column, part});
  }
}

static void list_sample_fields_in_use(Choices *choices, const Input *input) {
  g_autoptr(GArray) fields = fields_of_samples(&input->reading);

  for (guint i = 0; i < fields->len; i++)
    add_field(choices, &input->reading, g_array_index(fields, Field, i));
}

static void list_key_columns(Choices *choices, const Input *input) {
  const GPtrArray *names = input->sample_table->sheet->names;

  for (guint column = 0; column < MIN(names->len, MOST_NAMING_COLUMNS); column++)
    choices_add(choices, names->pdata[column], names->pdata[column]);
}

static void list_key_columns_in_use(Choices *choices, const Input *input) {
  const KeyMatch *match = input->sample_table->key.match;

  for (guint i = 0; match && i < match->key.n_columns; i++) {
    const char *name = input->sample_table->sheet->names->pdata[match->key.columns[i]];

    choices_add(choices, name, name);
  }
}

/* Those of the sample table's file, or else the others of the workbook of counts. */
static void list_sample_sheets(Choices *choices, const Input *input) {
  gboolean has_own_file = input && input->options.sample_table;

  choices_add(choices, NULL, has_own_file ? _("Automatic") : _("None"));
  if (!input || (has_own_file && !input->sample_table))
    return;

  const Document *document = has_own_file ? input->sample_table->sheet->document : input->document;
  if (!document->sheets || document->sheets->len == 1 || document->is_stacked)
    return;

  for (guint i = 0; i < document->sheets->len; i++) {
    if (has_own_file || i != document->sheet)
      choices_add(choices, document->sheets->pdata[i], document->sheets->pdata[i]);
  }
}

static void list_date_orders(Choices *choices, const Input *input) {
  choices_add(choices, NULL, _("Automatic"));
  choices_add(choices, "day-first", _("Day"));
  choices_add(choices, "month-first", _("Month"));
}

static void list_hidden_row_rules(Choices *choices, const Input *input) {
  choices_add(choices, NULL, _("Automatic"));
  choices_add(choices, "count", _("Count them"));
  choices_add(choices, "skip", _("Leave them out"));
}

static void list_starts(Choices *choices, const Input *input) {
  choices_add(choices, NULL, "1");
  choices_add(choices, "0", "0");
}

static void list_data_kinds(Choices *choices, const Input *input) {
  choices_add(choices, NULL, _("Automatic"));
  choices_add(choices, "abundance", _("Abundance"));
  choices_add(choices, "incidence", _("Incidence"));
}

static void list_name_rules(Choices *choices, const Input *input) {
  choices_add(choices, NULL, _("Species only"));
  choices_add(choices, "as-written", _("As written"));
}

static gboolean has_file(UnseenSession *session) {
  return unseen_session_get_input(session) != NULL;
}

static gboolean has_option(UnseenSession *session, ReadingOption option) {
  return unseen_session_get_options(session)->values[option] != NULL;
}

static gboolean is_text(UnseenSession *session) {
  const Input *input = unseen_session_get_part(session);

  if (!input)
    return FALSE;

  return input->document->encoding && !input->document->source->is_typed;
}

static gboolean has_samples_in_parts(UnseenSession *session) {
  const Input *input = unseen_session_get_input(session);

  return input && input->parts && input->parts_hold_samples;
}

static gboolean is_one_list(UnseenSession *session) {
  const Input *input = unseen_session_get_part(session);

  if (input && layout_has(input->reading.layout, LAYOUT_IS_ONE_SAMPLE))
    return TRUE;

  return has_option(session, OPTION_OPEN_LAST);
}

static gboolean has_names(UnseenSession *session) {
  const Input *input = unseen_session_get_input(session);

  return input && !layout_has(input->reading.layout, LAYOUT_LISTS_CLASSES);
}

static gboolean has_side_columns(UnseenSession *session) {
  if (!has_names(session))
    return FALSE;

  const Reading *reading = &unseen_session_get_part(session)->reading;

  return reading_count_columns(reading, COLUMN_COUNTS) < reading->table->n_columns;
}

static gboolean has_note_or_option(UnseenSession *session, const char *code, ReadingOption option) {
  const Input *input = unseen_session_get_input(session);

  if (!input)
    return FALSE;

  return notices_find(input->reading.notices, code) || reading_has_option(&input->reading, option);
}

static gboolean has_hidden_rows(UnseenSession *session) {
  const Input *input = unseen_session_get_input(session);

  return input &&
         (input->reading.table->hidden_lines || reading_has_option(&input->reading, OPTION_HIDDEN_ROWS));
}

static gboolean has_twins(UnseenSession *session) {
  return has_note_or_option(session, "near-twins", OPTION_MERGE_TWINS);
}

static gboolean has_ranks(UnseenSession *session) {
  return has_note_or_option(session, "higher-taxa", OPTION_NAMES);
}

static gboolean vouches_for_counts(UnseenSession *session) {
  return has_option(session, OPTION_INDIVIDUALS);
}

static gboolean may_have_units(UnseenSession *session) {
  const Input *input = unseen_session_get_input(session);

  if (!input)
    return FALSE;

  gboolean is_incidence = input->dataset && input->dataset->kind == DATA_INCIDENCE;

  return is_incidence || reading_wants_incidence(&input->reading) || is_one_list(session);
}

static gboolean can_name_samples(UnseenSession *session) {
  return has_side_columns(session) && can_pool_by_column(unseen_session_get_part(session)->reading.layout);
}

static gboolean has_samples(UnseenSession *session) {
  const Input *input = unseen_session_get_input(session);

  return input && input->described && input->described->split_by;
}

static gboolean has_sample_table(UnseenSession *session) {
  const Input *input = unseen_session_get_input(session);

  return input && input->sample_table;
}

static gboolean may_have_empty_samples(UnseenSession *session) {
  return has_note_or_option(session, JOIN_NO_SAMPLE_CODE, OPTION_EMPTY_SAMPLES);
}

static gboolean has_unclear_dates(UnseenSession *session) {
  const Input *input = unseen_session_get_input(session);
  if (!input)
    return FALSE;

  for (guint i = 0; i < input->reading.notices->len; i++) {
    const Notice *notice = input->reading.notices->pdata[i];

    if (g_strcmp0(notice->option, reading_option_info[OPTION_DATE_ORDER].name) == 0)
      return TRUE;
  }

  return has_option(session, OPTION_DATE_ORDER);
}

const Control reading_controls[] = {
    {"join", N_("A sample is"), TOPIC_READING, CONTROL_CHOICE, .applies = has_samples_in_parts,
     .list = list_joins},
    {"sample-column", N_("Samples by"), TOPIC_READING, CONTROL_NAMES, .applies = can_name_samples,
     .question = N_("Rows are of one sample if they agree in all of these:"), .list = list_sample_fields,
     .list_in_use = list_sample_fields_in_use},
    {"group-by", N_("Pool by"), TOPIC_READING | TOPIC_RICHNESS | TOPIC_COMPARISON, CONTROL_CHOICE,
     .applies = has_file, .list = list_groups, .needs_description = TRUE},
    {"where", N_("Rows"), TOPIC_READING, CONTROL_FILTER, .applies = has_side_columns},
    {"data", N_("Data"), TOPIC_READING, CONTROL_CHOICE, .applies = has_file, .list = list_data_kinds},
    {"units", N_("Sampling units"), TOPIC_READING, CONTROL_ENTRY, .applies = may_have_units},

    {"sample-sheet", N_("Sample sheet"), TOPIC_READING, CONTROL_CHOICE, .applies = has_samples,
     .list = list_sample_sheets, .needs_description = TRUE},
    {"sample-key", N_("Match by"), TOPIC_READING, CONTROL_NAMES, .applies = has_sample_table,
     .question = N_("The columns of the sample table that name the samples:"), .list = list_key_columns,
     .list_in_use = list_key_columns_in_use},
    {"empty-samples", N_("Count empty samples"), TOPIC_READING, CONTROL_CHECK,
     .applies = may_have_empty_samples},
    {"date-order", N_("Dates start with"), TOPIC_READING, CONTROL_CHOICE, .applies = has_unclear_dates,
     .list = list_date_orders},

    {"layout", N_("Layout"), TOPIC_READING, CONTROL_CHOICE, .applies = has_file, .list = list_layouts},
    {"sheet", N_("Sheet"), TOPIC_READING, CONTROL_CHOICE, .applies = has_file, .list = list_sheets},
    {"hidden-rows", N_("Hidden rows"), TOPIC_READING, CONTROL_CHOICE, .applies = has_hidden_rows,
     .list = list_hidden_row_rules},
    {"separator", N_("Separator"), TOPIC_READING, CONTROL_CHOICE, .is_advanced = TRUE, .applies = is_text,
     .list = list_separators},
    {"decimal", N_("Decimal mark"), TOPIC_READING, CONTROL_CHOICE, .is_advanced = TRUE, .applies = is_text,
     .list = list_decimal_marks},
    {"encoding", N_("Encoding"), TOPIC_READING, CONTROL_CHOICE, .is_advanced = TRUE, .applies = is_text,
     .list = list_encodings},

    {"start", N_("Counts start at"), TOPIC_READING | TOPIC_RICHNESS, CONTROL_CHOICE, .is_advanced = TRUE,
     .applies = has_file, .list = list_starts, .needs_description = TRUE},
    {"open-last", N_("Last class is “or more”"), TOPIC_READING, CONTROL_CHECK, .applies = is_one_list},
    {"keep-totals", N_("Count totals too"), TOPIC_READING, CONTROL_CHECK, .applies = has_names},
    {"no-merge-names", N_("Keep similar names apart"), TOPIC_READING, CONTROL_CHECK, .applies = has_names},
    {"merge-twins", N_("Merge near twins"), TOPIC_READING, CONTROL_CHECK, .applies = has_twins},
    {"names", N_("Taxa"), TOPIC_READING, CONTROL_CHOICE, .applies = has_ranks, .list = list_name_rules},
    {"individuals", N_("Counts are individuals"), TOPIC_READING, CONTROL_CHECK,
     .applies = vouches_for_counts},
};

const guint n_reading_controls = G_N_ELEMENTS(reading_controls);
