-- title: CO2 and emission factor of each unit or plant
-- cite: TOOL07 v01.1, step 3 (a)
-- grain: project_id, listed_in, row_id
-- ruling: tool07-unit-factor
-- must_run: ; nullable
-- emitted_t: EG_m × EF_EL,m [t CO2] CO2 emitted
-- factor_t_mwh: EF_EL,m [t CO2/MWh] CO2 for each MWh; nullable
select
    units.project_id,
    units.listed_in,
    units.row_id,
    units.data_year,
    units.label,
    units.in_operating_table,
    units.must_run,
    units.generation_mwh,
    case
        when units.factor_from = 'co2' then units.co2_t
        when units.factor_from = 'fuel' then fuels.fuel_co2_t
        when units.generation_mwh = 0 then 0
        else units.generation_mwh * fuels.lowest_co2_t_gj * 3.6 / units.efficiency
    end as emitted_t,
    emitted_t / nullif(units.generation_mwh, 0) as factor_t_mwh,
    units.file,
    units.line
from {{ ref('grid_generators') }} as units
left join {{ ref('grid_unit_fuels') }} as fuels using (project_id, data_year, plant, unit_name)
