/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "base/platform.h"

#include <errno.h>
#include <libintl.h>
#include <math.h>
#include <signal.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/socket.h>
#include <sys/un.h>
#include <unistd.h>

enum {
  EXTRA_NICENESS = 10,
  HIGHEST_NICENESS = 19
};

struct PlatformClaim {
  int socket;
};

void platform_prepare_process(void) {
  signal(SIGPIPE, SIG_IGN);
  signal(SIGXFSZ, SIG_IGN);
}

char *platform_find_beside_program(const char *name) {
  g_return_val_if_fail(name != NULL, NULL);

  g_autofree char *program = g_file_read_link("/proc/self/exe", NULL);
  if (!program)
    return NULL;

  g_autofree char *folder = g_path_get_dirname(program);
  g_autofree char *path = g_build_filename(folder, name, NULL);
  if (!g_file_test(path, G_FILE_TEST_EXISTS))
    return NULL;

  return g_steal_pointer(&path);
}

char *platform_locate_installed(const char *folder) {
  return g_strdup(folder);
}

void platform_bind_translations(const char *domain, const char *folder) {
  bindtextdomain(domain, folder);
}

void platform_lower_thread_priority(void) {
  int usual = getpriority(PRIO_PROCESS, (id_t)getpid());

  setpriority(PRIO_PROCESS, (id_t)gettid(), MIN(usual + EXTRA_NICENESS, HIGHEST_NICENESS));
}

/* A new thread inherits it. */
void platform_use_full_precision(void) {
}

/* The block is never touched, so it costs only address space. A debugging malloc() would fill it. */
gboolean platform_could_allocate(gsize bytes) {
  void *block = mmap(NULL, bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (block == MAP_FAILED)
    return FALSE;

  return munmap(block, bytes) == 0;
}

double platform_log_gamma(double x) {
  int sign;

  return lgamma_r(x, &sign);
}

char *platform_choose_window_font(const char *system_font) {
  return NULL;
}

void platform_show_file(const char *path, GAppLaunchContext *context, GAsyncReadyCallback done,
                        gpointer data) {
  g_autoptr(GFile) file = g_file_new_for_path(path);
  g_autofree char *uri = g_file_get_uri(file);

  g_app_info_launch_default_for_uri_async(uri, context, NULL, done, data);
}

gboolean platform_show_file_finish(GAsyncResult *result, GError **error) {
  return g_app_info_launch_default_for_uri_finish(result, error);
}

/* The address of a socket that starts with a zero byte is in no folder, and goes with the socket. Nothing
 * listens on it. */
PlatformClaim *platform_claim(const char *name) {
  struct sockaddr_un address = {.sun_family = AF_UNIX};
  g_strlcpy(address.sun_path + 1, name, sizeof address.sun_path - 1);

  g_autoptr(PlatformClaim) self = g_new0(PlatformClaim, 1);
  self->socket = socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0);

  gboolean is_bound = bind(self->socket, (struct sockaddr *)&address, sizeof address) == 0;
  if (!is_bound && errno == EADDRINUSE)
    return NULL;

  return g_steal_pointer(&self);
}

void platform_claim_release(PlatformClaim *self) {
  if (self->socket >= 0)
    close(self->socket);

  g_free(self);
}
