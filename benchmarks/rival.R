# The R side of 'make bench'. Prints: work, seconds with gnm's plain formula, seconds with its fastest, answer.
source("tests/reference/models.R")
set.seed(1)

# The median of up to five runs, stopping after three seconds.
timed <- function(work) {
  seconds <- c()
  while (length(seconds) < 5 && sum(seconds) < 3) {
    seconds <- c(seconds, system.time(answer <- work())[["elapsed"]])
  }
  list(seconds = median(seconds), answer = answer)
}

both_ways <- function(name, prepare) {
  runs <- lapply(c(FALSE, TRUE), function(eliminate) {
    options(eliminate = eliminate)
    timed(prepare())
  })
  stopifnot(abs(deviance(runs[[1]]$answer) / deviance(runs[[2]]$answer) - 1) < 1e-6)
  cat(sprintf("%s,%g,%g,%.12g\n", name, runs[[1]]$seconds, runs[[2]]$seconds, deviance(runs[[2]]$answer)))
}

all_ages <- sample_cells("male", 0:99, 1974:2012)
for (name in names(gnm_models)) {
  cells <- if (name == "lee-carter") all_ages else sample_cells("male", 40:95, 1974:2012, clip = 3)
  both_ways(name, function() function() gnm_models[[name]](cells))
}

# Other deaths, about as far from the data as a bootstrap's.
other <- within(all_ages, deaths <- pmax(0, round(deaths + sqrt(2 * deaths) * sin(age * year))))
both_ways("refit", function() {
  start <- coef(gnm_models[["lee-carter"]](all_ages))
  function() gnm_models[["lee-carter"]](other, start = start)
})

source("benchmarks/fund.R")
paths <- 2000
run <- timed(function() liability(paths, 1))
cat(sprintf("fund,%g,%g,%.12g\n", run$seconds / paths, run$seconds / paths, liability(1, 0)))
cat(sprintf("spread,0,0,%.12g\n", sd(run$answer)))
