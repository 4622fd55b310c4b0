test_that("quotients are those derived by hand", {
  # A fifth of the nation, with SLQs of 2 and 0.5.
  io <- example_table("two_sector")
  expect_close(location_quotients(io, c(40, 20), "slq"), c(1, 0.5, 1, 0.5))
  expect_close(location_quotients(io, c(40, 20), "cilq"), c(1, 0.25, 1, 0.5))
  expect_close(location_quotients(io, c(40, 20), "rlq"), c(1, 0.5 / log2(3), 1, 0.5 / log2(1.5)))
  flq <- log2(1.2) * c(2, 0.25, 4, 0.5)
  expect_close(location_quotients(io, c(40, 20), delta = 1), pmin(flq, 1))
  expect_close(
    location_quotients(io, c(40, 20), "mflq", 1, strong = 1.9, weak = 0.6),
    flq * log2(c(3, 3, 1.5, 1.5))
  )
})

test_that("every method and setting follows its definition, with absent sectors", {
  settings <- c(lapply(c("slq", "cilq", "rlq", "flq", "aflq", "mflq", "national"), list), list(
    list("flq", delta = 0), list("mflq", delta = 0.8, strong = 1, weak = 0.7),
    list("aflq", cap = FALSE), list("2dlq", alpha = 0.4, beta = 0.1),
    list("2dlq", alpha = 0.9, beta = 0.01, cap = FALSE)
  ))
  for (seed in 1:3) {
    io <- full_nation(12, seed)
    x <- replace(output_of(random_accounts(io, seed = seed)), seed, 0)
    for (setting in settings) {
      q <- do.call(location_quotients, c(list(io, rev(x)), setting))
      expect_close(q, do.call(plain_quotients, c(list(io$output, x), setting)))
    }
    expect_identical(dimnames(q), dimnames(io$flows))
  }
})

test_that("quotients come from the measure that is given or chosen", {
  io <- full_nation()
  accounts <- random_accounts(io, 1)[-1]
  accounts$employment <- io$satellites["jobs", ] * (1:9) / 20
  by_jobs <- plain_quotients(io$satellites["jobs", ], accounts$employment, "flq")
  expect_close(location_quotients(io, accounts, by = "employment"), by_jobs)
  expect_close(location_quotients(io, accounts[c("sector", "employment")]), by_jobs)
  expect_close(location_quotients(io, accounts$employment, by = "jobs"), by_jobs)
  expect_close(
    location_quotients(io, accounts, by = "value_added"),
    plain_quotients(io$value_added, accounts$value_added, "flq")
  )
  accounts$employment[2] <- 0
  expect_gt(location_quotients(io, accounts, by = "employment")[2, 2], 0)
  expect_refusal(
    location_quotients(example_table("two_sector"), 1:2, by = "employment"), "measure", "satellites"
  )
})

test_that("each region can have its own delta", {
  io <- full_nation()
  accounts <- random_accounts(io)
  q <- location_quotients(io, accounts, delta = c(r3 = 0.6, r1 = 0.1, r2 = 0.2))
  expect_close(q$r3, plain_quotients(io$output, output_of(accounts, "r3"), "flq", 0.6))
  expect_warning(
    q <- location_quotients(io, accounts, delta = c(r1 = 0.1, r2 = 2)),
    "\"r2\": The region's `delta` is 2", class = "keysectors_warning_regions"
  )
  expect_named(attr(q, "failed"), c("r2", "r3"))
})

test_that("bad settings are refused", {
  io <- example_table("two_sector")
  for (delta in list(-0.1, 1.1, NA, "a", c(0.1, 0.2))) {
    expect_refusal(location_quotients(io, 1:2, delta = delta), "argument", "`delta`")
  }
  expect_refusal(location_quotients(io, 1:2, "FLQ"), "argument", "\"flq\"")
  expect_refusal(location_quotients(io, 1:2, detla = 1), "argument", "`detla`")
  expect_refusal(location_quotients(io, 1:2, "2dlq"), "argument", "`alpha`")
  expect_refusal(location_quotients(io, 1:2, alpha = 1), "argument", "2dlq")
  expect_refusal(location_quotients(io, 1:2, weak = 3), "argument", "`weak`")
  expect_refusal(location_quotients(io), "argument", "`region`")
  expect_refusal(location_quotients(example_table("world_2000"), 1), "argument", "national_table")
})
