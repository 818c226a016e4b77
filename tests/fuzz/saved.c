/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Fuzzes the reader of saved analyses. What it accepts must be readable as data, and survive a save. */
#include "exercise.h"
#include "export/saved-analysis.h"
#include "import/input.h"

#include <glib/gstdio.h>

static void assert_survives_saving(const SavedAnalysis *saved) {
  g_autofree char *path = NULL;
  g_close(g_file_open_tmp("fuzz-XXXXXX.unseen", &path, NULL), NULL);
  g_autoptr(GFile) file = g_file_new_for_path(path);
  g_autoptr(Source) written = source_new_for_file(file);
  g_auto(SavedAnalysis) again = {0};
  gboolean survives =
      saved_analysis_write(saved, path, NULL, NULL) && saved_analysis_read(&again, written, NULL, NULL);
  g_unlink(path);
  g_assert_true(survives);
  g_assert_true(analysis_state_equal(&saved->state, &again.state));
  const Source *source = saved->source;
  const Source *reread = again.source;
  g_assert_true(g_bytes_equal(source->bytes, reread->bytes));
  g_assert_cmpstr(source->name, ==, reread->name);
  g_assert_cmpstr(saved->sample, ==, again.sample);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  g_log_set_always_fatal(G_LOG_LEVEL_CRITICAL | G_LOG_LEVEL_WARNING);
  g_autoptr(GBytes) bytes = g_bytes_new(data, size);
  g_autoptr(Source) file = source_new_for_bytes(bytes, "input");
  g_auto(SavedAnalysis) saved = {0};
  g_autoptr(GError) error = NULL;
  saved_analysis_recognises(file);
  if (!saved_analysis_read(&saved, file, NULL, &error)) {
    g_assert_true(g_utf8_validate(error->message, -1, NULL));
    return 0;
  }
  g_assert_true(settings_are_valid(&saved.state.settings));
  assert_survives_saving(&saved);
  G_GNUC_UNUSED g_autoptr(Input) input = input_open(saved.source, &saved.state.reading, NULL, NULL, NULL);
  return 0;
}
