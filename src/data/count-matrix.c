/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "data/count-matrix.h"

#include <stdlib.h>

enum {
  LONGEST_PACKED_CELL = 5 + 9, /* 32 bits and 63 bits */
  SHORTEST_PACKED_CELL = 2,
  FIRST_CAPACITY = 24,
  /* Sorting a cell takes as long as looking at so many species. */
  SPECIES_PER_SORTED_CELL = 64,
  NAME_BLOCK_BYTES = 1 << 14
};

typedef struct {
  guint8 *bytes; /* its packed cells */
  gsize length;
  gsize capacity;
  gint64 total;
  const char *name;
  guint n_cells;
  guint species_end; /* one past the species of the last cell */
  gboolean needs_sorting;
} Unit;

struct CountMatrix {
  DataKind kind;
  guint n_species;
  const char **species_names; /* NULL when none has a name */
  GArray *units;
  GStringChunk *texts;
};

struct CountMatrixBuilder {
  CountMatrix *matrix;
  gboolean overflows;
};

static Unit *unit_at(const CountMatrix *self, guint unit) {
  g_assert(unit < self->units->len);

  return &g_array_index(self->units, Unit, unit);
}

static void count_matrix_clear(gpointer data) {
  CountMatrix *self = data;

  for (guint unit = 0; unit < self->units->len; unit++)
    g_free(unit_at(self, unit)->bytes);

  g_array_unref(self->units);
  g_free(self->species_names);
  g_string_chunk_free(self->texts);
}

CountMatrix *count_matrix_ref(CountMatrix *self) {
  return g_atomic_rc_box_acquire(self);
}

void count_matrix_unref(CountMatrix *self) {
  g_atomic_rc_box_release_full(self, count_matrix_clear);
}

void count_matrix_set_kind(CountMatrix *self, DataKind kind) {
  self->kind = kind;
}

DataKind count_matrix_kind(const CountMatrix *self) {
  return self->kind;
}

guint count_matrix_n_species(const CountMatrix *self) {
  return self->n_species;
}

guint count_matrix_n_units(const CountMatrix *self) {
  return self->units->len;
}

gboolean count_matrix_names_any_species(const CountMatrix *self) {
  return self->species_names != NULL;
}

const char *count_matrix_species_name(const CountMatrix *self, guint species) {
  g_assert(species < self->n_species);

  return self->species_names ? self->species_names[species] : NULL;
}

const char *count_matrix_unit_name(const CountMatrix *self, guint unit) {
  return unit_at(self, unit)->name;
}

guint count_matrix_unit_richness(const CountMatrix *self, guint unit) {
  return unit_at(self, unit)->n_cells;
}

gint64 count_matrix_unit_total(const CountMatrix *self, guint unit) {
  return unit_at(self, unit)->total;
}

UnitCell count_matrix_before_cells(const CountMatrix *self, guint unit) {
  const Unit *here = unit_at(self, unit);

  /* Steps count from the species before the first, which is -1 in unsigned arithmetic. */
  return (UnitCell){
      .species = G_MAXUINT,
      .next = here->bytes,
      .end = here->bytes ? here->bytes + here->length : NULL,
  };
}

CountMatrixBuilder *count_matrix_builder_new(void) {
  CountMatrixBuilder *self = g_new0(CountMatrixBuilder, 1);

  self->matrix = g_atomic_rc_box_new0(CountMatrix);
  self->matrix->units = g_array_new(FALSE, FALSE, sizeof(Unit));
  self->matrix->texts = g_string_chunk_new(NAME_BLOCK_BYTES);

  return self;
}

void count_matrix_builder_free(CountMatrixBuilder *self) {
  g_clear_pointer(&self->matrix, count_matrix_unref);
  g_free(self);
}

guint count_matrix_builder_add_unit(CountMatrixBuilder *self, const char *name) {
  g_assert(self->matrix != NULL);
  g_assert(name != NULL);

  Unit unit = {.name = g_string_chunk_insert(self->matrix->texts, name)};
  g_array_append_val(self->matrix->units, unit);

  return self->matrix->units->len - 1;
}

static void resize_unit(Unit *unit, gsize capacity) {
  unit->capacity = capacity;
  unit->bytes = g_realloc(unit->bytes, capacity);
}

void count_matrix_builder_expect(CountMatrixBuilder *self, gsize n_cells) {
  g_return_if_fail(self->matrix != NULL);

  /* One part in so many is added, for longer cells and for units a little above the mean. */
  const gsize margin = 8;
  gsize n_units = self->matrix->units->len;
  gsize bytes = SHORTEST_PACKED_CELL * n_cells / MAX(n_units, 1);
  bytes += bytes / margin;

  for (guint index = 0; index < n_units; index++) {
    Unit *unit = unit_at(self->matrix, index);

    if (bytes > MAX(unit->capacity, FIRST_CAPACITY))
      resize_unit(unit, bytes);
  }
}

/* Returns the end of what it wrote. */
static inline guint8 *pack(guint8 *out, guint64 number) {
  while (G_UNLIKELY(number >= PACKED_CONTINUES)) {
    *out++ = (guint8)(number | PACKED_CONTINUES);
    number >>= PACKED_BITS;
  }

  *out++ = (guint8)number;
  return out;
}

static inline void append_cell(Unit *unit, guint species, gint64 count) {
  if (G_UNLIKELY(unit->length + LONGEST_PACKED_CELL > unit->capacity))
    resize_unit(unit, unit->capacity + MAX(unit->capacity / 2, FIRST_CAPACITY));

  /* A step backwards wraps around, and is still read back right. */
  guint step = species + 1 - unit->species_end;
  gboolean is_out_of_order = species < unit->species_end;

  unit->needs_sorting |= is_out_of_order;
  unit->species_end = species + 1;
  unit->n_cells++;

  guint8 *start = unit->bytes;
  guint8 *end = pack(start + unit->length, step);
  end = pack(end, (guint64)count);
  unit->length = (gsize)(end - start);
}

void count_matrix_builder_add(CountMatrixBuilder *self, guint species, guint unit, gint64 count) {
  g_assert(count >= 0 && species < G_MAXUINT);

  Unit *here = unit_at(self->matrix, unit);
  if (count == 0)
    return;

  if (G_UNLIKELY(__builtin_add_overflow(here->total, count, &here->total)))
    self->overflows = TRUE;

  append_cell(here, species, count);
}

static gboolean total_fits(const CountMatrix *self) {
  gint64 total = 0;

  for (guint unit = 0; unit < self->units->len; unit++) {
    if (__builtin_add_overflow(total, unit_at(self, unit)->total, &total))
      return FALSE;
  }

  return TRUE;
}

static int compare_species(const void *a, const void *b) {
  guint left = *(const guint *)a;
  guint right = *(const guint *)b;

  return (left > right) - (left < right);
}

/* Fills @found with the species whose sums are not 0, in order. It has no branch, which would be a coin toss.
 */
static void list_nonzero(const gint64 *sums, guint *found, guint n_found) {
  guint n_listed = 0;

  for (guint species = 0; n_listed < n_found; species++) {
    found[n_listed] = species;
    n_listed += sums[species] != 0;
  }
}

/* Also sums repeats, and returns whether there were any. @sums is by species, and all 0 before and after. */
static gboolean sort_cells(CountMatrix *self, guint index, gint64 *sums) {
  Unit *unit = unit_at(self, index);
  guint n_cells = unit->n_cells;

  g_autofree guint *found = g_new(guint, MIN(n_cells, self->n_species));
  guint n_found = 0;
  FOR_UNIT_CELLS (cell, self, index) {
    g_assert(cell.species < self->n_species);

    if (sums[cell.species] == 0)
      found[n_found++] = cell.species;
    sums[cell.species] += cell.count;
  }

  gboolean is_sparse = n_found < self->n_species / SPECIES_PER_SORTED_CELL;
  if (is_sparse)
    qsort(found, n_found, sizeof *found, compare_species);
  else
    list_nonzero(sums, found, n_found);

  unit->length = 0;
  unit->n_cells = 0;
  unit->species_end = 0;
  unit->needs_sorting = FALSE;

  for (guint i = 0; i < n_found; i++) {
    append_cell(unit, found[i], sums[found[i]]);
    sums[found[i]] = 0;
  }

  return n_found < n_cells;
}

/* Sorts each unit, and frees its spare room. Returns whether any counts were summed. */
static gboolean tidy_units(CountMatrix *self) {
  g_autofree gint64 *sums = NULL;
  gboolean had_repeats = FALSE;

  for (guint index = 0; index < self->units->len; index++) {
    Unit *unit = unit_at(self, index);
    g_assert(unit->species_end <= self->n_species);

    if (unit->needs_sorting) {
      if (!sums)
        sums = g_new0(gint64, self->n_species);

      had_repeats |= sort_cells(self, index, sums);
    }

    resize_unit(unit, unit->length);
  }

  return had_repeats;
}

static void copy_species_names(CountMatrix *self, const char *const *names) {
  for (guint species = 0; species < self->n_species; species++) {
    if (!names[species])
      continue;

    if (!self->species_names)
      self->species_names = g_new0(const char *, self->n_species);

    self->species_names[species] = g_string_chunk_insert(self->texts, names[species]);
  }
}

CountMatrix *count_matrix_builder_finish(CountMatrixBuilder *self, DataKind kind,
                                         const char *const *species_names, guint n_species,
                                         gboolean *had_repeats) {
  g_return_val_if_fail(self->matrix != NULL, NULL);

  if (self->overflows || !total_fits(self->matrix))
    return NULL;

  CountMatrix *matrix = g_steal_pointer(&self->matrix);
  matrix->kind = kind;
  matrix->n_species = n_species;

  gboolean summed_any = tidy_units(matrix);
  if (had_repeats)
    *had_repeats = summed_any;

  if (species_names)
    copy_species_names(matrix, species_names);

  return matrix;
}

CountMatrix *count_matrix_add_empty_units(const CountMatrix *self, guint n_kept, const GPtrArray *names) {
  g_return_val_if_fail(n_kept <= self->units->len, NULL);
  g_return_val_if_fail(names != NULL, NULL);

  g_autoptr(CountMatrixBuilder) builder = count_matrix_builder_new();

  for (guint unit = 0; unit < n_kept; unit++) {
    count_matrix_builder_add_unit(builder, count_matrix_unit_name(self, unit));

    FOR_UNIT_CELLS (cell, self, unit) {
      count_matrix_builder_add(builder, cell.species, unit, cell.count);
    }
  }

  for (guint i = 0; i < names->len; i++)
    count_matrix_builder_add_unit(builder, names->pdata[i]);

  return count_matrix_builder_finish(builder, self->kind, self->species_names, self->n_species, NULL);
}
