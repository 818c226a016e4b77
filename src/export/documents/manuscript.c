/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "export/documents/manuscript.h"

#include "base/number-text.h"
#include "base/sentences.h"
#include "config.h"
#include "export/images/drawing.h"

#include <glib/gi18n.h>
#include <math.h>

/* In points. */
#define TALLEST_CHART 235.0
#define ROOM_FOR_CAPTION 90.0

static void passage_free(gpointer data) {
  Passage *self = data;

  g_free(self->text);
  g_clear_pointer(&self->table, result_table_unref);
  g_clear_pointer(&self->figure, figure_unref);
  g_free(self);
}

Manuscript *manuscript_new(const char *title, const char *subject, const char *font,
                           ScientificNames *italics) {
  g_return_val_if_fail(title != NULL, NULL);

  Manuscript *self = g_new0(Manuscript, 1);
  self->title = g_strdup(title);
  self->footer = g_strjoin(" · ", "Unseen " UNSEEN_VERSION, subject, NULL);
  self->passages = g_ptr_array_new_with_free_func(passage_free);
  self->font = font;
  self->italics = italics ? scientific_names_ref(italics) : NULL;

  return self;
}

void manuscript_free(Manuscript *self) {
  g_return_if_fail(self != NULL);

  g_free(self->title);
  g_free(self->footer);
  g_ptr_array_unref(self->passages);
  g_clear_pointer(&self->italics, scientific_names_unref);
  g_free(self);
}

/* Takes @text. */
static Passage *add_passage(Manuscript *self, Prose prose, char *text) {
  Passage *passage = g_new0(Passage, 1);

  passage->prose = prose;
  passage->text = text;
  passage->series = self->is_in_appendix ? "A" : "";
  g_ptr_array_add(self->passages, passage);

  return passage;
}

void manuscript_add_text(Manuscript *self, Prose prose, const char *text) {
  g_return_if_fail(self != NULL);
  g_return_if_fail(text != NULL);

  if (*text != '\0')
    add_passage(self, prose, g_strdup(text));
}

Passage *manuscript_add_table(Manuscript *self, ResultTable *table, const char *subject, guint most_rows) {
  g_return_val_if_fail(self != NULL, NULL);
  g_return_val_if_fail(table != NULL, NULL);

  GString *caption = g_string_new(table->caption);
  if (subject)
    sentences_add(caption, _("Data: %s."), subject);

  Passage *passage = add_passage(self, PROSE_CAPTION, g_string_free(caption, FALSE));
  self->n_tables++;

  passage->word = C_("before its number", "Table");
  passage->number = self->n_tables;
  passage->table = result_table_ref(table);
  passage->most_rows = most_rows;

  return passage;
}

Passage *manuscript_add_figure(Manuscript *self, Figure *figure) {
  g_return_val_if_fail(self != NULL, NULL);
  g_return_val_if_fail(figure != NULL, NULL);

  Passage *passage = add_passage(self, PROSE_CAPTION, figure_caption(figure));
  self->n_figures++;

  passage->word = C_("before its number", "Figure");
  passage->number = self->n_figures;
  passage->figure = figure_ref(figure);

  return passage;
}

void manuscript_begin_appendix(Manuscript *self) {
  g_return_if_fail(self != NULL);

  manuscript_add_text(self, PROSE_HEADING, _("Appendix"));
  self->is_in_appendix = TRUE;
  self->n_tables = 0;
  self->n_figures = 0;
}

char *passage_label(const Passage *self) {
  g_return_val_if_fail(self != NULL && self->word != NULL, NULL);

  return g_strdup_printf("%s %s%u.", self->word, self->series, self->number);
}

guint passage_count_rows(const Passage *self) {
  g_return_val_if_fail(self != NULL && self->table != NULL, 0);

  return MIN(result_table_n_rows(self->table), self->most_rows);
}

char *passage_describe_rest(const Passage *self) {
  guint n_rows = passage_count_rows(self);
  if (n_rows == result_table_n_rows(self->table))
    return NULL;

  return g_strdup_printf(_("The first %1$s rows of %2$s. A workbook or a CSV export has them all."),
                         number_count(n_rows).text, number_count(result_table_n_rows(self->table)).text);
}

Box passage_measure_figure(const Passage *self, double text_width, double text_height) {
  g_return_val_if_fail(self != NULL && self->figure != NULL, (Box){0});

  const Figure *figure = self->figure;
  if (self->size.width_mm > 0)
    return drawing_page(figure, self->size);

  gboolean may_be_tall = figure->row_height > 0 || figure->charts->len > 1;
  double tallest = may_be_tall ? text_height - ROOM_FOR_CAPTION : TALLEST_CHART;

  return (Box){.width = text_width, .height = fmin(figure_natural_height(figure, text_width), tallest)};
}
