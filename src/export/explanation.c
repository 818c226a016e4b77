/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "export/explanation.h"

#include "import/join/input-part.h"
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
  const char *name;  /* for scripts */
  const char *title; /* untranslated */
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

const char *explanation_fate_name(CandidateFate fate) {
  g_return_val_if_fail(fate < G_N_ELEMENTS(fates), NULL);

  return fates[fate].name;
}

static void decision_clear(gpointer data) {
  Decision *self = data;

  g_free(self->places);
}

/* The rows of a reading, or its columns. */
typedef struct {
  gboolean is_rows;
  guint count;
  const guint8 *roles;
  const guint8 *rules;
  const Words *role_words;
} Side;

static Side rows_of(const Reading *reading) {
  return (Side){
      .is_rows = TRUE,
      .count = reading->table->n_rows,
      .roles = reading->row_roles,
      .rules = reading->row_rules,
      .role_words = row_roles,
  };
}

static Side columns_of(const Reading *reading) {
  return (Side){
      .count = reading->table->n_columns,
      .roles = reading->column_roles,
      .rules = reading->column_rules,
      .role_words = column_roles,
  };
}

/* NULL for an ordinary row, which needs no explaining. */
static const RoleRule *rule_at(const Reading *reading, const Side *side, guint index) {
  if (side->is_rows)
    return roles_rule_of_row(reading, index);

  return roles_reason_of_column(reading, index);
}

/* All the rows or columns that have the role and the rule of @first. */
static char *spell_places_like(const Reading *reading, const Side *side, guint first) {
  g_autofree guint8 *is_alike = g_new(guint8, side->count);

  for (guint i = 0; i < side->count; i++)
    is_alike[i] = side->roles[i] == side->roles[first] && side->rules[i] == side->rules[first];

  if (side->is_rows)
    return selection_spell_rows(reading, is_alike);

  return selection_spell_columns(reading, is_alike);
}

static void add_decisions(GArray *decisions, const Reading *reading, Side side) {
  gboolean is_listed[G_MAXUINT8 + 1][N_ROLES] = {{FALSE}};

  for (guint i = 0; i < side.count; i++) {
    const RoleRule *rule = rule_at(reading, &side, i);
    guint8 role = side.roles[i];

    if (!rule || is_listed[side.rules[i]][role])
      continue;
    is_listed[side.rules[i]][role] = TRUE;

    if (rule->adds_nothing)
      role = ROW_IGNORED;

    Decision decision = {
        .of_rows = side.is_rows,
        .role = side.role_words[role].name,
        .role_title = side.role_words[role].title,
        .rule = rule,
        .places = spell_places_like(reading, &side, i),
    };
    g_array_append_val(decisions, decision);
  }
}

GArray *explanation_decisions(const Reading *reading) {
  g_return_val_if_fail(reading != NULL, NULL);

  GArray *decisions = g_array_new(FALSE, FALSE, sizeof(Decision));
  g_array_set_clear_func(decisions, decision_clear);

  add_decisions(decisions, reading, columns_of(reading));
  add_decisions(decisions, reading, rows_of(reading));

  return decisions;
}

static void append_clue(GString *text, const Verdict *verdict) {
  g_string_append_c(text, ' ');

  if (verdict->score < verdict->rule.score)
    g_string_append_printf(text, _("Against this way round: %s."), _(verdict->clue.reason));
  else
    g_string_append_printf(text, _("For this way round: %s."), _(verdict->clue.reason));
}

static void append_candidate(GString *text, const Candidate *candidate) {
  const Verdict *verdict = &candidate->verdict;
  const char *fate = fates[candidate->fate].title;

  g_string_append(text, "\n• ");
  /* Translators: a layout, its score and the reason for it. */
  g_string_append_printf(text, _("%s (%d): %s."), _(candidate->layout->title), (int)round(verdict->score),
                         _(verdict->rule.reason));

  if (verdict->clue.reason)
    append_clue(text, verdict);
  if (fate)
    g_string_append_printf(text, " %s", _(fate));
  if (candidate->failure)
    g_string_append_printf(text, " %s", candidate->failure);
}

/* Of the column that flags call @number; NULL if it has no heading. */
static char *name_of_column(const Reading *reading, const char *number) {
  guint column = (guint)g_ascii_strtoull(number, NULL, 10) - cell_table_column_number(reading->table, 0);
  TokenText room;
  const char *heading = reading_heading(reading, column, &room);

  return *heading ? reading_column_name(reading, column) : NULL;
}

static char *name_places(const Reading *reading, const Decision *decision) {
  gboolean is_single = strpbrk(decision->places, ",-") == NULL;
  gulong count = is_single ? 1 : 2;
  const char *ellipsis = strlen(decision->places) > LONGEST_LIST ? "…" : "";
  g_autofree char *list = g_strdup_printf("%.*s%s", LONGEST_LIST, decision->places, ellipsis);

  if (decision->of_rows)
    return g_strdup_printf(ngettext("Line %s", "Lines %s", count), list);

  g_autofree char *name = is_single ? name_of_column(reading, list) : NULL;
  if (name)
    return g_strdup_printf(_("Column %s (“%s”)"), list, name);

  return g_strdup_printf(ngettext("Column %s", "Columns %s", count), list);
}

static void append_decisions(GString *text, const Reading *reading) {
  g_autoptr(GArray) decisions = explanation_decisions(reading);

  if (decisions->len > 0)
    g_string_append_printf(text, "\n\n%s", _("What the columns and lines were taken for:"));

  for (guint i = 0; i < decisions->len; i++) {
    const Decision *decision = &g_array_index(decisions, Decision, i);
    g_autofree char *places = name_places(reading, decision);

    g_string_append(text, "\n• ");
    /* Translators: columns or lines, their role, and the reason for it. */
    g_string_append_printf(text, _("%s: %s, because %s."), places, _(decision->role_title),
                           _(decision->rule->reason));
  }
}

static char *explain_table(const Input *input) {
  const Reading *reading = &input->reading;
  GString *text = g_string_new(NULL);

  if (reading->known)
    g_string_printf(text, _("The columns are those of a known format: %s."), reading->known->name);
  else if (input->candidates)
    g_string_assign(text, _("How well each layout fits, from 0 (impossible) to 100 (certain):"));
  else
    g_string_assign(text, _("No layout could be tried."));

  guint n_candidates = input->candidates ? input->candidates->len : 0;
  for (guint i = 0; i < n_candidates; i++)
    append_candidate(text, &g_array_index(input->candidates, Candidate, i));

  append_decisions(text, reading);

  return g_string_free(text, FALSE);
}

char *explanation_text(const Input *input) {
  g_return_val_if_fail(input != NULL, NULL);

  if (!input->parts)
    return explain_table(input);

  GString *text = g_string_new(NULL);
  for (guint i = 0; i < input->parts->len; i++) {
    const InputPart *part = input_part_at(input->parts, i);
    g_autofree char *own = explain_table(part->input);

    g_string_append_printf(text, "%s%s\n%s", i > 0 ? "\n\n" : "", input_part_title(part), own);
  }

  return g_string_free(text, FALSE);
}
