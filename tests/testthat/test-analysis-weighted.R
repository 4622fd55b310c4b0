test_that("weighted linkages are total linkages times shares", {
  for (io in random_tables()) {
    p <- plain(io)
    backward <- colSums(p$l) * p$f / sum(p$f)
    forward <- rowSums(p$g) * io$value_added / sum(io$value_added)
    expect_close(
      weighted_linkages(io)[2:5],
      list(backward, forward, backward / mean(backward), forward / mean(forward))
    )
  }
  io <- example_table("brazil_2020")
  p <- plain(io)
  expect_close(
    weighted_linkages(io, "exports", "jobs")[2:3],
    list(
      colSums(p$l) * proportions(io$final_demand[, "exports"]),
      rowSums(p$g) * proportions(io$satellites["jobs", ])
    )
  )
  expect_refusal(weighted_linkages(io, "tourism"), "argument", "\"exports\"", "\"jobs\"")
  expect_refusal(weighted_linkages(io, forward = 1:3), "shape", "`forward`")
  expect_refusal(weighted_linkages(io, numeric(51)), "values", "positive sum")
})

test_that("net linkages set a sector's column of subsystems against its row", {
  for (io in random_tables()) {
    p <- plain(io)
    demand <- p$l %*% diag(p$f)
    supply <- diag(p$v) %*% p$g
    result <- net_linkages(io)
    expect_close(result$backward, colSums(demand) / rowSums(demand))
    expect_close(result$forward, rowSums(supply) / colSums(supply))
    expect_identical(result$key, colSums(demand) > rowSums(demand))
    expect_close(stats::weighted.mean(result$backward, p$x), 1)
  }
})
