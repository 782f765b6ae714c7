# Moves the synthetic extract in ../uk-scheme on by a year. Run it here with: Rscript make-data.R
set.seed(3)
opening <- as.Date("2025-12-31")
save <- function(table, file) write.csv(table, file, row.names = FALSE, quote = FALSE, na = "")
uk_date <- function(date) format(date, "%d/%m/%Y")
years_since <- function(text, date) as.numeric(date - as.Date(text, "%d/%m/%Y")) / 365.25

maturity <- c(1, 2, 5, 10, 15, 20, 30, 50)
save(data.frame(maturity, spot_rate = c(3.5, 3.7, 4.2, 4.8, 5.2, 5.4, 5.4, 4.9) / 100), "gilts.csv")
save(data.frame(maturity, spot_rate = c(3.3, 3.2, 3.2, 3.25, 3.3, 3.3, 3.3, 3.1) / 100), "rpi.csv")

base <- read.csv("../uk-scheme/base-table.csv")
members <- read.csv("../uk-scheme/members.csv", check.names = FALSE)
people <- nrow(members)
age <- years_since(members$DOB, opening)
row <- floor(age) - min(base$age) + 1
dies <- runif(people) < ifelse(members$Sex == "M", base$male[row], base$female[row])
was <- members$Status
pensions <- c("Pre 97", "Post 97")

# Pensions in payment rise by 3% and 4.1%, deferred ones by 3.2%, and salaries by about 4%.
in_payment <- was %in% c("Pensioner", "Dependant")
members$`Pre 97` <- members$`Pre 97` * ifelse(in_payment, 1.03, 1.032)
members$`Post 97` <- members$`Post 97` * ifelse(in_payment, 1.041, 1.032)
members$`Pensionable salary` <- round(members$`Pensionable salary` * rnorm(people, 1.04, 0.02))

# Those who leave service keep what they have accrued, and those who retire commute a fifth.
retires <- !in_payment & age >= 64
withdraws <- was == "Active" & !retires & runif(people) < 0.06
stops <- was == "Active" & (retires | withdraws)
accrued <- members$`Pensionable salary` * (years_since(members$`Date joined`, opening) + 0.5) / 60
members$`Pre 97`[stops] <- 0
members$`Post 97`[stops] <- accrued[stops]
members$`Pensionable salary`[stops] <- NA
members$`Date joined`[stops] <- ""
members[retires, pensions] <- 0.8 * members[retires, pensions]
members$Status[withdraws] <- "Deferred"
members$Status[retires] <- "Pensioner"
members$Status[was == "Deferred" & !retires & runif(people) < 0.01] <- "Transferred out"

leaves_spouse <- dies & (members$Married == "Y" | (was == "Deferred" & runif(people) < 0.8))
survivors <- members[leaves_spouse, ]
survivors$`Member No` <- paste0(survivors$`Member No`, "S")
survivors$DOB <- ifelse(survivors$`Spouse DOB` == "", survivors$DOB, survivors$`Spouse DOB`)
survivors$Sex <- ifelse(survivors$Sex == "M", "F", "M")
survivors[pensions] <- survivors[pensions] * ifelse(survivors$Status == "Pensioner", 0.5 / 0.8, 0.5)
survivors$Status <- "Dependant"
survivors[c("Married", "Spouse DOB")] <- ""
members$Status[dies] <- "Dead"

# Two mistakes, for the reconciliation to find.
wrong <- which(members$Status == "Pensioner" & in_payment)[1:2]
members[wrong[1], pensions] <- members[wrong[1], pensions] / 12
members$DOB[wrong[2]] <- uk_date(as.Date(members$DOB[wrong[2]], "%d/%m/%Y") + 3653)

extract <- rbind(members, survivors)
extract[pensions] <- round(extract[pensions], 2)
save(extract, "members.csv")
