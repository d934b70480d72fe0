-- title: Each series covers nine tenths of each year
-- cite: heatledger, data quality
-- grain: project_id, table_name, series, year
-- check: low-coverage
-- severity: warning
-- section: quality
-- message: In {year} the {table_name} log{series:of} covers only {observed:.1%} of the monitored time. Add the missing
--   exports, or write zeros for the times when nothing ran.
-- subject: {table_name}{series:of}
-- observed: [fraction] Share of the monitored time that has readings
select logs.project_id, logs.table_name, logs.series, logs.year, logs.coverage as observed, 0.9 as lowest
from {{ ref('log_coverage') }} as logs
where logs.coverage is not null
