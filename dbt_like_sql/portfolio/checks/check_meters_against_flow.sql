-- title: A heat meter agrees with its flow and temperatures within a tenth
-- cite: heatledger, data quality
-- grain: project_id, table_name, series, field, year
-- check: meter-against-flow
-- severity: warning
-- section: quality
-- suspects: log_signals.field * scale by year
-- message: In {year} the meter of {field} in {table_name}{series:of} shows {observed:.0%} of the heat that its flow and
--   temperatures give. Check the meter, the units and the flow meter's position.
-- subject: {field} in {table_name}{series:of}
-- scale: The factor that would give the heat of its flow; nullable
select
    signals.project_id, signals.table_name, signals.series, signals.field, signals.year, signals.file, signals.line,
    signals.observed, 0.9 as lowest, 1.1 as highest, 1 / nullif(signals.observed, 0) as scale
from {{ ref('log_signals') }} as signals
where signals.signal = 'meter_to_flow'
