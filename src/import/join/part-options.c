/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/join/part-options.h"

#include "base/name-pattern.h"

#include <string.h>

#define EVERY_PART "*"

/* The choices for one name or pattern. */
typedef struct {
  char *pattern;
  char *values[N_READING_OPTIONS]; /* "" takes a choice back, and IS_ON sets a switch */
  gboolean is_used;
} Scope;

#define IS_ON "on"

struct PartOptions {
  GPtrArray *scopes;    /* of Scope, in the order given */
  GPtrArray *wildcards; /* those of them that may fit several parts */
  GHashTable *by_pattern;
};

static void scope_free(gpointer data) {
  Scope *self = data;

  for (ReadingOption option = 0; option < N_READING_OPTIONS; option++)
    g_free(self->values[option]);

  g_free(self->pattern);
  g_free(self);
}

void part_options_free(PartOptions *self) {
  g_return_if_fail(self != NULL);

  g_hash_table_unref(self->by_pattern);
  g_ptr_array_unref(self->wildcards);
  g_ptr_array_unref(self->scopes);
  g_free(self);
}

gboolean part_options_allow(ReadingOption option) {
  return option <= OPTION_WHERE || option == OPTION_KEEP_TOTALS || option == OPTION_UNITS;
}

/* The first of @marks in @text that has no backslash before it, or NULL. */
static const char *find_unescaped(const char *text, const char *marks) {
  for (const char *c = text; *c; c++) {
    if (c[0] == '\\' && c[1] != '\0')
      c++;
    else if (strchr(marks, *c))
      return c;
  }

  return NULL;
}

/* The pattern that fits only @name. */
static char *spell_name(const char *name) {
  if (!name)
    return g_strdup(EVERY_PART);

  g_autofree char *stripped = g_strstrip(g_strdup(name));
  GString *pattern = g_string_new(NULL);

  name_pattern_list_add(pattern, stripped);
  g_string_replace(pattern, ":", "\\:", 0);

  return g_string_free(pattern, FALSE);
}

static Scope *find_or_add_scope(PartOptions *self, const char *written) {
  gboolean has_wildcard = find_unescaped(written, "*?") != NULL;
  g_autofree char *name = name_pattern_unescape(written);
  g_autofree char *pattern = has_wildcard ? g_strdup(written) : spell_name(name);

  Scope *scope = g_hash_table_lookup(self->by_pattern, pattern);
  if (scope)
    return scope;

  scope = g_new0(Scope, 1);
  scope->pattern = g_steal_pointer(&pattern);
  g_ptr_array_add(self->scopes, scope);
  g_hash_table_insert(self->by_pattern, scope->pattern, scope);
  if (has_wildcard)
    g_ptr_array_add(self->wildcards, scope);

  return scope;
}

/* Reading the text */

static void add_value(Scope *scope, ReadingOption option, const char *value) {
  const char *separator = reading_option_separator(option);
  g_autofree char *before = scope->values[option];

  if (separator && before && *before && *value)
    scope->values[option] = g_strjoin(separator, before, value, NULL);
  else
    scope->values[option] = g_strdup(value);
}

/* Such as "North:ignore-rows=4", or "North:keep-totals" for a switch. */
static gboolean parse_choice(PartOptions *self, const char *text) {
  const char *colon = find_unescaped(text, ":");
  if (!colon || colon == text)
    return FALSE;

  const char *flag = colon + 1;
  g_auto(GStrv) sides = g_strsplit(flag + strspn(flag, " -"), "=", 2);
  ReadingOption option = sides[0] ? reading_option_find(sides[0]) : N_READING_OPTIONS;
  if (!part_options_allow(option))
    return FALSE;

  const char *value = sides[1];
  gboolean is_switch = reading_option_info[option].argument == NULL;
  if (is_switch ? value && *value : !value)
    return FALSE;

  g_autofree char *pattern = g_strstrip(g_strndup(text, (gsize)(colon - text)));
  add_value(find_or_add_scope(self, pattern), option, value ? value : IS_ON);

  return TRUE;
}

static gboolean has_acceptable_values(const Scope *scope, PartValueTest is_acceptable) {
  for (ReadingOption option = 0; option < N_READING_OPTIONS; option++) {
    const char *value = scope->values[option];

    if (value && *value && !is_acceptable(option, value))
      return FALSE;
  }

  return TRUE;
}

PartOptions *part_options_parse(const char *text) {
  g_autoptr(PartOptions) self = g_new0(PartOptions, 1);
  self->scopes = g_ptr_array_new_with_free_func(scope_free);
  self->wildcards = g_ptr_array_new();
  self->by_pattern = g_hash_table_new(g_str_hash, g_str_equal);

  g_auto(GStrv) choices = text ? name_pattern_split(text, ';') : NULL;
  for (char **choice = choices; choice && *choice; choice++) {
    if (!parse_choice(self, *choice))
      return NULL;
  }

  return g_steal_pointer(&self);
}

gboolean part_options_accept(const char *text, PartValueTest is_acceptable) {
  g_autoptr(PartOptions) self = part_options_parse(text);
  if (!self)
    return FALSE;

  for (guint i = 0; i < self->scopes->len; i++) {
    if (!has_acceptable_values(self->scopes->pdata[i], is_acceptable))
      return FALSE;
  }

  return TRUE;
}

/* Using it */

/* @scope may be NULL. */
static void apply_scope(Scope *scope, ReadingOptions *options) {
  if (!scope)
    return;

  scope->is_used = TRUE;

  for (ReadingOption option = 0; option < N_READING_OPTIONS; option++) {
    const char *value = scope->values[option];
    gboolean is_switch = reading_option_info[option].argument == NULL;

    if (value && *value == '\0')
      reading_options_set(options, option, NULL);
    else if (value)
      reading_options_set(options, option, is_switch ? "" : value);
  }
}

static Scope *find_scope(const PartOptions *self, const char *name) {
  g_autofree char *pattern = spell_name(name);

  return g_hash_table_lookup(self->by_pattern, pattern);
}

void part_options_apply(PartOptions *self, const char *name, const char *other_name,
                        ReadingOptions *options) {
  g_return_if_fail(self != NULL);
  g_return_if_fail(name != NULL);

  for (guint i = 0; i < self->wildcards->len; i++) {
    Scope *scope = self->wildcards->pdata[i];

    if (name_pattern_matches(scope->pattern, name) ||
        (other_name && name_pattern_matches(scope->pattern, other_name)))
      apply_scope(scope, options);
  }

  if (other_name)
    apply_scope(find_scope(self, other_name), options);
  apply_scope(find_scope(self, name), options);
}

const char *part_options_find_unused(const PartOptions *self) {
  g_return_val_if_fail(self != NULL, NULL);

  for (guint i = 0; i < self->scopes->len; i++) {
    const Scope *scope = self->scopes->pdata[i];

    if (!scope->is_used)
      return scope->pattern;
  }

  return NULL;
}

/* Changing it */

void part_options_remove(PartOptions *self, const char *name, ReadingOption option) {
  g_return_if_fail(self != NULL);

  for (guint i = 0; !name && i < self->scopes->len; i++) {
    Scope *scope = self->scopes->pdata[i];

    g_clear_pointer(&scope->values[option], g_free);
  }

  Scope *scope = find_scope(self, name);
  if (scope)
    g_clear_pointer(&scope->values[option], g_free);
}

void part_options_set(PartOptions *self, const char *name, ReadingOption option, const char *value) {
  g_return_if_fail(self != NULL);
  g_return_if_fail(part_options_allow(option));

  g_autofree char *pattern = spell_name(name);
  gboolean is_switch = reading_option_info[option].argument == NULL;

  part_options_remove(self, name, option);
  if (!value)
    add_value(find_or_add_scope(self, pattern), option, "");
  else
    add_value(find_or_add_scope(self, pattern), option, is_switch ? IS_ON : value);
}

/* A semicolon would end the choice, so a list that has them is given piece by piece. */
static void spell_choice(GString *text, const Scope *scope, ReadingOption option) {
  const ReadingOptionInfo *info = &reading_option_info[option];
  const char *value = scope->values[option];

  g_string_append_printf(text, "%s%s:%s", text->len > 0 ? ";" : "", scope->pattern, info->name);
  if (!info->argument && *value)
    return;

  g_autofree char *next_choice = g_strdup_printf(";%s:%s=", scope->pattern, info->name);
  gboolean is_in_pieces = g_strcmp0(reading_option_separator(option), ";") == 0;
  g_auto(GStrv) pieces = name_pattern_split(value, ';');
  g_autofree char *joined = g_strjoinv(is_in_pieces ? next_choice : "\\;", pieces);

  g_string_append_printf(text, "=%s", joined);
}

char *part_options_spell(const PartOptions *self) {
  g_return_val_if_fail(self != NULL, NULL);

  GString *text = g_string_new(NULL);

  for (guint i = 0; i < self->scopes->len; i++) {
    const Scope *scope = self->scopes->pdata[i];

    for (ReadingOption option = 0; option < N_READING_OPTIONS; option++) {
      if (scope->values[option])
        spell_choice(text, scope, option);
    }
  }

  gboolean is_empty = text->len == 0;
  return g_string_free(text, is_empty);
}
