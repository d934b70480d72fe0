-- title: Each unit's factor is plausible
-- cite: TOOL07 v01.1, section III
-- grain: project_id, listed_in, row_id
-- check: grid-unit-factor
-- severity: warning
-- section: quality
-- suspects: power_units.co2_t = unit_t by row_id; power_plants.co2_t = plant_t by row_id
-- message: In {data_year}, '{label}' has {emitted_t:,.0f} t CO2 for {generation_mwh:,.0f} MWh, where a plant that is not
--   must-run has 0.2 to 2.5 t/MWh. It is counted as given. Check the row.
-- subject: {label} in {data_year}
-- suggested_t: [t CO2] At the nearer bound if it is within a quarter of it, else at 1 t/MWh
-- unit_t: [t CO2] That, for a unit; nullable
-- plant_t: [t CO2] That, for a plant; nullable
select
    units.project_id,
    units.listed_in,
    units.row_id,
    units.data_year,
    units.label,
    units.emitted_t,
    units.generation_mwh,
    units.file,
    units.line,
    units.emitted_t <= 2.5 * units.generation_mwh
        and (units.emitted_t >= 0.2 * units.generation_mwh or coalesce(units.must_run, true)) as passed,
    units.generation_mwh * case
        when units.factor_t_mwh between 0.2 / 1.25 and 2.5 * 1.25 then least(greatest(units.factor_t_mwh, 0.2), 2.5)
        else 1
    end as suggested_t,
    case when units.listed_in = 'power_units' then suggested_t end as unit_t,
    case when units.listed_in = 'power_plants' then suggested_t end as plant_t
from {{ ref('grid_unit_factors') }} as units
