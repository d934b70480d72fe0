-- title: CO2 from the electricity that makes up for lost generation
-- cite: AM0018 v03 step 9
-- grain: project_id, year
-- factor_t_mwh: EF_EL [t CO2/MWh] The year's highest factor among the plant's sources; ruling tool05; nullable
-- lost_generation_t: [t CO2] CO2 from lost generation
select
    lost.project_id,
    lost.year,
    max(factors.factor_t_mwh) as factor_t_mwh,
    case when lost.lost_mwh > 0 then lost.lost_mwh * factor_t_mwh else 0 end as lost_generation_t
from {{ ref('am0018_lost_generation') }} as lost
left join {{ ref('electricity_factors') }} as factors using (project_id, year)
group by lost.project_id, lost.year, lost.lost_mwh
