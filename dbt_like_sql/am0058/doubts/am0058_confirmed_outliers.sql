-- title: The capacities that stand apart only because their buildings are large
-- cite: heatledger, doubts
-- grain: project_id, table_name, field, row_id
-- adds_to: confirmed_outliers
-- note: am0058_check_capacity_proportion judges them by their floor area.
select outliers.project_id, outliers.table_name, outliers.field, outliers.row_id
from {{ ref('log_outliers') }} as outliers
where outliers.table_name = 'categories' and outliers.field = 'capacity'
