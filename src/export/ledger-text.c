/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "export/ledger-text.h"

#include "base/number-text.h"
#include "base/sentences.h"

#include <glib/gi18n.h>

static NumberText spell(guint64 count) {
  return number_count((gint64)count);
}

static gulong plural_of(guint64 count) {
  return number_plural((double)count);
}

char *ledger_text_summary(const Ledger *ledger) {
  g_return_val_if_fail(ledger != NULL, NULL);

  const LedgerSide *rows = &ledger->rows;
  g_autofree char *of_rows =
      g_strdup_printf(ngettext("%1$s of %2$s row", "%1$s of %2$s rows", plural_of(rows->total)),
                      spell(rows->counted).text, spell(rows->total).text);

  const LedgerSide *columns = &ledger->columns;
  if (columns->total == 0)
    return g_strdup_printf(_("Counted: %s."), of_rows);

  /* Translators: the first is such as "212 of 230 rows". */
  return g_strdup_printf(ngettext("Counted: %1$s, and %2$s of %3$s column of numbers.",
                                  "Counted: %1$s, and %2$s of %3$s columns of numbers.",
                                  plural_of(columns->total)),
                         of_rows, spell(columns->counted).text, spell(columns->total).text);
}

static char *describe_rows(const LedgerEntry *entry) {
  /* Translators: a number, then a reason such as "the label names a total". */
  return g_strdup_printf(
      ngettext("%1$s row was left out: %2$s.", "%1$s rows were left out: %2$s.", plural_of(entry->count)),
      spell(entry->count).text, _(entry->rule->reason));
}

static char *describe_columns(const LedgerEntry *entry) {
  return g_strdup_printf(ngettext("%1$s column was left out: %2$s.", "%1$s columns were left out: %2$s.",
                                  plural_of(entry->count)),
                         spell(entry->count).text, _(entry->rule->reason));
}

GStrv ledger_text_reasons(const Ledger *ledger) {
  g_return_val_if_fail(ledger != NULL, NULL);

  GPtrArray *reasons = g_ptr_array_new();

  for (guint i = 0; i < ledger->rows.left_out->len; i++)
    g_ptr_array_add(reasons, describe_rows(&g_array_index(ledger->rows.left_out, LedgerEntry, i)));
  for (guint i = 0; i < ledger->columns.left_out->len; i++)
    g_ptr_array_add(reasons, describe_columns(&g_array_index(ledger->columns.left_out, LedgerEntry, i)));

  g_ptr_array_add(reasons, NULL);
  return (GStrv)g_ptr_array_free(reasons, FALSE);
}

char *ledger_text(const Ledger *ledger) {
  g_autofree char *summary = ledger_text_summary(ledger);
  g_auto(GStrv) reasons = ledger_text_reasons(ledger);

  GString *text = g_string_new(summary);
  for (char **reason = reasons; *reason; reason++)
    sentences_add(text, "%s", *reason);

  return g_string_free(text, FALSE);
}
