# Put the tables TGH05 and TGF05, and the folder FRATNP from mortality.org, beside this file.
# README.md says what is official.
name: France
simulation: { paths: 5000 }

populations:
  france: { deaths: FRATNP/Deaths_1x1.txt, exposures: FRATNP/Exposures_1x1.txt }

bases:
  risk: { model: recommended, edition: 2, population: france, years: 1990-2019 }
  tg05:
    model: table
    female: { file: TGF05-TGH05.xls, sheet: TGF05 }
    male: { file: TGF05-TGH05.xls, sheet: TGH05 }
    deviations: risk

life_expectancies:
  men: { basis: tg05, sex: male, age: 65, year: 2026 }
  women: { basis: tg05, sex: female, age: 65, year: 2026 }
