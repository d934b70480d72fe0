-- title: The customers' fuels, which earn only if they are fossil
-- cite: VM0002, baseline emissions
-- grain: project_id, year, fuel, co2_t_gj
-- adds_to: baseline_fuels
-- filters: given, factors
select
    needed.project_id, needed.year, needed.fuel, factors.co2_low_t_gj as co2_t_gj, min(given.file) as file, min(given.line) as line
from {{ ref('vm0002_fuel_needs') }} as needed
join {{ ref('fuel_rows') }} as given using (project_id, year, fuel)
join {{ ref('fuel_row_factors') }} as factors on factors.project_id = given.project_id and factors.row_id = given.row_id
where factors.co2_low_t_gj is not null
group by all
