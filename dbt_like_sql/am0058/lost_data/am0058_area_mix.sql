-- title: Floor area that coal and oil would have heated
-- cite: AM0058 v02, leakage
-- grain: project_id, year
-- ruling: am0058-leakage
-- filters: buildings
-- note: Lost readings could tip the mix by energy away from coal and oil, and so avoid leakage. They cannot tip this one.
-- area_m2: [m2] Floor area with a boiler house in the baseline
-- coal_or_oil_m2: [m2] The part with coal or oil
-- has_gaps: Some sub-station lacks readings, beyond the hour that a change of the clocks may take
select
    years.project_id,
    years.year,
    sum(buildings.area_m2) as area_m2,
    coalesce(sum(buildings.area_m2) filter (where factors.is_coal_or_oil), 0) as coal_or_oil_m2,
    bool_or(coalesce(metered.hours, 0) < years.days * 24 - 1.5) as has_gaps
from {{ ref('project_years') }} as years
join {{ ref('buildings') }} as buildings using (project_id, year)
join {{ ref('am0058_heat_factors') }} as factors using (project_id, substation, category)
left join {{ ref('am0058_metered_heat') }} as metered using (project_id, year, substation)
where factors.is_boiler_house and buildings.area_m2 > 0
group by all
