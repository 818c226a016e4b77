/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/cells/archives/zip-path.h"

#include <string.h>

const char *zip_path_name(const char *path) {
  g_return_val_if_fail(path != NULL, NULL);

  const char *slash = strrchr(path, '/');
  return slash ? slash + 1 : path;
}

static void go_up(GString *path) {
  gsize length = path->len;

  while (length > 0 && path->str[length] != '/')
    length--;

  g_string_truncate(path, length);
}

static void go_down(GString *path, const char *name) {
  if (path->len > 0)
    g_string_append_c(path, '/');
  g_string_append(path, name);
}

static void follow(GString *path, const char *route) {
  g_auto(GStrv) steps = g_strsplit(route, "/", -1);

  for (char **step = steps; *step; step++) {
    gboolean stays = g_str_equal(*step, "") || g_str_equal(*step, ".");

    if (g_str_equal(*step, ".."))
      go_up(path);
    else if (!stays)
      go_down(path, *step);
  }
}

char *zip_path_resolve(const char *referrer, const char *reference) {
  g_return_val_if_fail(referrer != NULL, NULL);
  g_return_val_if_fail(reference != NULL, NULL);

  GString *path = g_string_new(NULL);

  if (reference[0] != '/') {
    g_autofree char *folder = g_strndup(referrer, (gsize)(zip_path_name(referrer) - referrer));

    follow(path, folder);
  }
  follow(path, reference);

  return g_string_free(path, FALSE);
}
