test_that("the factors are lognormal with mean 1 and the stated error", {
  flows <- matrix(rep_len(c(2, -5), 300^2), 300)
  sigma <- sqrt(log(1 + 0.3^2))
  factors <- function(seed, draw) as.vector(draw_flows(flows, sigma, FALSE, seed, draw) / flows)
  first <- factors(1L, 1L)
  expect_equal(c(mean(first), stats::sd(first)), c(1, 0.3), tolerance = 0.004)
  expect_gt(stats::ks.test(first, "plnorm", -sigma^2 / 2, sigma)$p.value, 0.001)
  others <- cbind(c(first[-1L], 1), factors(1L, 2L), factors(2L, 1L))
  expect_lt(max(abs(stats::cor(first, others))), 0.015)
  uniform <- vapply(1:3000, function(draw) .Call(C_draw_uniform, 7L, draw), 0)
  expect_gt(stats::ks.test(uniform, "punif")$p.value, 0.001)
})

test_that("rebalancing keeps the totals, the signs, and the cells without an error", {
  io <- random_table(12, 4, negatives = 0.1)
  error <- replace(matrix(0.3, 12, 12), cbind(1:12, 1:12), 0)
  drawn <- draw_flows(io$flows, flow_sigma(table_model(io), error), TRUE, 1L, 1L)
  expect_close(c(rowSums(drawn), colSums(drawn)), c(rowSums(io$flows), colSums(io$flows)), 1e-7)
  expect_identical(sign(drawn), sign(io$flows))
  expect_identical(diag(drawn), diag(io$flows))
  expect_gt(stats::sd(drawn / io$flows, na.rm = TRUE), 0.1)
})

test_that("errors by cell are matched by name, and sparse flows get the same draws", {
  skip_if_not_installed("Matrix")
  io <- random_table(9, 3, zeros = 0.5)
  sparse <- io_table(Matrix::Matrix(io$flows, sparse = TRUE), io$output)
  error <- io$flows / max(io$flows)
  for (rebalance in c(FALSE, TRUE)) {
    run <- function(io, by) key_uncertainty(io, "net", by, 20, seed = 1, rebalance = rebalance)
    expected <- run(io, unname(error))
    expect_identical(run(io, error[9:1, c(2:9, 1)]), expected)
    expect_equal(run(sparse, error), expected)
    expect_equal(run(sparse, Matrix::Matrix(error, sparse = TRUE)), expected)
  }
})

test_that("a sector that trades only with itself stays inactive", {
  flows <- named_flows(c(20, 30, 0, 25, 10, 0, 0, 0, 40))
  result <- expect_silent(
    key_uncertainty(suppressMessages(io_table(flows, c(100, 90, 40))), draws = 20, seed = 1)
  )
  expect_identical(is.na(result$backward_upper), c(FALSE, FALSE, TRUE))
  expect_identical(result$dropped, integer(3))
})
