test_that("matrices and StMoMo's data give the population that a data frame does", {
  men <- deaths[deaths$sex == "male", ]
  dxt <- xtabs(deaths ~ age + year, men)
  ext <- xtabs(exposure ~ age + year, men)
  as_stmomo <- function(exposures, type) {
    data <- list(Dxt = unname(dxt), Ext = unname(exposures), ages = 0:99, years = 1974:2012, type = type)
    structure(c(data, series = "male", label = "Denmark"), class = "StMoMoData")
  }
  with_ages <- function(table) data.frame(age = 0:99, as.data.frame.matrix(table), row.names = NULL)
  populations <- list(
    population(deaths = dxt, exposures = ext, sex = "male"),
    population(deaths = with_ages(dxt), exposures = with_ages(ext), sex = "male"),
    population(as_stmomo(ext, "central")),
    population(as_stmomo(ext + dxt / 2, "initial")),
    population(transform(men, sex = factor(sex), age = factor(age)))
  )
  for (one in populations) {
    expect_equal(rates(fit_basis("lee-carter", one, ages = 50:95)), rates(basis, "male"), tolerance = 1e-9)
  }
  expect_error(population(as_stmomo(ext, "central"), sex = "female"), "the data's series is 'male'")
  expect_warning(
    population(deaths = with_ages(dxt)[51:90, -1], exposures = ext[52:91, ], sex = "male"),
    "The row names, from 51 to 90, are taken as the ages"
  )
  expect_error(population(deaths = unname(dxt), exposures = ext), "^deaths: this table has no ages or years")
})

test_that("typed columns value as the same file does", {
  file <- withr::local_tempfile(
    lines = c(
      "sex,date_of_birth,pension,start_age,escalation",
      "male,1948-03-02,1234.567,,0.00001",
      "female,1960-12-01,100000,65,0.025"
    )
  )
  frame <- data.frame(
    sex = factor(c("male", "female")),
    date_of_birth = as.POSIXct(c("1948-03-02", "1960-12-01"), tz = "Asia/Tokyo"),
    pension = c(1234.567, 1e5),
    start_age = c(NA, 65L),
    escalation = c(1e-5, 0.025)
  )
  suppressWarnings(expect_identical(value(frame, basis)$best_estimate, value(file, basis)$best_estimate))
})

test_that("ids come back as they were given, however long the request", {
  many <- rbind(members, data.frame(id = paste0("m", 1:30000), sex = "male", age = 65, pension = 1))
  fund <- value(many, basis, member_results = TRUE)
  values <- result_table(fund, "members-fund")
  expect_identical(values$id, many$id)
  expect_equal(sum(values$lc), fund$best_estimate)
})

test_that("bad input is a condition in terms of the call", {
  refused <- function(call, message) expect_error(call, message, class = "longevity_input_error")
  refused(fit_basis("lee-carter", nation, agse = 55:89), "^unknown key 'agse'. Did you mean 'ages'")
  refused(fit_basis("lee-carter", nation, ages = c(55, 89)), "^ages: this list is no range")
  refused(value(transform(members, date_of_death = c(15857, NA, NA)), basis), "'15857' is a number")
  namesake <- fit_basis("lee-carter", nation, ages = 60:90, name = "lc")
  refused(quantile(value(members, basis, paths = 2000), basis = namesake), "another basis named 'lc'")
  refused(fit_basis("lee-carter", nation, 55:89), "An argument has no name")
  refused(male_annuity(basis, interest = 0.03), "'interest' is given twice")
  refused(male_annuity(basis, deferral = NA), "^deferral: this is missing")
  refused(simulate(basis, sex = "male", h = 20), "unknown argument 'h'")
  refused(quantile(male_annuity(basis)), "no simulated paths")
  refused(value(transform(members, pension = c("1", "lots", "3")), basis), "^members, row 2 .*'lots'")
})

test_that("a warning is raised once, and stays with the figures", {
  codes <- character()
  withCallingHandlers(
    one <- male_annuity(fit_basis("lee-carter", nation, ages = 40:75)),
    longevity_warning = function(warning) {
      codes <<- c(codes, warning$code)
      invokeRestart("muffleWarning")
    }
  )
  expect_identical(sum(codes == "fit-ends-young"), 1L)
  expect_match(one$warnings, "The fit ends at age 75", all = FALSE)
})

test_that("objects print and plot", {
  fund <- value(members, basis, paths = 2000)
  expect_output(print(nation), "1974-2012")
  expect_output(print(basis), "Lee-Carter model")
  expect_output(print(fund), "Run-off value-at-risk.*Assumed")
  expect_identical(summary(basis)$figures$bases$lc$male$model, "lee-carter")

  folder <- withr::local_tempdir()
  withr::with_pdf(file.path(folder, "%d.pdf"), onefile = FALSE, {
    for (type in c("parameters", "residuals", "fan")) {
      plot(basis, type)
    }
    plot(fund)
    plot(value(members, basis))
    plot(male_annuity(basis, paths = 2000))
    expect_identical(par("mfrow"), c(1L, 1L))
  })
  expect_length(list.files(folder), 6)
})
