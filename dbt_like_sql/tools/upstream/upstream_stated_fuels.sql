-- title: The fuels that state their own upstream methane in some year
-- cite: VM0002, fugitive methane emissions
-- grain: project_id, fuel
-- ruling: upstream-defaults
select given.project_id, given.fuel
from {{ ref('fuel_properties') }} as given
where given.upstream_ch4_t_gj is not null
group by all
