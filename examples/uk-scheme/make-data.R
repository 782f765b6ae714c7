# Writes this folder's synthetic extract, tables and curves. Run it here with: Rscript make-data.R
set.seed(1)
valued <- as.Date("2025-12-31")
save <- function(table, file) write.csv(table, file, row.names = FALSE, quote = FALSE, na = "")
uk_date <- function(date) format(date, "%d/%m/%Y")

# Makeham's law, with a period life expectancy at 65 of about 22 for men and 24 for women.
ages <- 16:120
makeham <- function(level) {
  intensity <- 0.0003 + level * exp(0.112 * (ages - 65))
  c(head(round(1 - exp(-pmin(intensity, 0.9)), 6), -1), 1)
}
save(data.frame(age = ages, male = makeham(0.0072), female = makeham(0.0052)), "base-table.csv")

maturity <- c(1, 2, 5, 10, 15, 20, 30, 50)
save(data.frame(maturity, spot_rate = c(3.7, 3.8, 4, 4.5, 4.9, 5.1, 5.2, 4.7) / 100), "gilts.csv")
save(data.frame(maturity, spot_rate = c(3.4, 3.2, 3.1, 3.1, 3.15, 3.2, 3.2, 3) / 100), "rpi.csv")

people <- 1200
status <- sample(c("Active", "Deferred", "Pensioner", "Dependant"), people, TRUE, c(0.15, 0.35, 0.42, 0.08))
in_payment <- status %in% c("Pensioner", "Dependant")
age <- ifelse(in_payment, 62 + 36 * rbeta(people, 1.6, 3), runif(people, 36, 64.5))
is_active <- status == "Active"
pension <- round(rlnorm(people, ifelse(status == "Pensioner", 9, 8.3), 0.7), 2)
pre_97 <- round(pension * pmin(pmax((age - 50) / 45, 0), 0.9), 2)
married <- ifelse(status == "Pensioner", sample(c("Y", "N"), people, TRUE, c(0.7, 0.3)), "")
save(
  data.frame(
    "Member No" = sprintf("M%04d", seq_len(people)),
    Sex = ifelse(runif(people) < ifelse(status == "Dependant", 0.15, 0.62), "M", "F"),
    DOB = uk_date(valued - round(365.25 * age)),
    Status = status,
    "Pre 97" = ifelse(is_active, NA, pre_97),
    "Post 97" = ifelse(is_active, NA, pension - pre_97),
    "Pensionable salary" = ifelse(is_active, round(rlnorm(people, 10.7, 0.35)), NA),
    "Date joined" = ifelse(is_active, uk_date(valued - round(365.25 * runif(people, 2, pmin(age - 22, 28)))), ""),
    Married = married,
    "Spouse DOB" = ifelse(married == "Y", uk_date(valued - round(365.25 * (age + rnorm(people, 0, 4)))), ""),
    check.names = FALSE
  ),
  "members.csv"
)
