/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/reading/dates.h"

#include "import/detect/words.h"
#include "import/recognise/terms.h"

#include <glib/gi18n.h>
#include <string.h>

enum {
  N_PARTS = 3,
  N_MONTHS = 12,
  YEAR_DIGITS = 4,
  COMPACT_DIGITS = 8, /* as in 20211006 */
  FIRST_YEAR = 1500,
  LAST_YEAR = 2200,
  /* As in POSIX: 68 is 2068, and 69 is 1969. */
  LAST_SHORT_YEAR_OF_2000S = 68,
  /* The days of 1954 to 2064, as a spreadsheet counts them. */
  FIRST_SERIAL = 20000,
  LAST_SERIAL = 60000,
  SHORTEST_MONTH_NAME = 3,
  /* So many cells show whether a column holds dates at all. */
  TELLING_CELLS = 50,
  DATES_PER_STRAY_TEXT = 4
};

/* In English, French, Spanish, Portuguese, German and Dutch. Any three letters or more of one will do. */
static const char *const month_names[N_MONTHS] = {
    " january janvier enero janeiro januar januari",
    " february février fevrier febrero fevereiro februar februari",
    " march mars marzo março märz maart mrt mrz",
    " april avril abril",
    " may mai mayo maio mei",
    " june juin junio junho juni",
    " july juillet julio julho juli",
    " august août aout agosto augustus",
    " september septembre septiembre setembro",
    " october octobre octubre outubro oktober",
    " november novembre noviembre novembro",
    " december décembre decembre diciembre dezembro dezember",
};

typedef struct {
  guint number;
  guint n_digits; /* 0 for the name of a month */
} Part;

/* A text as a date, either way round. Each is invalid where it cannot be read so. */
typedef struct {
  GDate day_first;
  GDate month_first;
  gboolean has_one_order; /* its form allows no other, as when the year comes first */
} Readings;

/* From 1, or 0 for none. */
static guint find_month(const char *word, gsize length) {
  if (length < SHORTEST_MONTH_NAME)
    return 0;

  g_autofree char *lower = g_utf8_strdown(word, (gssize)length);
  g_autofree char *start = g_strconcat(" ", lower, NULL);

  for (guint month = 0; month < N_MONTHS; month++) {
    if (strstr(month_names[month], start))
      return month + 1;
  }

  return 0;
}

/* Returns the text after the part, or NULL when there is none. */
static const char *scan_part(const char *text, Part *part) {
  gsize n_digits = strspn(text, G_CSET_DIGITS);
  if (n_digits > COMPACT_DIGITS)
    return NULL;

  if (n_digits > 0) {
    *part = (Part){.number = (guint)g_ascii_strtoull(text, NULL, 10), .n_digits = (guint)n_digits};
    return text + n_digits;
  }

  gsize length = strcspn(text, "-/., " G_CSET_DIGITS);
  *part = (Part){.number = find_month(text, length)};

  return part->number > 0 ? text + length : NULL;
}

/* A time of day may follow a date, and so may the end of a range. */
static gboolean ends_date(const char *rest) {
  return *rest == '\0' || (strchr("T /", *rest) && g_ascii_isdigit(rest[1]));
}

static gboolean split_parts(const char *text, Part *parts) {
  for (guint i = 0; i < N_PARTS && text; i++) {
    if (i > 0)
      text += strspn(text, "-/., ");

    text = scan_part(text, &parts[i]);
  }

  return text && ends_date(text);
}

static GDate make_date(Part year, Part month, Part day) {
  GDate date = {0};
  guint full_year = year.number;

  if (year.n_digits == 2)
    full_year += year.number <= LAST_SHORT_YEAR_OF_2000S ? 2000 : 1900;

  gboolean is_in_range = full_year >= FIRST_YEAR && full_year <= LAST_YEAR && month.number <= N_MONTHS;
  gboolean has_day = day.n_digits == 1 || day.n_digits == 2;
  if (is_in_range && has_day &&
      g_date_valid_dmy((GDateDay)day.number, (GDateMonth)month.number, (GDateYear)full_year))
    g_date_set_dmy(&date, (GDateDay)day.number, (GDateMonth)month.number, (GDateYear)full_year);

  return date;
}

static Readings one_reading(Part year, Part month, Part day) {
  GDate date = make_date(year, month, day);

  return (Readings){.day_first = date, .month_first = date, .has_one_order = TRUE};
}

static Readings read_compact(Token number) {
  Part year = {.number = number / 10000, .n_digits = YEAR_DIGITS};
  Part month = {.number = number / 100 % 100, .n_digits = 2};
  Part day = {.number = number % 100, .n_digits = 2};

  return one_reading(year, month, day);
}

/* A spreadsheet's date that has lost its format. */
static Readings read_serial(Token days) {
  GDate date = {0};

  g_date_set_dmy(&date, 30, G_DATE_DECEMBER, 1899);
  g_date_add_days(&date, days);

  return (Readings){.day_first = date, .month_first = date, .has_one_order = TRUE};
}

static Readings read_both_ways(const DateSurvey *self, Token token) {
  Readings none = {0};

  gboolean is_serial = self->is_headed_as_date && token >= FIRST_SERIAL && token <= LAST_SERIAL;
  if (is_serial)
    return read_serial(token);
  if (token < TOKEN_STRING)
    return self->is_headed_as_time ? read_compact(token) : none;

  const char *text = self->table->strings[token - TOKEN_STRING].text;
  Part parts[N_PARTS] = {0};
  if (!split_parts(text, parts))
    return none;

  if (parts[0].n_digits == YEAR_DIGITS)
    return one_reading(parts[0], parts[1], parts[2]);
  if (parts[0].n_digits == 0)
    return one_reading(parts[2], parts[0], parts[1]);
  if (parts[1].n_digits == 0)
    return one_reading(parts[2], parts[1], parts[0]);

  gboolean may_be_code = parts[2].n_digits != YEAR_DIGITS && !self->is_headed_as_time && !strchr(text, '/');
  if (may_be_code)
    return none;

  return (Readings){
      .day_first = make_date(parts[2], parts[1], parts[0]),
      .month_first = make_date(parts[2], parts[0], parts[1]),
  };
}

DateSurvey date_survey_new(const CellTable *table, const char *heading, const ReadingOptions *options) {
  return (DateSurvey){
      .table = table,
      .is_headed_as_time = (words_meaning(heading).some & WORD_TIME) != 0,
      .is_headed_as_date = terms_match("date|*date|date*|fecha|datum", heading),
      .chosen_order = options->values[OPTION_DATE_ORDER],
      .last = TOKEN_BLANK,
  };
}

static void weigh_readings(DateSurvey *self, Token token) {
  Readings readings = read_both_ways(self, token);
  gboolean suits_day = g_date_valid(&readings.day_first);
  gboolean suits_month = g_date_valid(&readings.month_first);

  if (!suits_day && !suits_month) {
    self->n_others++;
    return;
  }

  self->n_dates++;
  if (readings.has_one_order)
    return;

  self->needs_order = TRUE;

  if (!suits_month)
    self->n_day_first++;
  else if (!suits_day)
    self->n_month_first++;
  else if (!self->doubtful && g_date_compare(&readings.day_first, &readings.month_first) != 0)
    self->doubtful = self->table->strings[token - TOKEN_STRING].text;
}

gboolean date_survey_add(DateSurvey *self, Token token) {
  gboolean is_gap = cell_kind_is_gap(cell_table_token_value(self->table, token).kind);
  if (is_gap || token == self->last)
    return TRUE;

  self->last = token;
  weigh_readings(self, token);

  if (self->n_dates + self->n_others < TELLING_CELLS)
    return TRUE;

  gboolean knows_order = self->n_day_first + self->n_month_first > 0;
  return date_survey_found_dates(self) && self->needs_order && !knows_order;
}

gboolean date_survey_found_dates(const DateSurvey *self) {
  return self->n_dates > 0 && self->n_dates >= DATES_PER_STRAY_TEXT * self->n_others;
}

static gboolean is_month_first(const DateSurvey *self) {
  if (self->n_day_first != self->n_month_first)
    return self->n_month_first > self->n_day_first;

  return g_strcmp0(self->chosen_order, "month-first") == 0;
}

gboolean date_survey_read(const DateSurvey *self, Token token, GDate *date) {
  Readings readings = read_both_ways(self, token);

  *date = is_month_first(self) ? readings.month_first : readings.day_first;
  return g_date_valid(date);
}

void date_survey_warn(const DateSurvey *self, const char *name, GPtrArray *notices) {
  gboolean is_settled = self->chosen_order || self->n_day_first != self->n_month_first;
  if (is_settled || !self->doubtful || notices_find(notices, "date-order"))
    return;

  /* Those who write 3.4.2021 put the day first. */
  if (self->doubtful[strspn(self->doubtful, G_CSET_DIGITS)] == '.')
    return;

  Notice *warning =
      notices_warn(notices, "date-order",
                   _("The dates in “%1$s”, such as “%2$s”, could start with the day or with the "
                     "month. They were read with the day first."),
                   name, self->doubtful);
  notice_offer_reading(warning, OPTION_DATE_ORDER, "month-first");
}
