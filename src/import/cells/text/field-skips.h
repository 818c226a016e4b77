/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The columns that a skim passes over (see skips.h), as fields of a line. */
#pragma once

#include "import/cells/text/declared-text.h"
#include "import/cells/text/dialect.h"

typedef enum {
  FIELD_KEPT,
  FIELD_SKIPPED,
  FIELD_SKIPPED_IF_CODE /* it may hold the label of its row */
} FieldSkip;

typedef struct {
  guint8 *fields; /* FieldSkip, by their place in the line; NULL when none are skipped */
  guint n_fields;
  const char *corner; /* that of the Skips */
} FieldSkips;

/* From the skips of @builder, which holds the first rows. @declared may be NULL. */
void field_skips_choose(FieldSkips *self, const TableBuilder *builder, const DeclaredText *declared);
void field_skips_clear(FieldSkips *self);

/* Whether a line whose @first field is this may be skimmed. It must be a record, and no comment, header or
 * empty line, and lie well before @end. */
static inline gboolean field_skips_suit_line(const FieldSkips *self, const Field *first, const char *end) {
  if (!self->fields || end - first->text < WHOLE_LAST_BYTES)
    return FALSE;

  if (first->length == 0 || !g_ascii_isalnum(*first->text))
    return FALSE;

  /* The first byte spares nearly every line the call. */
  const char *corner = self->corner;
  gboolean may_be_header = *first->text == *corner && strncmp(first->text, corner, strlen(corner)) == 0;

  return !may_be_header;
}

/* Whether to pass over @field, at this @place in a line that is skimmed. */
static inline gboolean field_skips_include(const FieldSkips *self, guint place, const Field *field) {
  FieldSkip skip = self->fields[place];

  if (skip == FIELD_SKIPPED_IF_CODE)
    return field->length == 0 || text_is_code(field->text, field->length);

  return skip == FIELD_SKIPPED;
}
