/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "cli/terminal.h"

#include "base/platform.h"
#include "export/table-text.h"

#include <glib/gi18n.h>
#include <stdio.h>

#define ERASE_LINE "\r\033[K"
enum {
  TICK_MICROSECONDS = 250000
};

static GThread *ticker;
static GAsyncQueue *stop;

static gpointer tick(gpointer progress) {
  while (!g_async_queue_timeout_pop(stop, TICK_MICROSECONDS))
    fprintf(stderr, ERASE_LINE "%s %3.0f%%", _("Working…"), 100 * progress_get(progress));
  fputs(ERASE_LINE, stderr);
  return NULL;
}

void terminal_start_progress(Progress *progress) {
  if (!platform_errors_go_to_terminal())
    return;
  stop = g_async_queue_new();
  ticker = g_thread_new("progress", tick, progress);
}

void terminal_stop_progress(void) {
  if (!ticker)
    return;
  g_async_queue_push(stop, &stop);
  g_thread_join(g_steal_pointer(&ticker));
  g_async_queue_unref(stop);
}

static void print_message(const char *prefix, const char *message) {
  g_autofree char *valid = g_utf8_make_valid(message, -1), *plain = text_for_terminal(valid);
  fprintf(stderr, "%s%s%s\n", ticker ? ERASE_LINE : "", prefix, plain);
}

void terminal_show_error(const char *message) {
  print_message("unseen-cli: ", message);
}

void terminal_warn(const char *message) {
  print_message(_("Warning: "), message);
}

void terminal_show_warnings(const GPtrArray *notices) {
  for (guint i = 0; i < notices->len; i++) {
    const Notice *notice = notices->pdata[i];
    g_autofree char *message = notice_for_command_line(notice),
                    *coded = g_strdup_printf("[%s] %s", notice->code, message);
    if (notice->is_warning)
      terminal_warn(coded);
  }
}
