# Put deaths and exposures for Belgium and for a pool of European countries beside this file.
# README.md says what is official.
name: Belgium
simulation: { paths: 5000 }

populations:
  belgium: { file: belgium.csv }
  europe: { file: europe.csv }

bases:
  iabe: { model: ag, population: belgium, reference: europe, years: 1988-2018, reference_years: 1988-2018 }

life_expectancies:
  men: { basis: iabe, sex: male, age: 65, year: 2026 }
  women: { basis: iabe, sex: female, age: 65, year: 2026 }
