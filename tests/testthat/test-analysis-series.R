test_that("rounds are the powers of A and B", {
  for (io in random_tables()) {
    p <- plain(io)
    for (side in c("backward", "forward")) {
      step <- if (side == "backward") p$a else t(p$b)
      powers <- Reduce(`%*%`, rep(list(step), 3), diag(p$n), accumulate = TRUE)
      effects <- t(vapply(powers, colSums, p$x))
      series <- power_series(io, 3, side)
      expect_identical(series$round, rep(0:3, p$n))
      expect_close(series$effect, effects)
      total <- colSums(solve(diag(p$n) - step))
      expect_close(series$cumulative_share, sweep(apply(effects, 2, cumsum), 2, total, "/"))
      split <- power_series(io, 3, side, by_sector = TRUE)
      expect_close(split$effect[split$round == 3], powers[[4]])
      one <- power_series(io, 3, side, by_sector = TRUE, sectors = "s2")
      expect_equal(c(one), c(split[split$sector == "s2", ]))
    }
  }
  expect_refusal(power_series(io, 1.5), "argument", "whole number")
})

test_that("the overlap is the chains that leave and return", {
  for (io in random_tables()) {
    p <- plain(io)
    for (side in c("backward", "forward")) {
      step <- if (side == "backward") p$a else t(p$b)
      expected <- vapply(seq_len(p$n), function(k) {
        one_way <- step
        one_way[k, -k] <- 0
        never_back <- solve(diag(p$n) - one_way)[, k]
        total <- sum(solve(diag(p$n) - step)[, k])
        c(total, 1, never_back[k] - 1, sum(never_back[-k]), total - sum(never_back))
      }, numeric(5))
      expect_close(chain_overlap(io, side)[-1], t(expected))
    }
  }
})
