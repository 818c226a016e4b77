/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "base/output-file.h"

#include "base/platform.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gi18n.h>
#include <glib/gstdio.h>
#include <unistd.h>

enum {
  MOST_LINKS = 40
};

static gboolean fail(const char *path, int code, GError **error) {
  g_autofree char *name = g_filename_display_name(path);
  g_set_error(error, G_IO_ERROR, g_io_error_from_errno(code), _("Could not write “%s”: %s."), name,
              g_strerror(code));
  return FALSE;
}

/* A file with no name leaves nothing behind, however the program ends. Not every file system has them. */
static int create_beside(OutputFile *self) {
  g_autofree char *folder = g_path_get_dirname(self->path);
#ifdef O_TMPFILE
  int descriptor = g_file_test("/proc/self/fd", G_FILE_TEST_IS_DIR)
                       ? open(folder, O_TMPFILE | O_WRONLY | O_CLOEXEC, 0666)
                       : -1;
  if (descriptor >= 0)
    return descriptor;
#endif
  self->temporary = g_build_filename(folder, ".unseen-XXXXXX", NULL);
  int named = g_mkstemp_full(self->temporary, O_WRONLY | O_CLOEXEC, 0666);
  if (named < 0)
    g_clear_pointer(&self->temporary, g_free);
  return named;
}

/* Unlike realpath(), follows a link to a file that is not there yet. */
static char *follow_links(const char *path) {
  char *followed = g_strdup(path);
  for (int i = 0; i < MOST_LINKS; i++) {
    g_autofree char *target = g_file_read_link(followed, NULL), *folder = g_path_get_dirname(followed);
    if (!target)
      break;
    g_free(followed);
    followed = g_path_is_absolute(target) ? g_strdup(target) : g_build_filename(folder, target, NULL);
  }
  return followed;
}

static gboolean is_same_inode(const GStatBuf *first, const GStatBuf *second) {
  return first->st_dev == second->st_dev && first->st_ino == second->st_ino;
}

gboolean output_paths_collide(const char *path, const char *other) {
  GStatBuf first, second;
  if (!path || !other)
    return FALSE;
  if (g_stat(path, &first) == 0 && g_stat(other, &second) == 0)
    return S_ISREG(first.st_mode) && is_same_inode(&first, &second);
  g_autofree char *full = g_canonicalize_filename(path, NULL),
                  *other_full = g_canonicalize_filename(other, NULL);
  return g_str_equal(full, other_full);
}

/* A plain FILE remembers that a write failed, but not why. */
static ssize_t write_all(void *data, const char *bytes, size_t length) {
  OutputFile *self = data;
  size_t done = 0;
  while (done < length && !self->failure) {
    ssize_t written = write(self->descriptor, bytes + done, length - done);
    if (written > 0)
      done += written;
    else if (written == 0 || errno != EINTR)
      self->failure = written == 0 ? EIO : errno;
  }
  return (ssize_t)done;
}

/* Only root may keep the owner. If the group cannot be kept, the new one must not gain the old one's rights.
 */
static void inherit_access(int descriptor, const GStatBuf *old) {
  gboolean keeps_group =
      fchown(descriptor, old->st_uid, old->st_gid) == 0 || fchown(descriptor, (uid_t)-1, old->st_gid) == 0;
  mode_t mode = old->st_mode & (S_IRWXU | S_IRWXG | S_IRWXO), others_as_group = (mode & S_IRWXO) << 3;
  fchmod(descriptor, keeps_group ? mode : (mode & ~S_IRWXG) | others_as_group);
}

OutputFile *output_file_open(const char *path, GError **error) {
  GStatBuf old, standard;
  gboolean exists = g_stat(path, &old) == 0;
  if (exists ? g_access(path, W_OK) != 0 : errno != ENOENT) {
    fail(path, errno, error);
    return NULL;
  }
  /* Such as /dev/stdout sent to a file: the shell has it open, and may be appending. */
  gboolean is_standard = exists && fstat(STDOUT_FILENO, &standard) == 0 && is_same_inode(&old, &standard);
  g_autoptr(OutputFile) self = g_new0(OutputFile, 1);
  self->is_direct = is_standard || (exists && !S_ISREG(old.st_mode));
  self->path = self->is_direct ? g_strdup(path) : follow_links(path);
  self->descriptor = is_standard       ? fcntl(STDOUT_FILENO, F_DUPFD_CLOEXEC, 0)
                     : self->is_direct ? open(path, O_WRONLY | O_CLOEXEC)
                                       : create_beside(self);
  self->stream =
      self->descriptor >= 0 ? fopencookie(self, "w", (cookie_io_functions_t){.write = write_all}) : NULL;
  if (!self->stream) {
    fail(path, errno, error);
    return NULL;
  }
  if (exists && !self->is_direct)
    inherit_access(self->descriptor, &old);
  return g_steal_pointer(&self);
}

static gboolean give_name(OutputFile *self) {
  g_autofree char *folder = g_path_get_dirname(self->path),
                  *unnamed = platform_path_of_descriptor(self->descriptor);
  g_autofree char *name = g_strdup_printf("%s/.unseen-%08x%08x", folder, g_random_int(), g_random_int());
  if (linkat(AT_FDCWD, unnamed, AT_FDCWD, name, AT_SYMLINK_FOLLOW) != 0)
    return FALSE;
  self->temporary = g_steal_pointer(&name);
  return TRUE;
}

gboolean output_file_commit(OutputFile *self, GError **error) {
  if (fflush(self->stream) != 0 || self->failure)
    return fail(self->path, self->failure, error);
  if (self->is_direct)
    return TRUE;
  if ((fsync(self->descriptor) != 0 && errno != EINVAL) || (!self->temporary && !give_name(self)) ||
      g_rename(self->temporary, self->path) != 0)
    return fail(self->path, errno, error);
  g_clear_pointer(&self->temporary, g_free);
  return TRUE;
}

void output_file_free(OutputFile *self) {
  if (self->stream)
    fclose(self->stream);
  if (self->descriptor >= 0)
    close(self->descriptor);
  if (self->temporary)
    g_unlink(self->temporary);
  g_free(self->temporary);
  g_free(self->path);
  g_free(self);
}
