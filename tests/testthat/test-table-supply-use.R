# A balanced pair whose first `unmade` products are only imported.
random_pair <- function(products, industries, unmade = 0, seed = 1) {
  withr::local_seed(seed)
  labels <- list(paste0("p", seq_len(products)), paste0("i", seq_len(industries)))
  draw <- function() matrix(runif(products * industries), products, dimnames = labels)
  supply <- 5 * draw()
  supply[cbind(unmade + seq_len(industries), seq_len(industries))] <- 100
  supply[seq_len(unmade), ] <- 0
  use <- draw()
  imports <- rowSums(use) + runif(products)
  taxes <- runif(industries)
  structure(class = "supply_use", list(
    supply = supply, use = use, imports = imports, taxes = taxes,
    final_demand = outer(rowSums(supply) + imports - rowSums(use), c(homes = 0.7, exports = 0.3)),
    value_added = outer(c(wages = 0.6, surplus = 0.4), colSums(supply) - colSums(use) - taxes)
  ))
}

test_that("the four models give the flows derived by hand", {
  supply <- matrix(c(80, 20, 0, 100), 2)
  use <- matrix(c(8, 26, 30, 10), 2)
  expected <- list(
    A = c(2, 24, 36, 12), B = c(6.4, 20.8, 31.6, 15.2), C = c(10, 24, 37.5, 2.5),
    D = c(37 / 3, 65 / 3, 95 / 3, 25 / 3)
  )
  for (model in names(expected)) {
    io <- from_supply_use(supply, use, model)
    expect_close(io$flows, expected[[model]])
    expect_close(io$output, if (model %in% c("A", "B")) c(80, 120) else c(100, 100))
  }
})

test_that("every model balances, also with products that are only imported", {
  for (model in c("A", "B", "C", "D")) {
    for (unmade in c(0, 2)) {
      pair <- random_pair(6 + unmade + 3 * model %in% c("B", "D"), 6, unmade)
      io <- suppressMessages(from_supply_use(pair, model, satellites = list(jobs = 1:6)))
      expect_balanced(io)
      expect_close(rowSums(io$components), rowSums(pair$value_added))
      expect_close(sum(io$satellites["jobs", ]), 21)
      expect_close(sum(io$flows, io$imported_inputs), sum(pair$use))
    }
  }
  expect_message(io <- from_supply_use(pair), "p1.*p2", class = "keysectors_message_unmade")
  expect_identical(io$imported_flows, pair$use[1:2, ])
  expect_message(from_supply_use(pair, model = "B"), "p2", class = "keysectors_message_inactive")
})

test_that("labels are matched, and a make matrix is turned", {
  for (pair in list(random_pair(5, 3), random_pair(4, 4))) {
    io <- from_supply_use(pair$supply, pair$use)
    shuffled <- pair$supply[rev(rownames(pair$supply)), rev(colnames(pair$supply))]
    expect_identical(from_supply_use(t(shuffled), pair$use), io)
    frame <- data.frame(product = rownames(shuffled), shuffled)
    expect_identical(from_supply_use(frame, as.data.frame(pair$use)), io)
  }
  pair$supply <- t(unname(pair$supply))
  expect_refusal(from_supply_use(pair), "shape", "t(supply)")
  pair <- random_pair(5, 3)
  make <- t(unname(pair$supply))
  expect_identical(from_supply_use(make, pair$use)$flows, from_supply_use(pair)$flows)
})

test_that("pairs that a model cannot use are refused", {
  pair <- random_pair(5, 4)
  supply <- pair$supply
  use <- pair$use
  expect_refusal(from_supply_use(pair, model = "A"), "shape", "5 products and 4 industries")
  expect_refusal(from_supply_use(pair, model = "E"), "argument", "model")
  expect_refusal(from_supply_use(supply), "argument", "`use`")
  expect_refusal(from_supply_use(supply[-2, ], use), "shape", "\"p2\"")
  expect_refusal(from_supply_use(supply * c(1, -1, 1, 1, 1), use), "output", "\"p2\"")
  expect_refusal(from_supply_use(replace(supply, 1:5, 0), use, "B"), "output", "\"i1\"")
  totalled <- function(x) rbind(x, all = colSums(x))
  expect_refusal(from_supply_use(totalled(supply), totalled(use)), "total", "\"all\"")
  supply[, 2] <- 2 * supply[, 4]
  expect_refusal(from_supply_use(supply[-5, ], use[-5, ], "C"), "singular", "\"i2\" and \"i4\"")
})
