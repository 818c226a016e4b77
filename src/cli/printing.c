/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "cli/printing.h"

#include "cli/terminal.h"
#include "export/description.h"
#include "export/table-text.h"
#include "export/taken.h"
#include "plot/wording.h"

void print_table(const Call *call, const ResultTable *table) {
  g_autofree char *text = call->arguments->wants_csv ? table_to_csv(table) : table_to_columns(table);
  terminal_stop_progress();
  fputs(text, call->out);
}

void print_owned_line(const Call *call, char *line) {
  g_autofree char *plain = text_for_terminal(line);
  fprintf(call->out, "%s%s", plain, *plain ? "\n" : "");
  g_free(line);
}

void print_owned_finding(const Call *call, char *line) {
  print_owned_line(call, wording_text(&call->arguments->figure, &call->request, line));
  g_free(line);
}

void print_owned_table(const Call *call, ResultTable *table) {
  fputc('\n', call->out);
  print_table(call, table);
  result_table_unref(table);
}

void print_reading(const Call *call) {
  const Request *request = &call->request;
  if (!request->dataset)
    return;

  for (guint i = 0; i < request->inputs->len; i++) {
    print_owned_line(call, describe_reading(request->inputs->pdata[i]));
    print_owned_line(call, taken_describe(request->inputs->pdata[i]));
  }

  const GPtrArray *notices = request->dataset->label.notices;
  for (guint i = 0; i < notices->len; i++) {
    const Notice *notice = notices->pdata[i];

    if (!notice->is_warning)
      print_owned_line(call, notice_for_command_line(notice));
  }
}
