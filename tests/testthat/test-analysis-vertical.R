test_that("vertical integration equals the article's equations", {
  for (io in random_tables()[-1]) {
    p <- plain(io)
    own <- unname(io$value_added)
    w <- own / p$x
    required <- function(from, by) {
      inside <- p$a[from, from, drop = FALSE]
      sum(w[from] * solve(diag(nrow(inside)) - inside, p$a[from, by, drop = FALSE] %*% p$x[by]))
    }
    for (groups in list(NULL, list(1:2, 3:5))) {
      expected <- vapply(groups %||% seq_len(p$n), function(k) {
        c(sum(own[k]), sum((w %*% p$l)[k] * p$f[k]), required(-k, k), required(k, -k))
      }, numeric(4))
      result <- vertical_integration(io, groups)
      rest <- sum(own) - expected[1, ]
      expect_close(result[c("value_added", "demand_driven", "indirect", "reverse")], t(expected))
      expect_close(result$index, expected[3, ] / expected[1, ])
      expect_close(result$indirect_share, expected[3, ] / sum(expected[3, ]))
      expect_close(result$demand_driven_share, expected[2, ] / sum(own))
      expect_close(result$combined_share, (expected[1, ] + expected[3, ]) / sum(own))
      expect_close(result$reverse_index, expected[4, ] / rest)
      expect_close(result$reverse_combined_share, (rest + expected[4, ]) / sum(own))
    }
    expect_close(subsystems(io), p$l %*% diag(p$f))
    expect_close(subsystems(io, "value_added"), diag(w) %*% p$l %*% diag(p$f))
  }
})

test_that("a table without value added uses its primary inputs, and says so", {
  io <- example_table("two_sector")
  expect_message(
    result <- vertical_integration(io_table(io$flows, io$output)),
    class = "keysectors_message_value_added"
  )
  expect_close(result$index, c(2.8, 0.1875))
})
