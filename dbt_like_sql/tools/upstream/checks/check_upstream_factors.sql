-- title: Each fuel that counts for leakage has an upstream methane factor
-- cite: VM0002, fugitive methane emissions
-- grain: project_id, year, role, fuel, properties_year
-- ruling: upstream-defaults
-- check: upstream-factor-missing
-- voids: upstream_methane
-- message: The leakage of {year} needs the upstream_ch4 of '{fuel}' in {properties_year}. Add it to fuel_properties{remedy}.
-- subject: {fuel}
-- remedy: What else would mend it
select
    fuels.project_id, fuels.year, fuels.role, fuels.fuel, fuels.properties_year,
    case
        when fuels.is_stated then ', as its other rows do'
        else ', or take the default: set upstream_region and give the fuel its kind (coal needs an ncv by mass)'
    end as remedy,
    min(given.file) as file,
    min(given.line) as line,
    fuels.ch4_t_gj is not null as passed
from {{ ref('upstream_factors') }} as fuels
left join {{ ref('fuel_properties') }} as given
    on given.project_id = fuels.project_id and given.year = fuels.properties_year and given.fuel = fuels.fuel
group by fuels.project_id, fuels.year, fuels.role, fuels.fuel, fuels.properties_year, fuels.is_stated, fuels.ch4_t_gj
