/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/join/part-notices.h"

#include "base/name-list.h"
#include "base/name-pattern.h"
#include "import/join/part-options.h"
#include "import/reading/row-filter.h"

#include <glib/gi18n.h>

enum {
  /* Of one kind, and different in their words. */
  MOST_SHOWN_APART = 3,
  /* The flag names each of them. */
  MOST_PARTS_IN_NOTE_OFFER = 10
};

/* The parts' own notices */

typedef struct {
  const InputPart *part;
  const Notice *notice;
} Raised;

/* Arrays of Raised, in the order met. */
typedef struct {
  GPtrArray *groups;
  GHashTable *by_key;
} Grouping;

static Grouping grouping_new(void) {
  return (Grouping){.groups = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref),
                    .by_key = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL)};
}

static void grouping_clear(Grouping *self) {
  g_hash_table_unref(self->by_key);
  g_ptr_array_unref(self->groups);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Grouping, grouping_clear)

static void grouping_add(Grouping *self, const char *key, Raised raised) {
  GArray *group = g_hash_table_lookup(self->by_key, key);

  if (!group) {
    group = g_array_new(FALSE, FALSE, sizeof(Raised));
    g_ptr_array_add(self->groups, group);
    g_hash_table_insert(self->by_key, g_strdup(key), group);
  }

  g_array_append_val(group, raised);
}

static Raised raised_at(const GArray *group, guint index) {
  return g_array_index(group, Raised, index);
}

/* The notices of one part are next to each other. */
static gboolean is_first_of_its_part(const GArray *group, guint index) {
  return index == 0 || raised_at(group, index).part != raised_at(group, index - 1).part;
}

static gboolean is_offer_for_part(const Notice *notice) {
  ReadingOption option = reading_option_find(notice->option);
  gboolean takes_all_sheets = option == OPTION_SHEET && g_str_equal(notice->value, ALL_SHEETS);

  return part_options_allow(option) && !takes_all_sheets;
}

static gboolean is_same_for_every_part(const GArray *group, const Input *whole) {
  for (guint i = 0; i < group->len; i++) {
    if (!is_first_of_its_part(group, i) ||
        !g_str_equal(raised_at(group, i).notice->value, raised_at(group, 0).notice->value))
      return FALSE;
  }

  return group->len == whole->parts->len;
}

/* One flag, which does for each part what its own notice offers. */
static void offer_to_all(Notice *gathered, const GArray *group, const Input *whole) {
  const Notice *first = raised_at(group, 0).notice;

  gathered->confirms = first->confirms;
  if (!is_offer_for_part(first)) {
    notice_offer(gathered, first->option, first->value);
    return;
  }

  gboolean is_for_every_part = is_same_for_every_part(group, whole);
  if (!is_for_every_part && !first->is_warning && group->len > MOST_PARTS_IN_NOTE_OFFER)
    return;

  ReadingOption option = reading_option_find(first->option);
  g_autoptr(PartOptions) choices = part_options_parse(whole->options.values[OPTION_IN]);
  if (is_for_every_part)
    part_options_set(choices, NULL, option, first->value);

  for (guint i = 0; i < group->len && !is_for_every_part; i++) {
    if (is_first_of_its_part(group, i))
      part_options_set(choices, raised_at(group, i).part->name, option, raised_at(group, i).notice->value);
  }

  g_autofree char *text = part_options_spell(choices);
  notice_offer_reading(gathered, OPTION_IN, text);
  gathered->option_within = first->option;
}

/* Names the parts of @group from the one at @start on. */
static void list_parts(NameList *names, const GArray *group, guint start) {
  for (guint i = start; i < group->len; i++) {
    if (is_first_of_its_part(group, i))
      name_list_add(names, input_part_title(raised_at(group, i).part), NULL);
  }
}

static guint count_counted(const Input *whole) {
  guint count = 0;

  for (guint i = 0; i < whole->parts->len; i++)
    count += input_part_at(whole->parts, i)->use == USE_COUNTED;

  return count;
}

static void add_gathered(Input *whole, const GArray *group, gboolean are_same) {
  Raised first = raised_at(group, 0);
  g_auto(NameList) names = {0};
  list_parts(&names, group, are_same ? 0 : 1);

  const char *in_each = whole->source->members ? _("In each file: %s") : _("In each sheet: %s");
  gboolean is_of_all = are_same && names.count > 1 && names.count == count_counted(whole);

  Notice *notice;
  if (is_of_all)
    notice = notices_note(whole->reading.notices, first.notice->code, in_each, first.notice->message);
  else if (are_same)
    /* Translators: the names of sheets or files, and what is said of them. */
    notice = notices_note(whole->reading.notices, first.notice->code, _("In %1$s: %2$s"),
                          name_list_text(&names), first.notice->message);
  else
    notice = notices_note(whole->reading.notices, first.notice->code,
                          ngettext("In %1$s: %2$s The like was found in %3$u more: %4$s.",
                                   "In %1$s: %2$s The like was found in %3$u more: %4$s.", names.count),
                          input_part_title(first.part), first.notice->message, names.count,
                          name_list_text(&names));

  notice->is_warning = first.notice->is_warning;
  if (first.notice->value)
    offer_to_all(notice, group, whole);
}

static gboolean is_of_one_part(const GArray *group) {
  return raised_at(group, 0).part == raised_at(group, group->len - 1).part;
}

static gboolean share_filter(const InputPart *part, const InputPart *other) {
  return g_strcmp0(part->input->options.values[OPTION_WHERE], other->input->options.values[OPTION_WHERE]) ==
         0;
}

/* Warns of a value of the filter only if all the parts that have that filter lack it. */
static void add_absent_value(Input *whole, const GArray *group) {
  Raised first = raised_at(group, 0);
  guint n_filtered = 0;

  for (guint i = 0; i < whole->parts->len; i++) {
    const InputPart *part = input_part_at(whole->parts, i);

    n_filtered += part->use == USE_COUNTED && share_filter(part, first.part);
  }

  if (group->len >= n_filtered)
    notices_warn(whole->reading.notices, "unused-choice", "%s", first.notice->message);
}

static void add_kind(Input *whole, const GArray *kind) {
  g_auto(Grouping) by_words = grouping_new();
  for (guint i = 0; i < kind->len; i++)
    grouping_add(&by_words, raised_at(kind, i).notice->message, raised_at(kind, i));

  if (g_str_equal(raised_at(kind, 0).notice->code, CODE_OF_ABSENT_VALUE)) {
    for (guint i = 0; i < by_words.groups->len; i++)
      add_absent_value(whole, by_words.groups->pdata[i]);
    return;
  }

  if (by_words.groups->len > MOST_SHOWN_APART && !is_of_one_part(kind)) {
    add_gathered(whole, kind, FALSE);
    return;
  }

  for (guint i = 0; i < by_words.groups->len; i++)
    add_gathered(whole, by_words.groups->pdata[i], TRUE);
}

/* Whether the data are presences is decided for all the parts together. */
static gboolean is_settled_by_join(const Input *whole, const Notice *notice) {
  if (!whole->dataset)
    return FALSE;
  if (g_str_equal(notice->code, "incidence"))
    return !whole->dataset->unit_sizes;

  gboolean doubts_individuals =
      g_str_equal(notice->code, "not-individuals") || g_str_equal(notice->code, "presences");
  return doubts_individuals && whole->dataset->kind == DATA_INCIDENCE;
}

void part_notices_gather(Input *whole) {
  g_return_if_fail(whole != NULL && whole->parts != NULL);

  g_auto(Grouping) by_kind = grouping_new();

  for (guint i = 0; i < whole->parts->len; i++) {
    const InputPart *part = input_part_at(whole->parts, i);
    const GPtrArray *notices = part->input->reading.notices;
    gboolean is_heard =
        whole->refusal ? i == whole->lead_part && part->input->refusal : part->use == USE_COUNTED;

    for (guint j = 0; is_heard && j < notices->len; j++) {
      const Notice *notice = notices->pdata[j];
      g_autofree char *key =
          g_strdup_printf("%s %d %s", notice->code, notice->is_warning, notice->value ? notice->option : "");

      if (!is_settled_by_join(whole, notice))
        grouping_add(&by_kind, key, (Raised){part, notice});
    }
  }

  for (guint i = 0; i < by_kind.groups->len; i++)
    add_kind(whole, by_kind.groups->pdata[i]);
}

/* The uses */

/* Some of the parts, for a notice. */
typedef struct {
  NameList names;
  GString *patterns;
  const InputPart *first;
} Listed;

static void listed_add(Listed *self, const InputPart *part) {
  if (!self->first) {
    self->first = part;
    self->patterns = g_string_new(NULL);
  }

  name_list_add(&self->names, input_part_title(part), NULL);
  name_pattern_list_add(self->patterns, part->name);
}

static void listed_clear(Listed *self) {
  name_list_clear(&self->names);
  if (self->patterns)
    g_string_free(self->patterns, TRUE);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Listed, listed_clear)

static Listed list_by_use(const Input *whole, PartUse use) {
  Listed listed = {0};

  for (guint i = 0; i < whole->parts->len; i++) {
    if (input_part_at(whole->parts, i)->use == use)
      listed_add(&listed, input_part_at(whole->parts, i));
  }

  return listed;
}

/* It must not take back the parts that the user has listed. */
static void offer_list(Notice *notice, const Input *whole, ReadingOption option, const Listed *listed) {
  const char *before = whole->options.values[option];
  g_autofree char *both = before ? g_strjoin(",", before, listed->patterns->str, NULL) : NULL;

  notice_offer_reading(notice, option, both ? both : listed->patterns->str);
}

static const struct {
  PartUse use;
  gboolean is_guess; /* that could lose counts */
  const char *format;
} tellings[] = {
    {USE_SUMMARY, TRUE, N_("Left out as a summary of the others, which would count everything twice: %s.")},
    {USE_CHECKLIST, TRUE, N_("Left out as a checklist, which names species and counts none: %s.")},
    {USE_OTHER_THING, TRUE,
     N_("Left out, since the numbers there are of no species that the others have: %s.")},
    {USE_NO_COUNTS, FALSE, N_("Left out, since no counts of species were found there: %s.")},
    {USE_FILTERED, FALSE, N_("Left out, since no row there passes the filter: %s.")},
    {USE_IGNORED, FALSE, N_("Left out as you chose: %s.")},
};

static void tell_left_out(Input *whole) {
  for (guint i = 0; i < G_N_ELEMENTS(tellings); i++) {
    g_auto(Listed) listed = list_by_use(whole, tellings[i].use);
    if (!listed.first)
      continue;

    Notice *notice = notices_note(whole->reading.notices, "sheets-left-out", _(tellings[i].format),
                                  name_list_text(&listed.names));
    notice->is_warning = tellings[i].is_guess;
    if (tellings[i].is_guess)
      offer_list(notice, whole, OPTION_KEEP_SHEETS, &listed);
  }
}

static void tell_refused(Input *whole) {
  g_auto(Listed) listed = list_by_use(whole, USE_REFUSED);
  if (!listed.first)
    return;

  g_autofree char *cause = input_part_say(listed.first, listed.first->input->refusal->message);
  notices_warn(whole->reading.notices, "sheets-left-out",
               _("Left out as unlike the others, and not readable as counts: %1$s. %2$s"),
               name_list_text(&listed.names), cause);
}

static void tell_doubt(Input *whole, PartDoubt doubt, const char *format) {
  g_auto(Listed) listed = {0};

  for (guint i = 0; i < whole->parts->len; i++) {
    const InputPart *part = input_part_at(whole->parts, i);

    if (part->use == USE_COUNTED && part->doubt == doubt)
      listed_add(&listed, part);
  }

  if (listed.first)
    offer_list(notices_warn(whole->reading.notices, "ambiguous", format, name_list_text(&listed.names)),
               whole, OPTION_IGNORE_SHEETS, &listed);
}

static void tell_joined(Input *whole) {
  g_auto(NameList) joined = {0};
  g_auto(NameList) lacking = {0};

  for (guint i = 0; i < whole->parts->len; i++) {
    const InputPart *part = input_part_at(whole->parts, i);

    if (input_part_is_joined(part))
      name_list_add(&joined, part->name, part->use == USE_EMPTY ? _("nothing found") : NULL);
    if (input_part_is_joined(part) && part->lacks_columns)
      name_list_add(&lacking, input_part_title(part), NULL);
  }

  notices_note(whole->reading.notices, "sheets",
               whole->source->members ? _("These files were read together, and name the samples: %s.")
                                      : _("These sheets were read together, and name the samples: %s."),
               name_list_text(&joined));

  if (lacking.count > 0)
    notices_note(
        whole->reading.notices, "unused-choice",
        _("Some of the columns that you chose are missing from these, which were read without them: %s."),
        name_list_text(&lacking));
}

void part_notices_tell_uses(Input *whole) {
  g_return_if_fail(whole != NULL && whole->parts != NULL);

  tell_joined(whole);
  tell_left_out(whole);
  tell_refused(whole);

  tell_doubt(whole, PART_DOUBT_SHARES_NOTHING,
             _("Counted, though with other headings and no species in common with the rest: %s."));
  tell_doubt(
      whole, PART_DOUBT_LISTS_ALL,
      _("Counted, though with other headings and every species of the rest, as a summary or a table of "
        "traits has: %s."));
  tell_doubt(whole, PART_DOUBT_IS_COPY,
             _("Counted, though with just the same counts as another sheet or file, as a copy has: %s."));
}

void part_notices_offer_rest(Input *whole) {
  g_return_if_fail(whole != NULL && whole->parts != NULL);

  g_auto(Listed) stopping = list_by_use(whole, USE_STOPS);
  g_auto(Listed) counted = list_by_use(whole, USE_COUNTED);
  if (!stopping.first || !counted.first)
    return;

  Notice *note = notices_note(whole->reading.notices, "sheets", _("The rest can be read without %s."),
                              name_list_text(&stopping.names));
  offer_list(note, whole, OPTION_IGNORE_SHEETS, &stopping);
}
