# The professions' methods on a synthetic table and real Danish deaths, credited in ../denmark/DATA.md.
name: The professions' projections
simulation: { paths: 2000 }

populations:
  denmark: { file: ../denmark/denmark.csv }

bases:
  risk: { model: recommended, edition: 2, population: denmark }
  flat: &table { model: table, file: ../small-scheme/base-table.csv, year: 2012, improvement: 1.25%, deviations: risk }
  scale:
    <<: *table
    improvement:
      population: denmark
      ages: 40-95
      rpec: { long_term_rates: { 62: 1.35%, 80: 1.1%, 95: 0.4%, 115: 0% } }

stresses:
  one-year: { type: one-year-var, paths: 2000 }

valuations:
  fund:
    members: ../small-scheme/members.csv
    date: 2013-01-01
    interest: 2%
    frequency: 1
    timing: advance
    increase_date: 1 January
    revaluation: as-escalation
    spouses: { before_start: true }
    bases: [flat, scale]
    stresses: [one-year]
