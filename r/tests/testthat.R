library(testthat)
library(contagium)

test_check("contagium")
