/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Opens a file as the window does, and then corrects a cell. Prints the processor seconds of each.
 * Usage: correct-cell FILE CORRECTION */
#include "import/input.h"

#include <stdlib.h>
#include <time.h>

static double processor_seconds(void) {
  return (double)clock() / CLOCKS_PER_SEC;
}

static Input *open_or_exit(Source *source, const ReadingOptions *options, Input *earlier) {
  g_autoptr(GError) error = NULL;
  Input *input = input_open(source, options, earlier, NULL, &error);

  if (!input || input->refusal) {
    g_printerr("%s\n", input ? input->refusal->message : error->message);
    exit(EXIT_FAILURE);
  }

  return input;
}

int main(int argc, char **argv) {
  g_auto(ReadingOptions) as_it_is = {0};
  g_auto(ReadingOptions) corrected = {0};

  if (argc != 3 || !reading_options_parse(&corrected, "correct", argv[2], NULL)) {
    g_printerr("Usage: correct-cell FILE LINE:COLUMN=TEXT\n");
    return EXIT_FAILURE;
  }

  g_autoptr(GFile) file = g_file_new_for_commandline_arg(argv[1]);
  g_autoptr(Source) source = source_new_for_file(file);

  double start = processor_seconds();
  g_autoptr(Input) first = open_or_exit(source, &as_it_is, NULL);
  double opened = processor_seconds();
  G_GNUC_UNUSED g_autoptr(Input) second = open_or_exit(source, &corrected, first);

  g_print("%.3f %.3f\n", opened - start, processor_seconds() - opened);
  return EXIT_SUCCESS;
}
