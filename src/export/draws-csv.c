/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "export/draws-csv.h"

#include "base/output-file.h"

/* What follows the cell of ĝ for class @i, since ĝ ends the row. */
static char separator_after(const LimitWindow *window, gsize i) {
  return i + 1 < window->length ? ',' : '\n';
}

static void write_header(FILE *stream, const LimitWindow *window) {
  for (gsize i = 0; i < window->length; i++)
    fprintf(stream, "w%" G_GINT64_FORMAT ",", window->first + (gint64)i);

  for (gsize i = 0; i < window->length; i++)
    fprintf(stream, "g%" G_GINT64_FORMAT "%c", window->first + (gint64)i, separator_after(window, i));
}

static void write_cell(FILE *stream, double value, char separator) {
  char digits[G_ASCII_DTOSTR_BUF_SIZE];

  /* Adding 0 turns −0 into 0. */
  g_ascii_dtostr(digits, sizeof digits, value + 0.0);

  fputs(digits, stream);
  fputc(separator, stream);
}

/* Each lane of @sampler holds one draw. */
static gboolean write_draws(const LimitSampler *sampler, int n_lanes, gpointer data) {
  const LimitWindow *window = sampler->window;
  FILE *stream = data;

  for (int lane = 0; lane < n_lanes; lane++) {
    for (gsize i = 0; i < window->length; i++)
      write_cell(stream, sampler->gaussian[i].lane[lane], ',');

    for (gsize i = 0; i < window->length; i++)
      write_cell(stream, sampler->projected[i].lane[lane], separator_after(window, i));
  }

  return !ferror(stream);
}

gboolean draws_save_csv(const Marginals *marginals, const Settings *settings, const char *path, Job job,
                        GError **error) {
  g_return_val_if_fail(marginals != NULL, FALSE);
  g_return_val_if_fail(settings != NULL, FALSE);
  g_return_val_if_fail(path != NULL, FALSE);

  g_autoptr(OutputFile) file = output_file_open(path, error);
  if (!file)
    return FALSE;

  write_header(file->stream, marginals->window);

  Simulation simulation = marginals_simulation(marginals->window, settings);
  simulation.draws = marginals_draws(marginals);
  simulation_replay(&simulation, job, write_draws, file->stream);

  if (!progress_check(job.progress, error))
    return FALSE;

  return output_file_commit(file, error);
}
