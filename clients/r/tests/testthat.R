library(testthat)
library(longevityrisk)

test_check("longevityrisk")
