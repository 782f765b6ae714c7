# yaml-language-server: $schema=../denmark/study.schema.json
#
# The evidence on the recommended basis that a validator asks for: see docs/guides/set-a-basis.md.
name: The recommended basis, validated on Danish deaths

populations:
  denmark: { file: ../denmark/denmark.csv }

bases:
  main: { model: recommended, edition: 2, population: denmark }
  lc: { model: lee-carter, population: denmark, ages: 50-95 }

valuations:
  fund:                         # a synthetic fund
    members: ../small-scheme/members.csv
    date: 2013-01-01
    interest: 3%
    frequency: 12
    timing: advance
    increase_date: 1 January
    revaluation: as-escalation
    spouses: { before_start: true }
    bases: [main]

validation: { basis: main, against: [lc] }
