/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "offers.h"

#include "import/remedies.h"

Input *open_with_offer(const Input *input, const Notice *notice) {
  g_auto(ReadingOptions) options = {0};
  reading_options_copy(&options, &input->options);
  g_assert_true(reading_options_parse(&options, notice->option, notice->value, NULL));

  return input_open(input->source, &options, NULL, NULL, NULL);
}

static void assert_offer_works(const Input *input, const Notice *notice) {
  g_autofree char *flag = notice_flag(notice);
  g_autoptr(Input) other = open_with_offer(input, notice);

  if (!other || other->refusal) {
    g_test_fail_printf("The offer %s of “%s” is refused", flag, notice->message);
    return;
  }

  g_autofree char *outcome = remedies_describe(other->dataset);
  if (notice->outcome)
    g_assert_cmpstr(notice->outcome, ==, outcome);
}

static void assert_side_adds_up(const LedgerSide *side) {
  guint64 sum = side->counted;

  for (guint i = 0; i < side->left_out->len; i++) {
    const LedgerEntry *entry = &g_array_index(side->left_out, LedgerEntry, i);

    g_assert_nonnull(entry->rule->reason);
    sum += entry->count;
  }

  g_assert_cmpuint(sum, ==, side->total);
}

void assert_sound_account(const Input *input) {
  const GPtrArray *notices = input->reading.notices;

  for (guint i = 0; i < notices->len; i++) {
    const Notice *notice = notices->pdata[i];

    if (notice->value)
      assert_offer_works(input, notice);
  }

  if (!input->dataset)
    return;

  g_assert_cmpuint(input->ledger->rows.counted, >, 0);
  assert_side_adds_up(&input->ledger->rows);
  assert_side_adds_up(&input->ledger->columns);
}
