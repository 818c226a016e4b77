/* SPDX-License-Identifier: GPL-3.0-or-later */

/* A block is the draws of one generator, and one thread takes it whole. A wave is the blocks that run between
 * two merges of the threads' tallies into the laws. A watcher sees the laws after each wave. */
#include "analysis/limit/simulation.h"

#include <string.h>

enum {
  BLOCK_DRAWS = 1024,
  PILOT_DRAWS = 512,

  /* Waves double in length until one takes this long. */
  WAVE_MICROSECONDS = 60000,
  /* The first wave's blocks for each thread, when nobody waits to see it. */
  UNWATCHED_BLOCKS = 64,
  /* Bounds the memory of a wave, and so its length. */
  MOST_WAVE_MOMENTS = 1 << 17,

  /* Past this many classes, a block takes too long for a cancellation to wait for its end. */
  LONGEST_QUICK_WINDOW = 100
};

/* No other block has this number. */
#define PILOT_BLOCK G_MAXUINT64

/* What one thread draws with. It is zeroed until the thread takes its first block. */
typedef struct {
  LimitSampler *sampler;
  Lanes *room;          /* for the statistic */
  LaneMoments *moments; /* of the block, by series */
  guint32 *slots;       /* the histograms of the wave, by series */
} Worker;

typedef struct {
  const Simulation *simulation;
  Job job;
  gint64 n_blocks;
  gint64 longest_wave;
  Worker *workers;
  double *bins_per_unit; /* by series */

  gint64 first_block;     /* of the wave */
  Moments *block_moments; /* of the wave, by block and series: sums of doubles must merge in order */
} Run;

static LimitSampler *new_sampler(const Simulation *simulation, gsize n_projected) {
  guint max_cycles = (guint)simulation->settings->max_cycles;
  LimitSampler *sampler = limit_sampler_new(simulation->window, simulation->solver, max_cycles);

  sampler->pmf_scale = simulation->pmf_scale;
  sampler->n_projected = n_projected;

  return sampler;
}

static Random random_of_block(const Simulation *simulation, guint64 block) {
  return random_for_block(simulation->settings->seed, simulation->stream, block);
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

static void worker_empty_slots(Worker *self, gsize n_series) {
  memset(self->slots, 0, n_series * DISTRIBUTION_SLOTS * sizeof *self->slots);
}

static void run_init(Run *self, const Simulation *simulation, Job job) {
  gsize n_series = simulation->n_series;
  gint64 n_blocks = (simulation->draws + BLOCK_DRAWS - 1) / BLOCK_DRAWS;
  gint64 longest_wave = CLAMP(MOST_WAVE_MOMENTS / (gint64)n_series, 1, MAX(n_blocks, 1));

  *self = (Run){
      .simulation = simulation,
      .job = job,
      .n_blocks = n_blocks,
      .longest_wave = longest_wave,
      .workers = g_new0(Worker, job.threads),
      .bins_per_unit = g_new0(double, n_series),
      .block_moments = g_new(Moments, n_series * (gsize)longest_wave),
  };
}

static void run_clear(Run *self) {
  for (guint i = 0; i < self->job.threads; i++)
    worker_clear(&self->workers[i]);

  g_free(self->workers);
  g_free(self->bins_per_unit);
  g_free(self->block_moments);
}

/* Where those of a block of this wave go, one a series. */
static Moments *moments_of_block(const Run *run, gint64 block) {
  return run->block_moments + (gsize)(block - run->first_block) * run->simulation->n_series;
}

/* Adds to the worker's histograms, and sets the @moments. */
static void draw_block(Run *run, Worker *worker, guint64 block, gint64 draws, Moments *moments) {
  const Simulation *simulation = run->simulation;
  Random random = random_of_block(simulation, block);
  gboolean is_slow =
      worker->sampler->solver != SOLVER_EXACT || simulation->window->length > LONGEST_QUICK_WINDOW;

  for (gsize s = 0; s < simulation->n_series; s++)
    lane_moments_reset(&worker->moments[s]);

  for (gint64 left = draws; left > 0; left -= LANE_COUNT) {
    if (is_slow && job_is_cancelled(run->job))
      break;

    int used = (int)MIN(left, LANE_COUNT);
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
  Worker *worker = &run->workers[index];
  gint64 draws = MIN(BLOCK_DRAWS, run->simulation->draws - block * BLOCK_DRAWS);

  if (!worker->sampler)
    worker_start(worker, run->simulation);

  draw_block(run, worker, (guint64)block, draws, moments_of_block(run, block));
}

/* A few draws of their own set the range of each histogram. */
static void run_pilot(Run *run, Distribution *laws) {
  const Simulation *simulation = run->simulation;
  Worker *worker = &run->workers[0];

  worker_start(worker, simulation);

  worker->sampler->solver = SOLVER_EXACT;
  draw_block(run, worker, PILOT_BLOCK, PILOT_DRAWS, run->block_moments);
  worker->sampler->solver = simulation->solver;

  for (gsize s = 0; s < simulation->n_series; s++) {
    distribution_init(&laws[s], run->block_moments[s], PILOT_DRAWS);
    run->bins_per_unit[s] = 1 / distribution_bin_width(&laws[s]);
  }

  worker_empty_slots(worker, simulation->n_series);
}

static void move_slots(Worker *worker, Distribution *laws, gsize n_series) {
  for (gsize s = 0; s < n_series; s++)
    for (gsize slot = 0; slot < DISTRIBUTION_SLOTS; slot++)
      laws[s].slots[slot] += worker->slots[s * DISTRIBUTION_SLOTS + slot];

  worker_empty_slots(worker, n_series);
}

/* The wave ends before the block @end. */
static void merge_wave(Run *run, gint64 end, Distribution *laws) {
  gsize n_series = run->simulation->n_series;

  for (gint64 block = run->first_block; block < end; block++) {
    const Moments *moments = moments_of_block(run, block);

    for (gsize s = 0; s < n_series; s++)
      moments_merge(&laws[s].moments, moments[s]);
  }

  for (guint i = 0; i < run->job.threads; i++)
    if (run->workers[i].sampler)
      move_slots(&run->workers[i], laws, n_series);

  for (gsize s = 0; s < n_series; s++)
    laws[s].count = MIN(end * BLOCK_DRAWS, run->simulation->draws);
}

/* Of all the waves so far. */
static CycleCount count_cycles(const Run *run) {
  CycleCount cycles = {0};

  for (guint i = 0; i < run->job.threads; i++) {
    const LimitSampler *sampler = run->workers[i].sampler;
    if (!sampler)
      continue;

    cycles.total += sampler->cycles.total;
    cycles.most = MAX(cycles.most, sampler->cycles.most);
    cycles.unconverged += sampler->cycles.unconverged;
  }

  return cycles;
}

static void run_waves(Run *run, Distribution *laws) {
  const Simulation *simulation = run->simulation;
  gint64 blocks_per_thread = simulation->watcher ? 1 : UNWATCHED_BLOCKS;
  gint64 length = MIN(blocks_per_thread * run->job.threads, run->longest_wave);

  while (run->first_block < run->n_blocks) {
    gint64 end = MIN(run->first_block + length, run->n_blocks);
    gint64 started = g_get_monotonic_time();

    if (!job_for_range(run->job, run->first_block, end, run->n_blocks, run_block, run))
      return;

    merge_wave(run, end, laws);
    if (simulation->watcher && end < run->n_blocks)
      simulation->watcher(laws, count_cycles(run), simulation->watcher_data);

    if (g_get_monotonic_time() - started < WAVE_MICROSECONDS)
      length = MIN(2 * length, run->longest_wave);
    run->first_block = end;
  }
}

Distribution *simulation_run(const Simulation *self, Job job, CycleCount *cycles) {
  g_return_val_if_fail(self != NULL, NULL);
  g_return_val_if_fail(self->statistic != NULL && self->n_series > 0, NULL);
  g_return_val_if_fail(self->draws >= 0, NULL);
  g_return_val_if_fail(job.threads > 0, NULL);

  g_autofree Distribution *laws = g_new0(Distribution, self->n_series);
  Run run;

  run_init(&run, self, job);
  run_pilot(&run, laws);
  run_waves(&run, laws);
  if (cycles)
    *cycles = count_cycles(&run);
  run_clear(&run);

  if (job_is_cancelled(job))
    return NULL;

  return g_steal_pointer(&laws);
}

/* FALSE when cancelled, or stopped by the @visitor. */
static gboolean replay_block(const Simulation *self, LimitSampler *sampler, gint64 block, Job job,
                             DrawVisitor visitor, gpointer data) {
  Random random = random_of_block(self, (guint64)block);
  gint64 draws = MIN(BLOCK_DRAWS, self->draws - block * BLOCK_DRAWS);

  for (gint64 left = draws; left > 0; left -= LANE_COUNT) {
    int used = (int)MIN(left, LANE_COUNT);

    limit_sampler_draw(sampler, &random, used);

    if (job_is_cancelled(job))
      return FALSE;
    if (!visitor(sampler, used, data))
      return FALSE;
  }

  return TRUE;
}

gboolean simulation_replay(const Simulation *self, Job job, DrawVisitor visitor, gpointer data) {
  g_return_val_if_fail(self != NULL, FALSE);
  g_return_val_if_fail(visitor != NULL, FALSE);

  gsize n_projected = self->needs_only_gaussian ? 0 : self->window->length;
  g_autoptr(LimitSampler) sampler = new_sampler(self, n_projected);

  for (gint64 done = 0; done < self->draws; done += BLOCK_DRAWS) {
    if (job.span > 0)
      progress_set(job.progress, job.from + job.span * (double)done / (double)self->draws);

    if (!replay_block(self, sampler, done / BLOCK_DRAWS, job, visitor, data))
      return FALSE;
  }

  return TRUE;
}
