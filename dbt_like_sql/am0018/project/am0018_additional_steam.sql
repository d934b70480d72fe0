-- title: Each year's additional steam
-- cite: AM0018 v03 step 10
-- grain: project_id, year
-- steam_t: [t] Steam used in addition
select steam.project_id, steam.year, sum(steam.steam_t) as steam_t
from {{ ref('additional_steam') }} as steam
group by all
