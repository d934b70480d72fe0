-- title: Baseline emissions from electricity
-- cite: AM0058 v02 eq. 6
-- grain: project_id, year
-- power_baseline_t: BE_EL,y [t CO2] Baseline emissions from electricity; cite AM0058 v02 eq. 6
select
    power.project_id, power.year, power.generated_mwh, power.cap_mwh, power.generated_t, power.excess_t, power.cap_t,
    least(power.cap_mwh, power.generated_mwh) * power.year_factor as power_baseline_t
from {{ ref('am0058_power_years') }} as power
