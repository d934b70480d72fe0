-- title: The most heat that each category's replaced boilers could have supplied in a year
-- cite: AM0058 v02 eq. 4a
-- grain: project_id, substation, category
-- yearly_cap_gj: Q_inst_cap,j,i [GJ] Heat at nameplate capacity; cite AM0058 v02 eq. 4a; ruling am0058-capacity
select
    categories.project_id, categories.substation, categories.category,
    categories.capacity_gj_h * settings.operating_hours as yearly_cap_gj
from {{ ref('categories') }} as categories
join {{ ref('settings') }} as settings using (project_id)
where categories.building_type = 'existing' and categories.capacity_gj_h is not null
