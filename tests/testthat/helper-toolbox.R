# Tables and definitions for multipliers, impacts and the further key-sector methods.

# A table with wages and households' consumption under an office's names.
household_table <- function(io = random_table(9, 11), wages = "Compensation of employees",
                            demand = c("Households", "Non-resident households")) {
  f <- plain(io)$f
  share <- seq(0.2, 0.6, length.out = length(f))
  suppressMessages(io_table(
    io$flows, io$output, `colnames<-`(cbind(f * share, f * (1 - share)), demand), io$value_added,
    satellites = io$satellites, components = stats::setNames(list(io$value_added * rev(share)), wages)
  ))
}

# The inverse with households as one more sector, without their row and column.
plain_closed <- function(io, income = sum(io$components[1L, ])) {
  p <- plain(io)
  a <- rbind(cbind(p$a, io$final_demand[, 1L] / income), c(io$components[1L, ] * p$per_unit, 0))
  unname(solve(diag(p$n + 1L) - a)[seq_len(p$n), seq_len(p$n)])
}

# A large sparse table, in which every sector buys from a few others.
ring_table <- function(n) {
  buyer <- rep(seq_len(n), 3L)
  seller <- (buyer * rep(c(1, 7, 31), each = n)) %% n + 1
  io_table(
    Matrix::sparseMatrix(seller, buyer, x = 10 + buyer %% 7), rep(100, n),
    final_demand = list(households = rep(20, n)), components = list(wages = 20 + seq_len(n) %% 5)
  )
}
