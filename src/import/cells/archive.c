/* SPDX-License-Identifier: GPL-3.0-or-later */

/* A zip archive of tables, each of which is a sheet. */
#include "import/cells/archive.h"

#include "import/import-error.h"

#include <glib/gi18n.h>
#include <string.h>

typedef enum {
  RANK_DATA,      /* what a known download calls its records */
  RANK_TABLE,     /* by its suffix */
  RANK_TEXT,      /* may be a table */
  RANK_PAPERWORK, /* a table or text about the data */
  RANK_NONE
} Rank;

/* Patterns for a name in lower case, without its folder or ".gz". The first that matches decides. */
static const struct {
  const char *patterns;
  Rank rank;
} ranks[] = {
    {".* ~$* thumbs.db desktop.ini", RANK_NONE},
    {"readme* read_me* licen?e* citation* rights.* terms_of_use* recommended_citation* *metadata* "
     "ebd_*_sampling.txt *codes.txt protocols.txt",
     RANK_PAPERWORK},
    /* Camtrap DP and iNaturalist; GBIF; eBird. */
    {"observations.csv observations-*.csv occurrence.txt occurrence.csv occurrences.csv ebd_*.txt "
     "myebirddata.csv",
     RANK_DATA},
    {"*.csv *.tsv *.tab *.xlsx *.xlsm *.xls *.ods *.fods *.biom *.shared *.rabund *.sabund *report",
     RANK_TABLE},
    {"*.pdf *.doc *.docx *.odt *.rtf *.htm *.html *.xml *.json *.yaml *.yml *.md *.png *.jpg *.jpeg *.gif "
     "*.tif "
     "*.tiff *.svg *.r *.rmd *.py *.sh *.rds *.rdata *.shp *.shx *.dbf *.prj *.fasta *.fa *.fastq *.nwk "
     "*.tre "
     "*.css *.js *.bib *.log",
     RANK_NONE},
};

static Rank rank_of(const ZipMember *member) {
  if (member->size == 0 || strstr(member->path, "__MACOSX/"))
    return RANK_NONE;
  const char *slash = strrchr(member->path, '/');
  g_autofree char *name = g_ascii_strdown(slash ? slash + 1 : member->path, -1);
  if (g_str_has_suffix(name, ".gz"))
    *strrchr(name, '.') = '\0';
  for (guint i = 0; i < G_N_ELEMENTS(ranks); i++) {
    g_auto(GStrv) patterns = g_strsplit(ranks[i].patterns, " ", -1);
    for (char **pattern = patterns; *pattern; pattern++)
      if (g_pattern_match_simple(*pattern, name))
        return ranks[i].rank;
  }
  return RANK_TEXT;
}

/* The members that may be tables, the likeliest first. Counts them by rank. */
static GPtrArray *list_tables(const GPtrArray *members, guint counts[RANK_NONE]) {
  GPtrArray *tables = g_ptr_array_new();
  for (guint i = 0; i < members->len && tables->len < MOST_SHEETS; i++) {
    Rank rank = rank_of(members->pdata[i]);
    if (rank == RANK_NONE)
      continue;
    guint place = 0;
    for (Rank before = 0; before <= rank; before++)
      place += counts[before];
    g_ptr_array_insert(tables, (int)place, members->pdata[i]);
    counts[rank]++;
  }
  return tables;
}

const ZipMember *archive_only_table(const GPtrArray *members) {
  guint counts[RANK_NONE] = {0};
  g_autoptr(GPtrArray) tables = list_tables(members, counts);
  return tables->len - counts[RANK_PAPERWORK] == 1 ? tables->pdata[0] : NULL;
}

static gboolean recognises(const Unpacking *file) {
  return file->members != NULL;
}

static gboolean open_archive(Unpacking *file, GError **error) {
  guint counts[RANK_NONE] = {0};
  GPtrArray *tables = file->state = list_tables(file->members, counts);
  for (guint i = 0; i < tables->len; i++)
    g_ptr_array_add(file->sheets, g_strdup(((const ZipMember *)tables->pdata[i])->path));
  file->n_hidden = counts[RANK_PAPERWORK];
  file->first_is_data = counts[RANK_DATA] == 1 || tables->len - file->n_hidden == 1;
  return tables->len > 0 ||
         import_refuse(error, IMPORT_ERROR_FORMAT, "%s", _("This zip archive holds no table or workbook."));
}

static gboolean read_table(Unpacking *file, guint sheet, TableBuilder *builder, GError **error) {
  return file->read_member(file, ((GPtrArray *)file->state)->pdata[sheet], builder, error);
}

const Container zip_container = {recognises, open_archive, read_table, (GDestroyNotify)g_ptr_array_unref,
                                 .is_archive = TRUE};
