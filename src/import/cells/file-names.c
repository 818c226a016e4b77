/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/cells/file-names.h"

#include <string.h>

#define BETWEEN_WORDS "/\\._- "

static gboolean parts_words(char c) {
  return c != '\0' && strchr(BETWEEN_WORDS, c) != NULL;
}

/* Without a suffix such as ".csv" or ".tsv.gz", which need not be the same for all. */
static char *drop_suffix(const char *path) {
  static const char pattern[] = "(?<=[^/\\\\])(\\.(csv|tsv|tab|txt|dat|xls[xm]?|f?ods|biom|zip))?(\\.gz)?$";
  g_autoptr(GRegex) suffix = g_regex_new(pattern, G_REGEX_CASELESS, 0, NULL);
  char *stem = g_regex_replace_literal(suffix, path, -1, 0, "", 0, NULL);

  return stem ? stem : g_strdup(path);
}

/* Of the whole words that all @names start with, and the mark after them. Each name keeps something. */
static gsize length_of_shared_start(char *const *names) {
  const char *first = names[0];
  gsize length = strlen(first);

  for (char *const *name = names; *name; name++) {
    gsize shared = 0;
    while (shared < length && (*name)[shared] == first[shared] && (*name)[shared + 1] != '\0')
      shared++;

    length = shared;
  }

  while (length > 0 && !parts_words(first[length - 1]))
    length--;

  return length;
}

static void drop_shared_start(char **names) {
  gsize length = length_of_shared_start(names);

  for (char **name = names; *name; name++)
    memmove(*name, *name + length, strlen(*name + length) + 1);
}

static void reverse_each(char **names) {
  for (char **name = names; *name; name++)
    g_strreverse(*name);
}

GStrv file_names_shorten(char *const *paths) {
  g_return_val_if_fail(paths != NULL && paths[0] != NULL, NULL);

  GStrv names = g_new0(char *, g_strv_length((char **)paths) + 1);
  for (guint i = 0; paths[i]; i++)
    names[i] = drop_suffix(paths[i]);

  drop_shared_start(names);

  /* The cut falls on a mark between words, so the bytes of a character stay together. */
  reverse_each(names);
  drop_shared_start(names);
  reverse_each(names);

  return names;
}
