# The R side of Waits.cs. 'precision SHARE' prints a fund's capital; 'refit FOLDER' prints the seconds of one refit.
source("tests/reference/models.R")
set.seed(1)
arguments <- commandArgs(trailingOnly = TRUE)

if (arguments[1] == "precision") {
  source("benchmarks/fund.R")

  # The number of plain paths that gives a normal distribution's quantile that well.
  z <- qnorm(0.995)
  paths <- 0.995 * 0.005 / (dnorm(z) * z * as.numeric(arguments[2]))^2
  values <- replicate(ceiling(paths / 2000), liability(2000, 1))
  cat(quantile(values, 0.995) - liability(1, 0))
} else {
  men <- function(file) {
    rows <- read.table(file.path(arguments[2], file), skip = 2, header = TRUE, na.strings = ".")
    rows[rows$Age %in% 0:100 & rows$Year %in% 1961:2011, ]
  }
  died <- men("Deaths_1x1.txt")
  cells <- data.frame(
    x = factor(died$Age),
    t = factor(died$Year),
    deaths = round(died$Male),
    exposure = men("Exposures_1x1.txt")$Male
  )
  start <- coef(gnm_models[["lee-carter"]](cells))
  seconds <- replicate(21, {
    other <- within(cells, deaths <- rpois(length(deaths), deaths))
    system.time(gnm_models[["lee-carter"]](other, start = start))[["elapsed"]]
  })
  cat(median(seconds))
}
