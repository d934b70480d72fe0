-- title: CO2 factor of the oil fired in the year
-- cite: AM0054 v01, baseline emissions
-- grain: project_id, year
-- note: A year that burnt nothing has no baseline either.
-- co2_t_gj: EF_CO2,RFO,y [t CO2/GJ] CO2 factor, weighted by energy; ruling fuel-mix, default-bounds, non-fossil
select
    years.project_id,
    years.year,
    coalesce(
        sum(burnt.energy_gj * burnt.co2_low_t_gj) filter (where burnt.fuel is not null)
            / sum(burnt.energy_gj) filter (where burnt.fuel is not null),
        0
    ) as co2_t_gj
from {{ ref('project_years') }} as years
left join {{ ref('fuel_burnt') }} as burnt using (project_id, year)
group by all
