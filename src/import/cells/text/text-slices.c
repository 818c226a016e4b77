/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The buffer is cut at line ends. The first slice goes straight into the table, and each other into a builder
 * of its own. A line end can lie inside a quoted cell, so a slice joins the table only if the one before it
 * stopped exactly where it starts.
 *
 * Once the table has many strings, looking them up one by one is most of the work. Every slice is then a
 * draft, even on one thread, and its strings are looked up together. */
#include "import/cells/text/text-slices.h"

#include "base/job.h"
#include "base/platform.h"
#include "import/memory.h"

#include <string.h>

enum {
  MOST_SLICES = 8,
  /* Starting a thread takes as long as reading some ten thousand bytes. */
  FEWEST_SLICE_BYTES = 1 << 18,
  /* A thread's stack and heap, and the cells and strings of its slice. */
  MEMORY_PER_SLICE = 192 << 20,
  /* With more than this, a slice's strings are mostly identifiers, which will not come again. */
  MOST_KEPT_STRINGS = 1 << 17,
  /* From here on, the pool does not fit the processor's cache. */
  MANY_STRINGS = 1 << 16
};

/* Aligned so that no two threads write to one line of the cache. */
typedef struct {
  _Alignas(128) LineReader reader;

  const char *start;
  const char *end;
  const char *reached; /* the end of the last line that was read */

  /* These are kept from one buffer to the next. */
  TableBuilder builder;
  GArray *tokens; /* the table's own for each string of the builder; NULL when there is no builder */
} Slice;

struct TextSlices {
  guint threads; /* 0 once slicing has been given up */
  Slice slices[MOST_SLICES];
};

TextSlices *text_slices_new(guint threads) {
  TextSlices *self = g_aligned_alloc0(1, sizeof *self, _Alignof(TextSlices));

  self->threads = CLAMP(threads, 1, MOST_SLICES);
  return self;
}

static void drop_builder(Slice *slice) {
  table_builder_clear(&slice->builder);
  g_clear_pointer(&slice->tokens, g_array_unref);
}

void text_slices_free(TextSlices *self) {
  g_return_if_fail(self != NULL);

  for (guint i = 0; i < MOST_SLICES; i++)
    drop_builder(&self->slices[i]);

  g_aligned_free(self);
}

/* Returns how many slices there are. */
static guint cut(TextSlices *self, const LineReader *reader, const char *cursor, gsize length) {
  guint count = (guint)MIN(self->threads, length / FEWEST_SLICE_BYTES);
  const char *start = cursor;

  for (guint i = 0; i < count; i++) {
    const char *limit = cursor + length * (i + 1) / count;
    const char *line_end = platform_find_last_byte(start, '\n', (gsize)(limit - start));
    if (!line_end)
      return i;

    Slice *slice = &self->slices[i];
    slice->reader = *reader;
    slice->reader.shares_buffer = TRUE;
    slice->start = start;
    slice->reached = start;
    slice->end = line_end + 1;

    start = slice->end;
  }

  return count;
}

static void give_own_builder(Slice *slice, gboolean is_draft) {
  if (slice->tokens && slice->tokens->len > MOST_KEPT_STRINGS)
    drop_builder(slice);

  if (!slice->tokens) {
    table_builder_init(&slice->builder);
    slice->tokens = g_array_new(FALSE, FALSE, sizeof(Token));
  }

  if (is_draft)
    string_pool_make_draft(&slice->builder.strings);

  table_builder_restart(&slice->builder);
  slice->reader.builder = &slice->builder;
  slice->reader.line = 0;
}

/* Stops before a line that fails. */
static void read_slice(gpointer context, gint64 item, guint worker) {
  TextSlices *self = context;
  Slice *slice = &self->slices[item];
  LineReader *reader = &slice->reader;
  g_autoptr(GString) scratch = g_string_new(NULL);

  reader->scratch = scratch;

  while (slice->reached < slice->end) {
    const char *cursor = slice->reached;
    guint line = reader->line;

    if (!line_reader_read(reader, &cursor, NULL)) {
      table_builder_drop_row(reader->builder);
      reader->line = line;
      return;
    }

    slice->reached = cursor;
  }
}

/* Gives the strings that the slice has newly met their tokens in @table. */
static void share_strings(Slice *slice, TableBuilder *table) {
  const GArray *strings = slice->builder.strings.list;
  guint n_shared = slice->tokens->len;

  g_array_set_size(slice->tokens, strings->len);
  string_pool_add_all(&table->strings, &g_array_index(strings, CellString, n_shared), strings->len - n_shared,
                      &g_array_index(slice->tokens, Token, n_shared));
}

/* Adds the rows of @slice to the table, if they are whole and carry on from @cursor. */
static gboolean join(Slice *slice, LineReader *reader, const char *cursor) {
  if (slice->start != cursor || slice->reached < slice->end)
    return FALSE;

  share_strings(slice, reader->builder);

  const Token *tokens = (const Token *)slice->tokens->data;
  if (!table_builder_append(reader->builder, &slice->builder, tokens, reader->line))
    return FALSE;

  reader->line += slice->reader.line;
  return TRUE;
}

/* Returns where the lines that are now in the table end. */
static const char *join_all(TextSlices *self, guint first_apart, guint count, LineReader *reader) {
  const char *cursor = self->slices[0].start;

  if (first_apart > 0) {
    cursor = self->slices[0].reached;
    reader->line = self->slices[0].reader.line;
  }

  for (guint i = first_apart; i < count; i++) {
    Slice *slice = &self->slices[i];

    if (join(slice, reader, cursor))
      cursor = slice->reached;
    else
      drop_builder(slice);
  }

  return cursor;
}

const char *text_slices_read(TextSlices *self, LineReader *reader, const char *cursor) {
  /* One byte is held back, so that there is a next line. */
  gssize length = MIN(reader->refill_from, reader->end) - 1 - cursor;
  gboolean has_many_strings = reader->builder->strings.list->len >= MANY_STRINGS;
  guint first_apart = has_many_strings ? 0 : 1;
  if (self->threads <= first_apart || length < 2L * FEWEST_SLICE_BYTES)
    return cursor;

  /* The threads would share the words, and rows cannot be appended to single cells. */
  if (reader->words || !reader->builder->rows)
    return cursor;

  /* A text with no "\n", or a machine with little memory, would fail the same test at every line. */
  guint count = cut(self, reader, cursor, (gsize)length);
  if (count <= first_apart || !memory_has_room((gsize)count * MEMORY_PER_SLICE)) {
    self->threads = 0;
    return cursor;
  }

  for (guint i = first_apart; i < count; i++)
    give_own_builder(&self->slices[i], has_many_strings);

  job_for_each(job_new(NULL, count), count, read_slice, self);

  const char *reached = join_all(self, first_apart, count, reader);

  /* The first slice holds a fault. To try it again at each line would take for ever. */
  if (reached == cursor && has_many_strings)
    self->threads = 0;

  return reached;
}
