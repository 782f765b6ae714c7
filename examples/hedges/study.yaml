# A small scheme beside Denmark, and three ways to hedge it. docs/methods/hedges.md has the methods.
# The scheme's deaths and its 1,000 members are synthetic, from examples/make-data.R. The prices are examples, not quotes.
name: Hedging a synthetic scheme
simulation: { paths: 5000 }

populations:
  denmark: { file: ../denmark/denmark.csv }
  scheme: { file: scheme.csv }

bases:
  li-lee: { model: li-lee, population: scheme, reference: denmark, ages: 55-95, years: 1974-2012 }
  cohorts: { model: two-population, population: scheme, reference: denmark, ages: 55-95, years: 1974-2012, clip_cohorts: 3 }

stresses:
  standard: { type: solvency2-longevity }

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
    bases: [li-lee, cohorts]
    stresses: [standard]
    random_lifetimes: true

hedges:
  swap:
    valuation: fund
    basis: li-lee
    instruments:
      quote: { type: longevity-swap, share: 80%, fee: 4% }
  index:
    valuation: fund
    basis: li-lee
    measured_on: [cohorts]
    choose: 2
    instruments:
      men-q: { type: q-forward, sex: male, ages: 75-84, maturity: 15, index: reference, sharpe_ratio: 0.2 }
      women-q: { type: q-forward, sex: female, ages: 75-84, maturity: 15, index: reference, sharpe_ratio: 0.2 }
      men-s: { type: s-forward, sex: male, age: 65, maturity: 25, index: reference, sharpe_ratio: 0.2 }
      women-s: { type: s-forward, sex: female, age: 65, maturity: 25, index: reference, sharpe_ratio: 0.2 }
  tail:
    valuation: fund
    basis: li-lee
    instruments:
      cover: { type: stop-loss, attachment: 102%, exhaustion: 110%, premium: 1% }
