#' Key sectors
#'
#' Says which sectors are key, by one rule or several. The rules measure different things and often
#' disagree: linkages are for each unit of demand, whatever a sector's size, while extraction weighs
#' size too.
#'
#' | `method` | `backward` | `forward` | Key when |
#' |---|---|---|---|
#' | `"rasmussen"` | backward index of [linkages()] | forward index | both are above 1 |
#' | `"dispersion"` | the same | the same | and both dispersion indices are below 1 |
#' | `"extraction"` | total index of [extraction()] | supply index | both are above 1 |
#' | `"extraction_demand"` | its backward index | its forward index | their sum is above 1 |
#' | `"vertical_integration"` | index of [vertical_integration()] | `NA` | it is above 1 |
#' | `"chenery_watanabe"` | backward index of [chenery_watanabe()] | forward | both are above 1 |
#' | `"eigenvector"` | backward index of [eigenvector_linkages()] | forward index | the same |
#' | `"weighted"` | backward index of [weighted_linkages()] | forward index | the same |
#' | `"pure"` | backward index of [pure_linkages()] | forward index | the same |
#' | `"upstreamness"` | downstreamness index of [upstreamness()] | upstreamness index | the same |
#' | `"influence"` | index of its column of [influence_fields()] | of its row | the same |
#' | `"net"` | backward linkage of [net_linkages()] | `NA` | it is above 1 |
#' | `"structural_paths"` | index of betweenness | `NA` | it is above 1 |
#'
#' `"upstreamness"` picks the same sectors as `"rasmussen"`, since the two measure the same sums.
#' Betweenness, \eqn{(m - 1)(x - f)}, is the output on all the [structural_paths()] to final demand
#' that pass through a sector between their two ends, counted once for each passage.
#'
#' [key_consensus()] compares the rules, and [key_uncertainty()] says how sure each verdict is.
#' @inheritParams check_table
#' @param method (`character`) One or more of the rules, or `"all"`.
#' @return (`data.frame`) `sector`, `method`, `backward`, `forward` and `key`, with the methods one
#'   below another. `key` is `NA` for an inactive sector.
#' @references Banouei, Jelodari Mamaghani and Mohaghegh (2007), who prefer extraction on both
#'   sides; Mohajeri, Banouei, Mirzaei and Jahanfar (2019); Aliasgharpour Mouziraji and Sharify
#'   (2020). Betweenness: Liang, Qu and Xu (2016).
#' @family linkages
#' @export
#' @examples
#' io <- example_table("brazil_2020")
#' subset(key_sectors(io), key)
#'
#' several <- key_sectors(io, c("rasmussen", "extraction"))
#' tapply(several$key, several$method, sum)
key_sectors <- function(io, method = "rasmussen") {
  if (is_collection(io)) return(without_repeats(over_regions(io, key_sectors, method = method)))
  method <- check_key_methods(method)
  model <- table_model(io)
  verdicts <- key_verdicts(model, method)
  stacked <- function(name) unlist(lapply(verdicts, `[[`, name), use.names = FALSE)
  n <- length(model$x)
  new_result(c(sector_columns(model, rep.int(seq_len(n), length(method))), list(
    method = rep(method, each = n), backward = stacked("backward"), forward = stacked("forward"),
    key = when_active(stacked("key"), model)
  )), "key_sectors", "Key sectors")
}

#' Check a choice of rules
#' @param method (`any`) The user's `method`.
#' @return (`character`) Names of `key_rules`.
#' @noRd
check_key_methods <- function(method) {
  method <- check_choice(method, c(names(key_rules), "all"), several = TRUE)
  if ("all" %in% method) names(key_rules) else method
}

#' The verdicts of several rules
#' @param model (`environment`) The table's model.
#' @param method (`character`) Names of `key_rules`.
#' @return (`list`) One `verdict()` for each.
#' @noRd
key_verdicts <- function(model, method) {
  without_repeats(lapply(key_rules[method], function(rule) rule(model)))
}

#' The verdict of a rule
#' @param backward,forward (`double`) The rule's two indices.
#' @param score (`double`) The lowest of the figures that the rule wants above 1.
#' @return (`list`) The three, and which sectors are `key`.
#' @noRd
verdict <- function(backward, forward, score = pmin.int(backward, forward)) {
  list(backward = backward, forward = forward, score = score, key = above_one(score))
}

#' The verdict of a rule that has one index
#' @param index (`double`) The index.
#' @return (`list`) As `verdict()`, with the index as `backward`.
#' @noRd
sole_verdict <- function(index) {
  verdict(index, rep(NA_real_, length(index)), index)
}

# Each rule takes a table's model and gives a `verdict()`.
key_rules <- list(
  rasmussen = function(model) {
    sums <- linkage_sums(model)
    verdict(sums$backward_index, sums$forward_index)
  },
  dispersion = function(model) {
    spread <- linkage_dispersion(model)
    linked <- key_rules$rasmussen(model)
    even <- pmin.int(1 / spread$backward_cv_index, 1 / spread$forward_cv_index)
    verdict(linked$backward, linked$forward, pmin.int(linked$score, even))
  },
  extraction = function(model) {
    losses <- extraction_indices(model, analysis_units(model, NULL))
    verdict(losses$total_index, losses$supply_index)
  },
  extraction_demand = function(model) {
    losses <- extraction_indices(model, analysis_units(model, NULL))
    verdict(losses$backward_index, losses$forward_index, losses$total_index)
  },
  vertical_integration = function(model) {
    sole_verdict(integration_columns(model, analysis_units(model, NULL))$index)
  },
  chenery_watanabe = function(model) {
    require_productive(model)
    sums <- linkage_sums(model, total = FALSE)
    verdict(sums$backward_index, sums$forward_index)
  },
  eigenvector = function(model) {
    require_productive(model)
    indices <- eigenvector_indices(model)
    verdict(indices$backward, indices$forward)
  },
  weighted = function(model) {
    sums <- weighted_sums(model, model$f, model_value_added(model))
    verdict(sums$backward_index, sums$forward_index)
  },
  net = function(model) sole_verdict(net_sums(model)$backward),
  pure = function(model) {
    units <- analysis_units(model, NULL)
    measures <- unit_measures(model, units, rep(1, length(model$x)))[[1L]]
    pure <- check_defined(measures[c("pure_backward", "pure_forward")], units)
    verdict(as_index(pure$pure_backward), as_index(pure$pure_forward))
  },
  upstreamness = function(model) key_rules$rasmussen(model),
  influence = function(model) {
    indices <- influence_indices(model)
    verdict(indices$backward, indices$forward)
  },
  structural_paths = function(model) sole_verdict(as_index(path_betweenness(model)))
)
