/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/cells/opened-file.h"

#include "base/notice.h"
#include "import/cells/archives/archive.h"
#include "import/cells/archives/unpacked-source.h"
#include "import/import-error.h"

#include <glib/gi18n.h>

#define ZIP_SIGNATURE "PK\3\4"
#define EMPTY_ZIP_SIGNATURE "PK\5\6"

enum {
  DEEPEST_NESTING = 2 /* an archive can hold itself */
};

static gboolean read_head(Unpacking *file, gboolean *is_packed, GError **error) {
  g_autoptr(ByteStream) stream = byte_stream_open(file->source, file->member, NULL, NULL, error);
  if (!stream)
    return FALSE;

  gssize length = byte_stream_read(stream, file->head, HEAD_BYTES, error);
  if (length < 0)
    return FALSE;

  file->head_length = (gsize)length;
  file->head[length] = '\0';
  *is_packed = byte_stream_is_packed(stream);

  return TRUE;
}

static gboolean unpack_source(Unpacking *file, GError **error) {
  Source *unpacked = unpacked_source_new(file->source, file->member, file->progress, error);
  if (!unpacked)
    return FALSE;

  source_unref(file->source);
  file->source = unpacked;
  file->member = NULL;

  return TRUE;
}

/* Reads the head, and finds the container. One that must seek gets an unpacked source. */
static gboolean identify(OpenedFile *self, GError **error) {
  Unpacking *file = &self->file;
  gboolean is_packed;

  if (!read_head(file, &is_packed, error))
    return FALSE;

  gboolean is_zip =
      g_str_has_prefix(file->head, ZIP_SIGNATURE) || g_str_has_prefix(file->head, EMPTY_ZIP_SIGNATURE);
  if (is_zip && file->depth > DEEPEST_NESTING)
    return import_refuse(error, IMPORT_ERROR_LIMIT, "%s",
                         _("The table lies in too many archives. Unpack it first."));

  gboolean must_unpack = is_packed && (is_zip || !container_find(file)->is_streamed);
  if (must_unpack && !unpack_source(file, error))
    return FALSE;

  if (is_zip) {
    file->members = zip_list(file->source, error);
    if (!file->members)
      return FALSE;
  }

  self->container = container_find(file);
  return TRUE;
}

/* A file inside @outer, not yet identified. */
static OpenedFile inner_file(const Unpacking *outer, const ZipMember *member) {
  return (OpenedFile){
      .file.source = source_ref(outer->source),
      .file.member = member,
      .file.options = outer->options,
      .file.progress = outer->progress,
      .file.depth = outer->depth + 1,
      .file.read_member = outer->read_member,
      .file.sheets = g_ptr_array_new_with_free_func(g_free),
      .file.notices = g_ptr_array_ref(outer->notices),
  };
}

/* A workbook that is alone in an archive takes its place, so that its sheets can be chosen. */
static gboolean enter_lone_workbook(OpenedFile *self, GError **error) {
  while (self->container == &zip_container) {
    const ZipMember *only = archive_only_table(self->file.members);
    if (!only)
      break;

    g_auto(OpenedFile) inner = inner_file(&self->file, only);
    if (!identify(&inner, error))
      return FALSE;
    if (inner.container->is_streamed)
      break;

    /* The swap leaves the archive to be cleared. */
    OpenedFile outer = *self;
    *self = inner;
    inner = outer;
  }

  return TRUE;
}

static gboolean open_file(OpenedFile *self, GError **error) {
  if (!identify(self, error))
    return FALSE;

  if (!enter_lone_workbook(self, error))
    return FALSE;

  if (!self->container->open)
    return TRUE;

  return self->container->open(&self->file, error);
}

static gboolean read_first_sheet(OpenedFile *self, TableBuilder *builder, GError **error) {
  if (!open_file(self, error))
    return FALSE;

  return self->container->read(&self->file, 0, builder, error);
}

static gboolean read_member(Unpacking *outer, const ZipMember *member, TableBuilder *builder,
                            GError **error) {
  g_auto(OpenedFile) inner = inner_file(outer, member);

  if (!read_first_sheet(&inner, builder, error)) {
    if (error && *error && (*error)->domain == IMPORT_ERROR)
      g_prefix_error(error, "%s: ", member->path);
    return FALSE;
  }

  guint n_visible = inner.file.sheets->len - inner.file.n_hidden;
  if (n_visible > 1 && !inner.file.first_is_data)
    notices_warn(outer->notices, "sheets-left-out",
                 _("Only the first sheet of “%s” was read. Unpack it to choose another."), member->path);

  g_free(outer->encoding);
  outer->encoding = g_steal_pointer(&inner.file.encoding);
  outer->separator = inner.file.separator;

  return TRUE;
}

gboolean opened_file_init(OpenedFile *self, Source *source, const ReadingOptions *options, GPtrArray *notices,
                          Progress *progress, GError **error) {
  g_return_val_if_fail(self != NULL, FALSE);
  g_return_val_if_fail(source != NULL, FALSE);
  g_return_val_if_fail(options != NULL, FALSE);
  g_return_val_if_fail(notices != NULL, FALSE);

  *self = (OpenedFile){
      .file.source = source_ref(source),
      .file.options = options,
      .file.progress = progress,
      .file.read_member = read_member,
      .file.sheets = g_ptr_array_new_with_free_func(g_free),
      .file.notices = g_ptr_array_ref(notices),
  };

  return open_file(self, error);
}

void opened_file_clear(OpenedFile *self) {
  Unpacking *file = &self->file;

  if (file->state)
    self->container->free_state(file->state);

  g_clear_pointer(&file->source, source_unref);
  g_clear_pointer(&file->members, g_ptr_array_unref);
  g_clear_pointer(&file->sheets, g_ptr_array_unref);
  g_clear_pointer(&file->notices, g_ptr_array_unref);
  g_free(file->encoding);
}
