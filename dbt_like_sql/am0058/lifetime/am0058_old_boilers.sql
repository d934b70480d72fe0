-- title: Whether the boilers that take Table 2's value for old ones outlast the crediting period
-- cite: AM0058 v02, baseline sub-step 2c
-- grain: project_id, substation, category
-- ruling: am0058-old-boilers
-- life_ends: The last day of their remaining lifetime, the earlier if it is both stated and computed; nullable
-- outlasts: That day is known, and lies beyond the crediting period
-- new_efficiency: ε_BL,HG [fraction] Table 2's value for a new boiler of that fuel
select
    categories.project_id, categories.substation, categories.category, categories.file, categories.line,
    projects.crediting_end,
    case
        when count(boilers.boiler) = 0 or settings.remaining_lifetime_until < lives.last_day
            then settings.remaining_lifetime_until
        else lives.last_day
    end as life_ends,
    coalesce(life_ends > projects.crediting_end, false) as outlasts,
    defaults.efficiency as new_efficiency
from {{ ref('am0058_categories') }} as categories
join {{ ref('projects') }} as projects using (project_id)
join {{ ref('settings') }} as settings using (project_id)
left join {{ ref('replaced_boilers') }} as boilers using (project_id, substation, category)
left join {{ ref('am0058_lifetime_ends') }} as lives on lives.project_id = categories.project_id and lives.category = categories.category
left join {{ ref('am0058_technologies') }} as defaults on defaults.family = categories.technology_family and not defaults.is_old
where categories.is_old and categories.is_boiler_house and categories.building_type = 'existing'
group by
    categories.project_id, categories.substation, categories.category, categories.file, categories.line, projects.crediting_end,
    settings.remaining_lifetime_until, lives.last_day, defaults.efficiency
