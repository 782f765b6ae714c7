# Wan and Bertschi's coherent model for Switzerland.
# From mortality.org, put each country's Deaths_1x1.txt and Exposures_1x1.txt in hmd/CODE/ beside this file.
# README.md compares the figures.
name: Switzerland beside 13 countries
simulation: { paths: 5000, quantiles: [0.05, 0.25, 0.5, 0.75, 0.95] }

populations:
  AUT: { deaths: hmd/AUT/Deaths_1x1.txt, exposures: hmd/AUT/Exposures_1x1.txt }
  CHE: { deaths: hmd/CHE/Deaths_1x1.txt, exposures: hmd/CHE/Exposures_1x1.txt }
  DEUTW: { deaths: hmd/DEUTW/Deaths_1x1.txt, exposures: hmd/DEUTW/Exposures_1x1.txt }
  DNK: { deaths: hmd/DNK/Deaths_1x1.txt, exposures: hmd/DNK/Exposures_1x1.txt }
  ESP: { deaths: hmd/ESP/Deaths_1x1.txt, exposures: hmd/ESP/Exposures_1x1.txt }
  FIN: { deaths: hmd/FIN/Deaths_1x1.txt, exposures: hmd/FIN/Exposures_1x1.txt }
  FRATNP: { deaths: hmd/FRATNP/Deaths_1x1.txt, exposures: hmd/FRATNP/Exposures_1x1.txt }
  GBRTENW: { deaths: hmd/GBRTENW/Deaths_1x1.txt, exposures: hmd/GBRTENW/Exposures_1x1.txt }
  JPN: { deaths: hmd/JPN/Deaths_1x1.txt, exposures: hmd/JPN/Exposures_1x1.txt }
  NLD: { deaths: hmd/NLD/Deaths_1x1.txt, exposures: hmd/NLD/Exposures_1x1.txt }
  NOR: { deaths: hmd/NOR/Deaths_1x1.txt, exposures: hmd/NOR/Exposures_1x1.txt }
  SWE: { deaths: hmd/SWE/Deaths_1x1.txt, exposures: hmd/SWE/Exposures_1x1.txt }
  USA: { deaths: hmd/USA/Deaths_1x1.txt, exposures: hmd/USA/Exposures_1x1.txt }
  world: { pool: [AUT, CHE, DEUTW, DNK, ESP, FIN, FRATNP, GBRTENW, JPN, NLD, NOR, SWE, USA] }

bases:
  swiss: &swiss
    model: two-population
    population: CHE
    reference: world
    ages: 50-89
    years: 1971-2009
    factors: 3
    last_cohort: 1945
    q_from_m: linear
    uncertainty: parameters
  unrestricted: { <<: *swiss, spread_lags: full }      # table 4.3

  # The paper's last step needs the licensed LPP/BVG table. With your own copy, add:
  # fund: { model: table, file: base.csv, year: 2013, improvement: { basis: swiss } }
  # examples/small-scheme shows that step on a synthetic table.

life_expectancies:
  men: { basis: swiss, sex: male, ages: [65, 85], years: 2013-2030, table: period }
  women: { basis: swiss, sex: female, ages: [65, 85], years: 2013-2030, table: period }
