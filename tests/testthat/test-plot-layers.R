test_that("a chain runs from left to right, and the weakest link of a circle points back", {
  expect_identical(graph_columns(c(3L, 1L, 2L), c(1L, 2L, 3L), 3L, 5L), c(2L, 3L, 1L))
  graph <- layered_graph(c(1L, 2L, 1L), c(2L, 3L, 3L), 3L, 5L)
  expect_identical(graph$routes, list(1:2, 2:3, c(1L, 4L, 3L)))
  expect_identical(graph$column, c(1L, 2L, 3L, 2L))
})

test_that("a tree is laid out without crossings", {
  withr::local_seed(1)
  to <- 1L + sample(14L)
  from <- to %/% 2L
  graph <- layered_graph(from, to, 15L, 5L)
  expect_identical(count_crossings(graph$y, graph$column, cbind(from, to)), 0)
  expect_identical(count_crossings(c(1, 2, 1, 2), c(1L, 1L, 2L, 2L), cbind(1:2, 4:3)), 1)
})

test_that("in any graph, nothing overlaps in a column and links go a column at a time", {
  withr::local_seed(2)
  for (n in c(2L, 6L, 15L, 30L)) {
    pairs <- which(diag(n) == 0, arr.ind = TRUE, useNames = FALSE)
    pairs <- pairs[sample(nrow(pairs), min(nrow(pairs), 25L)), , drop = FALSE]
    ends <- matrix(match(pairs, unique(c(pairs))), ncol = 2L)
    graph <- layered_graph(ends[, 1L], ends[, 2L], max(ends), 4L)
    expect_lte(max(graph$column), 4L)
    expect_gt(diff(graph$column[ends[1L, ]]), 0L)
    expect_lte(max(abs(unlist(lapply(graph$routes, function(at) diff(graph$column[at]))))), 1L)
    gaps <- abs(outer(graph$y, graph$y, `-`)) - outer(graph$size, graph$size, `+`) / 2
    expect_gte(min(gaps[outer(graph$column, graph$column, `==`) & upper.tri(gaps)], 0), -1e-9)
  }
})
