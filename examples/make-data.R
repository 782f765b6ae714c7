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
save(
  data.frame(
    id = sprintf("S%05d", seq_len(count)),
    sex = ifelse(is_male, "M", "F"),
    age = drawn$age,
    pension = round(rlnorm(count, log(ifelse(is_male, 14000, 11500)), 0.6)),
    start_age = 65,
    escalation = sample(c("0%", "1%", "2%"), count, replace = TRUE, prob = c(0.5, 0.2, 0.3)),
    spouse_fraction = ifelse(married, sample(c("50%", "60%"), count, replace = TRUE), "0%"),
    spouse_age = ifelse(married, spouse_age, NA)
  ),
  "small-scheme/members.csv"
)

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
  fit <- glm(
    deaths / (exposure + deaths / 2) ~ age,
    quasibinomial,
    subset(scheme, sex == one & year >= 2008),
    weights = exposure + deaths / 2
  )
  base[[one]] <- sprintf("%.6f", c(head(predict(fit, base, type = "response"), -1), 1))
}
save(base, "small-scheme/base-table.csv")

# A synthetic extract, as an administration system would export it at the end of 2012.
set.seed(2014)
day <- as.Date("2013-01-01")
status <- sample(
  c("Pensioner", "Deferred", "Active", "Widow(er)", "Child", "Deceased", "Transferred out"),
  count,
  replace = TRUE,
  prob = c(55, 20, 10, 10, 1, 3, 1)
)
profile <- subset(denmark, year == 2012 & sex == "female" & age >= 60 & age <= 98)
age <- sample(profile$age, count, replace = TRUE, prob = profile$exposure) + runif(count)
is_waiting <- status %in% c("Deferred", "Active", "Transferred out")
age[is_waiting] <- runif(sum(is_waiting), 28, 62)
age[status == "Child"] <- runif(sum(status == "Child"), 4, 20)
is_member <- status %in% c("Pensioner", "Deferred", "Active")
is_male <- runif(count) < ifelse(status == "Widow(er)", 0.2, 0.52)
has_spouse <- status == "Pensioner" & runif(count) < 0.7 - pmax(age - 75, 0) * 0.02
written <- function(years_ago) format(day - round(365.25 * years_ago), "%d/%m/%Y")
people <- data.frame(
  id = sprintf("%06d", seq_len(count)),
  sex = ifelse(is_male, "Male", "Female"),
  born = written(age),
  status = status,
  pension = rlnorm(count, log(ifelse(is_member, 11000, 5000) * ifelse(is_waiting, age / 90, 1)), 0.6),
  old_share = pmin(pmax((age - 40) / 45 + rnorm(count, 0, 0.2), 0), 1) * is_member,
  npa = ifelse(is_member, sample(c(62, 65, 67), count, replace = TRUE), NA),
  spouse = ifelse(has_spouse | status %in% c("Deferred", "Active"), sample(c(50, 60), count, replace = TRUE), 0),
  spouse_born = ifelse(has_spouse, written(age + rnorm(count, ifelse(is_male, -3, 2), 3)), NA),
  died = ifelse(status == "Deceased", written(runif(count, 0.01, 3)), NA),
  area = sample(1:9, count, replace = TRUE)
)
rows <- rbind(
  transform(subset(people, old_share > 0), tranche = "Pre 97", pension = pension * old_share),
  transform(subset(people, old_share < 1), tranche = "Post 97", pension = pension * (1 - old_share))
)
rows <- rows[order(rows$id), ]
extract <- with(
  rows,
  data.frame(
    "Member No" = id,
    "Gender" = sex,
    "DOB" = born,
    "Status" = status,
    "Tranche" = tranche,
    "Monthly pension" = sprintf("%.2f", pension / 12),
    "NPA" = npa,
    "Lump sum" = ifelse(status %in% c("Deferred", "Active") & tranche == "Pre 97", sprintf("%.0f", 3 * pension), NA),
    "Spouse %" = spouse,
    "Spouse DOB" = spouse_born,
    "Date of death" = died,
    "Postcode" = paste("Area", area),
    check.names = FALSE
  )
)
file <- file("examples/denmark/members.csv", "w")
writeLines(c("Synthetic fund: valuation extract as at 31/12/2012", ""), file)
write.csv(extract, file, row.names = FALSE, quote = FALSE, na = "")
close(file)

# A synthetic scheme to hedge: 2% of Denmark's lives over 55, at 85% of its rates times a spread that wanders.
set.seed(2015)
hedged <- subset(denmark, age >= 55 & age <= 95 & year >= 1983)
spread <- as.numeric(arima.sim(list(ar = 0.9), n = 30, sd = 0.06))
rate <- 0.85 * exp(spread[hedged$year - 1982]) * hedged$deaths / hedged$exposure
hedged$exposure <- round(0.02 * hedged$exposure, 2)
hedged$deaths <- rpois(nrow(hedged), rate * hedged$exposure)
save(hedged, "hedges/scheme.csv")
writeLines(readLines("examples/small-scheme/members.csv", n = 1001), "examples/hedges/members.csv")
