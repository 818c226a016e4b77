/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/recovery.h"

#include "base/platform.h"

#include <glib/gi18n.h>
#include <glib/gstdio.h>

enum {
  /* From a change to its copy, so that one copy serves a burst of changes. */
  DELAY_MS = 1000
};

struct Recovery {
  UnseenSession *session;
  Tasks tasks;
  char *path;           /* NULL while there is nothing to keep */
  PlatformClaim *claim; /* on that path */
  AnalysisState kept;   /* in the copy there */
  guint timer;
  gboolean has_warned; /* that no copy could be written */
};

typedef struct {
  SavedAnalysis analysis;
  char *path;
} Copy;

static char *folder_path(void) {
  return g_build_filename(g_get_user_state_dir(), "unseen", "unsaved", NULL);
}

static char *new_copy_path(void) {
  g_autofree char *folder = folder_path();
  g_autofree char *name = g_uuid_string_random();

  return g_strconcat(folder, G_DIR_SEPARATOR_S, name, SAVED_ANALYSIS_SUFFIX, NULL);
}

/* NULL if a window keeps that copy, in this process or another. One that can be claimed is left from a crash.
 */
static PlatformClaim *claim_copy(const char *path) {
  g_autofree char *digest = g_compute_checksum_for_string(G_CHECKSUM_SHA256, path, -1);
  g_autofree char *name = g_strconcat("unseen-recovery-", digest, NULL);

  return platform_claim(name);
}

static void copy_work(Task *task, gpointer data, Job job, GError **error) {
  const Copy *copy = data;
  g_autofree char *folder = g_path_get_dirname(copy->path);

  g_mkdir_with_parents(folder, S_IRWXU);
  if (!saved_analysis_write(&copy->analysis, copy->path, job.progress, error))
    return;

  /* The window may have removed the last copy and gone while this one was written. */
  if (job_is_cancelled(job))
    g_remove(copy->path);
}

/* A copy that failed is tried again only after the next change. */
static void copy_done(gpointer owner, gpointer data, const GError *error) {
  Recovery *self = owner;

  if (error && !self->has_warned) {
    g_autofree char *message = g_strdup_printf(
        _("No recovery copy can be kept, so a crash would lose your unsaved work. Save it yourself. %s"),
        error->message);

    self->has_warned = TRUE;
    unseen_session_warn(self->session, message);
  }

  recovery_follow(self);
}

static void copy_free(gpointer data) {
  Copy *copy = data;

  saved_analysis_clear(&copy->analysis);
  g_free(copy->path);
  g_free(copy);
}

static const TaskKind copy_kind = {
    .work = copy_work,
    .done = copy_done,
    .free_data = copy_free,
};

static gboolean on_timer(gpointer data) {
  Recovery *self = data;

  self->timer = 0;
  if (!self->path) {
    self->path = new_copy_path();
    self->claim = claim_copy(self->path);
  }

  Copy *copy = g_new0(Copy, 1);
  unseen_session_describe(self->session, &copy->analysis);
  copy->path = g_strdup(self->path);

  analysis_state_clear(&self->kept);
  analysis_state_copy(&self->kept, &copy->analysis.state);
  tasks_start(&self->tasks, &copy_kind, NULL, copy);

  return G_SOURCE_REMOVE;
}

static void discard_copy(Recovery *self) {
  g_clear_handle_id(&self->timer, g_source_remove);
  tasks_cancel(&self->tasks, NULL, NULL, NULL);

  if (self->path)
    g_remove(self->path);
  g_clear_pointer(&self->path, g_free);
  g_clear_pointer(&self->claim, platform_claim_release);
}

static gboolean has_current_copy(Recovery *self) {
  if (!self->path)
    return FALSE;

  g_auto(AnalysisState) now = {0};
  unseen_session_get_state(self->session, &now);

  return analysis_state_equal(&now, &self->kept);
}

Recovery *recovery_new(UnseenSession *session) {
  g_return_val_if_fail(UNSEEN_IS_SESSION(session), NULL);

  Recovery *self = g_new0(Recovery, 1);
  self->session = session;
  tasks_init(&self->tasks, self);

  return self;
}

void recovery_free(Recovery *self) {
  g_return_if_fail(self != NULL);

  discard_copy(self);

  tasks_clear(&self->tasks);
  analysis_state_clear(&self->kept);
  g_free(self);
}

void recovery_follow(Recovery *self) {
  g_return_if_fail(self != NULL);

  if (!unseen_session_has_unsaved_work(self->session)) {
    discard_copy(self);
    return;
  }

  gboolean is_copying = self->timer != 0 || tasks_are_running(&self->tasks);
  if (!is_copying && !has_current_copy(self))
    self->timer = g_timeout_add(DELAY_MS, on_timer, self);
}

static gboolean has_keeper(const char *path) {
  g_autoptr(PlatformClaim) claim = claim_copy(path);

  return claim == NULL;
}

char *recovery_find_orphan(void) {
  g_autofree char *folder = folder_path();

  g_autoptr(GDir) listing = g_dir_open(folder, 0, NULL);
  if (!listing)
    return NULL;

  for (const char *name = g_dir_read_name(listing); name; name = g_dir_read_name(listing)) {
    gboolean is_copy = *name != '.' && g_str_has_suffix(name, SAVED_ANALYSIS_SUFFIX);
    g_autofree char *path = g_build_filename(folder, name, NULL);

    if (is_copy && !has_keeper(path))
      return g_steal_pointer(&path);
  }

  return NULL;
}

void recovery_adopt(Recovery *self, const char *path) {
  g_return_if_fail(self != NULL);
  g_return_if_fail(path != NULL);

  if (g_strcmp0(self->path, path) == 0)
    return;

  discard_copy(self);

  /* If another window has taken it meanwhile, this one will make a copy of its own. */
  self->claim = claim_copy(path);
  if (self->claim)
    self->path = g_strdup(path);
}
