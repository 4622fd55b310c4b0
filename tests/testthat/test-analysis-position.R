test_that("Chenery and Watanabe's classes follow the shares bought and sold as inputs", {
  # Purchases are 60, 60, 10 and 10 of 100, and sales 60, 10, 60 and 10.
  flows <- named_flows(c(0, 50, 5, 5, 5, 0, 5, 0, 50, 5, 0, 5, 5, 5, 0, 0))
  result <- chenery_watanabe(io_table(flows, rep(100, 4)))
  expect_close(result[c("backward", "forward")], c(6, 6, 1, 1, 6, 1, 6, 1) / 10)
  expect_identical(result$category, c(
    "intermediate manufacture", "final manufacture", "intermediate primary production",
    "final primary production"
  ))
  expect_identical(chenery_watanabe(imported_product_table())$category[3L], NA_character_)
})

test_that("upstreamness and downstreamness are mean numbers of stages", {
  for (io in random_tables()) {
    p <- plain(io)
    up <- down <- 0
    sales <- p$f
    costs <- p$v
    for (stage in 1:300) {
      up <- up + stage * sales / p$x
      down <- down + stage * costs / p$x
      sales <- p$a %*% sales
      costs <- crossprod(p$b, costs)
    }
    result <- upstreamness(io)
    expect_close(result[c("upstreamness", "downstreamness", "position")], list(up, down, up / down))
  }
})

test_that("exports can be taken to be used as the rest of a product is", {
  io <- example_table("brazil_2020")
  p <- plain(io)
  used <- p$x - rowSums(io$final_demand[, c("exports", "inventories")])
  expect_close(
    upstreamness(io, c("exports", "inventories"))$upstreamness,
    solve(diag(p$n) - p$z / used, rep(1, p$n))
  )
  expect_close(upstreamness(io)$upstreamness, rowSums(p$g))
  expect_refusal(upstreamness(io, "abroad"), "account", "\"abroad\"", "\"exports\"")
  expect_refusal(upstreamness(io, p$x), "values", "Iron ore")
})
