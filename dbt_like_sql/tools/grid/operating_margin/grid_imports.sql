-- title: Imports and their CO2
-- cite: TOOL07 v01.1, step 1
-- grain: project_id, data_year
-- imported_mwh: [MWh] Net imports
-- imported_t: [t CO2] Their CO2, which is 0 from another country; ruling tool07-imports
select
    years.project_id,
    years.data_year,
    coalesce(sum(imports.energy_mwh) filter (where imports.source is not null), 0) as imported_mwh,
    coalesce(
        sum(imports.energy_mwh * case when imports.is_foreign then 0 else imports.factor_t_mwh end)
            filter (where imports.source is not null),
        0
    ) as imported_t
from {{ ref('grid_data_years') }} as years
left join {{ ref('power_imports') }} as imports using (project_id, data_year)
group by all
