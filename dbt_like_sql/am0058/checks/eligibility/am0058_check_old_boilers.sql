-- title: Old boilers serve only existing buildings, and are at least 15 years old
-- cite: AM0058 v02, baseline sub-step 2c
-- grain: project_id, substation, category
-- check: boiler-not-old
-- section: applicability
-- message: The category '{category}' of sub-station '{substation}' takes the efficiency of old boilers, but {fault}. Use
--   that of a new or state-of-the-art boiler.
-- subject: {category} of {substation}
-- fault: Why it may not; nullable
-- shown: Where Table 2 calls the boilers old, their ages are given
select
    categories.project_id, categories.substation, categories.category, categories.file, categories.line,
    case
        when categories.building_type = 'new' then 'its buildings are new'
        when categories.is_old and boilers.youngest_age < 15 then 'one of its boilers is less than 15 years old'
    end as fault,
    categories.building_type = 'new' or boilers.category is not null or not coalesce(categories.is_old, false) as shown,
    fault is null as passed
from {{ ref('am0058_categories') }} as categories
left join {{ ref('am0058_boiler_ages') }} as boilers using (project_id, substation, category)
where categories.is_boiler_house and (categories.is_old or categories.efficiency_source = 'historical_fuel')
