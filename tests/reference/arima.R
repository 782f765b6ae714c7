# Prints the figures in ArimaTests, from R's own exact likelihood.
# From the repository's root: Rscript tests/reference/arima.R
cells <- subset(read.csv("examples/denmark/denmark.csv"), sex == "male" & age == 75)
rates <- log(cells$deaths / cells$exposure)
for (case in list(list(c(1, 1, 0), NULL), list(c(0, 1, 1), NULL), list(c(2, 1, 1), NULL), list(c(2, 1, 0), 35:37))) {
  fit <- arima(
    replace(rates, case[[2]], NA),
    case[[1]],
    xreg = seq_along(rates),
    method = "ML",
    optim.control = list(reltol = 1e-14)
  )
  forecast <- predict(fit, 10, newxreg = length(rates) + 1:10)
  cat(
    case[[1]],
    "|",
    round(c(coef(fit), sqrt(fit$var.coef[1, 1]), BIC(fit), forecast$pred[c(1, 10)], forecast$se[10]), 5),
    "\n"
  )
}
