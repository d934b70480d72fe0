-- title: Each unit or plant has the data that its factor needs
-- cite: TOOL07 v01.1, section III
-- grain: project_id, listed_in, row_id
-- ruling: tool07-unit-factor
-- check: grid-unit-data
-- voids: grid_unit_factors
-- message: In {data_year}, '{label}' in {listed_in} {lacking}.
-- subject: {label} in {data_year}
-- lacking: What is wrong, and the remedy; nullable
select
    units.project_id,
    units.listed_in,
    units.row_id,
    units.data_year,
    units.label,
    units.file,
    units.line,
    case
        when units.in_operating_table and units.must_run is null then 'has no `must_run`. Write true or false'
        when units.factor_from = 'co2' and units.co2_t is null
            then 'has no `co2`. Give it, with 0 if it emits none, or set `factor_from` to fuel or efficiency'
        when units.factor_from = 'co2' then null
        when units.co2_t is not null then 'has both `co2` and another `factor_from`. Keep one'
        when fuels.plant is null then 'has no row in power_fuels. Add its fuels under the same plant and unit'
        when not fuels.has_factors
            then 'has a fuel without `co2_factor` in power_fuels. Give it, or the fuel''s IPCC name and `ipcc_default`'
        when units.factor_from = 'fuel' and fuels.energy_gj is null
            then 'has a fuel without `quantity`, or without an `ncv` per that unit, in power_fuels. Add it'
        when units.factor_from = 'fuel' and units.generation_mwh * 3.6 > fuels.energy_gj * 0.65 * (1 + 0.000000001)
            then 'generated more than 65 % of its fuel''s energy. Check the units, and look for a missing fuel'
        when units.factor_from = 'fuel' or units.generation_mwh = 0 then null
        when units.efficiency is null then 'has no `efficiency`. Add it'
        when fuels.lowest_co2_t_gj is null then 'generated without burning any of its fuels. Correct power_fuels'
    end as lacking,
    lacking is null as passed
from {{ ref('grid_generators') }} as units
left join {{ ref('grid_unit_fuels') }} as fuels using (project_id, data_year, plant, unit_name)
