-- title: The fuel that the credited heat displaces
-- cite: VM0002, fugitive methane emissions
-- grain: project_id, year, role, source, fuel, properties_year
-- adds_to: upstream_fuels
-- note: A logged mix that an assumed fuel stands for is left out.
-- share: [fraction] The fuel's share in the latest year that had any
-- energy_gj: FF_Baseline × NCV [GJ] Fuel energy; ruling vm0002-upstream
select
    heat.project_id, heat.year, 'baseline' as role, heat.customer || ', ' || heat.carrier as source,
    coalesce(latest.assumed_fuel, fuels.fuel) as fuel,
    latest.year as properties_year,
    case
        when latest.assumed_fuel is not null then 1
        when mixes.larger_count then fuels.energy_high_gj / mixes.energy_high_gj
        else fuels.energy_gj / mixes.energy_gj
    end as share,
    heat.credited_gj * factors.fuel_intensity * share as energy_gj
from {{ ref('vm0002_heat_baselines') }} as heat
join {{ ref('vm0002_factors') }} as factors using (project_id, year, customer, carrier)
join {{ ref('vm0002_plant_performance') }} as latest
    on latest.project_id = heat.project_id and latest.year = factors.mix_year and latest.customer = heat.customer
    and latest.carrier = factors.boiler_carrier
left join {{ ref('vm0002_plant_mixes') }} as mixes
    on mixes.project_id = latest.project_id and mixes.year = latest.year and mixes.customer = latest.customer
    and mixes.carrier = latest.carrier and latest.assumed_fuel is null
left join {{ ref('vm0002_plant_fuels') }} as fuels
    on fuels.project_id = mixes.project_id and fuels.year = mixes.year and fuels.customer = mixes.customer
    and fuels.carrier = mixes.carrier
where factors.factor_t_gj is not null
