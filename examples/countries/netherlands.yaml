# Put the Actuarieel Genootschap's workbook beside this file.
# README.md says what is official.
name: The Netherlands
simulation: { paths: 5000 }

bases:
  ag: { model: ag, file: AG2022DefinitiefGevalideerd.xlsx, sheet: Parameterwaarden 2022 }

life_expectancies:
  men: { basis: ag, sex: male, age: 65, year: 2026 }
  women: { basis: ag, sex: female, age: 65, year: 2026 }
