-- title: Baseline emissions, after the historical cap
-- cite: AM0054 v01 eq. 1 and 13
-- grain: project_id, year
-- adds_to: yearly_baseline
-- uncapped_baseline_t: BE_y [t CO2] Baseline emissions before the cap; cite AM0054 v01 eq. 1; ruling am0054-fuel-units
-- cap_t: BE_y,max [t CO2] The historical cap; cite AM0054 v01 eq. 13; ruling partial-year
-- baseline_t: BE_y [t CO2] Baseline emissions; cite AM0054 v01, cap on baseline emissions; ruling am0054-cap-direction
select
    boiler.project_id,
    boiler.year,
    boiler.baseline_fuel_gj * boiler.oxidation * oil.co2_t_gj as uncapped_baseline_t,
    history.mean_energy_gj * years.year_share * boiler.oxidation * oil.co2_t_gj as cap_t,
    least(uncapped_baseline_t, cap_t) as baseline_t
from {{ ref('am0054_years') }} as boiler
join {{ ref('am0054_oil_factor') }} as oil using (project_id, year)
join {{ ref('project_years') }} as years using (project_id, year)
join {{ ref('am0054_cap_fuel') }} as history using (project_id)
