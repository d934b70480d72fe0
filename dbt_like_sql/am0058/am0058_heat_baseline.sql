-- title: Baseline emissions from heat
-- cite: AM0058 v02 eq. 2
-- grain: project_id, year
-- supplied_heat_gj: Σ Q_i,y [GJ] Heat supplied for room heating
-- credited_heat_gj: Σ Q_j,i,y [GJ] Heat that counts
-- heat_baseline_t: BE_HG,y [t CO2] Baseline emissions from heat; cite AM0058 v02 eq. 2
select
    years.project_id,
    years.year,
    coalesce(sum(heat.share_gj) filter (where heat.category is not null), 0) as supplied_heat_gj,
    coalesce(sum(heat.credited_gj) filter (where heat.category is not null), 0) as credited_heat_gj,
    coalesce(sum(heat.credited_gj * heat.factor_t_gj) filter (where heat.category is not null), 0) as heat_baseline_t
from {{ ref('project_years') }} as years
left join {{ ref('am0058_category_heat') }} as heat using (project_id, year)
group by all
