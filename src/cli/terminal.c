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

/* While progress is shown: the thread that shows it, and a queue in which any item tells it to stop. */
static GThread *ticker;
static GAsyncQueue *stop;

static gpointer tick(gpointer progress) {
  while (!g_async_queue_timeout_pop(stop, TICK_MICROSECONDS))
    fprintf(stderr, ERASE_LINE "%s %3.0f%%", _("Working…"), 100 * progress_get(progress));

  fputs(ERASE_LINE, stderr);

  return NULL;
}

void terminal_start_progress(Progress *progress) {
  g_return_if_fail(ticker == NULL);

  if (!platform_errors_go_to_terminal())
    return;

  stop = g_async_queue_new();
  ticker = g_thread_new("progress", tick, progress);
}

void terminal_stop_progress(void) {
  if (!ticker)
    return;

  g_async_queue_push(stop, GINT_TO_POINTER(TRUE));
  g_thread_join(ticker);

  ticker = NULL;
  g_clear_pointer(&stop, g_async_queue_unref);
}

static void print_message(const char *prefix, const char *message) {
  g_autofree char *valid = g_utf8_make_valid(message, -1);
  g_autofree char *plain = text_for_terminal(valid);

  fprintf(stderr, "%s%s%s\n", ticker ? ERASE_LINE : "", prefix, plain);
}

void terminal_show_error(const char *message) {
  g_return_if_fail(message != NULL);

  print_message("unseen-cli: ", message);
}

void terminal_warn(const char *message) {
  g_return_if_fail(message != NULL);

  print_message(_("Warning: "), message);
}

void terminal_show_warnings(const GPtrArray *notices) {
  g_return_if_fail(notices != NULL);

  for (guint i = 0; i < notices->len; i++) {
    const Notice *notice = notices->pdata[i];
    if (!notice->is_warning)
      continue;

    g_autofree char *message = notice_for_command_line(notice);
    g_autofree char *coded = g_strdup_printf("[%s] %s", notice->code, message);
    terminal_warn(coded);
  }
}
