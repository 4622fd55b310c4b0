library(testthat)
library(keysectors)

test_check("keysectors")
