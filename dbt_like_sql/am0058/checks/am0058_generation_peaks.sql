-- title: The historical cap beside what the plant is seen to generate
-- cite: AM0058 v02, baseline emissions from the power generation
-- grain: project_id
-- ruling: am0058-history-size
-- filters: power
-- peak_year_mwh: [MWh] A whole year at the rate of the best monitored month
select
    history.project_id, history.highest_mwh,
    max(power.output_gj / 3.6 / power.hours) * 8784 as peak_year_mwh
from {{ ref('am0058_generation_cap') }} as history
join {{ ref('am0058_monthly_power') }} as power using (project_id)
where power.hours > 0 and power.output_gj > 0
group by history.project_id, history.highest_mwh
