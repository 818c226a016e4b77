/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "export/saved-bytes.h"

#include "export/base64-stream.h"
#include "import/memory.h"

#include <string.h>

#define BASE64_CHARACTERS G_CSET_A_2_Z G_CSET_a_2_z G_CSET_DIGITS "+/="

enum {
  /* A value is lifted if it runs past the end of a chunk. */
  CHUNK_BYTES = 1 << 12,
  BYTES_BETWEEN_CHECKS = 1 << 20,
  COPIES_WHILE_PARSING = 5
};

/* Where a value is in the file, without its quotes. */
typedef struct {
  gint64 start;
  gint64 length;
} Span;

struct SavedBytes {
  GInputStream *stream;
  Progress *progress;
  char *secret;      /* starts each ticket, so that no text of the file passes for one */
  GHashTable *spans; /* by ticket */
};

SavedBytes *saved_bytes_new(GInputStream *stream, Progress *progress) {
  g_return_val_if_fail(G_IS_SEEKABLE(stream), NULL);

  SavedBytes *self = g_new(SavedBytes, 1);
  *self = (SavedBytes){
      .stream = g_object_ref(stream),
      .progress = progress,
      .secret = g_uuid_string_random(),
      .spans = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free),
  };

  return self;
}

void saved_bytes_free(SavedBytes *self) {
  g_return_if_fail(self != NULL);

  g_object_unref(self->stream);
  g_free(self->secret);
  g_hash_table_unref(self->spans);
  g_free(self);
}

static gboolean seek(const SavedBytes *self, gint64 offset, GError **error) {
  return g_seekable_seek(G_SEEKABLE(self->stream), offset, G_SEEK_SET, NULL, error);
}

static gint64 tell(const SavedBytes *self) {
  return g_seekable_tell(G_SEEKABLE(self->stream));
}

/* Ends the text with a NUL, for which @buffer must have room. @length is short only at the end of the file.
 */
static gboolean read_text(const SavedBytes *self, char *buffer, gsize size, gsize *length, GError **error) {
  if (!progress_check(self->progress, error))
    return FALSE;
  if (!g_input_stream_read_all(self->stream, buffer, size, length, NULL, error))
    return FALSE;

  buffer[*length] = '\0';
  return TRUE;
}

/* Lifting */

/* Whether @word stands before @end, perhaps with spaces between. If so, moves @end to its start. */
static gboolean take_back(const GString *text, gsize *end, const char *word) {
  gsize length = strlen(word);
  gsize at = *end;

  while (at > 0 && g_ascii_isspace(text->str[at - 1]))
    at--;

  if (at < length || memcmp(text->str + at - length, word, length) != 0)
    return FALSE;

  *end = at - length;
  return TRUE;
}

/* Whether the last chunk of @text opens a value of "bytes", of which it has only the first @n_read letters.
 */
static gboolean ends_in_value(const GString *text, gsize *n_read) {
  gsize start = text->len;

  while (start > 0 && text->len - start < CHUNK_BYTES && text->str[start - 1] != '\0' &&
         strchr(BASE64_CHARACTERS, text->str[start - 1]))
    start--;

  if (start == 0 || text->str[start - 1] != '"')
    return FALSE;

  *n_read = text->len - start;

  gsize end = start - 1;
  return take_back(text, &end, ":") && take_back(text, &end, "\"bytes\"");
}

/* Reads on to the end of the base64, and extends @span to there. Says whether a quote follows it. */
static gboolean measure(const SavedBytes *self, Span *span, gboolean *is_closed, GError **error) {
  char chunk[CHUNK_BYTES + 1];
  gsize n_plain = CHUNK_BYTES;

  while (n_plain == CHUNK_BYTES) {
    gsize length;
    if (!read_text(self, chunk, CHUNK_BYTES, &length, error))
      return FALSE;

    n_plain = strspn(chunk, BASE64_CHARACTERS);
    span->length += (gint64)n_plain;
  }

  *is_closed = chunk[n_plain] == '"';
  return TRUE;
}

/* A value with escapes, or one that is cut off, is left to the parser. */
static gboolean lift_value(SavedBytes *self, GString *text, gsize n_read, GError **error) {
  gint64 resume = tell(self);
  Span span = {.start = resume - (gint64)n_read, .length = (gint64)n_read};
  gboolean is_closed;

  if (!measure(self, &span, &is_closed, error))
    return FALSE;
  if (!is_closed)
    return seek(self, resume, error);

  char *ticket = g_strdup_printf("%s#%u", self->secret, g_hash_table_size(self->spans));
  g_hash_table_insert(self->spans, ticket, g_memdup2(&span, sizeof span));

  g_string_truncate(text, text->len - n_read);
  g_string_append(text, ticket);

  return seek(self, span.start + span.length, error);
}

GString *saved_bytes_lift(SavedBytes *self, GError **error) {
  g_return_val_if_fail(self != NULL, NULL);

  g_autoptr(GString) text = g_string_new(NULL);
  gsize checked_length = 0;
  gsize length = CHUNK_BYTES;

  while (length == CHUNK_BYTES) {
    char chunk[CHUNK_BYTES + 1];
    if (!read_text(self, chunk, CHUNK_BYTES, &length, error))
      return NULL;

    g_string_append_len(text, chunk, (gssize)length);

    gsize n_read;
    if (length == CHUNK_BYTES && ends_in_value(text, &n_read) && !lift_value(self, text, n_read, error))
      return NULL;

    if (text->len > checked_length + BYTES_BETWEEN_CHECKS) {
      checked_length = text->len;
      if (!memory_check(text->len * COPIES_WHILE_PARSING, error))
        return NULL;
    }
  }

  return g_steal_pointer(&text);
}

/* The tickets */

Source *saved_bytes_decode(SavedBytes *self, const char *value, const char *name, GChecksum *checksum,
                           GError **error) {
  g_return_val_if_fail(self != NULL, NULL);
  g_return_val_if_fail(value != NULL, NULL);

  const Span *span = g_hash_table_lookup(self->spans, value);
  if (span && !seek(self, span->start, error))
    return NULL;

  gint64 length = span ? span->length : (gint64)strlen(value);
  g_autoptr(GInputStream) letters =
      span ? g_object_ref(self->stream) : g_memory_input_stream_new_from_data(value, length, NULL);
  g_autoptr(GInputStream) data = base64_stream_new(letters, length, checksum);

  return source_new_for_stream(data, name, self->progress, error);
}

static gboolean put_back_value(const SavedBytes *self, json_t *value, GError **error) {
  const Span *span = g_hash_table_lookup(self->spans, json_string_value(value));
  if (!span)
    return TRUE;

  gsize length = (gsize)span->length;
  if (!memory_check(2 * length, error) || !seek(self, span->start, error))
    return FALSE;

  g_autofree char *text = g_malloc(length + 1);
  if (!read_text(self, text, length, &length, error))
    return FALSE;

  json_string_set(value, text);
  return TRUE;
}

/* NOLINTNEXTLINE(misc-no-recursion): as deep as the tree, which tree_parse() limits. */
gboolean saved_bytes_put_back(SavedBytes *self, json_t *tree, GError **error) {
  g_return_val_if_fail(self != NULL, FALSE);

  if (json_is_string(tree))
    return put_back_value(self, tree, error);

  for (gsize i = 0; i < json_array_size(tree); i++) {
    if (!saved_bytes_put_back(self, json_array_get(tree, i), error))
      return FALSE;
  }

  for (void *member = json_object_iter(tree); member; member = json_object_iter_next(tree, member)) {
    if (!saved_bytes_put_back(self, json_object_iter_value(member), error))
      return FALSE;
  }

  return TRUE;
}
