test_that("linkages and dispersion equal their definitions", {
  cv <- function(x) stats::sd(x) / mean(x)
  for (io in random_tables()) {
    p <- plain(io)
    total <- linkages(io, dispersion = TRUE)
    expect_close(total$backward, colSums(p$l))
    expect_close(total$forward, rowSums(p$g))
    expect_close(total$forward_index, rowSums(p$g) / mean(rowSums(p$g)))
    expect_close(total$backward_cv, apply(p$l, 2, cv))
    expect_close(total$forward_cv_index, apply(p$g, 1, cv) / mean(apply(p$g, 1, cv)))
    leontief <- linkages(io, forward = "leontief", dispersion = TRUE)
    expect_close(leontief[c("forward", "forward_cv")], c(rowSums(p$l), apply(p$l, 1, cv)))
    direct <- linkages(io, "direct", dispersion = TRUE)
    expect_close(direct[c("backward", "forward")], c(colSums(p$a), rowSums(p$b)))
    expect_close(direct$forward_cv, apply(p$b, 1, cv))
  }
})

test_that("the two-sector example has the article's linkages", {
  result <- linkages(example_table("two_sector"))
  expect_close(result[c("backward", "forward")], c(6.315789, 5.789474, 5.789474, 6.052632), 1e-6)
  expect_identical(result$class, c("backward", "forward"))
})

test_that("an imported product counts among inputs but not in the means", {
  io <- imported_product_table()
  m <- replace(colSums(plain(io)$l), 3, NA)
  expect_close(linkages(io)$backward_index, m / mean(m, na.rm = TRUE))
  expect_close(linkages(io)$forward, replace(rowSums(plain(io)$g), 3, NA))
})

test_that("rounding error makes no sector key", {
  for (n in c(3, 7, 30)) {
    io <- io_table(matrix(0.7, n, n), rep(n, n))
    expect_identical(unique(linkages(io)$class), "weak")
    expect_false(any(key_sectors(io, c("rasmussen", "extraction", "extraction_demand"))$key))
  }
})

test_that("wrong arguments are refused", {
  io <- example_table("two_sector")
  expect_refusal(linkages(io, "indirect"), "argument", "\"total\" or \"direct\"")
  expect_refusal(linkages(io, dispersion = NA), "argument", "TRUE or FALSE")
})
