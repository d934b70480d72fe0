-- title: A log agrees with its invoices within 5 %
-- cite: heatledger, data quality
-- grain: project_id, table_name, series, field, year
-- check: log-against-invoices
-- severity: warning
-- section: quality
-- suspects: log_signals.field * scale by year
-- message: In {year}, {field} in {table_name}{series:of} is {observed:.1%} of what was invoiced. Look for missing rows or a
--   wrong unit, or account for the change in stock.
-- subject: {field} in {table_name}{series:of}
-- scale: The factor on the year that would make up the difference of the invoiced days; nullable
select
    signals.project_id, signals.table_name, signals.series, signals.field, signals.year, signals.file, signals.line,
    signals.observed, 0.95 as lowest, 1.05 as highest,
    1 + (1 / nullif(signals.observed, 0) - 1) * least(invoiced.observed / coalesce(years.days, 366), 1) as scale
from {{ ref('log_signals') }} as signals
join {{ ref('log_signals') }} as invoiced using (project_id, table_name, series, field, year)
left join {{ ref('project_years') }} as years using (project_id, year)
where signals.signal = 'log_to_invoice' and invoiced.signal = 'invoiced_days'
