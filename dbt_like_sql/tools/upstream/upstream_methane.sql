-- title: Upstream methane of the fuel burnt and of the fuel displaced
-- cite: VM0002, fugitive methane emissions
-- grain: project_id, year
-- project_ch4_t: FF_Project,y × NCV_NG,y × EF_NG,upstream,CH4 [t CH4] Upstream of the project's fuel
-- baseline_ch4_t: Σ_k FF_Baseline,k,y × NCV_k × EF_k,upstream,CH4 [t CH4] Upstream of the displaced coal and oil;
--   ruling vm0002-upstream
-- grid_ch4_t: CH4_grid,y [t CH4] Upstream of the displaced electricity
-- gas_gj: FF_Project,y [GJ] Gas burnt, with any biomass or fuel of unknown kind
select
    years.project_id,
    years.year,
    years.grid_ch4_t,
    coalesce(sum(fuels.energy_gj * fuels.ch4_t_gj) filter (where fuels.role = 'project'), 0) as project_ch4_t,
    coalesce(sum(fuels.energy_gj * fuels.ch4_t_gj) filter (where fuels.role = 'baseline'), 0) as baseline_ch4_t,
    coalesce(
        sum(fuels.energy_gj) filter (where fuels.role = 'project' and coalesce(fuels.family, 'gas') in ('gas', 'biomass')), 0
    ) as gas_gj
from {{ ref('upstream_years') }} as years
left join {{ ref('upstream_factors') }} as fuels using (project_id, year)
group by all
