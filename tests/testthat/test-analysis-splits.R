test_that("the splits and Miyazawa's blocks equal their definitions", {
  for (io in random_tables()[-1]) {
    p <- plain(io)
    for (k in list(2, c(4, 1, 3))) {
      part <- function(rows, columns) p$a[rows, columns, drop = FALSE]
      l11 <- solve(diag(length(k)) - part(k, k))
      l22 <- solve(diag(p$n - length(k)) - part(-k, -k))
      h <- solve(diag(length(k)) - part(k, k) - part(k, -k) %*% l22 %*% part(-k, k))
      pi1 <- l22 %*% part(-k, k) %*% h
      gamma2 <- h %*% part(k, -k) %*% l22
      expected <- list(h, l11, l22, h - l11, gamma2, pi1, pi1 %*% part(k, -k) %*% l22)
      blocks <- miyazawa_blocks(io, k)
      expect_close(blocks, expected)
      expect_identical(dimnames(blocks$pi1), dimnames(io$flows[-k, k, drop = FALSE]))

      row <- function(analysis) if (length(k) == 1) analysis(io)[k, ] else analysis(io, list(k))
      expect_close(row(linkage_split)[-1], c(
        sum(l11 %*% p$f[k]), sum((h - l11) %*% p$f[k]), sum(pi1 %*% p$f[k]), sum(gamma2 %*% p$f[-k])
      ))
      pure <- c(
        sum(l22 %*% part(-k, k) %*% l11 %*% p$f[k]), sum(l11 %*% part(k, -k) %*% l22 %*% p$f[-k])
      )
      expect_close(row(pure_linkages)[c("backward", "forward", "total")], c(pure, sum(pure)))
    }
  }
})

test_that("a group of all sectors has no rest", {
  io <- example_table("two_sector")
  blocks <- miyazawa_blocks(io, 1:2)
  expect_equal(blocks$l11, leontief_inverse(io))
  expect_identical(dim(blocks$l22), c(0L, 0L))
})
