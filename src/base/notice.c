/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "base/notice.h"

#include "base/flag-text.h"

#include <glib/gi18n.h>

static void notice_free(gpointer data) {
  Notice *self = data;

  g_free(self->message);
  g_free(self->value);
  g_free(self->outcome);
  g_free(self);
}

static Notice *notice_copy(const Notice *self) {
  Notice *copy = g_memdup2(self, sizeof *self);

  copy->message = g_strdup(self->message);
  copy->value = g_strdup(self->value);
  copy->outcome = g_strdup(self->outcome);

  return copy;
}

GPtrArray *notices_new(void) {
  return g_ptr_array_new_with_free_func(notice_free);
}

static Notice *add_notice(GPtrArray *notices, const char *code, const char *format, va_list arguments) {
  Notice *self = g_new0(Notice, 1);

  self->code = code;
  self->message = g_strdup_vprintf(format, arguments);
  g_ptr_array_add(notices, self);

  return self;
}

Notice *notices_warn(GPtrArray *notices, const char *code, const char *format, ...) {
  va_list arguments;

  va_start(arguments, format);
  Notice *self = add_notice(notices, code, format, arguments);
  va_end(arguments);

  self->is_warning = TRUE;
  return self;
}

Notice *notices_note(GPtrArray *notices, const char *code, const char *format, ...) {
  va_list arguments;

  va_start(arguments, format);
  Notice *self = add_notice(notices, code, format, arguments);
  va_end(arguments);

  return self;
}

void notices_add_copies(GPtrArray *notices, const GPtrArray *others) {
  g_return_if_fail(notices != NULL);
  g_return_if_fail(others != NULL);

  for (guint i = 0; i < others->len; i++)
    g_ptr_array_add(notices, notice_copy(others->pdata[i]));
}

gboolean notices_have_warning(const GPtrArray *notices) {
  g_return_val_if_fail(notices != NULL, FALSE);

  for (guint i = 0; i < notices->len; i++) {
    const Notice *notice = notices->pdata[i];

    if (notice->is_warning)
      return TRUE;
  }

  return FALSE;
}

const Notice *notices_find(const GPtrArray *notices, const char *code) {
  g_return_val_if_fail(notices != NULL, NULL);

  for (guint i = 0; i < notices->len; i++) {
    const Notice *notice = notices->pdata[i];

    if (g_str_equal(notice->code, code))
      return notice;
  }

  return NULL;
}

void notice_offer(Notice *self, const char *option, const char *value) {
  g_return_if_fail(self != NULL);

  self->option = option;
  g_free(self->value);
  self->value = g_strdup(value);
}

void notice_withdraw_offer(Notice *self) {
  g_return_if_fail(self != NULL);

  self->option = NULL;
  self->confirms = FALSE;
  g_clear_pointer(&self->value, g_free);
  g_clear_pointer(&self->outcome, g_free);
}

char *notice_flag(const Notice *self) {
  g_return_val_if_fail(self != NULL, NULL);

  return self->value ? flag_text(self->option, self->value) : NULL;
}

char *notice_for_command_line(const Notice *self) {
  g_return_val_if_fail(self != NULL, NULL);

  g_autofree char *flag = notice_flag(self);
  if (!flag)
    return g_strdup(self->message);

  if (self->confirms)
    return g_strdup_printf(_("%s To accept this, use %s"), self->message, flag);

  if (self->outcome) {
    /* Translators: a message, then figures such as "38 species, 5,622 individuals", then a flag. */
    return g_strdup_printf(_("%1$s For the alternative (%2$s), use %3$s"), self->message, self->outcome,
                           flag);
  }

  /* Translators: a message, then a command-line flag. */
  return g_strdup_printf(_("%s For the alternative, use %s"), self->message, flag);
}
