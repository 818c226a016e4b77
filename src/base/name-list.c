/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "base/name-list.h"

enum {
  MOST_LISTED = 4
};

void name_list_add(NameList *self, const char *name, const char *aside) {
  g_return_if_fail(name != NULL);

  self->count++;
  if (self->count > MOST_LISTED + 1)
    return;

  if (self->text)
    g_string_append(self->text, strchr(name, ',') ? "; " : ", ");
  else
    self->text = g_string_new(NULL);

  if (self->count > MOST_LISTED)
    g_string_append(self->text, "…");
  else if (aside)
    g_string_append_printf(self->text, "%s (%s)", name, aside);
  else
    g_string_append(self->text, name);
}

const char *name_list_text(const NameList *self) {
  return self->text ? self->text->str : "";
}

void name_list_clear(NameList *self) {
  if (self->text)
    g_string_free(self->text, TRUE);

  *self = (NameList){0};
}
