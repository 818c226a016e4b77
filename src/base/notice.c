/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "base/notice.h"

#include "base/flag-text.h"

#include <glib/gi18n.h>

static void notice_free(gpointer data) {
  Notice *self = data;
  g_free(self->message);
  g_free(self->value);
  g_free(self);
}

GPtrArray *notices_new(void) {
  return g_ptr_array_new_with_free_func(notice_free);
}

static Notice *add(GPtrArray *notices, Notice notice) {
  Notice *self = g_memdup2(&notice, sizeof notice);
  g_ptr_array_add(notices, self);
  return self;
}

Notice *notices_warn(GPtrArray *notices, const char *code, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  char *message = g_strdup_vprintf(format, arguments);
  va_end(arguments);
  return add(notices, (Notice){.code = code, .is_warning = TRUE, .message = message});
}

Notice *notices_note(GPtrArray *notices, const char *code, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  char *message = g_strdup_vprintf(format, arguments);
  va_end(arguments);
  return add(notices, (Notice){.code = code, .message = message});
}

void notices_add_copies(GPtrArray *notices, const GPtrArray *others) {
  for (guint i = 0; i < others->len; i++) {
    Notice *copy = add(notices, *(const Notice *)others->pdata[i]);
    copy->message = g_strdup(copy->message);
    copy->value = g_strdup(copy->value);
  }
}

gboolean notices_have_warning(const GPtrArray *notices) {
  for (guint i = 0; i < notices->len; i++)
    if (((const Notice *)notices->pdata[i])->is_warning)
      return TRUE;
  return FALSE;
}

const Notice *notices_find(const GPtrArray *notices, const char *code) {
  for (guint i = 0; i < notices->len; i++)
    if (g_str_equal(((const Notice *)notices->pdata[i])->code, code))
      return notices->pdata[i];
  return NULL;
}

void notice_offer(Notice *self, const char *option, const char *value) {
  self->option = option;
  g_free(self->value);
  self->value = g_strdup(value);
}

char *notice_flag(const Notice *self) {
  return self->value ? flag_text(self->option, self->value) : NULL;
}

char *notice_for_command_line(const Notice *self) {
  g_autofree char *flag = notice_flag(self);
  if (flag && self->confirms)
    return g_strdup_printf(_("%s To accept this, use %s"), self->message, flag);
  /* Translators: a message, then a command-line flag. */
  return flag ? g_strdup_printf(_("%s For the other reading, use %s"), self->message, flag)
              : g_strdup(self->message);
}
