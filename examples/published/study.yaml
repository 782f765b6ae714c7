# Files in publishers' layouts. The deaths are real and credited in ../denmark/DATA.md; the yields are synthetic.
name: Published layouts

populations:
  grouped: { deaths: deaths.csv, exposures: exposures.csv, ungroup: true }
  single: { file: ../denmark/denmark.csv }

bases:
  table: { model: table, file: life-table.csv, year: 2011, closure: kannisto }
  grouped: { model: lee-carter, population: grouped }
  single: { model: lee-carter, population: single, years: 1993-2012 }

life_expectancies:
  table: &man { basis: table, sex: male, age: 65, year: 2011, table: period }
  grouped: { <<: *man, basis: grouped }
  single: { <<: *man, basis: single }

annuities:
  man-65: { basis: single, sex: male, age: 65, year: 2013, interest: { file: par-yields.csv, date: 2012-12-31 } }
