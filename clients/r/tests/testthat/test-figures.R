plain_annuity <- function(q, interest) {
  sum(cumprod(c(1, 1 - q[-length(q)])) / (1 + interest)^(seq_along(q) - 1))
}

test_that("calls and a study give the figures of the command line", {
  folder <- withr::local_tempdir()
  withr::local_envvar(LONGEVITY_HOME = folder)
  file.copy(file.path(sample, "denmark.csv"), folder)
  write.csv(members[-1], file.path(folder, "members.csv"), row.names = FALSE)
  study <- file.path(folder, "study.yaml")
  writeLines(
    con = study,
    c(
      "seed: 7",
      "simulation: { paths: 2000, quantiles: [0.05, 0.9, 0.995] }",
      "populations: { nation: { file: denmark.csv } }",
      "bases: { lc: { model: lee-carter, population: nation, ages: 50-95 } }",
      "stresses: { standard: { type: solvency2-longevity } }",
      "valuations:",
      "  fund: { members: members.csv, date: 2013-01-01, interest: 3%, frequency: 1, timing: advance, escalation: 0,",
      "          bases: lc, stresses: standard }",
      "exports:",
      "  q: { what: rates, basis: lc, sexes: male, ages: 60-70, years: 2013-2020 }",
      "  values: { what: values, basis: lc, valuation: fund }"
    )
  )
  processx::run(find_program(), c("run", study, "--out", file.path(folder, "command")))
  from_command <- function(file) file.path(folder, "command", file)
  expected <- jsonlite::read_json(from_command("results.json"), simplifyVector = TRUE)$valuations$fund$bases$lc

  stresses <- list(standard = list(type = "solvency2-longevity"))
  fund <- value(members, basis, paths = 2000, seed = 7, quantiles = c(0.05, 0.995), stresses = stresses)
  expect_identical(fund$best_estimate, expected$best_estimate)
  expect_identical(fund$cash_flows, expected$cash_flows)
  expect_identical(fund$stresses$standard$capital, expected$stresses$standard$capital)
  expect_identical(names(fund$simulated$quantiles), c("0.05", "0.995"))
  expect_identical(unname(quantile(fund, c(0.05, 0.9, 0.995))), unname(unlist(expected$simulated$quantiles)))

  results <- run_study(study)
  expect_identical(results$valuations$fund$bases$lc$best_estimate, expected$best_estimate)
  expect_equal(result_table(results, "capital"), read.csv(from_command("csv/capital-fund.csv")), tolerance = 1e-14)
  write_results(results, file.path(folder, "ours"))
  files <- list.files(from_command(""), recursive = TRUE)
  expect_identical(unname(tools::md5sum(file.path(folder, "ours", files))), unname(tools::md5sum(from_command(files))))

  skip_if_not_installed("nanoparquet")
  exported <- as.data.frame(nanoparquet::read_parquet(from_command("paths/q.parquet")))
  q <- simulate(basis, nsim = 2000, seed = 7, sex = "male", ages = 60:70, years = 2013:2020)
  expect_identical(q[cbind(exported$age - 59, exported$year - 2012, exported$path)], exported$q)
  expect_identical(as.list(export_table(results, "q")), as.list(exported))
  expect_identical(unname(path_values(fund)), nanoparquet::read_parquet(from_command("paths/values.parquet"))$value)
})

test_that("an annuity is the plain sum over the rates of each path", {
  one <- male_annuity(basis, paths = 2000, seed = 3)
  expect_equal(one$value, plain_annuity(diag(rates(basis, "male", 65:120, 2013:2068)), 0.02), tolerance = 1e-12)
  q <- simulate(basis, nsim = 5, seed = 3, sex = "male", ages = 65:120, years = 2013:2068)
  expect_equal(path_values(one)[1:5], apply(q, 3, function(path) plain_annuity(diag(path), 0.02)), tolerance = 1e-12)
  grid <- annuity(basis, sex = "male", ages = c(65, 70), years = 2013:2014, interest = 0.02)$grid
  expect_identical(dimnames(grid), list(age = c("65", "70"), year = c("2013", "2014")))
  expect_identical(grid["65", "2013"], one$value)
})

test_that("each path's cash flows give its value, on each basis", {
  other <- fit_basis("cbd", nation, ages = 60:90)
  fund <- value(members, list(basis, other), paths = 2000)
  flows <- path_cash_flows(fund, other)
  expect_equal(colSums(flows / 1.03^as.numeric(rownames(flows))), path_values(fund, "cbd"), tolerance = 1e-10)
  expect_identical(quantile(fund, 0.995, basis = other), quantile(value(members, other, paths = 2000), 0.995))
})

test_that("an age-period-cohort model agrees with glm", {
  cells <- subset(deaths, sex == "male" & age %in% 60:80 & year >= 2000)
  model <- glm(deaths ~ factor(age) + factor(year) + factor(year - age), poisson, cells, offset = log(exposure))
  apc <- suppressWarnings(fit_basis("apc", nation, sexes = "male", ages = 60:80, years = 2000:2012))
  at <- cbind(as.character(cells$age), as.character(cells$year))
  m <- unname(fitted(model)) / cells$exposure
  expect_equal(
    c(AIC(apc), BIC(apc), deviance(apc), nobs(apc)),
    c(AIC(model), BIC(model), deviance(model), nobs(model)),
    tolerance = 1e-8
  )
  expect_equal(-log(1 - fitted(apc)[at]), m, tolerance = 1e-6)
  expect_equal(residuals(apc)[at], unname(residuals(model)), tolerance = 1e-5)
  effects <- coef(apc)
  predictor <- effects$a[at[, 1]] + effects$k1[at[, 2]] + effects$g[as.character(cells$year - cells$age)]
  expect_equal(unname(exp(predictor)), m, tolerance = 1e-6)
})

test_that("with no seed, the paths follow R's generator", {
  draw <- function(...) simulate(basis, nsim = 2, sex = "male", ages = 65, years = 2020, ...)
  first <- withr::with_seed(1, draw())
  expect_identical(withr::with_seed(1, draw()), first)
  expect_identical(draw(seed = attr(first, "seed")), first)
  expect_false(identical(withr::with_seed(2, draw()), first))
})
