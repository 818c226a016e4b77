/* SPDX-License-Identifier: GPL-3.0-or-later */

/* A Darwin Core archive: text files that a meta.xml describes. Its core and each extension are a sheet. */
#include "import/cells/archives/darwin-core-events.h"
#include "import/cells/archives/zip-path.h"
#include "import/cells/container.h"
#include "import/cells/text/text-reader.h"
#include "import/cells/workbooks/sheet-cell.h"
#include "import/import-error.h"

#include <glib/gi18n.h>
#include <string.h>

typedef struct {
  DarwinTable *table;
  DarwinEvents *events; /* that are joined to it, or NULL */
} TableReader;

/* At the top, or in the one folder that was zipped. */
static const ZipMember *find_meta(const Unpacking *file) {
  if (!file->members)
    return NULL;

  const ZipMember *at_top = zip_find(file->members, "meta.xml");
  if (at_top)
    return at_top;

  for (guint i = 0; i < file->members->len; i++) {
    const ZipMember *member = file->members->pdata[i];
    const char *after_first_folder = strchr(member->path, '/');

    if (g_strcmp0(after_first_folder, "/meta.xml") == 0)
      return member;
  }

  return NULL;
}

/* An OpenDocument file has a meta.xml too. */
static gboolean recognises(const Unpacking *file) {
  const ZipMember *meta = find_meta(file);
  if (!meta)
    return FALSE;

  g_autoptr(ZipReader) reader = zip_reader_open(file->source, meta, NULL);
  if (!reader)
    return FALSE;

  char head[HEAD_BYTES + 1] = {0};
  gssize length = zip_reader_read(reader, head, HEAD_BYTES, NULL);

  return length > 0 && strstr(head, "archive");
}

static gboolean open_archive(Unpacking *file, GError **error) {
  GPtrArray *tables = darwin_core_meta_read(file->source, find_meta(file), file->progress, error);
  if (!tables)
    return FALSE;

  file->state = tables;
  file->first_is_data = TRUE;

  for (guint i = 0; i < tables->len; i++) {
    const DarwinTable *table = tables->pdata[i];

    g_ptr_array_add(file->sheets, g_strdup(table->paths->pdata[0]));
    if (table->holds_events)
      file->events_sheet = i;
  }

  return TRUE;
}

static void add_record(const Token *fields, guint n_fields, TableBuilder *builder, gpointer data) {
  const TableReader *self = data;
  const GArray *terms = self->table->terms;
  guint n_usable = MIN(n_fields, MOST_DARWIN_FIELDS);

  for (guint i = 0; i < terms->len; i++) {
    const DarwinTerm *term = &g_array_index(terms, DarwinTerm, i);
    Token token = term->field < n_usable ? fields[term->field] : TOKEN_BLANK;

    if (token == TOKEN_BLANK)
      token = term->preset_token;

    table_builder_add(builder, token);
  }

  if (self->events && self->table->id_field < n_usable)
    darwin_events_add_cells(self->events, fields[self->table->id_field]);
}

static gboolean can_skip(guint field, const Skips *skips, gpointer data) {
  const TableReader *self = data;
  const GArray *terms = self->table->terms;

  if (self->events && field == self->table->id_field)
    return FALSE;

  for (guint column = 0; column < terms->len; column++) {
    if (g_array_index(terms, DarwinTerm, column).field != field)
      continue;

    gboolean is_skipped = column < skips->n_columns && skips->columns[column];
    if (!is_skipped)
      return FALSE;
  }

  return TRUE;
}

static gboolean read_text(Unpacking *file, TableReader *reader, const char *location, TableBuilder *builder,
                          GError **error) {
  const ZipMember *meta = find_meta(file);
  g_assert(meta != NULL);

  g_autofree char *path = zip_path_resolve(meta->path, location);
  const ZipMember *member = zip_find(file->members, path);
  if (!member)
    return import_refuse(error, IMPORT_ERROR_FORMAT,
                         _("The archive lacks the file “%s”, which its meta.xml names."), location);

  if (!byte_stream_check_size(file->source, member, file->progress, error))
    return FALSE;

  g_autoptr(ByteStream) stream =
      byte_stream_open(file->source, member, file->encoding, file->progress, error);
  if (!stream)
    return FALSE;

  DeclaredText text = reader->table->text;
  text.add_row = add_record;
  text.can_skip = can_skip;
  text.data = reader;

  return text_reader_read_declared(stream, &text, builder, error);
}

/* Text that is said to be UTF-8 is not converted, so that a stray byte is mended as in any other file. */
static const char *choose_encoding(const Unpacking *file, const DarwinTable *table) {
  const char *chosen = file->options->values[OPTION_ENCODING];
  const char *declared = table->encoding;

  if (chosen)
    return chosen;
  if (!declared || declared[0] == '\0')
    return NULL;

  gboolean is_utf8 = g_ascii_strcasecmp(declared, "UTF-8") == 0 || g_ascii_strcasecmp(declared, "UTF8") == 0;
  return is_utf8 ? NULL : declared;
}

/* Also gives the presets their tokens in @builder. */
static gboolean add_headings(const TableReader *reader, TableBuilder *builder, GError **error) {
  DarwinTable *table = reader->table;

  for (guint i = 0; i < table->terms->len; i++) {
    DarwinTerm *term = &g_array_index(table->terms, DarwinTerm, i);

    term->preset_token = term->preset ? sheet_cell_text(builder, term->preset) : TOKEN_BLANK;
    table_builder_add(builder, sheet_cell_text(builder, term->heading));
  }

  if (reader->events)
    darwin_events_add_headings(reader->events);

  return table_builder_end_row(builder, MAX(table->text.header_lines, 1), error);
}

static gboolean read_texts(Unpacking *file, TableReader *reader, TableBuilder *builder, GError **error) {
  const DarwinTable *table = reader->table;

  g_free(file->encoding);
  file->encoding = g_strdup(choose_encoding(file, table));

  if (!add_headings(reader, builder, error))
    return FALSE;

  for (guint i = 0; i < table->paths->len; i++)
    if (!read_text(file, reader, table->paths->pdata[i], builder, error))
      return FALSE;

  return TRUE;
}

static gboolean read_table(Unpacking *file, guint sheet, TableBuilder *builder, GError **error) {
  const GPtrArray *tables = file->state;
  TableReader reader = {.table = tables->pdata[sheet]};
  TableReader core = {.table = tables->pdata[file->events_sheet]};

  if (!darwin_events_can_join(core.table, reader.table))
    return read_texts(file, &reader, builder, error);

  g_auto(TableBuilder) core_cells;
  table_builder_init(&core_cells);
  if (!read_texts(file, &core, &core_cells, error))
    return FALSE;

  g_autoptr(DarwinEvents) events = darwin_events_new(core.table, &core_cells, reader.table, builder);
  reader.events = events;

  return read_texts(file, &reader, builder, error);
}

const Container darwin_core_container = {
    .recognises = recognises,
    .open = open_archive,
    .read = read_table,
    .free_state = (GDestroyNotify)g_ptr_array_unref,
    .is_archive = TRUE,
};
