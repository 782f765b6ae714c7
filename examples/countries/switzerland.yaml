# Put Switzerland's fltper_1x1.txt, and the folder CHE, from mortality.org beside this file.
# README.md says what is official.
name: Switzerland
simulation: { paths: 5000 }

populations:
  swiss: { deaths: CHE/Deaths_1x1.txt, exposures: CHE/Exposures_1x1.txt }

bases:
  trend: { model: recommended, edition: 2, population: swiss, years: 1990-2019 }
  # The nation's life table for women stands in for your licensed BVG or VZ period table.
  table: { model: table, female: fltper_1x1.txt, year: 2019, improvement: { basis: trend } }

life_expectancies:
  women: { basis: table, sex: female, age: 65, year: 2026 }
