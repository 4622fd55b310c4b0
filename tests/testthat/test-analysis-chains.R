test_that("Table 3 of Jahangard and Azadikhah Jahromi (2013) follows from its Tables 1 and 2", {
  lengths <- named_flows(c(
    1.304, 1.672, 1.438, 1.885, 1.942, 1.840, 1.645, 1.620, 1.361, 1.349, 1.599, 1.839,
    1.478, 1.481, 1.399, 1.624, 1.392, 1.446, 1.560, 1.405, 1.601, 1.288, 1.890, 1.446,
    1.694, 1.312, 1.808, 1.517, 1.151, 1.186, 1.433, 1.244, 1.476, 1.410, 1.404, 1.294
  ))
  strength <- named_flows(c(
    0.244, 0.005, 0.461, 0.013, 0.089, 0.073, 0.020, 0.002, 0.121, 0.030, 0.037, 0.022,
    0.163, 0.013, 0.510, 0.059, 0.362, 0.183, 0.089, 0.015, 0.276, 0.389, 0.049, 0.247,
    0.007, 0.002, 0.016, 0.009, 0.060, 0.066, 0.110, 0.017, 0.218, 0.115, 0.191, 0.148
  ))
  printed <- named_flows(c(
    1, 0, 1, 0, 2, 2, 0, 0, 1, 0, 0, 0, 1, 0, 1, 0, 1, 1,
    2, 0, 2, 1, 0, 1, 0, 0, 0, 0, 1, 1, 1, 0, 1, 1, 1, 1
  ))
  chains <- production_chains(lengths = lengths, strength = strength[6:1, ])
  expect_identical(as.matrix(chains), printed)
})

test_that("chains are the strong cells of V, rounded half up", {
  io <- random_table(60, 1)
  lengths <- propagation_lengths(io)
  strength <- linkage_strength(io)
  for (threshold in c(0.01, 0.06, 0.2)) {
    chains <- production_chains(io, threshold)
    expect_gt(nrow(chains), 0)
    expect_close(as.matrix(chains), ifelse(strength >= threshold, floor(lengths + 0.5), 0))
    expect_close(chains$length, lengths[cbind(chains$from, chains$to)])
    expect_close(chains$strength, strength[cbind(chains$from, chains$to)])
  }
  expect_identical(production_chains(lengths = matrix(2.5), strength = matrix(1))$steps, 3L)
  expect_identical(sum(as.matrix(production_chains(io, 99))), 0)
})

test_that("a focus keeps a sector's own links, or its whole neighbourhood", {
  io <- example_table("brazil_2020")
  all <- production_chains(io)
  own <- all[all$from == "Textiles" | all$to == "Textiles", ]
  expect_equal(c(production_chains(io, focus = "Textiles")), c(own))
  near <- intersect(names(io$output), c(own$from, own$to))
  expect_identical(
    as.matrix(production_chains(io, focus = "Textiles", neighbours = TRUE)),
    as.matrix(all)[near, near]
  )
})

test_that("a table and matrices cannot be mixed", {
  io <- example_table("two_sector")
  expect_refusal(production_chains(io, lengths = diag(2)), "argument", "`strength`")
  expect_refusal(production_chains(lengths = diag(2), strength = diag(3)), "labels", "`strength`")
  expect_refusal(production_chains(io, -1), "argument", "`threshold`")
})
