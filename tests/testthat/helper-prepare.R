# A balanced table of three regions with every field filled. The last region lacks sector "c".
full_table <- function(seed = 1, sparse = FALSE) {
  withr::local_seed(seed)
  regions <- rep(c("North", "North East", "South"), c(3, 3, 2))
  own <- c("a", "b", "c", "a", "b", "c", "b", "a")
  labels <- paste0(regions, ": ", own)
  draw <- function(rows, columns) {
    matrix(rexp(length(rows) * length(columns)), length(rows), dimnames = list(rows, columns))
  }
  flows <- draw(labels, labels) * (runif(64) > 0.3)
  demand <- 10 + draw(labels, c("North: homes", "North East: homes", "South: homes", "exports"))
  imports <- runif(8)
  imported <- draw(labels, labels) / 10
  taxes <- runif(8, -0.1, 1)
  output <- rowSums(flows) + rowSums(demand) - imports
  added <- output - colSums(flows) - colSums(imported) - taxes
  io_table(
    if (sparse) Matrix::Matrix(flows, sparse = TRUE) else flows, output, demand, added, imports,
    imported, draw(c("jobs", "carbon"), labels), regions, taxes, list(wages = added / 3),
    sector_codes = paste0("0", match(own, letters)), sector_names = paste("Sector", own)
  )
}

expect_balanced <- function(io, tolerance = 1e-9) {
  flows <- as.matrix(io$flows)
  uses <- rowSums(cbind(flows, io$final_demand)) - if (is.null(io$imports)) 0 else io$imports
  costs <- colSums(rbind(flows, io$value_added, io$taxes, io$imported_inputs))
  testthat::expect_lte(max(abs(c(uses, costs) - io$output)), tolerance * max(io$output))
}
