/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "cli/design-check.h"

#include "base/flag-text.h"
#include "cli/arguments.h"
#include "data/sample-names.h"
#include "data/sample-table.h"
#include "import/attributes/splitters.h"
#include "import/input.h"

#include <glib/gi18n.h>

static void ask_for_attribute(const Dataset *dataset, GError **error) {
  g_autoptr(GPtrArray) columns = sample_table_columns(dataset);
  g_autoptr(GString) names = g_string_new(NULL);

  for (guint i = 0; i < columns->len; i++) {
    const Attribute *column = columns->pdata[i];

    g_string_append_printf(names, "%s%s", i > 0 ? ", " : "", column->name);
  }

  if (columns->len > 0)
    wrong_call(error, _("Say what to compare by, with --by. The samples have: %s."), names->str);
  else
    wrong_call(error, "%s",
               _("Say what to compare by, with --by. These samples have no attributes yet: give them some "
                 "with --sample-table or --attribute."));
}

/* Fails if @list names a column that would be an attribute, were it to help name the samples. */
static gboolean check_splitters(const Input *input, const char *list, GError **error) {
  const Reading *reading = &input->reading;
  g_autoptr(GArray) wanted = fields_parse(reading, list, NULL);
  if (wanted->len == 0)
    return TRUE;

  g_autoptr(GArray) splitters = splitters_list(reading, input->dataset);

  for (guint i = 0; i < wanted->len; i++) {
    Field field = g_array_index(wanted, Field, i);
    if (!fields_contain(splitters, field))
      continue;

    g_autoptr(GArray) naming = fields_of_samples(reading);
    g_array_append_val(naming, field);

    g_autofree char *name = field_name(reading, field);
    g_autofree char *columns = fields_spell(reading, naming);
    g_autofree char *flag = flag_text(reading_option_info[OPTION_SAMPLE_COLUMN].name, columns);

    g_set_error(
        error, SAMPLES_ERROR, SAMPLES_ERROR_NO_ATTRIBUTE,
        _("“%1$s” differs within the samples, so it is no attribute of them. To split them by it, use %2$s"),
        name, flag);
    return FALSE;
  }

  return TRUE;
}

gboolean design_check(const Request *request, Parts parts, GError **error) {
  g_return_val_if_fail(request != NULL, FALSE);

  if (!request->dataset)
    return TRUE;

  if (!request->settings.by && parts_include(parts, PART_EFFECTS)) {
    ask_for_attribute(request->dataset, error);
    return FALSE;
  }

  return check_splitters(request->input, request->settings.by, error);
}
