# Put the tables from mort.soa.org, and the folder USA from mortality.org, beside this file.
# README.md says what is official.
name: The United States
simulation: { paths: 5000 }

populations:
  usa: { deaths: USA/Deaths_1x1.txt, exposures: USA/Exposures_1x1.txt }

bases:
  risk: { model: recommended, edition: 2, population: usa, years: 1990-2019 }
  pri:                          # Pri-2012 male retirees, with MP-2020
    model: table
    male: t3534.xml
    year: 2012
    improvement: { male: t3610.xml }
    history_until: 2016
    deviations: risk

life_expectancies:
  men: { basis: pri, sex: male, age: 65, year: 2026 }
