-- title: Electricity that the turbine no longer generates
-- cite: AM0018 v03 eq. 8
-- grain: project_id, year
-- ruling: am0018-turbine
-- generated_mwh: EG_Tur,PR,y [MWh] Electricity generated, a gap counting as zero
-- by_production_mwh: EG_Tur,BL / P_act,BL × P_act,PR,y − EG_Tur,PR,y [MWh] The loss at this year's production
-- by_year_mwh: EG_Tur,BL − EG_Tur,PR,y [MWh] The loss against the baseline year; cite AM0018 v03 step 13, case 2 (2);
--   ruling partial-year
-- lost_mwh: EC_PJ,y [MWh] Generation lost; cite AM0018 v03 eq. 8; ruling am0018-turbine, thresholds
select
    output.project_id,
    output.year,
    sum(coalesce(turbine.energy_mwh, 0)) as generated_mwh,
    settings.baseline_generation / settings.baseline_production * output.production - generated_mwh as by_production_mwh,
    settings.baseline_generation * years.year_share - generated_mwh as by_year_mwh,
    case when by_production_mwh > generated_mwh * 1e-9 then greatest(by_production_mwh, by_year_mwh) else 0 end as lost_mwh
from {{ ref('am0018_production') }} as output
join {{ ref('settings') }} as settings using (project_id)
join {{ ref('project_years') }} as years using (project_id, year)
left join {{ ref('turbine_generation') }} as turbine using (project_id, year)
where settings.turbine_generates
group by
    output.project_id, output.year, output.production, years.year_share,
    settings.baseline_generation, settings.baseline_production
