-- title: No meter repeats one value for a day and for 24 readings
-- cite: heatledger, data quality
-- grain: project_id, table_name, series, field, year
-- check: stuck-meter
-- severity: warning
-- section: quality
-- note: Zeros do not count, since an idle plant logs them for weeks.
-- suspects: log_outliers by table_name, field, episode
-- message: From this line, {field} in {table_name}{series:of} has one value for {observed:,.0f} readings ({hours:,.0f} h).
--   Check that the meter was not stuck. If it was, blank those readings in corrections.csv.
-- subject: {field} in {table_name}{series:of}
-- observed: Readings in the longest run of one value
-- episode: Its episode among the outliers, unless the readings around it bear it out; nullable
select
    readings.project_id,
    readings.table_name,
    readings.series,
    readings.field,
    readings.year,
    readings.file,
    readings.line,
    duration.observed as hours,
    readings.observed,
    23 as highest,
    min(outliers.episode) as episode
from {{ ref('log_signals') }} as readings
join {{ ref('log_signals') }} as duration using (project_id, table_name, series, field, year)
left join {{ ref('log_outliers') }} as outliers
    on outliers.project_id = readings.project_id and outliers.table_name = readings.table_name and outliers.field = readings.field
    and outliers.file = readings.file and outliers.line = readings.line and outliers.year = readings.year and outliers.reason in ('frozen', 'stuck')
where readings.signal = 'stuck_readings' and duration.signal = 'stuck_hours' and duration.observed >= 24
group by all
