/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "base/guarded-process.h"

#include "base/platform.h"

#include <errno.h>
#include <fcntl.h>
#include <gio/gunixoutputstream.h>
#include <signal.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

enum {
  /* A process that waits for a lock uses no processor time, so the clock limits it too. */
  CLOCK_SECONDS_A_SECOND = 15,
  POLL_MICROSECONDS = 500
};

static gsize address_space_in_use(void) {
  g_autofree char *pages = NULL;
  if (!g_file_get_contents("/proc/self/statm", &pages, NULL, NULL))
    return 0;
  return g_ascii_strtoull(pages, NULL, 10) * (gsize)sysconf(_SC_PAGESIZE);
}

static void lower_limit(int resource, rlim_t most) {
  struct rlimit limit;
  if (getrlimit(resource, &limit) == 0 && most < limit.rlim_cur)
    setrlimit(resource, &(struct rlimit){most, most});
}

G_NORETURN static void run_child(GuardedWork work, const char *path, int output, GuardLimits limits,
                                 gsize in_use) {
  static const int fatal_signals[] = {SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGABRT, SIGALRM, SIGINT, SIGTERM};
  for (guint i = 0; i < G_N_ELEMENTS(fatal_signals); i++)
    (void)signal(fatal_signals[i], SIG_DFL);
  int nowhere = open("/dev/null", O_WRONLY | O_CLOEXEC);
  dup2(nowhere, STDOUT_FILENO);
  dup2(nowhere, STDERR_FILENO);
  lower_limit(RLIMIT_CORE, 0);
  lower_limit(RLIMIT_CPU, limits.seconds);
  lower_limit(RLIMIT_FSIZE, limits.bytes);
  if (in_use > 0)
    lower_limit(RLIMIT_AS, in_use + limits.bytes);
  alarm(limits.seconds * CLOCK_SECONDS_A_SECOND);
  FILE *stream = fdopen(output, "w");
  _exit(stream && work(path, stream) && fflush(stream) == 0 ? 0 : 1);
}

static gboolean fail_with_errno(GError **error) {
  int code = errno;
  g_set_error_literal(error, G_FILE_ERROR, g_file_error_from_errno(code), g_strerror(code));
  return FALSE;
}

static gboolean wait_for(pid_t child, Progress *progress, GError **error) {
  int status;
  pid_t ended;
  while ((ended = waitpid(child, &status, WNOHANG)) == 0) {
    if (!progress_check(progress, error)) {
      kill(child, SIGKILL);
      waitpid(child, NULL, 0);
      return FALSE;
    }
    g_usleep(POLL_MICROSECONDS);
  }
  if (ended < 0)
    return fail_with_errno(error);
  if (status != 0)
    g_set_error(error, G_IO_ERROR, G_IO_ERROR_INVALID_DATA, "status %d", status);
  return status == 0;
}

/* A file in memory, which is closed with the stream. */
static GUnixOutputStream *new_memory_file(GError **error) {
  int descriptor = memfd_create("unseen", MFD_CLOEXEC);
  if (descriptor >= 0)
    return G_UNIX_OUTPUT_STREAM(g_unix_output_stream_new(descriptor, TRUE));
  fail_with_errno(error);
  return NULL;
}

GBytes *guarded_process_run(GuardedWork work, GBytes *input, GuardLimits limits, Progress *progress,
                            GError **error) {
  g_autoptr(GUnixOutputStream) given = new_memory_file(error);
  g_autoptr(GUnixOutputStream) result = given ? new_memory_file(error) : NULL;
  if (!result || !g_output_stream_write_all(G_OUTPUT_STREAM(given), g_bytes_get_data(input, NULL),
                                            g_bytes_get_size(input), NULL, NULL, error))
    return NULL;
  g_autofree char *path = platform_path_of_descriptor(g_unix_output_stream_get_fd(given));
  int output = g_unix_output_stream_get_fd(result);
  gsize in_use = address_space_in_use();
  pid_t child = fork();
  if (child == 0)
    run_child(work, path, output, limits, in_use);
  if (!(child < 0 ? fail_with_errno(error) : wait_for(child, progress, error)))
    return NULL;
  g_autoptr(GMappedFile) mapped = g_mapped_file_new_from_fd(output, FALSE, error);
  return mapped ? g_mapped_file_get_bytes(mapped) : NULL;
}
