# The example of the methodology $name. Its data are made up.
name: Example of $name
methodology: "$name"
timezone: UTC
crediting_period: {start: 2024-01-01, end: 2024-12-31}
monitored_until: 2024-12-31
parameters:
  ${prefix}_factor: {value: 0.07 t/GJ, source: Made up}
