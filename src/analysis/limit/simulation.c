/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "analysis/limit/simulation.h"

#include <string.h>

enum {
  BLOCK_DRAWS = 1024,
  PILOT_DRAWS = 512,
  WAVE_MICROSECONDS = 60000,
  MOST_WAVE_MOMENTS = 1 << 17
};

typedef struct {
  LimitSampler *sampler;
  Lanes *room;
  LaneMoments *moments;
  guint32 *slots;
} Worker;

typedef struct {
  const Simulation *simulation;
  Job job;
  Worker *workers;
  double *bins_per_unit;
  gint64 first_block;
  Moments *block_moments; /* of the wave, by block and series: sums of doubles must merge in order */
} Run;

static LimitSampler *new_sampler(const Simulation *simulation, gsize n_projected) {
  LimitSampler *sampler =
      limit_sampler_new(simulation->window, simulation->solver, (guint)simulation->settings->max_cycles);
  sampler->pmf_scale = simulation->pmf_scale;
  sampler->n_projected = n_projected;
  return sampler;
}

static void worker_start(Worker *self, const Simulation *simulation) {
  self->sampler = new_sampler(simulation, simulation->window->shown);
  self->room = lanes_new(simulation->n_series);
  self->moments = g_aligned_alloc(simulation->n_series, sizeof(LaneMoments), _Alignof(LaneMoments));
  self->slots = g_new0(guint32, simulation->n_series * DISTRIBUTION_SLOTS);
}

static void worker_clear(Worker *self) {
  g_clear_pointer(&self->sampler, limit_sampler_free);
  g_aligned_free(self->room);
  g_aligned_free(self->moments);
  g_free(self->slots);
}

static void draw_block(Run *run, Worker *worker, guint64 block, gint64 draws, Moments *moments) {
  const Simulation *simulation = run->simulation;
  Random random = random_for_block(simulation->settings->seed, simulation->stream, block);
  gboolean is_slow = worker->sampler->solver != SOLVER_EXACT || simulation->window->length > 100;
  for (gsize s = 0; s < simulation->n_series; s++)
    lane_moments_reset(&worker->moments[s]);
  for (; draws > 0 && !(is_slow && job_is_cancelled(run->job)); draws -= LANE_COUNT) {
    int used = (int)MIN(draws, LANE_COUNT);
    limit_sampler_draw(worker->sampler, &random, used);
    const Lanes *values = simulation->statistic(simulation, worker->sampler, &random, worker->room);
    distribution_tally(values, simulation->n_series, used, run->bins_per_unit, worker->moments,
                       worker->slots);
  }
  for (gsize s = 0; s < simulation->n_series; s++)
    moments[s] = lane_moments_collect(&worker->moments[s]);
}

static void run_block(gpointer context, gint64 block, guint index) {
  Run *run = context;
  const Simulation *simulation = run->simulation;
  if (!run->workers[index].sampler)
    worker_start(&run->workers[index], simulation);
  draw_block(run, &run->workers[index], (guint64)block,
             MIN(BLOCK_DRAWS, simulation->draws - block * BLOCK_DRAWS),
             run->block_moments + (gsize)(block - run->first_block) * simulation->n_series);
}

/* A few draws of their own set the range of each histogram. */
static void run_pilot(Run *run, Distribution *laws) {
  const Simulation *simulation = run->simulation;
  Worker *worker = &run->workers[0];
  worker_start(worker, simulation);
  worker->sampler->solver = SOLVER_EXACT;
  draw_block(run, worker, G_MAXUINT64, PILOT_DRAWS, run->block_moments);
  worker->sampler->solver = simulation->solver;
  for (gsize s = 0; s < simulation->n_series; s++) {
    distribution_init(&laws[s], run->block_moments[s], PILOT_DRAWS);
    run->bins_per_unit[s] = 1 / distribution_bin_width(&laws[s]);
  }
  memset(worker->slots, 0, simulation->n_series * DISTRIBUTION_SLOTS * sizeof *worker->slots);
}

static CycleCount merge_wave(Run *run, gint64 end, Distribution *laws) {
  gsize n_series = run->simulation->n_series;
  CycleCount cycles = {0};
  for (gsize i = 0; i < (gsize)(end - run->first_block) * n_series; i++)
    moments_merge(&laws[i % n_series].moments, run->block_moments[i]);
  for (Worker *worker = run->workers; worker < run->workers + run->job.threads; worker++) {
    if (!worker->sampler)
      continue;
    for (gsize s = 0; s < n_series; s++)
      for (gsize slot = 0; slot < DISTRIBUTION_SLOTS; slot++)
        laws[s].slots[slot] += worker->slots[s * DISTRIBUTION_SLOTS + slot];
    memset(worker->slots, 0, n_series * DISTRIBUTION_SLOTS * sizeof *worker->slots);
    cycles.total += worker->sampler->cycles.total;
    cycles.most = MAX(cycles.most, worker->sampler->cycles.most);
    cycles.unconverged += worker->sampler->cycles.unconverged;
  }
  for (gsize s = 0; s < n_series; s++)
    laws[s].count = MIN(end * BLOCK_DRAWS, run->simulation->draws);
  return cycles;
}

Distribution *simulation_run(const Simulation *self, Job job, CycleCount *cycles) {
  g_assert(self->n_series > 0 && self->draws >= 0 && self->statistic && job.threads > 0);
  gint64 n_blocks = (self->draws + BLOCK_DRAWS - 1) / BLOCK_DRAWS;
  gint64 longest_wave = CLAMP(MOST_WAVE_MOMENTS / (gint64)self->n_series, 1, MAX(n_blocks, 1));
  gint64 wave = self->watcher ? job.threads : 64 * job.threads;
  g_autofree Distribution *laws = g_new0(Distribution, self->n_series);
  g_autofree Worker *workers = g_new0(Worker, job.threads);
  g_autofree double *bins_per_unit = g_new0(double, self->n_series);
  g_autofree Moments *block_moments = g_new(Moments, (gsize)longest_wave * self->n_series);
  Run run = {self, job, workers, bins_per_unit, 0, block_moments};
  run_pilot(&run, laws);
  while (run.first_block < n_blocks) {
    gint64 end = MIN(run.first_block + MIN(wave, longest_wave), n_blocks), started = g_get_monotonic_time();
    if (!job_for_range(job, run.first_block, end, n_blocks, run_block, &run))
      break;
    CycleCount so_far = merge_wave(&run, end, laws);
    if (cycles)
      *cycles = so_far;
    if (self->watcher && end < n_blocks)
      self->watcher(laws, so_far, self->watcher_data);
    if (g_get_monotonic_time() - started < WAVE_MICROSECONDS)
      wave = MIN(2 * wave, longest_wave);
    run.first_block = end;
  }
  for (guint i = 0; i < job.threads; i++)
    worker_clear(&workers[i]);
  return job_is_cancelled(job) ? NULL : g_steal_pointer(&laws);
}

gboolean simulation_replay(const Simulation *self, Job job, DrawVisitor visitor, gpointer data) {
  g_autoptr(LimitSampler) sampler = new_sampler(self, self->needs_only_gaussian ? 0 : self->window->length);
  Random random = {{0}};
  for (gint64 done = 0; done < self->draws; done += LANE_COUNT) {
    if (done % BLOCK_DRAWS == 0)
      random = random_for_block(self->settings->seed, self->stream, (guint64)(done / BLOCK_DRAWS));
    if (done % BLOCK_DRAWS == 0 && job.span > 0)
      progress_set(job.progress, job.from + job.span * (double)done / (double)self->draws);
    int used = (int)MIN(self->draws - done, LANE_COUNT);
    limit_sampler_draw(sampler, &random, used);
    if (job_is_cancelled(job) || !visitor(sampler, used, data))
      return FALSE;
  }
  return TRUE;
}
