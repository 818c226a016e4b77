/* SPDX-License-Identifier: GPL-3.0-or-later */

/* A Darwin Core archive: text files that a meta.xml describes (https://dwc.tdwg.org/text/). */
#include "import/cells/container.h"
#include "import/cells/sheet-cell.h"
#include "import/cells/text-reader.h"
#include "import/cells/xml-part.h"
#include "import/import-error.h"

#include <glib/gi18n.h>
#include <string.h>

enum {
  MOST_FIELDS = 4096
};

typedef struct {
  char *heading, *preset;
  guint index; /* MOST_FIELDS for a constant, which the file does not hold */
  Token preset_token;
} Term;

/* The core or an extension. */
typedef struct {
  GPtrArray *paths;
  GArray *terms;
  char *encoding;
  DeclaredText text;
  guint id_index;
  gboolean is_core, holds_occurrences;
} DataFile;

typedef struct {
  GPtrArray *files;
  DataFile *open;
  const char *id_heading;
} MetaReader;

static void clear_term(gpointer data) {
  g_free(((Term *)data)->heading);
  g_free(((Term *)data)->preset);
}

static void free_data_file(gpointer data) {
  DataFile *self = data;
  g_ptr_array_unref(self->paths);
  g_array_unref(self->terms);
  g_free(self->encoding);
  g_free(self);
}

/* "count" of "http://example.org/terms/count" and of "dwc:count". */
static const char *last_word(const char *address) {
  const char *word = address ? address : "";
  for (const char *c = word; *c; c++)
    if (strchr("/#:", *c) && c[1])
      word = c + 1;
  return word;
}

static char read_character(XmlPart *part, const char *attribute, char usual) {
  const char *text = xml_part_attribute(part, attribute);
  if (!text)
    return usual;
  /* XML turns a bare tab in an attribute into a space. */
  return g_str_equal(text, "\\t") || g_str_equal(text, " ") ? '\t' : *text;
}

static guint read_number(XmlPart *part, const char *attribute, guint absent) {
  const char *text = xml_part_attribute(part, attribute);
  guint64 number;
  return text && g_ascii_string_to_unsigned(text, 10, 0, MOST_FIELDS - 1, &number, NULL) ? (guint)number
                                                                                         : absent;
}

static void open_data_file(XmlPart *part, MetaReader *self, gboolean is_core) {
  DataFile *file = self->open = g_new0(DataFile, 1);
  g_ptr_array_add(self->files, file);
  file->paths = g_ptr_array_new_with_free_func(g_free);
  file->terms = g_array_new(FALSE, FALSE, sizeof(Term));
  g_array_set_clear_func(file->terms, clear_term);
  file->is_core = is_core;
  file->id_index = MOST_FIELDS;
  file->encoding = g_strdup(xml_part_attribute(part, "encoding"));
  file->text.separator = read_character(part, "fieldsTerminatedBy", ',');
  file->text.quote = read_character(part, "fieldsEnclosedBy", '"');
  file->text.header_lines = read_number(part, "ignoreHeaderLines", 0);
  if (g_strcmp0(xml_part_attribute(part, "ignoreHeaderLines"), "true") == 0)
    file->text.header_lines = 1;
  const char *type = last_word(xml_part_attribute(part, "rowType"));
  file->holds_occurrences = g_str_equal(type, "Occurrence") || g_str_equal(type, "SimpleDarwinRecord");
  if (is_core && g_str_equal(type, "Event"))
    self->id_heading = "eventID";
}

static void on_open(XmlPart *part, const char *name, gpointer data) {
  MetaReader *self = data;
  if (g_str_equal(name, "core") || g_str_equal(name, "extension")) {
    open_data_file(part, self, *name == 'c');
  } else if (self->open && (g_str_equal(name, "id") || g_str_equal(name, "coreid"))) {
    self->open->id_index = read_number(part, "index", MOST_FIELDS);
  } else if (self->open && g_str_equal(name, "field")) {
    Term term = {.index = read_number(part, "index", MOST_FIELDS)};
    term.heading = g_strdup(last_word(xml_part_attribute(part, "term")));
    term.preset = g_strdup(xml_part_attribute(part, "default"));
    g_array_append_val(self->open->terms, term);
  }
  if (self->files->len > MOST_FIELDS || (self->open && self->open->terms->len > MOST_FIELDS))
    xml_part_damaged(part, "meta.xml");
}

static void on_close(XmlPart *part, const char *name, const GString *text, gpointer data) {
  MetaReader *self = data;
  if (self->open && g_str_equal(name, "location"))
    g_ptr_array_add(self->open->paths, g_strstrip(g_strdup(text->str)));
}

/* The column that ties a row to the core gets a heading too. Under an event core it names the sample. */
static void name_id_column(DataFile *self, const char *heading) {
  for (guint i = 0; i < self->terms->len; i++) {
    const Term *term = &g_array_index(self->terms, Term, i);
    if (term->index == self->id_index)
      return;
    if (g_str_equal(term->heading, heading))
      heading = "id";
  }
  if (self->id_index < MOST_FIELDS)
    g_array_append_vals(self->terms, &(Term){.heading = g_strdup(heading), .index = self->id_index}, 1);
}

static int compare_terms(gconstpointer a, gconstpointer b) {
  return (int)((const Term *)a)->index - (int)((const Term *)b)->index;
}

/* Occurrences first, and the core before its extensions. */
static int compare_files(gconstpointer a, gconstpointer b) {
  const DataFile *left = *(DataFile *const *)a, *right = *(DataFile *const *)b;
  return 2 * (right->holds_occurrences - left->holds_occurrences) + right->is_core - left->is_core;
}

/* At the top, or in the one folder that was zipped. */
static const ZipMember *find_meta(const Unpacking *file) {
  const ZipMember *meta = zip_find(file->members, "meta.xml");
  for (guint i = 0; !meta && file->members && i < file->members->len; i++) {
    const ZipMember *member = file->members->pdata[i];
    if (g_strcmp0(strchr(member->path, '/'), "/meta.xml") == 0)
      meta = member;
  }
  return meta;
}

static gboolean recognises(const Unpacking *file) {
  char head[HEAD_BYTES + 1] = {0};
  const ZipMember *meta = find_meta(file);
  g_autoptr(ZipReader) reader = meta ? zip_reader_open(file->source, meta, NULL) : NULL;
  return reader && zip_reader_read(reader, head, HEAD_BYTES, NULL) > 0 && strstr(head, "archive");
}

static gboolean open_archive(Unpacking *file, GError **error) {
  GPtrArray *files = file->state = g_ptr_array_new_with_free_func(free_data_file);
  MetaReader reader = {.files = files, .id_heading = "id"};
  if (!xml_part_parse(file->source, find_meta(file), (XmlHandlers){on_open, on_close, .keeps_all = TRUE},
                      &reader, file->progress, error))
    return FALSE;
  g_ptr_array_sort(files, compare_files);
  for (guint i = 0; i < files->len; i++) {
    DataFile *data = files->pdata[i];
    name_id_column(data, reader.id_heading);
    g_array_sort(data->terms, compare_terms);
    if (data->paths->len == 0 || data->terms->len == 0 || !data->text.separator)
      return import_error_damaged(error, "meta.xml");
    g_ptr_array_add(file->sheets, g_strdup(data->paths->pdata[0]));
  }
  file->first_is_data = TRUE;
  return files->len > 0 || import_error_damaged(error, "meta.xml");
}

static void add_record(const Token *fields, guint n_fields, TableBuilder *builder, gpointer data) {
  const GArray *terms = data;
  for (guint i = 0; i < terms->len; i++) {
    const Term *term = &g_array_index(terms, Term, i);
    Token token = term->index < MIN(n_fields, MOST_FIELDS) ? fields[term->index] : TOKEN_BLANK;
    table_builder_add(builder, token == TOKEN_BLANK ? term->preset_token : token);
  }
}

static gboolean can_skip(guint field, const Skips *skips, gpointer data) {
  const GArray *terms = data;
  for (guint i = 0; i < terms->len; i++)
    if (g_array_index(terms, Term, i).index == field && (i >= skips->n_columns || !skips->columns[i]))
      return FALSE;
  return TRUE;
}

static gboolean read_location(Unpacking *file, DataFile *data, const char *location, TableBuilder *builder,
                              GError **error) {
  const char *meta = find_meta(file)->path;
  g_autofree char *folder = g_strdup_printf("/%.*s", (int)(strlen(meta) - strlen("meta.xml")), meta);
  g_autofree char *path = g_canonicalize_filename(location, folder);
  const ZipMember *member = zip_find(file->members, path + 1);
  if (!member)
    return import_refuse(error, IMPORT_ERROR_FORMAT,
                         _("The archive lacks the file “%s”, which its meta.xml names."), location);
  if (!byte_stream_check_size(file->source, member, file->progress, error))
    return FALSE;
  g_autoptr(ByteStream) stream =
      byte_stream_open(file->source, member, file->encoding, file->progress, error);
  return stream && text_reader_read_declared(stream, &data->text, builder, error);
}

static gboolean read_data_file(Unpacking *file, guint sheet, TableBuilder *builder, GError **error) {
  DataFile *data = ((GPtrArray *)file->state)->pdata[sheet];
  const char *encoding = file->options->values[OPTION_ENCODING];
  /* Text that is said to be UTF-8 is not converted, so that a stray byte is mended as in any other file. */
  if (!encoding && data->encoding && *data->encoding && g_ascii_strcasecmp(data->encoding, "UTF-8") != 0 &&
      g_ascii_strcasecmp(data->encoding, "UTF8") != 0)
    encoding = data->encoding;
  g_free(file->encoding);
  file->encoding = g_strdup(encoding);
  for (guint i = 0; i < data->terms->len; i++) {
    Term *term = &g_array_index(data->terms, Term, i);
    term->preset_token = term->preset ? sheet_cell_text(builder, term->preset) : TOKEN_BLANK;
    table_builder_add(builder, sheet_cell_text(builder, term->heading));
  }
  data->text.add_row = add_record;
  data->text.can_skip = can_skip;
  data->text.data = data->terms;
  gboolean is_read = table_builder_end_row(builder, MAX(data->text.header_lines, 1), error);
  for (guint i = 0; is_read && i < data->paths->len; i++)
    is_read = read_location(file, data, data->paths->pdata[i], builder, error);
  return is_read;
}

const Container darwin_core_container = {recognises, open_archive, read_data_file,
                                         (GDestroyNotify)g_ptr_array_unref, .is_archive = TRUE};
