/* Tables as text: CSV for programs, tabs for spreadsheets, aligned columns for people. */
#pragma once

#include "analysis/result-table.h"

/* With spaces for control characters, which would break a line or command the terminal. */
char *text_for_terminal(const char *text);

char *table_to_csv(const ResultTable *table);
/* As shown on screen, in the locale's spelling, which is what a spreadsheet expects from the clipboard. */
char *table_to_clipboard_text(const ResultTable *table);
char *table_to_columns(const ResultTable *table);

gboolean table_save_csv(const ResultTable *table, const char *path, GError **error);
/* With the columns, the headings and the rounding that people see. */
char *table_to_shown_csv(const ResultTable *table);
gboolean table_save_shown_csv(const ResultTable *table, const char *path, GError **error);
