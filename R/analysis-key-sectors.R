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
#'
#' @inheritParams check_table
#' @param method (`character`) One or more of the rules, or `"all"`.
#' @return (`data.frame`) `sector`, `method`, `backward`, `forward` and `key`, with the methods one
#'   below another. `key` is `NA` for an inactive sector.
#' @references Banouei, Jelodari Mamaghani and Mohaghegh (2007), who prefer extraction on both
#'   sides; Mohajeri, Banouei, Mirzaei and Jahanfar (2019); Aliasgharpour Mouziraji and Sharify
#'   (2020).
#' @family linkages
#' @export
#' @examples
#' io <- example_table("brazil_2020")
#' subset(key_sectors(io), key)
#'
#' several <- key_sectors(io, c("rasmussen", "extraction"))
#' tapply(several$key, several$method, sum)
key_sectors <- function(io, method = "rasmussen") {
  if (is_collection(io)) return(over_regions(io, key_sectors, method = method))
  method <- check_choice(method, c(names(key_rules), "all"), several = TRUE)
  if ("all" %in% method) method <- names(key_rules)
  model <- table_model(io)
  verdicts <- lapply(key_rules[method], function(rule) rule(model))
  stacked <- function(name) unlist(lapply(verdicts, `[[`, name), use.names = FALSE)
  n <- length(model$x)
  new_result(c(sector_columns(model, rep.int(seq_len(n), length(method))), list(
    method = rep(method, each = n), backward = stacked("backward"), forward = stacked("forward"),
    key = when_active(stacked("key"), model)
  )), "key_sectors", "Key sectors")
}

#' The verdict of a rule
#' @param backward,forward (`double`) The rule's two indices.
#' @param key (`logical`) Which sectors are key.
#' @return (`list`) The three.
#' @noRd
verdict <- function(backward, forward, key = above_one(backward) & above_one(forward)) {
  list(backward = backward, forward = forward, key = key)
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
    even <- above_one(1 / spread$backward_cv_index) & above_one(1 / spread$forward_cv_index)
    verdict(linked$backward, linked$forward, linked$key & even)
  },
  extraction = function(model) {
    losses <- extraction_indices(model, analysis_units(model, NULL))
    verdict(losses$total_index, losses$supply_index)
  },
  extraction_demand = function(model) {
    losses <- extraction_indices(model, analysis_units(model, NULL))
    verdict(losses$backward_index, losses$forward_index, above_one(losses$total_index))
  },
  vertical_integration = function(model) {
    index <- integration_columns(model, analysis_units(model, NULL))$index
    verdict(index, rep(NA_real_, length(index)), above_one(index))
  }
)
