# Gaille (2012), "Forecasting mortality: when academia meets practice".
# Put Switzerland's Deaths_1x1.txt and Exposures_1x1.txt from mortality.org beside this file.
# README.md compares the figures.
name: Heligman-Pollard and Lee-Carter in Switzerland

populations:
  swiss: { deaths: Deaths_1x1.txt, exposures: Exposures_1x1.txt, open_age: 100 }

bases:
  # Section 4: fitted up to 1979, with the paper's own choice of curves.
  hp-1979:
    model: heligman-pollard
    parameters: 9
    population: swiss
    sexes: [female]
    years: 1876-1979
    trends:
      A: { form: exponential, years: 1910-1979 }
      B: median
      C: exponential
      D: { form: exponential, years: 1910-1979 }
      E: median
      F: linear
      G: { form: exponential, years: 1935-1979 }
      H: median
      K: linear
  lc-1979: { model: lee-carter, population: swiss, sexes: [female], ages: 0-100, years: 1950-1979, closure: none }

  # Section 5: fitted up to 2005. Here the curves are chosen automatically.
  hp: { model: heligman-pollard, parameters: 9, population: swiss, years: 1950-2005, max_age: 111 }
  lc-female: &lc { model: lee-carter, population: swiss, sexes: [female], ages: 0-100, years: 1950-2005, period: "arima(2,1,1)", closure: none }
  lc-male: { <<: *lc, sexes: [male], period: "arima(1,1,0)" }
  lc: { <<: *lc, sexes: [female, male], period: random-walk }

backtests:
  table-3: { bases: [hp-1979, lc-1979], until: 2005, age: 65, interest: 4%, paths: 2000 }

life_expectancies:              # table 5
  lc-female: &e { basis: lc-female, sex: female, ages: [0, 60, 80], year: 2075, table: period, closing_ages: [101] }
  lc-male: { <<: *e, basis: lc-male, sex: male }
  hp-female: { <<: *e, basis: hp }
  hp-male: { <<: *e, basis: hp, sex: male }

conversion_rates:               # figure 9, with illustrative family statistics: the paper's are not public
  female-period: &rate
    basis: lc
    sex: female
    age: 64
    year: 2010
    years: 1975-2040
    table: period
    interest: 3.5%
    spouse_fraction: 60%
    child_fraction: 20%
    family: { married: 55%, spouse_age: 66 }
    target_rate: 6.8%
  female-generation: { <<: *rate, table: cohort }
