/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "export/explanation.h"

#include "import/reading/selection.h"
#include "import/recognise/known-export.h"

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

enum {
  LONGEST_LIST = 40,
  N_ROLES = COLUMN_GROUP + 1
};

typedef struct {
  const char *name, *title;
} Words;

static const Words row_roles[N_ROLES] = {
    [ROW_DATA] = {"data", N_("counted")},
    [ROW_HEADER] = {"header", N_("header")},
    [ROW_IGNORED] = {"ignored", N_("out of the counts")},
    [ROW_TOTAL] = {"total", N_("left out as a summary")},
    [ROW_GROUP] = {"group", N_("groups")},
};
static const Words column_roles[N_ROLES] = {
    [COLUMN_IGNORED] = {"ignored", N_("out of the counts")},
    [COLUMN_SPECIES] = {"species", N_("species")},
    [COLUMN_SAMPLE] = {"sample", N_("samples")},
    [COLUMN_COUNTS] = {"counts", N_("counts")},
    [COLUMN_ABUNDANCE] = {"abundance", N_("times seen")},
    [COLUMN_TOTAL] = {"total", N_("left out as a summary")},
    [COLUMN_GROUP] = {"group", N_("groups")},
};
static const Words fates[] = {
    [CANDIDATE_UNTRIED] = {"untried", NULL},
    [CANDIDATE_TAKEN] = {"taken", N_("This was taken.")},
    [CANDIDATE_FAILED] = {"failed", N_("It could not be read so.")},
    [CANDIDATE_AGREES] = {"agrees", N_("It gives the same counts.")},
    [CANDIDATE_DIFFERS] = {"differs", N_("It is close, and gives other counts.")},
};
static const RoleRule rule_unused = {"unused", N_("nothing marks it as species, counts or samples")};

const char *explanation_fate_name(CandidateFate fate) {
  return fates[fate].name;
}

static void decision_clear(gpointer data) {
  g_free(((Decision *)data)->places);
}

static void add_decisions(GArray *decisions, const Reading *reading, gboolean of_rows) {
  guint count = of_rows ? reading->table->n_rows : reading->table->n_columns;
  const guint8 *roles = of_rows ? reading->row_roles : reading->column_roles,
               *rules = of_rows ? reading->row_rules : reading->column_rules;
  gboolean is_listed[G_MAXUINT8 + 1][N_ROLES] = {{FALSE}};
  g_autofree guint8 *flags = g_new(guint8, count);
  for (guint first = 0; first < count; first++) {
    const RoleRule *rule = of_rows ? roles_rule_of_row(reading, first) : roles_rule_of_column(reading, first);
    if (is_listed[rules[first]][roles[first]] || (of_rows && !rule))
      continue;
    is_listed[rules[first]][roles[first]] = TRUE;
    for (guint i = 0; i < count; i++)
      flags[i] = roles[i] == roles[first] && rules[i] == rules[first];
    Words role = (of_rows ? row_roles : column_roles)[roles[first]];
    char *places = (of_rows ? selection_spell_rows : selection_spell_columns)(reading, flags);
    g_array_append_vals(decisions,
                        &(Decision){of_rows, role.name, role.title, rule ? rule : &rule_unused, places}, 1);
  }
}

GArray *explanation_decisions(const Reading *reading) {
  GArray *decisions = g_array_new(FALSE, FALSE, sizeof(Decision));
  g_array_set_clear_func(decisions, decision_clear);
  add_decisions(decisions, reading, FALSE);
  add_decisions(decisions, reading, TRUE);
  return decisions;
}

static void append_candidate(GString *text, const Candidate *candidate) {
  const Verdict *verdict = &candidate->verdict;
  /* Translators: a layout, its score and the reason for it. */
  g_string_append_printf(g_string_append(text, "\n• "), _("%s (%d): %s."), _(candidate->layout->title),
                         (int)round(verdict->score), _(verdict->rule.reason));
  if (verdict->clue.reason)
    g_string_append_printf(g_string_append_c(text, ' '),
                           verdict->score < verdict->rule.score ? _("Against this way round: %s.")
                                                                : _("For this way round: %s."),
                           _(verdict->clue.reason));
  if (fates[candidate->fate].title)
    g_string_append_printf(text, " %s", _(fates[candidate->fate].title));
  if (candidate->failure)
    g_string_append_printf(text, " %s", candidate->failure);
}

static char *name_places(const Reading *reading, const Decision *decision) {
  gulong count = strpbrk(decision->places, ",-") ? 2 : 1;
  g_autofree char *list = g_strdup_printf("%.*s%s", LONGEST_LIST, decision->places,
                                          strlen(decision->places) > LONGEST_LIST ? "…" : "");
  if (decision->of_rows)
    return g_strdup_printf(ngettext("Line %s", "Lines %s", count), list);
  TokenText room;
  guint column = (guint)g_ascii_strtoull(list, NULL, 10) - cell_table_column_number(reading->table, 0);
  if (count > 1 || !*reading_heading(reading, column, &room))
    return g_strdup_printf(ngettext("Column %s", "Columns %s", count), list);
  g_autofree char *heading = reading_column_name(reading, column);
  return g_strdup_printf(_("Column %s (“%s”)"), list, heading);
}

char *explanation_text(const Input *input) {
  const Reading *reading = &input->reading;
  GString *text = g_string_new(NULL);
  if (reading->known)
    g_string_printf(text, _("The columns are those of a known format: %s."), reading->known->name);
  else if (input->candidates)
    g_string_assign(text, _("How well each layout fits, from 0 (impossible) to 100 (certain):"));
  else
    g_string_assign(text, _("No layout could be tried."));
  for (guint i = 0; input->candidates && i < input->candidates->len; i++)
    append_candidate(text, &g_array_index(input->candidates, Candidate, i));
  g_autoptr(GArray) decisions = explanation_decisions(reading);
  if (decisions->len > 0)
    g_string_append_printf(text, "\n\n%s", _("What the columns and lines were taken for:"));
  for (guint i = 0; i < decisions->len; i++) {
    const Decision *decision = &g_array_index(decisions, Decision, i);
    g_autofree char *places = name_places(reading, decision);
    /* Translators: columns or lines, their role, and the reason for it. */
    g_string_append_printf(g_string_append(text, "\n• "), _("%s: %s, because %s."), places,
                           _(decision->role_title), _(decision->rule->reason));
  }
  return g_string_free(text, FALSE);
}
