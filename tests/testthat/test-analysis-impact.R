test_that("a table's own final demand gives back its output and its factors", {
  for (io in lapply(random_tables(), household_table)) {
    expected <- list(io$output, io$satellites)
    expect_close(impact(io)[c("output", "jobs")], expected)
    expect_close(impact(io, rowSums(io$final_demand))[c("output", "jobs")], expected)
    closed <- suppressMessages(impact(io, type = "II", household_income = 2 * sum(io$components)))
    expect_close(closed[c("output", "jobs")], expected)
  }
  expect_close(expect_silent(impact(imported_product_table()))$output, c(100, 120, NA, 90))
})

test_that("demand for a product that is not made moves nothing else, and says so", {
  expect_message(
    result <- impact(imported_product_table(), c(C = 5)), "\"C\"",
    class = "keysectors_message_inactive"
  )
  expect_close(result$output, c(0, 0, 5, 0))
})

test_that("scenarios in every form give L times the demand", {
  io <- random_table(5, 2)
  demand <- cbind(a = c(0, 10, 0, -4, 0), b = c(0, 0, 0, 7, 0))
  forms <- list(
    demand, t(demand), list(a = c(s4 = -4, S2 = 10), b = demand[, 2L]),
    data.frame(sector = c("s4", "s2"), a = c(-4, 10), b = c(7, 0)),
    rbind(a = c(s2 = 10, s4 = -4), b = c(0, 7))
  )
  for (form in forms) {
    result <- impact(io, form)
    expect_named(result, c("sector", "scenario", "demand", "output", "value_added", "jobs"))
    expect_identical(result$scenario, rep(c("a", "b"), each = 5))
    expect_close(result$output, plain(io)$l %*% demand)
  }
  one <- impact(io, c(s4 = 7))
  expect_named(one, c("sector", "demand", "output", "value_added", "jobs"))
  expect_close(summary(one)[-1L], 7 * multipliers(io)[4L, -1L])
  expect_close(summary(impact(io, demand))$jobs, multipliers(io)$jobs %*% demand)
})

test_that("the split of a type II impact follows the closed table", {
  io <- household_table()
  p <- plain(io)
  demand <- cbind(a = 1:9, b = c(5, numeric(8)))
  result <- suppressMessages(impact(io, demand, "II", factors = "jobs", split = TRUE))
  closed <- plain_closed(io)
  parts <- list(diag(9), p$l - diag(9), closed - p$l, closed)
  expect_close(
    result[c("direct", "indirect", "induced", "total")],
    lapply(parts, function(part) io$satellites[1L, ] / p$x * part %*% demand)
  )
})

test_that("a bad scenario gets an error that says what to supply", {
  io <- example_table("brazil_2020")
  expect_refusal(impact(io, c("Civil constructon" = 1)), "labels", "did you mean \"Civil con")
  expect_refusal(impact(io, list(roads = c(Moon = 1))), "labels", "`demand$roads`", "\"Moon\"")
  expect_refusal(impact(io, 1:3), "shape", "3 values", "51 sectors", "name the sectors")
  expect_refusal(impact(io, 100), "shape", "1 value")
  expect_refusal(impact(io, c("Civil construction" = NA_real_)), "values", "Civil construction")
  twice <- c("Civil construction" = 1, "civil construction" = 2)
  expect_refusal(impact(io, twice), "labels", "Duplicate")
  expect_refusal(impact(io, list(1:51)), "labels", "the list `demand`")
  expect_refusal(impact(io, NULL), "argument", "`demand`")
  expect_refusal(impact(io, "Iron ore"), "argument", "figures by sector, as in")
  expect_refusal(price_impact(io), "argument", "`costs`")
  expect_refusal(price_impact(io, 0.1, factor = "coal"), "argument", "`factor` cannot")
  expect_refusal(price_impact(io, 0.1, factor = "wages", fixed = TRUE), "argument", "`factor`")
})

test_that("prices rise by the transposed inverse times the costs", {
  for (io in random_tables()) {
    p <- plain(io)
    result <- price_impact(io, c(s2 = 0.1))
    expect_named(result, c("sector", "direct", "indirect", "price"))
    expect_close(result$price, 0.1 * p$l[2L, ])
    expect_close(result$direct + result$indirect, result$price)
    # When every primary input costs 5% more, so does every product.
    expect_close(price_impact(io, 0.05, factor = p$v)$price, rep(0.05, p$n))
  }
  imported <- imported_product_table()
  expect_close(price_impact(imported, c(C = 0.2))$price, 0.2 * plain(imported)$l[3L, ])
  expect_identical(is.na(price_impact(imported, c(A = 0.2))$price), c(FALSE, FALSE, TRUE, FALSE))
})

test_that("fixed prices stay where they are set, and the rest follow", {
  io <- random_table(9, 3)
  a <- plain(io)$a
  k <- c(2L, 7L)
  result <- price_impact(io, list(fuel = c(s2 = 0.5, s7 = 0), none = numeric(9)), fixed = TRUE)
  rest <- solve(diag(7) - t(a[-k, -k]), crossprod(a[k, -k], c(0.5, 0)))
  expect_close(result$price, c(replace(replace(numeric(9), -k, rest), 2L, 0.5), numeric(9)))
})
