/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/cells/archives/darwin-core-meta.h"

#include "import/cells/archives/xml-part.h"
#include "import/import-error.h"

#include <string.h>

enum {
  MOST_TABLES = 4096
};

typedef struct {
  GPtrArray *tables;
  DarwinTable *table; /* the last one, or NULL */
  gboolean core_holds_events;
} MetaReader;

static void clear_term(gpointer data) {
  DarwinTerm *term = data;

  g_free(term->heading);
  g_free(term->preset);
}

static DarwinTable *table_new(void) {
  DarwinTable *table = g_new0(DarwinTable, 1);

  table->paths = g_ptr_array_new_with_free_func(g_free);
  table->terms = g_array_new(FALSE, FALSE, sizeof(DarwinTerm));
  g_array_set_clear_func(table->terms, clear_term);
  table->id_field = NO_DARWIN_FIELD;

  return table;
}

static void table_free(gpointer data) {
  DarwinTable *table = data;

  g_ptr_array_unref(table->paths);
  g_array_unref(table->terms);
  g_free(table->encoding);
  g_free(table);
}

/* "count" of "http://example.org/terms/count" and of "dwc:count". */
static const char *read_last_word(XmlPart *part, const char *attribute) {
  const char *address = xml_part_attribute(part, attribute);
  if (!address)
    return "";

  const char *word = address;
  for (const char *c = address; *c; c++)
    if (strchr("/#:", *c) && c[1] != '\0')
      word = c + 1;

  return word;
}

static char read_character(XmlPart *part, const char *attribute, char absent) {
  const char *text = xml_part_attribute(part, attribute);
  if (!text)
    return absent;

  /* XML turns a bare tab in an attribute into a space. */
  if (g_str_equal(text, "\\t") || g_str_equal(text, " "))
    return '\t';

  return text[0];
}

/* @absent also stands for one that is malformed or too large. */
static guint read_number(XmlPart *part, const char *attribute, guint absent) {
  const char *text = xml_part_attribute(part, attribute);
  guint64 number;

  if (!text || !g_ascii_string_to_unsigned(text, 10, 0, MOST_DARWIN_FIELDS - 1, &number, NULL))
    return absent;

  return (guint)number;
}

static guint read_header_lines(XmlPart *part) {
  if (g_strcmp0(xml_part_attribute(part, "ignoreHeaderLines"), "true") == 0)
    return 1;

  return read_number(part, "ignoreHeaderLines", 0);
}

static void open_table(XmlPart *part, MetaReader *self, gboolean is_core) {
  DarwinTable *table = table_new();

  table->is_core = is_core;
  table->encoding = g_strdup(xml_part_attribute(part, "encoding"));
  table->text.separator = read_character(part, "fieldsTerminatedBy", ',');
  table->text.quote = read_character(part, "fieldsEnclosedBy", '"');
  table->text.header_lines = read_header_lines(part);

  const char *type = read_last_word(part, "rowType");
  table->holds_occurrences = g_str_equal(type, "Occurrence") || g_str_equal(type, "SimpleDarwinRecord");
  table->holds_events = is_core && g_str_equal(type, "Event");
  if (table->holds_events)
    self->core_holds_events = TRUE;

  self->table = table;
  g_ptr_array_add(self->tables, table);
  if (self->tables->len > MOST_TABLES)
    xml_part_damaged(part, "meta.xml");
}

static void open_field(XmlPart *part, DarwinTable *table) {
  DarwinTerm term = {0};

  term.field = read_number(part, "index", NO_DARWIN_FIELD);
  term.heading = g_strdup(read_last_word(part, "term"));
  term.preset = g_strdup(xml_part_attribute(part, "default"));

  g_array_append_val(table->terms, term);
  if (table->terms->len > MOST_DARWIN_FIELDS)
    xml_part_damaged(part, "meta.xml");
}

static void open_in_table(XmlPart *part, DarwinTable *table, const char *name) {
  if (g_str_equal(name, "field"))
    open_field(part, table);
  else if (g_str_equal(name, "id") || g_str_equal(name, "coreid"))
    table->id_field = read_number(part, "index", NO_DARWIN_FIELD);
}

static void on_open(XmlPart *part, const char *name, gpointer data) {
  MetaReader *self = data;
  gboolean is_core = g_str_equal(name, "core");

  if (is_core || g_str_equal(name, "extension"))
    open_table(part, self, is_core);
  else if (self->table)
    open_in_table(part, self->table, name);
}

static void on_close(XmlPart *part, const char *name, const GString *text, gpointer data) {
  MetaReader *self = data;

  if (!self->table || !g_str_equal(name, "location"))
    return;

  char *path = g_strdup(text->str);
  g_ptr_array_add(self->table->paths, g_strstrip(path));
}

/* The column that ties a row to the core gets a heading too. Under an event core it names the sample. */
static void add_id_term(DarwinTable *table, gboolean core_holds_events) {
  if (table->id_field == NO_DARWIN_FIELD)
    return;

  const char *heading = core_holds_events ? "eventID" : "id";

  for (guint i = 0; i < table->terms->len; i++) {
    const DarwinTerm *term = &g_array_index(table->terms, DarwinTerm, i);

    if (term->field == table->id_field)
      return;
    if (g_str_equal(term->heading, "eventID"))
      heading = "id";
  }

  DarwinTerm id = {.heading = g_strdup(heading), .field = table->id_field};
  g_array_append_val(table->terms, id);
}

static int compare_terms(gconstpointer a, gconstpointer b) {
  const DarwinTerm *left = a;
  const DarwinTerm *right = b;

  return (int)left->field - (int)right->field;
}

/* Occurrences first, and the core before its extensions. */
static int compare_tables(gconstpointer a, gconstpointer b) {
  const DarwinTable *left = *(DarwinTable *const *)a;
  const DarwinTable *right = *(DarwinTable *const *)b;

  if (left->holds_occurrences != right->holds_occurrences)
    return left->holds_occurrences ? -1 : 1;
  if (left->is_core != right->is_core)
    return left->is_core ? -1 : 1;

  return 0;
}

static gboolean finish_tables(MetaReader *self, GError **error) {
  if (self->tables->len == 0)
    return import_error_damaged(error, "meta.xml");

  g_ptr_array_sort(self->tables, compare_tables);

  for (guint i = 0; i < self->tables->len; i++) {
    DarwinTable *table = self->tables->pdata[i];

    add_id_term(table, self->core_holds_events);
    g_array_sort(table->terms, compare_terms);

    gboolean is_complete = table->paths->len > 0 && table->terms->len > 0 && table->text.separator != '\0';
    if (!is_complete)
      return import_error_damaged(error, "meta.xml");
  }

  return TRUE;
}

GPtrArray *darwin_core_meta_read(const Source *source, const ZipMember *meta, Progress *progress,
                                 GError **error) {
  g_return_val_if_fail(source != NULL, NULL);
  g_return_val_if_fail(meta != NULL, NULL);

  g_autoptr(GPtrArray) tables = g_ptr_array_new_with_free_func(table_free);
  MetaReader self = {.tables = tables};
  XmlHandlers handlers = {.open = on_open, .close = on_close, .keeps_all = TRUE};

  if (!xml_part_parse(source, meta, handlers, &self, progress, error))
    return NULL;
  if (!finish_tables(&self, error))
    return NULL;

  return g_steal_pointer(&tables);
}
