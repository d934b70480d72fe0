-- title: The capacities and floor areas that stand apart for a reason
-- cite: heatledger, doubts
-- grain: project_id, table_name, field, row_id
-- adds_to: confirmed_outliers
-- note: A capacity is judged by its floor area, in am0058_check_capacity_proportion. An area may grow fast. That is
--   confirmed if its sub-station's load per m2 is nearer to another year's with it than with the value suggested.
select outliers.project_id, outliers.table_name, outliers.field, outliers.row_id
from {{ ref('log_outliers') }} as outliers
left join {{ ref('buildings') }} as buildings
    on outliers.table_name = 'buildings' and buildings.project_id = outliers.project_id and buildings.row_id = outliers.row_id
left join {{ ref('am0058_proportions') }} as own
    on own.project_id = buildings.project_id and own.year = buildings.year and own.substation = buildings.substation
    and own.category = buildings.category
left join {{ ref('am0058_proportions') }} as other
    on other.project_id = own.project_id and other.substation = own.substation and other.category = own.category
    and (other.year - own.year) * (outliers.suggested - outliers.stated) > 0
where (outliers.table_name = 'categories' and outliers.field = 'capacity')
    or abs(own.load_per_m2 - other.load_per_m2) < abs(
        own.load_per_m2 * own.total_area_m2 / (own.total_area_m2 + outliers.suggested - outliers.stated) - other.load_per_m2
    )
group by all
