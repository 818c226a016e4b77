/* SPDX-License-Identifier: GPL-3.0-or-later */

/* A zip archive of tables, each of which is a sheet. */
#include "import/cells/archives/archive.h"

#include "import/cells/archives/zip-path.h"
#include "import/import-error.h"

#include <glib/gi18n.h>
#include <string.h>

/* How likely a file is to hold the counts, the likeliest first. */
typedef enum {
  RANK_DATA,      /* what a known download calls its records */
  RANK_TABLE,     /* by its suffix */
  RANK_TEXT,      /* may be a table */
  RANK_PAPERWORK, /* a table or text about the data */
  RANK_NONE
} Rank;

/* Patterns for a name in lower case, without its folder or ".gz". The first that matches decides. */
static const struct {
  Rank rank;
  const char *patterns;
} ranks[] = {
    {RANK_NONE, ".* ~$* thumbs.db desktop.ini"},
    {RANK_PAPERWORK, "readme* read_me* licen?e* citation* rights.* terms_of_use* recommended_citation* "
                     "*metadata* ebd_*_sampling.txt *codes.txt protocols.txt"},
    /* Camtrap DP and iNaturalist; GBIF; eBird. */
    {RANK_DATA, "observations.csv observations-*.csv "
                "occurrence.txt occurrence.csv occurrences.csv "
                "ebd_*.txt myebirddata.csv"},
    {RANK_TABLE, "*.csv *.tsv *.tab *.xlsx *.xlsm *.xls *.ods *.fods "
                 "*.biom *.shared *.rabund *.sabund *report"},
    {RANK_NONE, "*.pdf *.doc *.docx *.odt *.rtf *.htm *.html *.xml *.json *.yaml *.yml *.md "
                "*.png *.jpg *.jpeg *.gif *.tif *.tiff *.svg "
                "*.r *.rmd *.py *.sh *.rds *.rdata *.shp *.shx *.dbf *.prj "
                "*.fasta *.fa *.fastq *.nwk *.tre *.css *.js *.bib *.log"},
};

static gboolean matches_any(const char *name, const char *pattern_list) {
  g_auto(GStrv) patterns = g_strsplit(pattern_list, " ", -1);

  for (char **pattern = patterns; *pattern; pattern++)
    if (g_pattern_match_simple(*pattern, name))
      return TRUE;

  return FALSE;
}

/* The folders in which macOS and QIIME 2 keep their own records. */
static gboolean is_bookkeeping(const char *path) {
  return strstr(path, "__MACOSX/") || strstr(path, "/provenance/") || g_str_has_prefix(path, "provenance/");
}

static Rank rank_of(const ZipMember *member) {
  if (member->size == 0 || is_bookkeeping(member->path))
    return RANK_NONE;

  g_autofree char *name = g_ascii_strdown(zip_path_name(member->path), -1);
  if (g_str_has_suffix(name, ".gz"))
    name[strlen(name) - strlen(".gz")] = '\0';

  for (guint i = 0; i < G_N_ELEMENTS(ranks); i++)
    if (matches_any(name, ranks[i].patterns))
      return ranks[i].rank;

  return RANK_TEXT;
}

static guint count_up_to(const guint counts[RANK_NONE], Rank last) {
  guint total = 0;

  for (Rank rank = 0; rank <= last; rank++)
    total += counts[rank];

  return total;
}

/* The members that may be tables, the likeliest first. Counts them by rank. */
static GPtrArray *list_tables(const GPtrArray *members, guint counts[RANK_NONE]) {
  GPtrArray *tables = g_ptr_array_new();

  for (guint i = 0; i < members->len && tables->len < MOST_SHEETS; i++) {
    ZipMember *member = members->pdata[i];
    Rank rank = rank_of(member);
    if (rank == RANK_NONE)
      continue;

    g_ptr_array_insert(tables, (int)count_up_to(counts, rank), member);
    counts[rank]++;
  }

  return tables;
}

static gboolean has_one_table(const guint counts[RANK_NONE]) {
  return count_up_to(counts, RANK_TEXT) == 1;
}

const ZipMember *archive_only_table(const GPtrArray *members) {
  g_return_val_if_fail(members != NULL, NULL);

  guint counts[RANK_NONE] = {0};
  g_autoptr(GPtrArray) tables = list_tables(members, counts);

  return has_one_table(counts) ? tables->pdata[0] : NULL;
}

static gboolean recognises(const Unpacking *file) {
  return file->members != NULL;
}

static gboolean open_archive(Unpacking *file, GError **error) {
  guint counts[RANK_NONE] = {0};
  GPtrArray *tables = list_tables(file->members, counts);

  file->state = tables;
  if (tables->len == 0)
    return import_refuse(error, IMPORT_ERROR_FORMAT, "%s", _("This zip archive holds no table or workbook."));

  for (guint i = 0; i < tables->len; i++) {
    const ZipMember *table = tables->pdata[i];

    g_ptr_array_add(file->sheets, g_strdup(table->path));
  }

  file->n_hidden = counts[RANK_PAPERWORK];
  file->first_is_data = counts[RANK_DATA] == 1 || has_one_table(counts);

  return TRUE;
}

static gboolean read_table(Unpacking *file, guint sheet, TableBuilder *builder, GError **error) {
  const GPtrArray *tables = file->state;

  return file->read_member(file, tables->pdata[sheet], builder, error);
}

const Container zip_container = {
    .recognises = recognises,
    .open = open_archive,
    .read = read_table,
    .free_state = (GDestroyNotify)g_ptr_array_unref,
    .is_archive = TRUE,
};
