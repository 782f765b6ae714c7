# Gogola and Slavíček, "Pension-related application of the cohort life table": tables 2 to 4.
# Put Czechia's Deaths_1x1.txt and Exposures_1x1.txt from mortality.org beside this file.
# README.md compares the figures.
name: Cohort against period annuities in Czechia
simulation: { paths: 40000, quantiles: [0.025, 0.975] }

populations:
  czechia: { deaths: Deaths_1x1.txt, exposures: Exposures_1x1.txt }

bases:
  lc: { model: lee-carter, population: czechia, sexes: [total, male, female], ages: 0-95, years: 1950-2014, closure: none }

annuities:
  # The paper's cohort column is the diagonal from 2014, although its text says 2015.
  total-cohort: &a { basis: lc, sex: total, age: 65, year: 2014, term: 30, interest: 2%, timing: arrears }
  total-period: { <<: *a, table: period }
  total-period-due: { <<: *a, table: period, timing: advance }
  total-period-monthly: { <<: *a, table: period, frequency: 12, within_year: woolhouse }
  male-period: { <<: *a, sex: male, table: period }
  male-cohort: { <<: *a, sex: male }
  female-period: { <<: *a, sex: female, table: period }
  female-cohort: { <<: *a, sex: female }
