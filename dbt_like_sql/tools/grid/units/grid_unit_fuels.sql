-- title: All the fuels of each unit
-- cite: TOOL07 v01.1, step 3 (a)
-- grain: project_id, data_year, plant, unit_name
-- ruling: tool07-unit-factor
-- energy_gj: [GJ] Fuel energy; nullable
-- fuel_co2_t: [t CO2] CO2 from its fuels; nullable
-- lowest_co2_t_gj: EF_CO2,m,i [t CO2/GJ] The lowest factor among the fuels burnt; nullable
-- has_factors: Every fuel burnt has a CO2 factor
select
    fuels.project_id,
    fuels.data_year,
    fuels.plant,
    fuels.unit_name,
    sum(fuels.energy_gj) as energy_gj,
    sum(case when fuels.is_burnt then fuels.energy_gj * fuels.co2_t_gj else 0 end) as fuel_co2_t,
    min(fuels.co2_t_gj) filter (where fuels.is_burnt) as lowest_co2_t_gj,
    bool_and(fuels.co2_t_gj is not null or not fuels.is_burnt) as has_factors
from {{ ref('grid_fuel_rows') }} as fuels
group by all
