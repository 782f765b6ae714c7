# Put the folder DEUTW from mortality.org beside this file.
# README.md says what is official.
name: Germany
simulation: { paths: 5000 }

populations:
  germany: { deaths: DEUTW/Deaths_1x1.txt, exposures: DEUTW/Exposures_1x1.txt }

bases:
  nation: { model: recommended, edition: 2, population: germany, years: 1990-2019 }
  # With your own copy of DAV 2004 R or the Heubeck tables, as q by age and year of birth, add:
  # table: { model: table, male: men.csv, female: women.csv, years_are: birth, deviations: nation }

life_expectancies:
  men: { basis: nation, sex: male, age: 65, year: 2026 }
  women: { basis: nation, sex: female, age: 65, year: 2026 }
