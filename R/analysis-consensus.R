#' How far the methods agree on key sectors
#'
#' The rules of [key_sectors()] measure different things, so a sector that one calls key may be
#' ordinary by the next. `key_consensus()` sets every sector's verdicts side by side, and
#' `key_agreement()` compares each pair of rules.
#'
#' A rule ranks sectors by the lowest of the figures that it wants above 1: for most, the lower of
#' the backward and the forward index. (For `"dispersion"` these include 1 divided by each
#' dispersion index.) So its key sectors always take its first ranks. Rank 1 is the strongest, and
#' tied sectors share the mean of their ranks. A rule that has no figure for a sector has no vote
#' on it.
#'
#' The rules are not independent: several weigh size, and several do not. Choose those in `method`
#' that fit the question.
#' @inheritParams check_table
#' @param method (`character` or `NULL`) Rules of [key_sectors()], or `"all"`. By default all but
#'   `"upstreamness"`, which would count `"rasmussen"` twice.
#' @return (`data.frame`) `key_consensus()` has one row for each sector:
#' * `votes`, the number of rules that call it key, and `key_share`, their share;
#' * `mean_rank`, `best_rank` and `worst_rank` over the rules, and `rank`, its place by `mean_rank`;
#' * `rank_<method>` for each rule;
#' * `key_by`, the names of the rules that call it key.
#'
#' `key_agreement()` has one row for each pair, `method` and `other`:
#' * `correlation`, Spearman's, of their rankings;
#' * the numbers of sectors that are key by `both`, `only_method` and `only_other`;
#' * `jaccard`, the share of those that are key by both among those that are key by either.
#' @references Banouei, Jelodari Mamaghani and Mohaghegh (2007), who compare three rules for Iran.
#' @family trust
#' @export
#' @examples
#' io <- example_table("brazil_2020")
#' consensus <- key_consensus(io)
#' head(consensus[order(consensus$rank), 1:7])
#' key_agreement(io, c("rasmussen", "extraction", "eigenvector"))
key_consensus <- function(io, method = NULL) {
  if (is_collection(io)) return(without_repeats(over_regions(io, key_consensus, method = method)))
  method <- consensus_methods(method)
  model <- table_model(io)
  polled <- poll_methods(model, method)
  ranks <- polled$ranks
  voters <- rowSums(!is.na(ranks))
  votes <- as.integer(rowSums(polled$key))
  by_method <- lapply(seq_along(method), function(k) ranks[, k])
  mean_rank <- ratio(rowSums(ranks, na.rm = TRUE), voters)
  key_by <- apply(polled$key, 1L, function(key) paste(method[key], collapse = ", "))
  new_result(
    c(
      sector_columns(model),
      list(
        votes = when_active(votes, model), key_share = ratio(votes, voters),
        rank = score_ranks(-mean_rank), mean_rank = mean_rank,
        best_rank = do.call(pmin, c(by_method, na.rm = TRUE)),
        worst_rank = do.call(pmax, c(by_method, na.rm = TRUE))
      ),
      stats::setNames(by_method, paste0("rank_", method)), list(key_by = when_active(key_by, model))
    ),
    "consensus",
    c(
      sprintf("Key sectors by %s", counted(length(method), "method")),
      sprintf(
        "In the whole table, %s key by some method, %d by most and %d by all.",
        counted(sum(votes > 0), "sector is", "sectors are"), sum(votes > voters / 2),
        sum(votes > 0 & votes == voters)
      )
    )
  )
}

#' @rdname key_consensus
#' @export
key_agreement <- function(io, method = NULL) {
  if (is_collection(io)) return(without_repeats(over_regions(io, key_agreement, method = method)))
  method <- consensus_methods(method)
  if (length(method) < 2L) refuse_argument("method", method, "at least two methods to compare")
  polled <- poll_methods(table_model(io), method)
  pairs <- utils::combn(length(method), 2L)
  first <- polled$key[, pairs[1L, ], drop = FALSE]
  second <- polled$key[, pairs[2L, ], drop = FALSE]
  count <- function(key) as.integer(colSums(key))
  new_result(
    list(
      method = method[pairs[1L, ]], other = method[pairs[2L, ]],
      correlation = apply(pairs, 2L, rank_correlation, polled$ranks),
      both = count(first & second), only_method = count(first & !second),
      only_other = count(second & !first),
      jaccard = ratio(count(first & second), count(first | second))
    ),
    "agreement", "Agreement between methods"
  )
}

#' @export
print.keysectors_consensus <- function(x, ...) {
  ranks <- grep("^rank_", names(x), value = TRUE)
  if (length(ranks) < 4L || !all(c("votes", "key_by") %in% names(x))) return(NextMethod())
  print_main_columns(x, c(ranks, "key_by"), ...)
}

#' Check the rules of a consensus
#' @param method (`any`) The user's `method`.
#' @return (`character`) Names of `key_rules`.
#' @noRd
consensus_methods <- function(method) {
  if (is.null(method)) setdiff(names(key_rules), "upstreamness") else check_key_methods(method)
}

#' Every sector's rank and verdict under each rule
#' @param model (`environment`) The table's model.
#' @param method (`character`) Names of `key_rules`.
#' @return (`list`) The matrices `ranks` and `key`, with one column for each rule.
#' @noRd
poll_methods <- function(model, method) {
  scores <- do.call(cbind, lapply(unname(key_verdicts(model, method)), `[[`, "score"))
  list(ranks = score_ranks(scores), key = above_one(scores))
}

#' Ranks from the highest score down, in which scores that differ by rounding error are tied
#' @param scores (`double` or `matrix`) Indices, with one column for each ranking.
#' @return (`double` or `matrix`) The ranks, shaped as `scores` and NA where they are.
#' @noRd
score_ranks <- function(scores) {
  .Call(C_score_ranks, scores)
}

#' Spearman's correlation over the sectors that two rules both rank
#' @param pair (`integer`) The two rules.
#' @param ranks (`matrix`) One column for each rule.
#' @return (`double(1)`) The correlation, NA where either rule tells no sectors apart.
#' @noRd
rank_correlation <- function(pair, ranks) {
  ranks <- ranks[!is.na(ranks[, pair[1L]] + ranks[, pair[2L]]), pair, drop = FALSE]
  if (min(length(unique(ranks[, 1L])), length(unique(ranks[, 2L]))) < 2L) return(NA_real_)
  stats::cor(ranks[, 1L], ranks[, 2L], method = "spearman")
}
