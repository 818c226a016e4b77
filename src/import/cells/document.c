/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/cells/document.h"

#include "base/notice.h"
#include "import/cells/archives/archive.h"
#include "import/cells/archives/unpacked-source.h"
#include "import/cells/sheet-stack.h"
#include "import/import-error.h"
#include "import/memory.h"

#include <glib/gi18n.h>
#include <string.h>

/* The first that recognises a file reads it. */
static const Container *const containers[] = {
    &xlsx_container, &ods_container,  &darwin_core_container, &zip_container,
    &xls_container,  &biom_container, &text_container,
};

enum {
  DEEPEST_NESTING = 2, /* an archive can hold itself */
  /* Each try lists the whole archive again. The likeliest tables come first. */
  MOST_TABLES_TRIED = 32
};

typedef struct {
  Unpacking file;
  const Container *container;
  guint threads;
} Opened;

static void opened_clear(Opened *self) {
  Unpacking *file = &self->file;
  if (file->state)
    self->container->free_state(file->state);
  g_clear_pointer(&file->source, source_unref);
  g_clear_pointer(&file->members, g_ptr_array_unref);
  g_clear_pointer(&file->sheets, g_ptr_array_unref);
  g_clear_pointer(&file->notices, g_ptr_array_unref);
  g_free(file->encoding);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Opened, opened_clear)

Document *document_ref(Document *self) {
  return g_atomic_rc_box_acquire(self);
}

static void document_clear(gpointer data) {
  Document *self = data;
  g_clear_pointer(&self->source, source_unref);
  g_clear_pointer(&self->table, cell_table_free);
  g_clear_pointer(&self->sheets, g_ptr_array_unref);
  g_clear_pointer(&self->notices, g_ptr_array_unref);
  g_free(self->encoding);
}

void document_unref(Document *self) {
  g_atomic_rc_box_release_full(self, document_clear);
}

static const Container *find_container(const Unpacking *file) {
  guint i = 0;
  while (!containers[i]->recognises(file))
    i++;
  return containers[i];
}

/* Reads the head, and finds the container. One that must seek gets an unpacked source. */
static gboolean identify(Opened *self, GError **error) {
  Unpacking *file = &self->file;
  g_autoptr(ByteStream) stream = byte_stream_open(file->source, file->member, NULL, NULL, error);
  gssize length = stream ? byte_stream_read(stream, file->head, HEAD_BYTES, error) : -1;
  if (length < 0)
    return FALSE;
  file->head_length = (gsize)length;
  file->head[length] = '\0';
  gboolean is_zip = g_str_has_prefix(file->head, "PK\3\4") || g_str_has_prefix(file->head, "PK\5\6");
  if (is_zip && file->depth > DEEPEST_NESTING)
    return import_refuse(error, IMPORT_ERROR_LIMIT, "%s",
                         _("The table lies in too many archives. Unpack it first."));
  if (byte_stream_is_packed(stream) && (is_zip || !find_container(file)->is_streamed)) {
    Source *unpacked = unpacked_source_new(file->source, file->member, file->progress, error);
    if (!unpacked)
      return FALSE;
    source_unref(file->source);
    file->source = unpacked;
    file->member = NULL;
  }
  file->members = is_zip ? zip_list(file->source, error) : NULL;
  if (is_zip && !file->members)
    return FALSE;
  self->container = find_container(file);
  return TRUE;
}

/* A file inside @outer, not yet identified. */
static Opened inner_file(const Unpacking *outer, const ZipMember *member) {
  return (Opened){{.source = source_ref(outer->source),
                   .member = member,
                   .options = outer->options,
                   .progress = outer->progress,
                   .depth = outer->depth + 1,
                   .read_member = outer->read_member,
                   .sheets = g_ptr_array_new_with_free_func(g_free),
                   .notices = g_ptr_array_ref(outer->notices)}};
}

/* A workbook that is alone in an archive takes its place, so that its sheets can be chosen. */
static gboolean open_file(Opened *self, GError **error) {
  if (!identify(self, error))
    return FALSE;
  while (self->container == &zip_container) {
    const ZipMember *only = archive_only_table(self->file.members);
    if (!only)
      break;
    g_auto(Opened) inner = inner_file(&self->file, only);
    if (!identify(&inner, error))
      return FALSE;
    if (inner.container->is_streamed)
      break;
    Opened outer = *self;
    *self = inner;
    inner = outer;
  }
  return !self->container->open || self->container->open(&self->file, error);
}

static gboolean read_member(Unpacking *outer, const ZipMember *member, TableBuilder *builder,
                            GError **error) {
  g_auto(Opened) inner = inner_file(outer, member);
  if (!open_file(&inner, error) || !inner.container->read(&inner.file, 0, builder, error)) {
    if (error && *error && (*error)->domain == IMPORT_ERROR)
      g_prefix_error(error, "%s: ", member->path);
    return FALSE;
  }
  if (inner.file.sheets->len - inner.file.n_hidden > 1 && !inner.file.first_is_data)
    notices_warn(outer->notices, "sheets-left-out",
                 _("Only the first sheet of “%s” was read. Unpack it to choose another."), member->path);
  g_free(outer->encoding);
  outer->encoding = g_steal_pointer(&inner.file.encoding);
  outer->separator = inner.file.separator;
  return TRUE;
}

static CellTable *finish_table(Unpacking *file, TableBuilder *builder) {
  const char *decimal = file->options->values[OPTION_DECIMAL];
  char mark = g_strcmp0(decimal, "comma") == 0 ? ',' : '.';
  g_autofree char *legacy = NULL;
  CellTable *table = table_builder_finish(builder, decimal ? mark : '\0', &legacy);
  if (file->separator && !file->encoding)
    file->encoding = g_strdup(legacy ? legacy : "UTF-8");
  return table;
}

static CellTable *read_sheet(Opened *self, guint sheet, Skips *skips, GError **error) {
  g_auto(TableBuilder) builder;
  table_builder_init(&builder);
  builder.skips = skips;
  builder.threads = self->threads;
  return self->container->read(&self->file, sheet, &builder, error) ? finish_table(&self->file, &builder)
                                                                    : NULL;
}

static guint count_shown(const Unpacking *file) {
  return file->first_is_data ? 1 : MAX(file->sheets->len - file->n_hidden, 1);
}

static CellTable *read_all_sheets(Opened *self, GError **error) {
  Unpacking *file = &self->file;
  guint n_sheets = count_shown(file);
  g_autoptr(GPtrArray) tables = g_ptr_array_new_with_free_func((GDestroyNotify)cell_table_free);
  for (guint sheet = 0; sheet < n_sheets; sheet++) {
    CellTable *table = memory_check(0, error) ? read_sheet(self, sheet, NULL, error) : NULL;
    if (!table)
      return NULL;
    g_ptr_array_add(tables, table);
  }
  g_auto(TableBuilder) builder;
  table_builder_init(&builder);
  return sheet_stack(tables, file->sheets, &builder, file->notices, error) ? finish_table(file, &builder)
                                                                           : NULL;
}

/* A sheet is chosen by its name, so it needs one. */
static void number_unnamed(GPtrArray *sheets) {
  for (guint i = 0; i < sheets->len; i++)
    if (!*(const char *)sheets->pdata[i]) {
      g_free(sheets->pdata[i]);
      sheets->pdata[i] = g_strdup_printf("%u", i + 1);
    }
}

/* A file in an archive may be named without its folder. */
static gboolean ends_in_name(gconstpointer path, gconstpointer name) {
  const char *slash = strrchr(path, '/');
  return slash && g_str_equal(slash + 1, name);
}

static gboolean choose_sheet(Document *self, const char *chosen, GError **error) {
  guint64 number;
  if (!self->sheets)
    return import_refuse(error, IMPORT_ERROR_OPTION, _("This is a text file, so it has no sheet “%s”."),
                         chosen);
  if (g_ptr_array_find_with_equal_func(self->sheets, chosen, g_str_equal, &self->sheet))
    return TRUE;
  if (g_ascii_string_to_unsigned(chosen, 10, 1, self->sheets->len, &number, NULL)) {
    self->sheet = (guint)number - 1;
    return TRUE;
  }
  self->is_stacked = g_str_equal(chosen, ALL_SHEETS);
  if (self->is_stacked || (self->is_archive && g_ptr_array_find_with_equal_func(self->sheets, chosen,
                                                                                ends_in_name, &self->sheet)))
    return TRUE;
  g_autoptr(GString) names = g_string_new(NULL);
  for (guint i = 0; i < self->sheets->len; i++)
    g_string_append_printf(names, "%s%s", i ? ", " : "", (const char *)self->sheets->pdata[i]);
  return import_refuse(error, IMPORT_ERROR_OPTION,
                       self->is_archive ? _("The archive has no table “%s”. Its tables are: %s.")
                                        : _("The workbook has no sheet “%s”. Its sheets are: %s."),
                       chosen, names->str);
}

Document *document_load(Source *source, const ReadingOptions *options, guint default_sheet, Skips *skips,
                        Job job, GError **error) {
  Progress *progress = job.progress;
  g_autoptr(Document) self = g_atomic_rc_box_new0(Document);
  self->notices = notices_new();
  self->source = source_make_rereadable(source, progress, error);
  if (!self->source)
    return NULL;
  g_auto(Opened) opened = {{.source = source_ref(self->source),
                            .options = options,
                            .progress = progress,
                            .read_member = read_member,
                            .sheets = g_ptr_array_new_with_free_func(g_free),
                            .notices = g_ptr_array_ref(self->notices)}};
  Unpacking *file = &opened.file;
  if (!open_file(&opened, error))
    return NULL;
  opened.threads = job.threads;
  self->is_archive = opened.container->is_archive;
  if (file->sheets->len > 0) {
    number_unnamed(file->sheets);
    self->sheets = g_ptr_array_ref(file->sheets);
    self->n_candidates = file->first_is_data ? 1 : file->sheets->len;
    if (self->is_archive)
      self->n_candidates = MIN(self->n_candidates, MOST_TABLES_TRIED);
    self->n_shown = count_shown(file);
    self->sheet = MIN(default_sheet, self->n_candidates - 1);
  }
  if (options->values[OPTION_SHEET] && !choose_sheet(self, options->values[OPTION_SHEET], error))
    return NULL;
  self->table =
      self->is_stacked ? read_all_sheets(&opened, error) : read_sheet(&opened, self->sheet, skips, error);
  self->separator = file->separator;
  self->encoding = g_steal_pointer(&file->encoding);
  return self->table ? g_steal_pointer(&self) : NULL;
}

const char *document_sheet_name(const Document *self) {
  if (self->is_stacked)
    return ALL_SHEETS;
  return self->sheets ? self->sheets->pdata[self->sheet] : NULL;
}
