# Writes the examples' data. From the repository's root: Rscript examples/make-data.R
# Needs the R package Epi (Debian: r-cran-epi).
data(M.dk, package = "Epi")
save <- function(table, path) write.csv(table, file.path("examples", path), row.names = FALSE, quote = FALSE, na = "")

denmark <- with(M.dk, data.frame(year = P, age = A, sex = c("male", "female")[sex], deaths = D, exposure = round(Y, 2)))
denmark <- denmark[order(denmark$sex, denmark$year, denmark$age), ]
save(denmark, "denmark/denmark.csv")

# A synthetic fund with the age and sex profile of Denmark's population over 45 in 2012, tilted towards pensioners.
set.seed(2013)
count <- 10000
pool <- subset(denmark, year == 2012 & age >= 45 & age <= 98)
drawn <- pool[sample(nrow(pool), count, replace = TRUE, prob = pool$exposure * ifelse(pool$age >= 65, 1, 0.4)), ]
is_male <- drawn$sex == "male"
married <- runif(count) < ifelse(is_male, 0.72, 0.6) - pmax(drawn$age - 75, 0) * 0.02
spouse_age <- pmin(pmax(drawn$age + round(rnorm(count, ifelse(is_male, -3, 2), 3)), 40), 100)
save(data.frame(
  id = sprintf("S%05d", seq_len(count)),
  sex = ifelse(is_male, "M", "F"),
  age = drawn$age,
  pension = round(rlnorm(count, log(ifelse(is_male, 14000, 11500)), 0.6)),
  start_age = 65,
  escalation = sample(c("0%", "1%", "2%"), count, replace = TRUE, prob = c(0.5, 0.2, 0.3)),
  spouse_fraction = ifelse(married, sample(c("50%", "60%"), count, replace = TRUE), "0%"),
  spouse_age = ifelse(married, spouse_age, NA)
), "denmark/members.csv")

# A synthetic scheme of 20,000 lives a year, who die at 85% of Denmark's rates.
scheme <- subset(denmark, year >= 2003 & age >= 40 & age <= 95)
rate <- 0.85 * scheme$deaths / scheme$exposure
share <- scheme$exposure * ifelse(scheme$age >= 65, 1, 0.4)
scheme$exposure <- round(20000 * share / ave(share, scheme$year, FUN = sum), 2)
scheme$deaths <- rpois(nrow(scheme), rate * scheme$exposure)
save(scheme, "small-scheme/scheme.csv")

# Its synthetic base table: a logistic curve through its deaths in the last five years.
base <- data.frame(age = 40:110)
for (one in c("female", "male")) {
  fit <- glm(deaths / (exposure + deaths / 2) ~ age, quasibinomial, subset(scheme, sex == one & year >= 2008), weights = exposure + deaths / 2)
  base[[one]] <- sprintf("%.6f", c(head(predict(fit, base, type = "response"), -1), 1))
}
save(base, "small-scheme/base-table.csv")
