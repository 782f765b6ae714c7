sample <- sample_study(withr::local_tempdir(.local_envir = teardown_env()))
deaths <- read.csv(file.path(sample, "denmark.csv"))
nation <- population(deaths)
basis <- fit_basis("lee-carter", nation, ages = 50:95, name = "lc")
members <- data.frame(
  id = c("007", "=a", "S\u00f8ren, \"b\""),
  sex = c("male", "female", "male"),
  age = c(65, 70, 80),
  pension = c(1000.125, 2000.5, 1e5)
)

value <- function(members, basis, ...) {
  value_fund(
    members,
    basis,
    date = as.Date("2013-01-01"),
    interest = 0.03,
    frequency = 1,
    timing = "advance",
    escalation = 0,
    ...
  )
}

male_annuity <- function(basis, ...) {
  annuity(basis, sex = "male", age = 65, year = 2013, interest = 0.02, ...)
}

withr::defer(close_longevity(), teardown_env())
