-- title: The replaced boilers' ages are known
-- cite: AM0058 v02, baseline sub-step 2c and step 3
-- grain: project_id, substation, category
-- check: boiler-ages-missing
-- severity: warning
-- section: applicability
-- message: The boilers of '{category}' at sub-station '{substation}' have no age, so {unknown} cannot be checked. List them
--   in the table replaced_boilers.
-- subject: {category} of {substation}
-- unknown: What needs their age; nullable
-- shown: replaced_boilers lists them
select
    categories.project_id, categories.substation, categories.category, categories.file, categories.line,
    case
        when boilers.category is not null then null
        when settings.remaining_lifetime_until is null then 'their remaining lifetime'
        when categories.is_old then 'the 15 years that make a boiler old'
    end as unknown,
    boilers.category is not null as shown,
    unknown is null as passed
from {{ ref('am0058_categories') }} as categories
join {{ ref('settings') }} as settings using (project_id)
left join {{ ref('am0058_boiler_ages') }} as boilers using (project_id, substation, category)
where categories.is_boiler_house and categories.building_type = 'existing'
