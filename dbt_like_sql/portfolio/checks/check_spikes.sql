-- title: No reading stands far above its series
-- cite: heatledger, data quality
-- grain: project_id, table_name, series, field, year
-- check: spike
-- severity: warning
-- section: quality
-- message: On this line, {field} in {table_name}{series:of} is {observed:.1f} times the series' usual high. It counts as it
--   is. If it is false, state the column's `max`, or correct it in corrections.csv.
-- subject: {field} in {table_name}{series:of}
select
    signals.project_id, signals.table_name, signals.series, signals.field, signals.year, signals.file, signals.line,
    signals.observed, 2 as highest
from {{ ref('log_signals') }} as signals
where signals.signal = 'spike_ratio'
