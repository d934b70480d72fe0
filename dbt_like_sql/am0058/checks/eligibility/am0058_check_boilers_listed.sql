-- title: Where the lifetime rests on replaced_boilers, it has every category of existing buildings
-- cite: AM0058 v02, baseline step 3
-- grain: project_id, category
-- ruling: am0058-lifetime
-- filters: listed
-- check: boiler-category-missing
-- message: replaced_boilers has no boiler of the category '{category}', whose lifetime may be the shortest. List its
--   boilers, or state remaining_lifetime_until.
select
    categories.project_id, categories.category, min(categories.file) as file, min(categories.line) as line,
    bool_or(listed.category = categories.category) as passed
from {{ ref('am0058_categories') }} as categories
join {{ ref('settings') }} as settings using (project_id)
join {{ ref('am0058_lifetimes') }} as listed on listed.project_id = categories.project_id
where categories.is_boiler_house and categories.building_type = 'existing' and settings.remaining_lifetime_until is null
group by categories.project_id, categories.category
