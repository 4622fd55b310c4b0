test_that("a two by two matrix keeps its cross ratio, as derived by hand", {
  # With a in the corner, a (1 + a) / ((4 - a) (5 - a)) = 1 at a = 2.
  expect_close(ras(matrix(1, 2, 2), c(4, 6), c(5, 5)), c(2, 3, 2, 3))
  x <- named_flows(c(20, 60, 70, 100))
  balanced <- ras(x, c(B = 180, A = 90), c(B = 170, A = 100))
  expect_identical(attributes(balanced), attributes(x))
  expect_close(c(rowSums(balanced), colSums(balanced)), c(90, 180, 100, 170))
  expect_close(balanced[1] * balanced[4] / (balanced[2] * balanced[3]), 2000 / 4200)
})

test_that("known factors are found again, with negative cells, dense or sparse", {
  skip_if_not_installed("Matrix")
  withr::local_seed(1)
  for (size in list(c(1, 4), c(5, 1), c(6, 9), c(30, 20))) {
    x <- matrix(rexp(prod(size)) * sample(-1:1, prod(size), TRUE, c(1, 2, 5)), size[1])
    factors <- outer(rlnorm(size[1]), rlnorm(size[2]))
    truth <- ifelse(x > 0, x * factors, x / factors)
    expect_close(ras(x, rowSums(truth), colSums(truth), tolerance = 1e-13), truth)
    sparse <- ras(Matrix::Matrix(x, sparse = TRUE), rowSums(truth), colSums(truth))
    expect_s4_class(sparse, "dgCMatrix")
    expect_close(as.matrix(sparse), truth, 1e-6)
  }
})

test_that("totals of zero, negative lines and cells without room are handled", {
  x <- named_flows(c(1, 2, 3, -1, -2, 0, 4, 5, 6))
  balanced <- ras(x, c(0, -6, 20), c(2, 2, 10))
  expect_identical(unname(balanced[1, ]), c(0, 0, 0))
  expect_close(c(rowSums(balanced), colSums(balanced)), c(0, -6, 20, 2, 2, 10))
  expect_close(ras(1 * upper.tri(diag(4), TRUE), 1:4 / 10, 1:4 / 10), diag(1:4 / 10))
})

test_that("fixed cells keep their figures in all three forms", {
  x <- named_flows(1:9)
  rows <- c(10, 20, 30)
  columns <- c(15, 20, 25)
  expected <- ras(replace(x, 4, 0), rows - c(2, 0, 0), columns - c(0, 2, 0)) + 2 * (x == 2)
  figures <- replace(x * NA, 4, 2)
  forms <- list(x == 2, figures, figures[3:1, ], data.frame(row = "A", column = 2, value = 2))
  for (fixed in forms) expect_close(ras(x, rows, columns, fixed), expected)
  expect_identical(ras(x, rowSums(x), colSums(x), x > 0), x + 0)
  expect_refusal(ras(x, rows, columns, figures * 6), "totals", "fixed cells", "row \"A\"")
  expect_refusal(ras(x, rows, columns, data.frame(row = "Z", column = 1, value = 1)), "labels", "Z")
  expect_refusal(ras(x, rows, columns, forms[[4]][c(1, 1), ]), "labels", "repeats")
  expect_refusal(ras(x, rows, columns, figures / 0), "values", "Inf")
})

test_that("totals that cannot be met name their rows and columns", {
  x <- named_flows(c(1, 0, 0, 1, 0, 0, 1, 1, 1))
  expect_refusal(ras(x, c(1, 1, 1), c(1, 1, 2)), "totals", "add up to 3", "to 4")
  error <- expect_refusal(ras(x, c(3, 3, 4), c(5, 3, 2)), "totals", "row \"A\"", "column \"A\"")
  expect_identical(error[c("rows", "columns")], list(rows = c("A", "B"), columns = "A"))
  expect_refusal(ras(x * c(1, 0, 1), 1:3, 3:1), "totals", "row \"B\" is empty")
  expect_refusal(ras(unname(x), c(1, 1, 2), c(4, 1, -1)), "totals", "column 3 has no negative")
  expect_refusal(ras(diag(2), c(1, 1), c(1 + 1e-7, 1 - 1e-7)), "totals", "cannot be met")
  expect_refusal(ras(x, c(1, 1, 8), c(5, 3, 2), max_iterations = 1), "totals", "after 1 round")
})

test_that("a pattern is refused exactly when some set of lines has no outlet for its totals", {
  withr::local_seed(2)
  sets <- as.matrix(expand.grid(rep(list(c(FALSE, TRUE)), 7)))
  for (trial in 1:150) {
    x <- matrix(sample(-1:1, 12, TRUE, c(1, 3, 5)), 3)
    cells <- matrix(rpois(12, 1), 3)
    supply <- c(rowSums(cells), -colSums(cells))
    blocked <- any(apply(sets, 1, function(set) {
      sum(supply[set]) > 0 && !any(x[set[1:3], !set[4:7]] > 0, x[!set[1:3], set[4:7]] < 0)
    }))
    if (blocked) {
      expect_refusal(ras(x, rowSums(cells), colSums(cells)), "totals", "cannot be met")
    } else {
      balanced <- ras(x, rowSums(cells), colSums(cells))
      expect_lt(max(abs(c(rowSums(balanced), -colSums(balanced)) - supply), -balanced * x), 1e-8)
    }
  }
})

test_that("bad arguments are refused", {
  x <- named_flows(1:4)
  expect_refusal(ras(x, c(A = 3, C = 7), c(4, 6)), "labels", "\"C\"")
  expect_refusal(ras(x, c(3, 7, 10), c(4, 6)), "shape", "row_totals")
  expect_refusal(ras(x, c(3, NA), c(4, 6)), "values", "row_totals")
  expect_refusal(ras(x * NA, c(3, 7), c(4, 6)), "values", "`x`")
  expect_refusal(ras(1:4, c(3, 7), c(4, 6)), "argument", "`x`")
  expect_refusal(ras(x, c(3, 7)), "argument", "column_totals")
  expect_refusal(ras(x, c(3, 7), c(4, 6), tolerance = -1), "argument", "tolerance")
})
