-- title: CO2 from the fuel that the project burns
-- cite: TOOL03 v02, section II
-- grain: project_id, year
-- note: A year has no rows only if its log holds zeros or is declared `none`; a gap sets the year aside before this.
-- energy_gj: [GJ] Fuel energy
-- fuel_t: PE_FC [t CO2] CO2 from all fuels; ruling tool03
select
    years.project_id,
    years.year,
    coalesce(sum(burnt.energy_gj) filter (where burnt.fuel is not null), 0) as energy_gj,
    coalesce(sum(burnt.co2_t) filter (where burnt.fuel is not null), 0) as fuel_t
from {{ ref('project_years') }} as years
left join {{ ref('fuel_burnt') }} as burnt using (project_id, year)
group by all
