/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/examples.h"

#include <glib/gi18n.h>

const Example examples[N_EXAMPLES] = {
    {
        .name = "butterflies",
        .title = N_("Malayan butterflies"),
        .description = N_("620 species in a frequency table. Fisher, Corbet and Williams (1943)"),
    },
    {
        .name = "cottontail",
        .title = N_("Cottontail rabbits"),
        .description = N_("76 animals by the times they were caught. As analysed by Chao (1987)"),
        /* Translators: what the example counts, as PLURAL,SINGULAR. */
        .noun = N_("rabbits,rabbit"),
    },
    {
        .name = "barro-colorado",
        .title = N_("Barro Colorado Island trees"),
        .description = N_("225 species in 50 forest plots. Condit et al. (2002)"),
    },
    {
        .name = "ants",
        .title = N_("Costa Rican ants"),
        .description = N_("241 species by their presence in 230 samples. Longino and Colwell (2011)"),
    },
    {
        .name = "mites",
        .title = N_("Mites in peat moss"),
        .description = N_("35 species in 70 soil cores, from dry to wet. Borcard and Legendre (1994)"),
    },
};

Source *example_open(const char *name) {
  g_return_val_if_fail(name != NULL, NULL);

  g_autofree char *file_name = g_strconcat(name, ".csv", NULL);
  g_autofree char *path = g_strconcat("/app/unseen/Unseen/examples/", file_name, NULL);
  g_autoptr(GBytes) bytes = g_resources_lookup_data(path, G_RESOURCE_LOOKUP_FLAGS_NONE, NULL);
  if (!bytes)
    return NULL;

  Source *source = source_new_for_bytes(bytes, file_name);
  source->example = g_strdup(name);

  return source;
}

const char *example_noun(const char *name) {
  for (guint i = 0; i < N_EXAMPLES; i++) {
    if (g_strcmp0(examples[i].name, name) == 0)
      return examples[i].noun;
  }

  return NULL;
}
