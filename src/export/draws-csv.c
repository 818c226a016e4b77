/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "export/draws-csv.h"

#include "base/output-file.h"

static gboolean write_draws(const LimitSampler *sampler, int used, gpointer stream) {
  gsize length = sampler->window->length;
  for (int l = 0; l < used; l++)
    for (gsize i = 0; i < 2 * length; i++) {
      char digits[G_ASCII_DTOSTR_BUF_SIZE];
      fputs(
          g_ascii_dtostr(digits, sizeof digits,
                         (i < length ? sampler->gaussian[i] : sampler->projected[i - length]).lane[l] + 0.0),
          stream);
      fputc(i + 1 < 2 * length ? ',' : '\n', stream);
    }
  return !ferror(stream);
}

gboolean draws_save_csv(const Marginals *marginals, const Settings *settings, const char *path, Job job,
                        GError **error) {
  const LimitWindow *window = marginals->window;
  g_autoptr(OutputFile) file = output_file_open(path, error);
  if (!file)
    return FALSE;
  for (gsize i = 0; i < window->length; i++)
    fprintf(file->stream, "w%" G_GINT64_FORMAT ",", window->first + (gint64)i);
  for (gsize i = 0; i < window->length; i++)
    fprintf(file->stream, "g%" G_GINT64_FORMAT "%c", window->first + (gint64)i,
            i + 1 < window->length ? ',' : '\n');
  Simulation simulation = marginals_simulation(window, settings);
  simulation.draws = marginals_draws(marginals);
  simulation_replay(&simulation, job, write_draws, file->stream);
  return progress_check(job.progress, error) && output_file_commit(file, error);
}
