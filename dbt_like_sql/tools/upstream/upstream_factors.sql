-- title: Each fuel's upstream methane factor, stated or by default
-- cite: VM0002, fugitive methane emissions and Table 2
-- grain: project_id, year, role, fuel, properties_year
-- family: coal, oil, gas, biomass or other; nullable
-- is_stated: The fuel states its own factor in some year
-- default_t_gj: EF_upstream,CH4 [t CH4/GJ] The default, for coal through its calorific value; ruling upstream-defaults; nullable
-- ch4_t_gj: EF_upstream,CH4 [t CH4/GJ] The factor that counts; ruling vm0002-upstream; nullable
select
    fuels.project_id, fuels.year, fuels.role, fuels.fuel, fuels.properties_year, fuels.energy_gj,
    given.family,
    stated.fuel is not null as is_stated,
    case
        when defaults.per = 'PJ' then defaults.ch4_t / 1000000
        when fuels.role = 'project' then defaults.ch4_t / 1000 / given.ncv_low
        else defaults.ch4_t / 1000 / given.ncv_high
    end as default_t_gj,
    case
        when fuels.role = 'baseline' and not coalesce(given.family in ('coal', 'oil'), false) then 0
        when not is_stated then default_t_gj
        when fuels.role = 'project' then given.upstream_high_t_gj
        else given.upstream_low_t_gj
    end as ch4_t_gj
from {{ ref('upstream_energies') }} as fuels
join {{ ref('settings') }} as settings using (project_id)
left join {{ ref('fuel_factors') }} as given
    on given.project_id = fuels.project_id and given.year = fuels.properties_year and given.fuel = fuels.fuel
    and given.unit = 't'
left join {{ ref('upstream_stated_fuels') }} as stated on stated.project_id = fuels.project_id and stated.fuel = fuels.fuel
left join {{ ref('upstream_defaults') }} as defaults
    on settings.upstream_region is not null and defaults.family = given.family
    and defaults.origin in (
        'anywhere', settings.upstream_region,
        coalesce(settings.coal_mining, case when fuels.role = 'project' then 'underground' else 'surface' end)
    )
