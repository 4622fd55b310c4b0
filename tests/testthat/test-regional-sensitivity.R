test_that("each delta gives the key sectors of its regional tables", {
  io <- full_nation(15)
  accounts <- random_accounts(io)[1:3]
  accounts$output[3] <- 0
  for (rule in c("rasmussen", "dispersion", "extraction", "extraction_demand")) {
    result <- delta_sensitivity(io, accounts, c(0.6, 0.1), method = "mflq", rule = rule)
    for (delta in c(0.1, 0.6)) {
      expected <- key_sectors(regionalize(io, accounts, "mflq", delta), rule)
      rows <- result[result$delta == delta, ]
      expect_close(rows[c("backward", "forward")], expected[c("backward", "forward")])
      expect_identical(paste(rows$region, rows$key), paste(expected$region, expected$key))
    }
  }
  expect_named(
    delta_sensitivity(io, output_of(accounts)), c("sector", "delta", "backward", "forward", "key")
  )
  expect_refusal(delta_sensitivity(io, accounts, 0.3), "argument", "`delta`")
})
