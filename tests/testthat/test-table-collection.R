tables <- list(North = random_table(4, 1), South = random_table(4, 2))

test_that("every analysis takes a list of tables and adds the region", {
  analyses <- list(
    linkages, power_series, chain_overlap, extraction, linkage_split, pure_linkages, check_table,
    chain_positions, production_chains, vertical_integration, key_sectors,
    function(io) extraction(io, "partial", alpha = 0.5), function(io) extraction_losses(io, "s2")
  )
  for (analysis in analyses) {
    stacked <- analysis(tables)
    alone <- analysis(tables$South)
    expect_identical(class(stacked), class(alone))
    expect_equal(c(stacked[stacked$region == "South", names(alone)]), c(alone))
  }
  expect_identical(names(linkages(tables))[1:2], c("sector", "region"))
  expect_identical(leontief_inverse(tables), lapply(tables, leontief_inverse))
})

test_that("a bad region is named and costs no other its result", {
  tables$Bad <- io_table(named_flows(c(60, 60, 60, 60)), c(100, 100))
  expect_warning(result <- linkages(tables), "\"Bad\"", class = "keysectors_warning_regions")
  expect_identical(unique(result$region), c("North", "South"))
  expect_s3_class(attr(result, "failed")$Bad, "keysectors_error_unproductive")
  expect_refusal(linkages(tables["Bad"]), "unproductive", "Region \"Bad\"")
  expect_refusal(linkages(tables, type = "all"), "argument", "`type`")
  expect_refusal(linkages(unname(tables)), "labels", "list of regions")
})
