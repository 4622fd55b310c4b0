test_that("the consensus counts the verdicts and ranks of each method", {
  io <- example_table("brazil_2020")
  method <- c("rasmussen", "extraction", "pure")
  verdicts <- key_sectors(io, method)
  key <- matrix(verdicts$key, 51)
  ranks <- apply(-matrix(pmin(verdicts$backward, verdicts$forward), 51), 2, rank)
  result <- key_consensus(io, method)
  expect_close(result[paste0("rank_", method)], ranks)
  expect_close(
    result[c("votes", "key_share", "rank", "mean_rank", "best_rank", "worst_rank")],
    list(
      rowSums(key), rowMeans(key), rank(rowSums(ranks)), rowMeans(ranks), apply(ranks, 1, min),
      apply(ranks, 1, max)
    )
  )
  expect_identical(grepl("extraction", result$key_by), key[, 2L])

  pairs <- key_agreement(io, method)
  expect_identical(pairs$other, method[c(2, 3, 3)])
  expect_close(pairs$correlation, stats::cor(ranks)[c(2, 3, 6)])
  both <- sum(key[, 1L] & key[, 2L])
  expect_close(
    pairs[1L, 4:7], c(both, colSums(key)[1:2] - both, both / sum(key[, 1L] | key[, 2L]))
  )
  expect_refusal(key_agreement(io, "net"), "argument", "at least two")
})

test_that("every method's key sectors take its first ranks", {
  io <- example_table("brazil_2020")
  result <- quietly(key_consensus(io, "all"))
  verdicts <- quietly(key_sectors(io, "all"))
  for (method in names(key_rules)) {
    key <- verdicts$key[verdicts$method == method]
    expect_identical(result[[paste0("rank_", method)]] <= sum(key), key)
  }
  expect_false("rank_upstreamness" %in% names(quietly(key_consensus(io))))
})

test_that("scores that differ by rounding error are tied", {
  expect_identical(score_ranks(c(0.3, NA, 0.1 + 0.2, Inf, 0, 1e-17)), c(2.5, NA, 2.5, 1, 4.5, 4.5))
})

test_that("awkward tables have a consensus, with NA for inactive sectors", {
  for (io in awkward_tables()) {
    result <- quietly(key_consensus(io))
    expect_identical(is.na(result$rank), unname(io$output == 0))
    expect_identical(is.na(result$votes), unname(io$output == 0))
    expect_equal(nrow(quietly(key_agreement(io))), choose(length(key_rules) - 1, 2))
  }
  both <- quietly(key_consensus(awkward_tables()[c("one", "imported")]))
  expect_identical(both$region, rep(c("one", "imported"), c(1, 4)))
})
