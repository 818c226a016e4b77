/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/attributes/name-attributes.h"

#include "data/attribute-text.h"

#include <math.h>
#include <string.h>

enum {
  MOST_PARTS = 8,
  /* Beyond it, names are those of records rather than of a design. */
  MOST_NAMES = 200000,
  FIRST_YEAR = 1800,
  LAST_YEAR = 2100,
  TEXT_BLOCK = 4096
};

/* One way to split names. */
typedef struct {
  const char *separators;
  gboolean parts_digits; /* from letters, as in "TAV06" */
} Splitter;

/* The first that gives useful parts is taken. */
static const Splitter splitters[] = {
    {.separators = "_"},      {.separators = " "},
    {.separators = "-"},      {.separators = "."},
    {.separators = ":"},      {.separators = "/"},
    {.separators = "_ -.:/"}, {.separators = "_ -.:/", .parts_digits = TRUE},
};

static gsize length_of_part(const Splitter *splitter, const char *text) {
  gsize length = strcspn(text, splitter->separators);
  if (!splitter->parts_digits)
    return length;

  gsize run = g_ascii_isdigit(*text) ? strspn(text, G_CSET_DIGITS) : strcspn(text, G_CSET_DIGITS);
  return MIN(length, run);
}

/* Returns the number of parts, or 0 when there are too many. Keeps them in @texts and @parts, unless those
 * are NULL. */
static guint split_name(const Splitter *splitter, const char *name, GStringChunk *texts, const char **parts) {
  guint n_parts = 0;

  for (name += strspn(name, splitter->separators); *name; name += strspn(name, splitter->separators)) {
    if (n_parts == MOST_PARTS)
      return 0;

    gsize length = length_of_part(splitter, name);
    if (parts)
      parts[n_parts] = g_strstrip(g_string_chunk_insert_len(texts, name, (gssize)length));

    n_parts++;
    name += length;
  }

  return n_parts;
}

/* 0 unless every name has the same number. */
static guint count_parts(const Splitter *splitter, const GPtrArray *names) {
  guint n_parts = split_name(splitter, names->pdata[0], NULL, NULL);

  for (guint i = 1; i < names->len && n_parts > 1; i++) {
    if (split_name(splitter, names->pdata[i], NULL, NULL) != n_parts)
      return 0;
  }

  return n_parts;
}

static gboolean is_year(const char *text) {
  return g_ascii_string_to_unsigned(text, 10, FIRST_YEAR, LAST_YEAR, NULL, NULL);
}

/* @parts has one for each name, @stride apart. "Plot" and its number tell nothing in "Plot 12". */
static gboolean is_useful(const char *const *parts, guint n_names, guint stride) {
  g_autoptr(GHashTable) seen = g_hash_table_new(g_str_hash, g_str_equal);
  gboolean are_years = TRUE;

  for (guint i = 0; i < n_names; i++) {
    const char *part = parts[(gsize)i * stride];

    g_hash_table_add(seen, (gpointer)part);
    are_years = are_years && is_year(part);
  }

  guint n_distinct = g_hash_table_size(seen);
  return n_distinct > 1 && (n_distinct < n_names || are_years);
}

static Attribute *new_part(const Attribute *samples, const char *const *parts, guint stride, guint position) {
  g_autofree AttributeValue *values = g_new0(AttributeValue, samples->n_units);

  for (guint unit = 0; unit < samples->n_units; unit++) {
    guint sample = samples->level_of_unit[unit];
    if (sample == NO_INDEX)
      continue;

    const char *text = parts[(gsize)sample * stride + position];
    values[unit] =
        (AttributeValue){text, g_ascii_isalpha(*text) ? NAN : attribute_parse_number_or_date(text)};
  }

  g_autofree char *name = g_strdup_printf("name.%u", position + 1);
  return attribute_new_from_values(name, ORIGIN_NAMES, values, samples->n_units);
}

/* Returns whether it added any. */
static gboolean add_parts(GPtrArray *attributes, const Attribute *samples, const Splitter *splitter) {
  const GPtrArray *names = samples->levels;
  guint n_parts = count_parts(splitter, names);
  if (n_parts < 2)
    return FALSE;

  g_autoptr(GStringChunk) texts = g_string_chunk_new(TEXT_BLOCK);
  g_autofree const char **parts = g_new0(const char *, (gsize)names->len *n_parts);
  for (guint i = 0; i < names->len; i++)
    split_name(splitter, names->pdata[i], texts, parts + (gsize)i * n_parts);

  gboolean has_useful_part = FALSE;
  for (guint position = 0; position < n_parts && !has_useful_part; position++)
    has_useful_part = is_useful(parts + position, names->len, n_parts);

  for (guint position = 0; position < n_parts && has_useful_part; position++)
    g_ptr_array_add(attributes, new_part(samples, parts, n_parts, position));

  return has_useful_part;
}

void name_attributes_add(GPtrArray *attributes, const Attribute *samples) {
  g_return_if_fail(attributes != NULL);
  g_return_if_fail(samples != NULL);

  if (samples->levels->len < 2 || samples->levels->len > MOST_NAMES)
    return;

  for (guint i = 0; i < G_N_ELEMENTS(splitters); i++) {
    if (add_parts(attributes, samples, &splitters[i]))
      return;
  }
}
