# Takes simulated paths out, for a model of your own. The members are synthetic.
# The deaths are real Danish ones, which ../denmark/DATA.md credits.
name: Paths of a synthetic fund
simulation: { paths: 1000 }

populations:
  denmark: { file: ../denmark/denmark.csv }

bases:
  nation: { model: recommended, edition: 2, population: denmark }

valuations:
  fund: { members: ../hedges/members.csv, date: 2013-01-01, interest: 3%, bases: [nation], frequency: 1, timing: advance }

exports:
  rates: { basis: nation, what: rates, sexes: [male], ages: 60-110, years: 2013-2063 }
  flows: { valuation: fund, basis: nation, what: cash-flows, format: csv }
  values: { valuation: fund, basis: nation, what: values, format: csv }
