/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/cells/document.h"

#include "base/notice.h"
#include "import/cells/opened-file.h"
#include "import/cells/sheet-stack.h"
#include "import/import-error.h"
#include "import/memory.h"

#include <glib/gi18n.h>
#include <string.h>

enum {
  /* Each try lists the whole archive again. The likeliest tables come first. */
  MOST_TABLES_TRIED = 32
};

struct Book {
  Source *source;
  OpenedFile opened;
  GPtrArray *notices; /* about the whole file */
  Job job;
};

static guint count_shown(const Unpacking *file) {
  if (file->first_is_data)
    return 1;

  return MAX(file->sheets->len - file->n_hidden, 1);
}

/* A sheet is chosen by its name, so it needs one. */
static void number_unnamed(GPtrArray *sheets) {
  for (guint i = 0; i < sheets->len; i++) {
    char *name = sheets->pdata[i];

    if (*name == '\0') {
      g_free(name);
      sheets->pdata[i] = g_strdup_printf("%u", i + 1);
    }
  }
}

static void list_sheets(Document *self, const Unpacking *file, guint default_sheet) {
  self->sheets = g_ptr_array_ref(file->sheets);
  self->n_shown = count_shown(file);

  self->n_candidates = file->first_is_data ? 1 : file->sheets->len;
  if (self->is_archive)
    self->n_candidates = MIN(self->n_candidates, MOST_TABLES_TRIED);

  self->sheet = MIN(default_sheet, self->n_candidates - 1);
}

/* A file in an archive may be named without its folder. */
static gboolean ends_in_name(gconstpointer path, gconstpointer name) {
  const char *slash = strrchr(path, '/');

  return slash && g_str_equal(slash + 1, name);
}

static gboolean refuse_sheet(const Document *self, const char *chosen, GError **error) {
  g_autoptr(GString) names = g_string_new(NULL);

  for (guint i = 0; i < self->sheets->len; i++) {
    if (i > 0)
      g_string_append(names, ", ");
    g_string_append(names, self->sheets->pdata[i]);
  }

  if (self->is_archive)
    return import_refuse(error, IMPORT_ERROR_OPTION, _("The archive has no table “%s”. Its tables are: %s."),
                         chosen, names->str);

  return import_refuse(error, IMPORT_ERROR_OPTION, _("The workbook has no sheet “%s”. Its sheets are: %s."),
                       chosen, names->str);
}

/* The name of a sheet comes first, since it may look like a number or like ALL_SHEETS. */
static gboolean choose_sheet(Document *self, const char *chosen, GError **error) {
  if (!self->sheets)
    return import_refuse(error, IMPORT_ERROR_OPTION, _("This is a text file, so it has no sheet “%s”."),
                         chosen);

  if (g_ptr_array_find_with_equal_func(self->sheets, chosen, g_str_equal, &self->sheet))
    return TRUE;

  guint64 number;
  if (g_ascii_string_to_unsigned(chosen, 10, 1, self->sheets->len, &number, NULL)) {
    self->sheet = (guint)number - 1;
    return TRUE;
  }

  if (g_str_equal(chosen, ALL_SHEETS)) {
    self->is_stacked = TRUE;
    return TRUE;
  }

  if (self->is_archive && g_ptr_array_find_with_equal_func(self->sheets, chosen, ends_in_name, &self->sheet))
    return TRUE;

  return refuse_sheet(self, chosen, error);
}

/* 0 when the cells are to decide. */
static char chosen_decimal_mark(const ReadingOptions *options) {
  const char *name = options->values[OPTION_DECIMAL];
  if (!name)
    return '\0';

  return g_str_equal(name, "comma") ? ',' : '.';
}

static CellTable *finish_table(Unpacking *file, TableBuilder *builder) {
  g_autofree char *legacy_encoding = NULL;
  CellTable *table = table_builder_finish(builder, chosen_decimal_mark(file->options), &legacy_encoding);

  gboolean is_text = file->separator != NULL;
  if (is_text && !file->encoding)
    file->encoding = g_strdup(legacy_encoding ? legacy_encoding : "UTF-8");

  return table;
}

static CellTable *read_sheet(OpenedFile *opened, guint sheet, Skips *skips, guint threads, GError **error) {
  g_auto(TableBuilder) builder;

  table_builder_init(&builder);
  builder.skips = skips;
  builder.threads = threads;

  if (!opened->container->read(&opened->file, sheet, &builder, error))
    return NULL;

  return finish_table(&opened->file, &builder);
}

static CellTable *read_all_sheets(OpenedFile *opened, guint threads, GError **error) {
  Unpacking *file = &opened->file;
  guint n_sheets = count_shown(file);
  g_autoptr(GPtrArray) tables = g_ptr_array_new_with_free_func((GDestroyNotify)cell_table_free);

  for (guint sheet = 0; sheet < n_sheets; sheet++) {
    if (!memory_check(0, error))
      return NULL;

    CellTable *table = read_sheet(opened, sheet, NULL, threads, error);
    if (!table)
      return NULL;

    g_ptr_array_add(tables, table);
  }

  g_auto(TableBuilder) builder;
  table_builder_init(&builder);
  if (!sheet_stack(tables, file->sheets, &builder, file->notices, error))
    return NULL;

  return finish_table(file, &builder);
}

Book *book_open(Source *source, const ReadingOptions *options, Job job, GError **error) {
  g_return_val_if_fail(source != NULL && !source->members, NULL);
  g_return_val_if_fail(options != NULL, NULL);

  g_autoptr(Book) self = g_new0(Book, 1);
  self->job = job;
  self->notices = notices_new();
  self->source = source_make_rereadable(source, job.progress, error);
  if (!self->source)
    return NULL;

  if (!opened_file_init(&self->opened, self->source, options, self->notices, job.progress, error))
    return NULL;

  number_unnamed(self->opened.file.sheets);
  return g_steal_pointer(&self);
}

void book_free(Book *self) {
  g_return_if_fail(self != NULL);

  opened_file_clear(&self->opened);
  g_clear_pointer(&self->source, source_unref);
  g_ptr_array_unref(self->notices);
  g_free(self);
}

guint book_count_all_sheets(const Book *self) {
  g_return_val_if_fail(self != NULL, 0);

  const Unpacking *file = &self->opened.file;
  if (file->sheets->len == 0 || g_ptr_array_find_with_equal_func(file->sheets, ALL_SHEETS, g_str_equal, NULL))
    return 0;

  return count_shown(file);
}

const char *book_sheet_name(const Book *self, guint sheet) {
  g_return_val_if_fail(self != NULL && sheet < self->opened.file.sheets->len, NULL);

  return self->opened.file.sheets->pdata[sheet];
}

/* With no table yet. */
static Document *document_new(const Book *book, guint default_sheet) {
  Document *self = g_atomic_rc_box_new0(Document);

  self->source = source_ref(book->source);
  self->is_archive = book->opened.container->is_archive;
  self->events_sheet = NO_INDEX;
  self->notices = notices_new();
  notices_add_copies(self->notices, book->notices);

  if (book->opened.file.sheets->len > 0)
    list_sheets(self, &book->opened.file, default_sheet);

  return self;
}

static gboolean fill_table(Document *self, Book *book, const ReadingOptions *options, Skips *skips,
                           GError **error) {
  Unpacking *file = &book->opened.file;

  g_ptr_array_unref(file->notices);
  file->notices = g_ptr_array_ref(self->notices);
  file->options = options;

  if (file->events_sheet > 0 && self->sheet == 0 && !self->is_stacked)
    self->events_sheet = file->events_sheet;

  if (self->is_stacked)
    self->table = read_all_sheets(&book->opened, book->job.threads, error);
  else
    self->table = read_sheet(&book->opened, self->sheet, skips, book->job.threads, error);

  self->separator = g_steal_pointer(&file->separator);
  self->encoding = g_steal_pointer(&file->encoding);

  return self->table != NULL;
}

Document *book_load(Book *self, guint sheet, const ReadingOptions *options, GError **error) {
  g_return_val_if_fail(self != NULL, NULL);
  g_return_val_if_fail(options != NULL, NULL);

  g_autoptr(Document) document = document_new(self, 0);
  document->sheet = sheet;

  if (!memory_check(0, error) || !fill_table(document, self, options, NULL, error))
    return NULL;

  return g_steal_pointer(&document);
}

Document *book_load_nothing(Book *self, guint sheet) {
  g_return_val_if_fail(self != NULL, NULL);

  g_auto(TableBuilder) builder;
  table_builder_init(&builder);

  g_autofree char *no_encoding = NULL;
  Document *document = document_new(self, 0);
  document->sheet = sheet;
  document->table = table_builder_finish(&builder, '.', &no_encoding);

  return document;
}

Document *document_load(Source *source, const ReadingOptions *options, guint default_sheet, Skips *skips,
                        Job job, GError **error) {
  g_autoptr(Book) book = book_open(source, options, job, error);
  if (!book)
    return NULL;

  g_autoptr(Document) self = document_new(book, default_sheet);
  const char *chosen = options->values[OPTION_SHEET];
  if (chosen && !choose_sheet(self, chosen, error))
    return NULL;

  if (!fill_table(self, book, options, skips, error))
    return NULL;

  return g_steal_pointer(&self);
}

Document *document_ref(Document *self) {
  g_return_val_if_fail(self != NULL, NULL);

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
  g_return_if_fail(self != NULL);

  g_atomic_rc_box_release_full(self, document_clear);
}

const char *document_sheet_name(const Document *self) {
  g_return_val_if_fail(self != NULL, NULL);

  if (self->is_stacked)
    return ALL_SHEETS;

  if (!self->sheets)
    return NULL;

  return self->sheets->pdata[self->sheet];
}
