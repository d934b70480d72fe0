-- title: The mean remaining lifetime of each category's boilers
-- cite: AM0058 v02, baseline step 3
-- grain: project_id, category
-- ruling: am0058-lifetime
-- mean_age: [years] Age at the project's start, weighted by yearly heat
-- lifetime: [years] Typical technical lifetime, the shortest given
-- remaining_years: [years] Remaining lifetime at the project's start
select
    boilers.project_id,
    boilers.category,
    sum(boilers.age * boilers.heat_gj) / sum(boilers.heat_gj) as mean_age,
    min(coalesce(boilers.lifetime, settings.boiler_lifetime_years)) as lifetime,
    lifetime - mean_age as remaining_years,
    min(boilers.file) as file,
    min(boilers.line) as line
from {{ ref('replaced_boilers') }} as boilers
join {{ ref('settings') }} as settings using (project_id)
group by boilers.project_id, boilers.category
