# Keeping messages and printed results short.

#' Run code, and give each of its messages once, however many rules or regions repeat it
#' @param code (`any`) The code.
#' @return (`any`) Its value.
#' @noRd
without_repeats <- function(code) {
  said <- character()
  withCallingHandlers(code, keysectors_message = function(message) {
    text <- conditionMessage(message)
    if (text %in% said) invokeRestart("muffleMessage")
    said <<- c(said, text)
  })
}

#' Print a wide result without its details, and name them
#' @param x (`data.frame`) The result.
#' @param details (`character`) The columns to leave out.
#' @param ... (`any`) Passed to `print.keysectors_result()`.
#' @return (`data.frame`) `x`, invisibly.
#' @noRd
print_main_columns <- function(x, details, ...) {
  shown <- x
  shown[details] <- NULL
  note <- sprintf("Further columns: %s.", listing(details, most = 30L))
  attr(shown, "title") <- c(attr(x, "title") %||% "", note)
  print.keysectors_result(shown, ...)
  invisible(x)
}
