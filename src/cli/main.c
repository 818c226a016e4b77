/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "base/output-file.h"
#include "base/platform.h"
#include "cli/commands.h"
#include "cli/terminal.h"
#include "config.h"
#include "export/figure-file.h"
#include "startup.h"

#include <errno.h>
#include <glib/gi18n.h>

enum {
  EXIT_DONE,
  EXIT_FAILED,
  EXIT_WRONG_CALL
};

static const struct {
  const char *name;
  Command *run;
  gboolean prints; /* so that -o takes its printed output */
} commands[] = {
    {"fit", command_fit, TRUE},    {"compare", command_compare, TRUE}, {"simulate", command_simulate, TRUE},
    {"plot", command_plot, FALSE}, {"report", command_report, FALSE},  {"study", command_study, FALSE},
    {"draw", command_draw, TRUE},  {"save", command_save, FALSE},
};

static gboolean run_command(Arguments *arguments, Command *command, gboolean prints, GError **error) {
  if (arguments->per_sample && command != command_fit && command != command_report && command != command_plot)
    return wrong_call(error, _("%s belongs to the command “%s”."), "--per-sample", "fit");
  if (arguments->save_draws && command != command_simulate)
    return wrong_call(error, _("%s belongs to the command “%s”."), "--save-draws", "simulate");
  if (arguments->edited_figure && command != command_save)
    return wrong_call(error, _("%s belongs to the command “%s”."), "--figure", "save");
  if (output_paths_collide(arguments->save_draws, arguments->output))
    return wrong_call(error, _("%s and %s name the same file."), "--save-draws", "-o");
  g_autoptr(OutputFile) file =
      prints && arguments->output ? output_file_open(arguments->output, error) : NULL;
  if (prints && arguments->output && !file)
    return FALSE;
  Progress progress = {0};
  Call call = {arguments,
               job_new(&progress, (guint)arguments->threads),
               {.settings = arguments->settings},
               file ? file->stream : stdout};
  terminal_start_progress(&progress);
  gboolean done = command(&call, error);
  int cause = errno; /* of a failed write to standard output */
  terminal_stop_progress();
  request_clear(&call.request);
  saved_analysis_clear(&call.saved);
  errno = cause;
  return done && (!file || output_file_commit(file, error));
}

static gboolean run(char **argv, GError **error) {
  g_auto(Arguments) arguments;
  if (!arguments_parse(&arguments, argv, error))
    return FALSE;
  if (arguments.help || arguments.wants_version) {
    fputs(arguments.help ? arguments.help : "unseen-cli " UNSEEN_VERSION "\n", stdout);
    return TRUE;
  }
  /* Output for programs is the same bytes in every locale, messages included. */
  if (arguments.wants_json || arguments.wants_csv ||
      (arguments.output && figure_format_of_path(arguments.output) == FORMAT_CSV))
    platform_use_plain_locale();
  for (guint i = 0; arguments.words && i < G_N_ELEMENTS(commands); i++)
    if (g_str_equal(commands[i].name, arguments.words[0]))
      return run_command(&arguments, commands[i].run, commands[i].prints, error);
  return wrong_call(error, "%s",
                    _("Name a command: fit, compare, simulate, plot, report, study, draw or save."));
}

int main(int argc, char **argv) {
  g_autoptr(GError) error = NULL;
  startup_init();
  argv = platform_prepare_command_line(argv);
  if (run(argv, &error) && (fflush(stdout) != 0 || ferror(stdout)))
    g_set_error(&error, G_IO_ERROR, G_IO_ERROR_FAILED, _("Could not write to standard output: %s."),
                g_strerror(errno));
  if (!error)
    return EXIT_DONE;
  terminal_show_error(error->message);
  if (error->domain != G_OPTION_ERROR)
    return EXIT_FAILED;
  fprintf(stderr, "%s\n", _("Run “unseen-cli --help” for the commands and flags."));
  return EXIT_WRONG_CALL;
}
