/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/cells/file-names.h"

#include <string.h>

#define BETWEEN_FOLDERS "/" G_DIR_SEPARATOR_S
#define BETWEEN_WORDS BETWEEN_FOLDERS "._- "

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
  g_assert(first != NULL);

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

static const char *without_folders(const char *path) {
  const char *name = path;

  for (const char *c = path; *c; c++) {
    if (strchr(BETWEEN_FOLDERS, *c))
      name = c + 1;
  }

  return name;
}

/* The folders stay only where it takes them to tell the files apart. */
static void drop_needless_folders(char **paths) {
  g_autoptr(GHashTable) seen = g_hash_table_new(g_str_hash, g_str_equal);

  for (char **path = paths; *path; path++) {
    if (!g_hash_table_add(seen, (char *)without_folders(*path)))
      return;
  }

  for (char **path = paths; *path; path++) {
    const char *name = without_folders(*path);

    memmove(*path, name, strlen(name) + 1);
  }
}

GStrv file_names_shorten(char *const *paths) {
  g_return_val_if_fail(paths != NULL && paths[0] != NULL, NULL);

  GStrv names = g_new0(char *, g_strv_length((char **)paths) + 1);
  for (guint i = 0; paths[i]; i++)
    names[i] = drop_suffix(paths[i]);

  drop_needless_folders(names);
  drop_shared_start(names);

  /* The cut falls on a mark between words, so the bytes of a character stay together. */
  reverse_each(names);
  drop_shared_start(names);
  reverse_each(names);

  return names;
}
