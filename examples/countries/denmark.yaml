# Put Finanstilsynet's benchmark files, and the folder DNK from mortality.org, beside this file.
# README.md says what is official.
name: Denmark
simulation: { paths: 5000 }

populations:
  denmark: { deaths: DNK/Deaths_1x1.txt, exposures: DNK/Exposures_1x1.txt }

bases:
  risk: { model: recommended, edition: 2, population: denmark, years: 1990-2019 }
  benchmark:
    model: danish-benchmark
    year: 2019
    level: Benchmark_doedelighed2019.xls
    trend: Benchmark_levetidsforbedringer2019.xls
    deviations: risk

life_expectancies:
  men: { basis: benchmark, sex: male, age: 65, year: 2026 }
  women: { basis: benchmark, sex: female, age: 65, year: 2026 }
