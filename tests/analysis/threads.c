/* SPDX-License-Identifier: GPL-3.0-or-later */

/* A seed gives the same bits however the work is spread. Kept light for ThreadSanitizer. */
#include "import/input.h"
#include "requests.h"

#include <gsl/gsl_errno.h>
#include <pthread.h>

static void test_thread_counts(gconstpointer model) {
  g_auto(Request) request = small_request(model);
  request.settings.draws = 5001;
  request.settings.solver = model ? SOLVER_DYKSTRA : SOLVER_EXACT;
  Parts wanted = small_request_parts(&request);
  g_autoptr(Findings) alone = gather(&request, wanted, NULL, 1);
  g_assert_cmphex(alone->complete, ==, wanted);
  for (guint threads = 2; threads < 8; threads += 5) {
    g_autoptr(Findings) shared = gather(&request, wanted, NULL, threads);
    g_assert_cmphex(differing_parts(alone, shared), ==, 0);
  }
}

/* Long enough to be cut into slices. */
static void test_reading(void) {
  const guint n_records = 50000;
  GString *text = g_string_new("occurrenceID,scientificName,individualCount\n");
  for (guint i = 0; i < n_records; i++)
    g_string_append_printf(text, "urn:survey:%u,Rana sp%u,2\n", i, i % 300);
  g_autoptr(GBytes) bytes = g_string_free_to_bytes(text);
  g_autoptr(Source) source = source_new_for_bytes(bytes, "records");
  g_autoptr(Input) input = input_skim(source, &(ReadingOptions){0}, job_new(NULL, 4), NULL);
  g_assert_cmpint(dataset_sample(input->dataset, 0)->frequencies->observed, ==, 300);
  g_assert_cmpint(dataset_sample(input->dataset, 0)->frequencies->individuals, ==, 2L * n_records);
}

/* The draws are merged in waves, whose lengths depend on the threads, a watcher and the clock. */
static void drop_snapshot(Findings *so_far, gpointer data) {
  findings_unref(so_far);
  ++*(int *)data;
}

static void test_watching(void) {
  g_auto(Request) request = small_request("p1");
  request.settings.draws = 30000;
  int snapshots = 0;
  g_autoptr(Findings) quiet = gather(&request, NEEDS(MARGINALS), NULL, 1), watched = findings_new(&request);
  g_assert_true(
      findings_gather(watched, NEEDS(MARGINALS), job_new(NULL, 3), drop_snapshot, &snapshots, NULL));
  g_assert_cmpint(snapshots, >, 1);
  g_assert_cmphex(differing_parts(quiet, watched), ==, 0);
}

static void test_vector_kernels(gconstpointer model) {
  Kernel usual = lanes_kernel();
  g_auto(Request) request = small_request(model);
  request.settings.draws = 1101;
  g_assert_true(lanes_set_kernel(KERNEL_PORTABLE));
  g_autoptr(Findings) portable = gather(&request, small_request_parts(&request), NULL, 2);
  for (Kernel kernel = KERNEL_AVX2; kernel <= KERNEL_AVX512 && lanes_set_kernel(kernel); kernel++) {
    g_autoptr(Findings) wide = gather(&request, small_request_parts(&request), NULL, 2);
    g_assert_cmphex(differing_parts(portable, wide), ==, 0);
  }
  lanes_set_kernel(usual);
}

static void *cancel_once_started(void *data) {
  Progress *progress = data;
  while (progress_get(progress) == 0)
    g_usleep(200);
  g_cancellable_cancel(progress->cancellable);
  return NULL;
}

static void test_cancelling_from_outside(void) {
  static const Part parts[] = {PART_MARGINALS, PART_RICHNESS, PART_KNOTS, PART_CONVERGENCE, PART_COVERAGE};
  for (gsize i = 0; i < G_N_ELEMENTS(parts); i++) {
    g_auto(Request) request = small_request("p1");
    request.settings.draws = part_info(parts[i])->study ? 1000 : 1000000000;
    request.settings.replications = parts[i] == PART_COVERAGE ? 100000 : MAX_REPLICATIONS;
    g_autoptr(GCancellable) cancellable = g_cancellable_new();
    g_autoptr(Findings) findings = findings_new(&request);
    g_autoptr(GError) error = NULL;
    Progress progress = {cancellable, 0};
    pthread_t canceller;
    g_assert_cmpint(pthread_create(&canceller, NULL, cancel_once_started, &progress), ==, 0);
    g_assert_false(findings_gather(findings, 1U << parts[i], job_new(&progress, 3), NULL, NULL, &error));
    pthread_join(canceller, NULL);
    g_assert_error(error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
    g_assert_cmphex(findings->complete, ==, NEEDS(PMF));
  }
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  gsl_set_error_handler_off();
  g_test_add_data_func("/threads/file", NULL, test_thread_counts);
  g_test_add_data_func("/threads/model", "p3", test_thread_counts);
  g_test_add_func("/threads/watching", test_watching);
  g_test_add_data_func("/threads/vector-kernels/short-blocks", NULL, test_vector_kernels);
  g_test_add_data_func("/threads/vector-kernels/long-blocks", "20:1,190:1", test_vector_kernels);
  g_test_add_func("/threads/cancelling-from-outside", test_cancelling_from_outside);
  g_test_add_func("/threads/reading", test_reading);
  return g_test_run();
}
