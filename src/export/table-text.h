/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Tables as text: CSV for programs, tabs for spreadsheets, aligned columns for people. */
#pragma once

#include "analysis/result-table.h"

/* With spaces for control characters, which would break a line or command the terminal. */
char *text_for_terminal(const char *text);

/* The columns that have a key, with every digit and a decimal point. */
char *table_to_csv(const ResultTable *table);

/* The columns that have a title, aligned for a terminal. */
char *table_to_columns(const ResultTable *table);

/* These two hold the headings and cells that the window shows, in its language and with its decimal mark. A
 * cell that is one number is respelt by number_respell_for_spreadsheet(). */
char *table_to_clipboard_text(const ResultTable *table);
char *table_to_shown_csv(const ResultTable *table);

gboolean table_save_csv(const ResultTable *table, const char *path, GError **error);
gboolean table_save_shown_csv(const ResultTable *table, const char *path, GError **error);
