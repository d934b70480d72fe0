-- title: Each fuel has its properties for each year in which it was burnt
-- cite: TOOL03 v02, section III
-- grain: project_id, year, log, fuel, unit
-- ruling: fuel-mix
-- check: fuel-properties-missing
-- message: The table {log} has '{fuel}' in {unit} in {year}, but fuel_properties gives {lacking} for that fuel and year.
--   Add it, or set `ipcc_default` to true in a row that names its `kind`.
-- subject: {fuel} in {log}
-- lacking: What is missing; nullable
select
    needed.project_id,
    needed.year,
    needed.log,
    needed.fuel,
    needed.unit,
    case
        when factors.fuel is null then 'no row'
        when factors.ncv_high is null then 'no ncv per ' || needed.unit || ' (nor a density to convert one)'
        when not needed.needs_co2 or factors.co2_high_t_gj is not null then null
        when settings.fuel_option = 'A' then 'no carbon_fraction (with an ncv, and a density for a volume)'
        else 'no co2_factor'
    end as lacking,
    min(given.file) as file,
    min(given.line) as line,
    lacking is null as passed
from {{ ref('fuels_needed') }} as needed
join {{ ref('settings') }} as settings using (project_id)
left join {{ ref('fuel_factors') }} as factors using (project_id, year, fuel, unit)
left join {{ ref('fuel_rows') }} as given using (project_id, year, fuel)
group by needed.project_id, needed.year, needed.log, needed.fuel, needed.unit, lacking
