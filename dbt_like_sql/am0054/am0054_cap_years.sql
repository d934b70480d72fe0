-- title: Which historical years set the cap
-- cite: AM0054 v01, cap on baseline emissions
-- grain: project_id, year
-- is_chosen: The project names it in cap_years, or names none and it is among the three highest
select
    history.project_id,
    history.year,
    history.energy_gj,
    coalesce(bool_or(named.value = history.year), history.higher_years < 3) as is_chosen
from {{ ref('am0054_history_ranks') }} as history
left join {{ ref('parameters') }} as named on named.project_id = history.project_id and named.name = 'cap_years'
group by history.project_id, history.year, history.energy_gj, history.higher_years
