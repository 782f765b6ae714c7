# A scheme with too few deaths to show a trend borrows Denmark's. It runs as it is.
# scheme.csv and base-table.csv are synthetic, from examples/make-data.R: 20,000 lives a year in 2003-2012,
# who die at 85% of Denmark's rates. ../denmark/DATA.md has the credit for the real data.
name: A synthetic scheme beside Denmark
simulation: { paths: 5000, quantiles: [0.05, 0.25, 0.5, 0.75, 0.95] }

populations:
  denmark: { file: ../denmark/denmark.csv }
  scheme: { file: scheme.csv }

bases:
  coherent: { model: two-population, population: scheme, reference: denmark, ages: 40-95, years: 1974-2012, clip_cohorts: 3 }
  li-lee: { model: li-lee, population: scheme, reference: denmark, ages: 40-95, years: 1974-2012, factors: 0 }
  # The scheme's own table, with a fixed improvement and with the model's, path by path.
  fixed: { model: table, file: base-table.csv, year: 2012, improvement: 1% }
  improved: { model: table, file: base-table.csv, year: 2012, improvement: { basis: coherent } }

experiences:
  scheme: { population: scheme, basis: fixed, band: 10 }

life_expectancies:
  improved: &e { basis: improved, sex: male, ages: [65, 85], years: 2013-2030, table: period }
  fixed: { <<: *e, basis: fixed }

valuations:
  fund:
    members: members.csv
    date: 2013-01-01
    interest: 2%
    frequency: 1
    timing: advance
    increase_date: 1 January
    revaluation: as-escalation
    spouses: { before_start: true }
    bases: [improved, fixed, coherent, li-lee]
