# Reading a report's HTML with a parser of its own.

parsed_elements <- function(elements) {
  testthat::skip_if_not_installed("xml2")
  html <- paste0("<body>", htmltools::doRenderTags(htmltools::tagList(elements)), "</body>")
  xml2::read_html(charToRaw(html), encoding = "UTF-8", options = "HUGE")
}

texts_at <- function(page, path) xml2::xml_text(xml2::xml_find_all(page, path))
