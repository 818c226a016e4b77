/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/recovery.h"

#include <glib/gstdio.h>

enum {
  DELAY_MS = 1000
};

struct Recovery {
  UnseenSession *session;
  Tasks tasks;
  char *path; /* NULL while there is nothing to keep */
  AnalysisState kept;
  guint timer;
};

typedef struct {
  SavedAnalysis analysis;
  char *path;
} Copy;

/* Of Recovery. The program is a single instance, so a copy that none of these keeps is left from a crash. */
static GList *keepers;

static char *folder_path(void) {
  return g_build_filename(g_get_user_state_dir(), "unseen", "unsaved", NULL);
}

static void copy_work(Task *task, gpointer data, Job job, GError **error) {
  const Copy *copy = data;
  g_autofree char *folder = g_path_get_dirname(copy->path);
  g_mkdir_with_parents(folder, S_IRWXU);
  /* The window may have removed the last copy and gone while this one was written. */
  if (saved_analysis_write(&copy->analysis, copy->path, job.progress, error) && job_is_cancelled(job))
    g_remove(copy->path);
}

/* A copy that failed is tried again only after the next change. The user's own Save would say why. */
static void copy_done(gpointer owner, gpointer data, const GError *error) {
  recovery_follow(owner);
}

static void copy_free(gpointer data) {
  Copy *copy = data;
  saved_analysis_clear(&copy->analysis);
  g_free(copy->path);
  g_free(copy);
}

static gboolean on_timer(gpointer data) {
  static const TaskKind kind = {copy_work, copy_done, copy_free};
  Recovery *self = data;
  self->timer = 0;
  if (!self->path) {
    g_autofree char *folder = folder_path(), *name = g_uuid_string_random();
    self->path = g_strconcat(folder, G_DIR_SEPARATOR_S, name, SAVED_ANALYSIS_SUFFIX, NULL);
  }
  Copy *copy = g_new(Copy, 1);
  unseen_session_describe(self->session, &copy->analysis);
  copy->path = g_strdup(self->path);
  analysis_state_clear(&self->kept);
  analysis_state_copy(&self->kept, &copy->analysis.state);
  tasks_start(&self->tasks, &kind, NULL, copy);
  return G_SOURCE_REMOVE;
}

static void discard(Recovery *self) {
  g_clear_handle_id(&self->timer, g_source_remove);
  tasks_cancel(&self->tasks, NULL, NULL, NULL);
  if (self->path)
    g_remove(self->path);
  g_clear_pointer(&self->path, g_free);
}

void recovery_follow(Recovery *self) {
  if (!unseen_session_has_unsaved_work(self->session)) {
    discard(self);
    return;
  }
  g_auto(AnalysisState) now = {0};
  unseen_session_get_state(self->session, &now);
  gboolean is_kept = self->path && analysis_state_equal(&now, &self->kept);
  if (!is_kept && self->timer == 0 && self->tasks.running->len == 0)
    self->timer = g_timeout_add(DELAY_MS, on_timer, self);
}

Recovery *recovery_new(UnseenSession *session) {
  Recovery *self = g_new0(Recovery, 1);
  self->session = session;
  tasks_init(&self->tasks, self);
  keepers = g_list_prepend(keepers, self);
  return self;
}

void recovery_free(Recovery *self) {
  discard(self);
  tasks_clear(&self->tasks);
  analysis_state_clear(&self->kept);
  keepers = g_list_remove(keepers, self);
  g_free(self);
}

static int compare_path(gconstpointer keeper, gconstpointer path) {
  return g_strcmp0(((const Recovery *)keeper)->path, path);
}

char *recovery_find_orphan(void) {
  g_autofree char *folder = folder_path();
  g_autoptr(GDir) listing = g_dir_open(folder, 0, NULL);
  for (const char *name; listing && (name = g_dir_read_name(listing));) {
    g_autofree char *path = g_build_filename(folder, name, NULL);
    if (*name != '.' && g_str_has_suffix(name, SAVED_ANALYSIS_SUFFIX) &&
        !g_list_find_custom(keepers, path, compare_path))
      return g_steal_pointer(&path);
  }
  return NULL;
}

void recovery_adopt(Recovery *self, const char *path) {
  if (g_strcmp0(self->path, path) == 0)
    return;
  discard(self);
  self->path = g_strdup(path);
}
