-- title: The year's electricity, its cap and its factor
-- cite: AM0058 v02, baseline emissions from the power generation
-- grain: project_id, year
-- generated_mwh: EG_PA,y [MWh] Electricity supplied to the grid
-- cap_mwh: EG_max,hist [MWh] The historical cap; ruling partial-year
-- generated_t: EG_PA,y × EF_BL,EL [t CO2] Baseline emissions of all the electricity supplied
-- excess_t: [t CO2] Those of the electricity above the cap, at the year's lowest factor; ruling am0058-efficiency-gain
-- cap_t: EG_max,hist × EF_BL,EL [t CO2] Baseline emissions at the historical cap
-- within_cap_mwh: [MWh] The electricity that the factors are weighted over
-- year_factor: EF_BL,EL [t CO2/MWh] The plant's factor, or their mean in a year with a gain; ruling am0058-efficiency-gain
select
    factors.project_id,
    factors.year,
    sum(generation.generated_mwh) as generated_mwh,
    sum(factors.cap_mwh) as cap_mwh,
    sum(generation.generated_mwh * factors.power_factor) as generated_t,
    greatest(sum(generation.generated_mwh) - sum(factors.cap_mwh), 0) * min(factors.power_factor) as excess_t,
    sum(factors.cap_mwh * factors.power_factor) as cap_t,
    least(sum(generation.generated_mwh), sum(factors.cap_mwh)) as within_cap_mwh,
    case
        when count(*) = 1 or within_cap_mwh = 0 then min(factors.power_factor)
        else least(generated_t - excess_t, cap_t) / within_cap_mwh
    end as year_factor
from {{ ref('am0058_power_factors') }} as factors
join {{ ref('am0058_generation') }} as generation using (project_id, period_start)
group by factors.project_id, factors.year
