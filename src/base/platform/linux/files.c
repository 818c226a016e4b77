/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The files that the program writes. Where it can, each has no name until it is complete, so that nothing is
 * left behind however the program ends. */
#include "base/platform.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gstdio.h>
#include <unistd.h>

#define DESCRIPTOR_FOLDER "/proc/self/fd"

enum {
  MOST_LINKS = 40,
  NEW_FILE_MODE = 0666
};

struct PlatformOutput {
  FILE *stream;
  int descriptor;
  char *path;         /* with links resolved */
  char *temporary;    /* NULL while the new file has no name */
  gboolean is_direct; /* a device, a pipe or standard output, which cannot be replaced */
  int failure;        /* the errno of the first write that failed */
};

gboolean platform_is_device_path(const char *path) {
  g_return_val_if_fail(path != NULL, FALSE);

  return g_str_has_prefix(path, "/dev/");
}

gboolean platform_may_be_portal_file(const char *path) {
  g_return_val_if_fail(path != NULL, FALSE);

  g_autofree char *documents = g_build_filename(g_get_user_runtime_dir(), "doc/", NULL);
  gboolean is_in_portal = g_str_has_prefix(path, documents) || g_pattern_match_simple("/run/*/doc/*", path);
  gboolean runs_in_flatpak = g_getenv("FLATPAK_ID") || g_file_test("/.flatpak-info", G_FILE_TEST_EXISTS);

  return is_in_portal || runs_in_flatpak;
}

gboolean platform_is_same_path(const char *path, const char *other) {
  return g_str_equal(path, other);
}

/* It opens the file again, even one that has no name. */
static char *path_of_descriptor(int descriptor) {
  return g_strdup_printf(DESCRIPTOR_FOLDER "/%d", descriptor);
}

static void close_descriptor(gpointer descriptor) {
  close(GPOINTER_TO_INT(descriptor));
}

GFile *platform_create_scratch_file(GError **error) {
  g_autofree char *name = NULL;
  int descriptor = g_file_open_tmp("unseen-XXXXXX", &name, error);
  if (descriptor < 0)
    return NULL;

  g_unlink(name);

  g_autofree char *path = path_of_descriptor(descriptor);
  GFile *file = g_file_new_for_path(path);
  g_object_set_data_full(G_OBJECT(file), "descriptor", GINT_TO_POINTER(descriptor), close_descriptor);

  return file;
}

static gboolean is_same_inode(const GStatBuf *first, const GStatBuf *second) {
  return first->st_dev == second->st_dev && first->st_ino == second->st_ino;
}

gboolean platform_is_same_regular_file(const char *path, const char *other) {
  GStatBuf first;
  GStatBuf second;

  if (g_stat(path, &first) != 0 || g_stat(other, &second) != 0)
    return FALSE;

  return S_ISREG(first.st_mode) && is_same_inode(&first, &second);
}

static gboolean is_standard_output(const GStatBuf *file) {
  GStatBuf standard;

  return fstat(STDOUT_FILENO, &standard) == 0 && is_same_inode(file, &standard);
}

/* Unlike realpath(), follows a link to a file that is not there yet. */
static char *follow_links(const char *path) {
  char *followed = g_strdup(path);

  for (int i = 0; i < MOST_LINKS; i++) {
    g_autofree char *target = g_file_read_link(followed, NULL);
    if (!target)
      break;

    g_autofree char *folder = g_path_get_dirname(followed);
    g_free(followed);
    followed = g_path_is_absolute(target) ? g_strdup(target) : g_build_filename(folder, target, NULL);
  }

  return followed;
}

/* Not every file system has files with no name, and they can get one only through /proc. */
static int create_unnamed(const char *folder) {
  if (!g_file_test(DESCRIPTOR_FOLDER, G_FILE_TEST_IS_DIR))
    return -1;

  return open(folder, O_TMPFILE | O_WRONLY | O_CLOEXEC, NEW_FILE_MODE);
}

static int create_beside(PlatformOutput *self) {
  g_autofree char *folder = g_path_get_dirname(self->path);

  int descriptor = create_unnamed(folder);
  if (descriptor >= 0)
    return descriptor;

  g_autofree char *name = g_build_filename(folder, ".unseen-XXXXXX", NULL);
  descriptor = g_mkstemp_full(name, O_WRONLY | O_CLOEXEC, NEW_FILE_MODE);
  if (descriptor >= 0)
    self->temporary = g_steal_pointer(&name);

  return descriptor;
}

/* Only root may keep the owner. If the group cannot be kept, the new one must not gain the old one's rights.
 */
static void inherit_access(int descriptor, const GStatBuf *old) {
  mode_t mode = old->st_mode & (S_IRWXU | S_IRWXG | S_IRWXO);

  int status = fchown(descriptor, old->st_uid, old->st_gid);
  if (status != 0)
    status = fchown(descriptor, (uid_t)-1, old->st_gid);

  if (status != 0) {
    mode_t others_as_group = (mode & S_IRWXO) << 3;
    mode = (mode & ~S_IRWXG) | others_as_group;
  }

  fchmod(descriptor, mode);
}

/* @old is the file that is at @path, or NULL. */
static void open_descriptor(PlatformOutput *self, const char *path, const GStatBuf *old) {
  /* Such as /dev/stdout sent to a file: the shell has it open, and may be appending. */
  gboolean is_standard = old && is_standard_output(old);

  self->is_direct = is_standard || (old && !S_ISREG(old->st_mode));
  self->path = self->is_direct ? g_strdup(path) : follow_links(path);

  if (is_standard)
    self->descriptor = fcntl(STDOUT_FILENO, F_DUPFD_CLOEXEC, 0);
  else if (self->is_direct)
    self->descriptor = open(path, O_WRONLY | O_CLOEXEC);
  else
    self->descriptor = create_beside(self);
}

/* A plain FILE remembers that a write failed, but not why. */
static ssize_t write_all(void *data, const char *bytes, size_t length) {
  PlatformOutput *self = data;
  size_t done = 0;

  while (done < length && self->failure == 0) {
    ssize_t written = write(self->descriptor, bytes + done, length - done);

    if (written > 0)
      done += written;
    else if (written == 0)
      self->failure = EIO;
    else if (errno != EINTR)
      self->failure = errno;
  }

  return (ssize_t)done;
}

PlatformOutput *platform_output_open(const char *path) {
  GStatBuf old;
  gboolean exists = g_stat(path, &old) == 0;

  if (!exists && errno != ENOENT)
    return NULL;
  if (exists && g_access(path, W_OK) != 0)
    return NULL;

  PlatformOutput *self = g_new0(PlatformOutput, 1);

  open_descriptor(self, path, exists ? &old : NULL);
  if (self->descriptor >= 0)
    self->stream = fopencookie(self, "w", (cookie_io_functions_t){.write = write_all});

  if (!self->stream) {
    int cause = errno;

    platform_output_free(self);
    errno = cause;
    return NULL;
  }

  if (exists && !self->is_direct)
    inherit_access(self->descriptor, &old);

  return self;
}

FILE *platform_output_get_stream(const PlatformOutput *self) {
  return self->stream;
}

const char *platform_output_get_path(const PlatformOutput *self) {
  return self->path;
}

/* A link cannot replace a file, as a renaming can. */
static gboolean give_temporary_name(PlatformOutput *self) {
  g_autofree char *folder = g_path_get_dirname(self->path);
  g_autofree char *unnamed = path_of_descriptor(self->descriptor);
  g_autofree char *name = g_strdup_printf("%s/.unseen-%08x%08x", folder, g_random_int(), g_random_int());

  if (linkat(AT_FDCWD, unnamed, AT_FDCWD, name, AT_SYMLINK_FOLLOW) != 0)
    return FALSE;

  self->temporary = g_steal_pointer(&name);
  return TRUE;
}

gboolean platform_output_commit(PlatformOutput *self) {
  if (fflush(self->stream) != 0 || self->failure != 0) {
    errno = self->failure;
    return FALSE;
  }

  if (self->is_direct)
    return TRUE;

  /* EINVAL only says that the file system has no such call. */
  if (fsync(self->descriptor) != 0 && errno != EINVAL)
    return FALSE;

  if (!self->temporary && !give_temporary_name(self))
    return FALSE;
  if (g_rename(self->temporary, self->path) != 0)
    return FALSE;

  g_clear_pointer(&self->temporary, g_free);
  return TRUE;
}

void platform_output_free(PlatformOutput *self) {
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
