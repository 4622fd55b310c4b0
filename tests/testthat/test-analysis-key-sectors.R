test_that("each rule picks the sectors that its definition does", {
  io <- example_table("brazil_2020")
  p <- plain(io)
  high <- function(x) x > mean(x)
  cv <- function(x) stats::sd(x) / mean(x)
  loss <- function(side) vapply(seq_len(p$n), function(k) sum(plain_cut(p, k, "cella", side)), 0)
  linked <- high(colSums(p$l)) & high(rowSums(p$g))
  w <- io$value_added / p$x
  expected <- list(
    rasmussen = linked,
    dispersion = linked & !high(apply(p$l, 2, cv)) & !high(apply(p$g, 1, cv)),
    extraction = high(loss("demand")) & high(loss("supply")),
    extraction_demand = high(loss("demand")),
    vertical_integration = vapply(seq_len(p$n), function(k) {
      sum(w[-k] * solve(diag(p$n - 1) - p$a[-k, -k], p$z[-k, k])) > io$value_added[[k]]
    }, NA)
  )
  result <- key_sectors(io, names(expected))
  expect_identical(names(result), c("sector", "method", "backward", "forward", "key"))
  expect_identical(result$method, rep(names(expected), each = p$n))
  expect_identical(result$key, unlist(expected, use.names = FALSE))
  expect_equal(c(key_sectors(io)), c(result[seq_len(p$n), ]))
  expect_refusal(key_sectors(io, c("rasmussen", "best")), "argument", "\"best\"", "\"extraction\"")
})
