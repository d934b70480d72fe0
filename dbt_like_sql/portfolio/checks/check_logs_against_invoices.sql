-- title: A log agrees with its invoices within 5 %
-- cite: heatledger, data quality
-- grain: project_id, table_name, series, field, year
-- check: log-against-invoices
-- severity: warning
-- section: quality
-- message: In {year}, {field} in {table_name}{series:of} is {observed:.1%} of what was invoiced. Look for missing rows or a
--   wrong unit, or account for the change in stock.
-- subject: {field} in {table_name}{series:of}
select
    signals.project_id, signals.table_name, signals.series, signals.field, signals.year, signals.file, signals.line,
    signals.observed, 0.95 as lowest, 1.05 as highest
from {{ ref('log_signals') }} as signals
where signals.signal = 'log_to_invoice'
