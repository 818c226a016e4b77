/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "base/output-file.h"

#include <errno.h>
#include <glib/gi18n.h>

static void set_error_from_errno(GError **error, const char *path) {
  int code = errno;
  g_autofree char *name = g_filename_display_name(path);
  const char *cause =
      code == EBUSY ? _("another program has it open; close it there and try again") : g_strerror(code);

  g_set_error(error, G_IO_ERROR, g_io_error_from_errno(code), _("Could not write “%s”: %s."), name, cause);
}

gboolean output_paths_collide(const char *path, const char *other) {
  if (!path || !other)
    return FALSE;

  if (platform_is_same_regular_file(path, other))
    return TRUE;
  if (g_file_test(path, G_FILE_TEST_EXISTS) && g_file_test(other, G_FILE_TEST_EXISTS))
    return FALSE;

  g_autofree char *full_path = g_canonicalize_filename(path, NULL);
  g_autofree char *other_full_path = g_canonicalize_filename(other, NULL);

  return platform_is_same_path(full_path, other_full_path);
}

OutputFile *output_file_open(const char *path, GError **error) {
  g_return_val_if_fail(path != NULL, NULL);

  PlatformOutput *output = platform_output_open(path);
  if (!output) {
    set_error_from_errno(error, path);
    return NULL;
  }

  OutputFile *self = g_new0(OutputFile, 1);
  self->output = output;
  self->stream = platform_output_get_stream(output);

  return self;
}

gboolean output_file_commit(OutputFile *self, GError **error) {
  g_return_val_if_fail(self != NULL, FALSE);

  if (!platform_output_commit(self->output)) {
    set_error_from_errno(error, platform_output_get_path(self->output));
    return FALSE;
  }

  return TRUE;
}

void output_file_free(OutputFile *self) {
  platform_output_free(self->output);
  g_free(self);
}
