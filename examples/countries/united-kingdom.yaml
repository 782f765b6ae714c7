# Put the ONS's national life tables, and the folder GBR_NP from mortality.org, beside this file.
# README.md says what is official.
name: The United Kingdom
simulation: { paths: 5000 }

populations:
  uk: { deaths: GBR_NP/Deaths_1x1.txt, exposures: GBR_NP/Exposures_1x1.txt }

bases:
  trend: { model: recommended, edition: 2, population: uk, years: 1990-2019 }
  national:
    model: table
    file: ons-national-life-tables.xlsx
    sheet: 2017-2019
    year: 2018
    closure: kannisto
    improvement: { basis: trend }
    long_term_rate: 1.25%
    # With a licensed CMI projection, replace the last two lines by:
    # improvement: { male: cmi-men.csv, female: cmi-women.csv }
    # deviations: trend

life_expectancies:
  men: { basis: national, sex: male, age: 65, year: 2026 }
  women: { basis: national, sex: female, age: 65, year: 2026 }
