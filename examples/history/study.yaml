# A synthetic table for 2000, valued in 2013. Only the first long-term rate overwrites the years between, and it is warned of.
name: Where history ends

populations:
  denmark: { file: ../denmark/denmark.csv }

bases:
  lc: { model: lee-carter, population: denmark }
  from-2000: &table { model: table, file: ../small-scheme/base-table.csv, year: 2000, improvement: 2.5%, long_term_rate: 1% }
  from-2012: { <<: *table, history_until: 2012 }
  on-model: { <<: *table, improvement: { basis: lc } }

stresses:
  faster: { type: scale, extra_improvement: 0.5% }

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
    bases: [from-2000, from-2012, on-model]
    stresses: [faster]
