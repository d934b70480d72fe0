-- title: Methane's warming potential is no lower than the IPCC has given
-- cite: VM0002, monitoring of GWP
-- grain: project_id, name, item
-- check: gwp-low
-- severity: warning
-- section: quality
-- suspects: parameters.gwp_ch4 = suggested
-- message: gwp_ch4 is {gwp_ch4}, below the IPCC's lowest 100-year figure of 21, which understates leakage. Check it.
-- suggested: The IPCC's lowest figure
select given.project_id, given.name, given.item, given.file, given.line, settings.gwp_ch4, settings.gwp_ch4 >= 21 as passed,
    21 as suggested
from {{ ref('parameters') }} as given
join {{ ref('settings') }} as settings using (project_id)
where given.name = 'gwp_ch4'
