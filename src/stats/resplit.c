/* Individuals are not dealt one by one. If each goes to the first part with the same chance, that part is a
 * uniformly random subset, given its size. Moving uniformly random individuals across keeps it so, and the
 * size is off by only about √n. So the cost follows the distinct counts, and hardly grows with n. */
#include "stats/resplit.h"

#include "stats/resample.h"

enum {
  MOST_SINGLE_MOVES = 200
};

/* So many species have these counts in the two parts. */
typedef struct {
  gint64 counts[2], species;
} SplitClass;

typedef struct {
  GArray *classes;
  gint64 sizes[2];
} Split;

static void add_moved(Split *self, SplitClass class, int from, gint64 moved, gint64 species) {
  class.counts[from] -= moved;
  class.counts[!from] += moved;
  class.species = species;
  self->sizes[from] -= moved * species;
  self->sizes[!from] += moved * species;
  if (species > 0)
    g_array_append_val(self->classes, class);
}

static void move_about(Split *self, int from, gint64 count, Random *random) {
  double chance = (double)count / (double)self->sizes[from];
  g_autoptr(GArray) before = self->classes, outcomes = g_array_new(FALSE, FALSE, sizeof(FrequencyClass));
  self->classes = g_array_new(FALSE, FALSE, sizeof(SplitClass));
  for (guint i = 0; i < before->len; i++) {
    SplitClass class = g_array_index(before, SplitClass, i);
    resample_add_binomials(class.species, class.counts[from], chance, random, g_array_set_size(outcomes, 0));
    for (guint k = 0; k < outcomes->len; k++) {
      FrequencyClass outcome = g_array_index(outcomes, FrequencyClass, k);
      add_moved(self, class, from, outcome.abundance, outcome.species);
    }
  }
}

static void move_one(Split *self, int from, Random *random) {
  gint64 chosen = random_below(random, self->sizes[from]);
  SplitClass *class = (SplitClass *)self->classes->data;
  while ((chosen -= class->counts[from] * class->species) >= 0)
    class ++;
  class->species--;
  add_moved(self, *class, from, 1, 1);
}

static void finish(const GArray *classes, Frequencies **parts) {
  g_autofree FrequencyClass *margin = g_new(FrequencyClass, classes->len);
  for (int side = 0; side < 2; side++) {
    for (guint i = 0; i < classes->len; i++) {
      SplitClass class = g_array_index(classes, SplitClass, i);
      margin[i] = (FrequencyClass){class.counts[side], class.species};
    }
    parts[side] = frequencies_new(margin, classes->len, 1, 0);
  }
}

void resplit_individuals(const Frequencies *pooled, gint64 size, Random *random, Frequencies **parts) {
  g_assert(pooled->units == 0 && pooled->open_from == 0 && size > 0 && size < pooled->individuals);
  Split self = {g_array_new(FALSE, FALSE, sizeof(SplitClass)), {0, pooled->individuals}};
  for (gsize i = 0; i < pooled->n_classes; i++)
    g_array_append_vals(self.classes,
                        &(SplitClass){{0, pooled->classes[i].abundance}, pooled->classes[i].species}, 1);
  for (gint64 excess; (excess = self.sizes[0] - size) != 0;) {
    if (ABS(excess) > MOST_SINGLE_MOVES)
      move_about(&self, excess < 0, ABS(excess), random);
    else
      move_one(&self, excess < 0, random);
  }
  finish(self.classes, parts);
  g_array_unref(self.classes);
}

void resplit_units(const UnitSet *pooled, guint size, Random *random, Frequencies **parts) {
  g_assert(size > 0 && size < pooled->n_units);
  g_autofree guint *units = g_memdup2(pooled->units, pooled->n_units * sizeof *units);
  for (guint i = 0; i < size; i++) {
    guint other = i + (guint)random_below(random, pooled->n_units - i), unit = units[other];
    units[other] = units[i];
    units[i] = unit;
  }
  parts[0] = unit_set_frequencies(&(UnitSet){pooled->matrix, units, size});
  parts[1] = unit_set_frequencies(&(UnitSet){pooled->matrix, units + size, pooled->n_units - size});
}

void resplit_detections(const Frequencies *pooled, gint64 size, Random *random, Frequencies **parts) {
  g_assert(size > 0 && size < pooled->units && pooled->open_from == 0);
  g_autoptr(GArray) classes = g_array_new(FALSE, FALSE, sizeof(SplitClass));
  for (gsize i = 0; i < pooled->n_classes; i++)
    for (gint64 species = 0; species < pooled->classes[i].species; species++) {
      gint64 found = pooled->classes[i].abundance,
             here = random_hypergeometric(random, pooled->units, found, size);
      g_array_append_vals(classes, &(SplitClass){{here, found - here}, 1}, 1);
    }
  finish(classes, parts);
  parts[0]->units = size;
  parts[1]->units = pooled->units - size;
}
