/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "cli/commands.h"

#include "analysis/effects/effect-tables.h"
#include "analysis/effects/effect-words.h"
#include "base/number-text.h"
#include "cli/printing.h"
#include "cli/terminal.h"
#include "cli/unused-flags.h"
#include "export/json.h"
#include "plot/wording.h"

#include <glib/gi18n.h>

enum {
  /* More pairs would push the answer off the screen. Their table can still be asked for. */
  MOST_PRINTED_PAIRS = 60
};

/* Takes @table. */
static void print_reworded(const Call *call, ResultTable *table) {
  print_owned_table(call, wording_table(&call->arguments->figure, &call->request, table));
  result_table_unref(table);
}

static void print_pairs(const Call *call, const Effects *effects) {
  g_autoptr(ResultTable) pairs = effects_pairs_table(effects);
  guint n_pairs = result_table_n_rows(pairs);

  if (n_pairs > MOST_PRINTED_PAIRS) {
    print_gap(call);
    print_owned_line(call, g_strdup_printf(ngettext("For the %s pair of levels, add %s.",
                                                    "For the %s pairs of levels, add %s.", n_pairs),
                                           number_count(n_pairs).text, "--numbers pairs"));
  } else if (n_pairs > 0) {
    print_reworded(call, g_steal_pointer(&pairs));
  }
}

static EffectsTable choose_table(const Call *call, EffectsTable usual) {
  const FigureOptions *options = &call->arguments->figure;

  return options->texts[EDIT_NUMBERS] ? figure_options_choice(options, EDIT_NUMBERS) : usual;
}

static void print_for_people(const Call *call, const Effects *effects) {
  const FigureOptions *options = &call->arguments->figure;

  print_owned_line(call, wording_effects(options, &call->request, effects, effects_headline));
  print_owned_line(call, wording_effects(options, &call->request, effects, effects_details));
  print_owned_line(call, design_describe(effects->design));

  print_gap(call);
  print_reading(call);
  print_notes(call, effects->warnings);

  print_reworded(call, effects_table_of_kind(effects, choose_table(call, EFFECTS_ESTIMATES)));
  if (options->texts[EDIT_NUMBERS])
    return;

  print_pairs(call, effects);
  print_reworded(call, effects_tests_table(effects));
}

static void print_csv(const Call *call, const Effects *effects) {
  g_autoptr(ResultTable) table = effects_table_of_kind(effects, choose_table(call, EFFECTS_SAMPLES));

  print_table(call, table);
}

gboolean command_effects(Call *call, GError **error) {
  g_return_val_if_fail(call != NULL, FALSE);

  unused_flags_warn(call->arguments, NEEDS(EFFECTS));
  if (!call_load(call, 1, SOURCE_FILE, error))
    return FALSE;

  g_autoptr(Findings) findings = call_gather(call, NEEDS(EFFECTS), error);
  if (!findings)
    return FALSE;

  terminal_stop_progress();
  if (call->arguments->wants_json)
    results_json_write_effects(call->out, findings);
  else if (call->arguments->wants_csv)
    print_csv(call, findings_effects(findings));
  else
    print_for_people(call, findings_effects(findings));

  return TRUE;
}
