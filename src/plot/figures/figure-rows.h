/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Every figure, one row each: FIGURE(name, builder, title, the part that it shows, then other members of its
 * FigureKind). The builder is in NAME.c, which meson.build finds by reading the rows.
 *
 * BUTTON(page, n) makes it the nth button of a FigurePage, and MENU(page, n) the nth entry under More. A page
 * opens on its first button. The order of the rows is that of --help, and settles equal numbers.
 *
 * catalogue.h and catalogue.c include this file, each time with another FIGURE. */

/* clang-format off */
FIGURE("fit", build_fit_figure, N_("Fitted counts"), PART_RICHNESS,
       BUTTON(FIT, 1), BUTTON(LABORATORY, 2), .speaks_of_total = TRUE)
FIGURE("forecast", build_forecast_figure, N_("Forecast"), PART_FORECAST,
       BUTTON(FIT, 2), .needs_total = TRUE, .speaks_of_total = TRUE)
FIGURE("band", build_band_figure, N_("Confidence band"), PART_BAND,
       BUTTON(FIT, 3), BUTTON(LIMIT, 2), .speaks_of_total = TRUE)
FIGURE("total", build_total_figure, N_("Law of the total"), PART_TOTAL_LAW,
       MENU(FIT, 2), .needs_total = TRUE, .speaks_of_total = TRUE)
FIGURE("certificate", build_certificate_figure, N_("Certificate"), PART_RICHNESS,
       MENU(FIT, 4), MENU(LABORATORY, 2))
FIGURE("mixture", build_mixture_figure, N_("Mixture weights"), PART_PMF,
       MENU(FIT, 3))

FIGURE("estimators", build_estimators_figure, N_("Estimators"), PART_RICHNESS,
       BUTTON(COMPARE, 4), .extras = NEEDS(BOOTSTRAP), .needs_total = TRUE, .speaks_of_total = TRUE)
FIGURE("samples", build_samples_figure, N_("Samples"), PART_SAMPLES,
       MENU(COMPARE, 4), .needs_several_samples = TRUE)
FIGURE("accumulation", build_accumulation_figure, N_("Accumulation curve"), PART_ACCUMULATION,
       MENU(COMPARE, 5), .needs_total = TRUE, .speaks_of_total = TRUE)
FIGURE("effects", build_effects_figure, N_("Effects"), PART_EFFECTS,
       BUTTON(COMPARE, 5), .needs_several_samples = TRUE)
FIGURE("diversity", build_diversity_figure, N_("Diversity"), PART_COMPARISON,
       BUTTON(COMPARE, 1), .needs_several_samples = TRUE)
FIGURE("differences", build_differences_figure, N_("Differences"), PART_COMPARISON,
       MENU(COMPARE, 1), .needs_several_samples = TRUE)
FIGURE("curves", build_curves_figure, N_("Curves"), PART_CURVES,
       BUTTON(COMPARE, 2))
FIGURE("completeness", build_completeness_figure, N_("Completeness"), PART_CURVES,
       MENU(COMPARE, 2))
FIGURE("similarity", build_similarity_figure, N_("Similarity"), PART_SIMILARITY,
       BUTTON(COMPARE, 3), .needs_several_samples = TRUE)
FIGURE("ranks", build_ranks_figure, N_("Ranks"), PART_RANKS,
       MENU(COMPARE, 3))

FIGURE("marginals", build_marginals_figure, N_("Marginals"), PART_MARGINALS,
       BUTTON(LIMIT, 1), .extras = NEEDS(UNSEEN) | NEEDS(PERTURBED) | NEEDS(FINITE))
FIGURE("qq", build_qq_figure, N_("Q–Q plots"), PART_MARGINALS,
       MENU(LIMIT, 1), .extras = NEEDS(FINITE))
FIGURE("correlations", build_correlations_figure, N_("Correlations"), PART_CORRELATIONS,
       MENU(LIMIT, 2))
FIGURE("blocks", build_blocks_figure, N_("Localization"), PART_MARGINALS,
       MENU(LIMIT, 3))

FIGURE("model", build_model_figure, N_("Model"), PART_PMF,
       BUTTON(LABORATORY, 1))
FIGURE("knots", build_knots_figure, N_("Knot capture"), PART_KNOTS,
       BUTTON(LABORATORY, 3))
FIGURE("convergence", build_convergence_figure, N_("Convergence"), PART_CONVERGENCE,
       MENU(LABORATORY, 1))
FIGURE("coverage", build_coverage_figure, N_("Interval coverage"), PART_COVERAGE,
       BUTTON(LABORATORY, 4))
FIGURE("forecast-check", build_forecast_check_figure, N_("Forecast check"), PART_FORECAST_CHECK,
       MENU(FIT, 1))
