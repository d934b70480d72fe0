-- title: The historical years in order of fuel energy
-- cite: AM0054 v01, cap on baseline emissions
-- grain: project_id, year
-- higher_years: Years with more fuel energy, or as much and earlier
select
    history.project_id,
    history.year,
    history.energy_gj,
    count(*) filter (
        where other.energy_gj > history.energy_gj or (other.energy_gj = history.energy_gj and other.year < history.year)
    ) as higher_years
from {{ ref('am0054_history') }} as history
join {{ ref('am0054_history') }} as other using (project_id)
group by all
