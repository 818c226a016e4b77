/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/join/input-part.h"

#include "base/name-list.h"
#include "import/import-error.h"
#include "import/recognise/known-export.h"

#include <glib/gi18n.h>

void input_part_free(InputPart *self) {
  g_return_if_fail(self != NULL);

  g_free(self->name);
  g_free(self->file);
  g_free(self->sheet);
  g_clear_pointer(&self->input, input_unref);
  g_free(self);
}

const char *input_part_title(const InputPart *self) {
  g_return_val_if_fail(self != NULL, NULL);

  /* Files of one name are told apart by their folders. */
  gboolean is_named_for_file = !self->sheet && strstr(self->input->source->name, self->name) != NULL;

  return is_named_for_file ? self->input->source->name : self->name;
}

char *input_part_say(const InputPart *self, const char *message) {
  g_return_val_if_fail(self != NULL, NULL);
  g_return_val_if_fail(message != NULL, NULL);

  /* An archive names the member that it cannot read. */
  g_autofree char *prefix = g_strconcat(self->sheet ? self->sheet : self->name, ": ", NULL);
  if (g_str_has_prefix(message, prefix))
    message += strlen(prefix);

  return g_strdup_printf(_("In %1$s: %2$s"), input_part_title(self), message);
}

const char *input_part_describe_use(const InputPart *self) {
  g_return_val_if_fail(self != NULL, NULL);

  switch (self->use) {
  case USE_COUNTED:
  case USE_EMPTY:
    return NULL;
  case USE_STOPS:
    return _("to be mended");
  case USE_DESCRIBES:
    return _("describes the samples");
  default:
    return _("left out");
  }
}

gboolean input_part_names_species(const InputPart *self) {
  g_return_val_if_fail(self != NULL, FALSE);

  const Dataset *dataset = self->input->dataset;
  const KnownExport *known = self->input->reading.known;
  if (!dataset || !dataset->matrix || (known && known->has_separate_lists))
    return FALSE;

  return count_matrix_names_any_species(dataset->matrix);
}

gboolean input_part_has_frequencies(const InputPart *self) {
  g_return_val_if_fail(self != NULL, FALSE);

  const Dataset *dataset = self->input->dataset;

  return dataset && dataset->matrix && dataset->kind != count_matrix_kind(dataset->matrix);
}

gboolean parts_refuse_name(const GPtrArray *parts, const char *name, GError **error) {
  g_return_val_if_fail(parts != NULL, FALSE);

  g_auto(NameList) names = {0};
  for (guint i = 0; i < parts->len; i++)
    name_list_add(&names, input_part_at(parts, i)->name, NULL);

  return import_refuse(error, IMPORT_ERROR_OPTION,
                       _("No sheet or file is called “%1$s”. Their names are: %2$s."), name,
                       name_list_text(&names));
}
