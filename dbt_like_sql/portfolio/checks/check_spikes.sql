-- title: No reading stands far above its series
-- cite: heatledger, data quality
-- grain: project_id, table_name, series, field, year
-- check: spike
-- severity: warning
-- section: quality
-- suspects: log_outliers by table_name, field, episode
-- message: On this line, {field} in {table_name}{series:of} is {observed:.1f} times the series' usual high. It counts as it
--   is. If it is false, state the column's `max`, or correct it in corrections.csv.
-- subject: {field} in {table_name}{series:of}
-- episode: Its episode among the outliers, unless the readings around it bear it out; nullable
select
    signals.project_id, signals.table_name, signals.series, signals.field, signals.year, signals.file, signals.line,
    signals.observed, 2 as highest,
    min(outliers.episode) as episode
from {{ ref('log_signals') }} as signals
left join {{ ref('log_outliers') }} as outliers
    on outliers.project_id = signals.project_id and outliers.table_name = signals.table_name and outliers.field = signals.field
    and outliers.file = signals.file and outliers.line = signals.line and outliers.year = signals.year and outliers.reason = 'series'
where signals.signal = 'spike_ratio'
group by all
