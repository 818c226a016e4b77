/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The files that the program writes. Each is made under another name in the same folder, and then renamed. */
#include "base/platform.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gstdio.h>
#include <io.h>
#include <string.h>
#include <windows.h>

#define DEVICE_PREFIX "\\\\.\\"
#define SHARE_ALL (FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE)

enum {
  NEW_FILE_MODE = 0666,
  LONGEST_PATH = 32768,
  /* A virus scanner or the search index holds a new file for a moment. */
  MOST_RENAMINGS = 10,
  MILLISECONDS_BETWEEN_RENAMINGS = 50
};

struct PlatformOutput {
  FILE *stream;    /* NULL once it is closed */
  char *path;      /* with links resolved */
  char *temporary; /* NULL for a device, which cannot be replaced */
};

static wchar_t *widen(const char *path) {
  return g_utf8_to_utf16(path, -1, NULL, NULL, NULL);
}

/* Sets errno from Windows' last error, and returns FALSE. */
static gboolean fail_with_last_error(void) {
  switch (GetLastError()) {
  case ERROR_SHARING_VIOLATION:
  case ERROR_LOCK_VIOLATION:
  case ERROR_USER_MAPPED_FILE:
    errno = EBUSY;
    break;
  case ERROR_ACCESS_DENIED:
  case ERROR_WRITE_PROTECT:
    errno = EACCES;
    break;
  case ERROR_DISK_FULL:
  case ERROR_HANDLE_DISK_FULL:
    errno = ENOSPC;
    break;
  case ERROR_FILE_NOT_FOUND:
  case ERROR_PATH_NOT_FOUND:
    errno = ENOENT;
    break;
  case ERROR_INVALID_NAME:
    errno = EINVAL;
    break;
  case ERROR_FILENAME_EXCED_RANGE:
    errno = ENAMETOOLONG;
    break;
  default:
    errno = EIO;
  }

  return FALSE;
}

/* With no @access it can still be asked about, whoever else has it open. */
static HANDLE open_existing(const char *path, DWORD access) {
  g_autofree wchar_t *wide = widen(path);

  return CreateFileW(wide, access, SHARE_ALL, NULL, OPEN_EXISTING, FILE_ATTRIBUTE_NORMAL, NULL);
}

gboolean platform_is_device_path(const char *path) {
  g_return_val_if_fail(path != NULL, FALSE);

  return g_str_equal(path, STANDARD_OUTPUT_PATH) || g_str_has_prefix(path, DEVICE_PREFIX) ||
         g_ascii_strcasecmp(path, "NUL") == 0 || g_ascii_strcasecmp(path, "CON") == 0;
}

gboolean platform_may_be_portal_file(const char *path) {
  return FALSE;
}

gboolean platform_is_same_path(const char *path, const char *other) {
  g_autofree wchar_t *first = widen(path);
  g_autofree wchar_t *second = widen(other);

  return first && second && CompareStringOrdinal(first, -1, second, -1, TRUE) == CSTR_EQUAL;
}

/* stat() gives every file the number 0. */
static gboolean identify_open_file(HANDLE file, BY_HANDLE_FILE_INFORMATION *identity) {
  return GetFileType(file) == FILE_TYPE_DISK && GetFileInformationByHandle(file, identity);
}

static gboolean identify_regular_file(const char *path, BY_HANDLE_FILE_INFORMATION *identity) {
  if (g_str_equal(path, STANDARD_INPUT_PATH))
    return identify_open_file(GetStdHandle(STD_INPUT_HANDLE), identity);

  HANDLE file = open_existing(path, 0);
  if (file == INVALID_HANDLE_VALUE)
    return FALSE;

  gboolean is_known = identify_open_file(file, identity);
  CloseHandle(file);

  return is_known;
}

gboolean platform_is_same_regular_file(const char *path, const char *other) {
  BY_HANDLE_FILE_INFORMATION first;
  BY_HANDLE_FILE_INFORMATION second;

  if (!identify_regular_file(path, &first) || !identify_regular_file(other, &second))
    return FALSE;

  /* Some network and cloud drives number no file. */
  if (first.nFileIndexHigh == 0 && first.nFileIndexLow == 0) {
    g_autofree char *full_path = g_canonicalize_filename(path, NULL);
    g_autofree char *other_full_path = g_canonicalize_filename(other, NULL);

    return platform_is_same_path(full_path, other_full_path);
  }

  return first.dwVolumeSerialNumber == second.dwVolumeSerialNumber &&
         first.nFileIndexHigh == second.nFileIndexHigh && first.nFileIndexLow == second.nFileIndexLow;
}

static void remove_scratch_file(gpointer path) {
  g_unlink(path);
  g_free(path);
}

GFile *platform_create_scratch_file(GError **error) {
  char *path = NULL;
  int descriptor = g_file_open_tmp("unseen-XXXXXX", &path, error);
  if (descriptor < 0)
    return NULL;

  _close(descriptor);

  GFile *file = g_file_new_for_path(path);
  g_object_set_data_full(G_OBJECT(file), "scratch-path", path, remove_scratch_file);

  return file;
}

static char *follow_links(const char *path) {
  if (!g_file_test(path, G_FILE_TEST_EXISTS))
    return g_strdup(path);

  g_autofree wchar_t *wide = widen(path);
  gboolean is_link = (GetFileAttributesW(wide) & FILE_ATTRIBUTE_REPARSE_POINT) != 0;
  HANDLE file = is_link ? open_existing(path, 0) : INVALID_HANDLE_VALUE;
  if (file == INVALID_HANDLE_VALUE)
    return g_strdup(path);

  g_autofree wchar_t *target = g_new(wchar_t, LONGEST_PATH);
  DWORD length = GetFinalPathNameByHandleW(file, target, LONGEST_PATH, FILE_NAME_NORMALIZED);
  CloseHandle(file);

  return length > 0 && length < LONGEST_PATH ? platform_text_from_wide(target) : g_strdup(path);
}

/* Word and Excel let no other program write to a file that they show. */
static gboolean may_replace(const char *path) {
  if (g_file_test(path, G_FILE_TEST_IS_DIR)) {
    errno = EISDIR;
    return FALSE;
  }

  HANDLE file = open_existing(path, GENERIC_WRITE | DELETE);
  if (file == INVALID_HANDLE_VALUE)
    return GetLastError() == ERROR_FILE_NOT_FOUND || fail_with_last_error();

  CloseHandle(file);
  return TRUE;
}

static int open_device(const char *path) {
  if (g_str_equal(path, STANDARD_OUTPUT_PATH))
    return _dup(_fileno(stdout));

  return g_open(path, O_WRONLY | O_BINARY | O_NOINHERIT, 0);
}

static int create_beside(PlatformOutput *self) {
  g_autofree char *folder = g_path_get_dirname(self->path);
  g_autofree char *name = g_build_filename(folder, ".unseen-XXXXXX", NULL);

  int descriptor = g_mkstemp_full(name, O_WRONLY | O_BINARY | O_NOINHERIT, NEW_FILE_MODE);
  if (descriptor >= 0)
    self->temporary = g_steal_pointer(&name);

  return descriptor;
}

/* Without the old file's rights, the new one has those of its folder. Not every drive keeps any. */
static void inherit_access(const PlatformOutput *self) {
  g_autofree wchar_t *old_path = widen(self->path);
  g_autofree wchar_t *new_path = widen(self->temporary);
  DWORD size = 0;

  GetFileSecurityW(old_path, DACL_SECURITY_INFORMATION, NULL, 0, &size);
  if (size == 0)
    return;

  g_autofree void *access = g_malloc(size);
  if (GetFileSecurityW(old_path, DACL_SECURITY_INFORMATION, access, size, &size))
    SetFileSecurityW(new_path, DACL_SECURITY_INFORMATION, access);
}

PlatformOutput *platform_output_open(const char *path) {
  gboolean is_device = platform_is_device_path(path);
  if (!is_device && !may_replace(path))
    return NULL;

  PlatformOutput *self = g_new0(PlatformOutput, 1);
  self->path = is_device ? g_strdup(path) : follow_links(path);

  int descriptor = is_device ? open_device(path) : create_beside(self);
  if (descriptor >= 0)
    self->stream = _fdopen(descriptor, "wb");

  if (!self->stream) {
    int cause = errno;

    if (descriptor >= 0)
      _close(descriptor);
    platform_output_free(self);

    errno = cause;
    return NULL;
  }

  if (!is_device)
    inherit_access(self);

  return self;
}

FILE *platform_output_get_stream(const PlatformOutput *self) {
  return self->stream;
}

const char *platform_output_get_path(const PlatformOutput *self) {
  return self->path;
}

/* A FILE remembers that a write failed, but not why. The file is lost anyway, so one more write may ask. */
static gboolean explain_failed_write(PlatformOutput *self) {
  static const char block[BUFSIZ];

  gboolean fails_again = self->temporary && _write(_fileno(self->stream), block, sizeof block) < 0;
  if (!fails_again)
    errno = EIO;

  return FALSE;
}

static gboolean rename_over_old_file(const PlatformOutput *self) {
  g_autofree wchar_t *from = widen(self->temporary);
  g_autofree wchar_t *to = widen(self->path);

  for (int tries = 1; !MoveFileExW(from, to, MOVEFILE_REPLACE_EXISTING | MOVEFILE_WRITE_THROUGH); tries++) {
    /* The right to replace it was checked at the start, so a refusal now means that it is held. */
    gboolean is_held = GetLastError() == ERROR_ACCESS_DENIED || GetLastError() == ERROR_SHARING_VIOLATION;
    if (!is_held)
      return fail_with_last_error();

    if (tries == MOST_RENAMINGS) {
      errno = EBUSY;
      return FALSE;
    }

    Sleep(MILLISECONDS_BETWEEN_RENAMINGS);
  }

  return TRUE;
}

gboolean platform_output_commit(PlatformOutput *self) {
  if (fflush(self->stream) != 0)
    return FALSE;
  if (ferror(self->stream))
    return explain_failed_write(self);

  if (!self->temporary)
    return TRUE;

  /* An open file cannot be renamed. */
  if (_commit(_fileno(self->stream)) != 0 || fclose(g_steal_pointer(&self->stream)) != 0)
    return FALSE;
  if (!rename_over_old_file(self))
    return FALSE;

  g_clear_pointer(&self->temporary, g_free);
  return TRUE;
}

void platform_output_free(PlatformOutput *self) {
  if (self->stream)
    fclose(self->stream);
  if (self->temporary)
    g_unlink(self->temporary);

  g_free(self->temporary);
  g_free(self->path);
  g_free(self);
}
