# Writes gnm-deviances.csv: every model fitted to the sample data by R's gnm, apart from this project's code.
# From the repository's root: Rscript tests/reference/gnm.R
source("tests/reference/models.R")
rows <- NULL
for (sex in c("female", "male")) {
  cells <- sample_cells(sex, ages = 55:89, years = 1974:2012, clip = 3)
  for (model in names(gnm_models)) {
    set.seed(1)
    fit <- gnm_models[[model]](cells)
    stopifnot(fit$converged)
    rows <- rbind(
      rows,
      data.frame(model, sex, cells = nrow(cells), parameters = fit$rank[1], deviance = sprintf("%.6f", deviance(fit)))
    )
  }
}
write.csv(rows, "tests/reference/gnm-deviances.csv", row.names = FALSE, quote = FALSE)
