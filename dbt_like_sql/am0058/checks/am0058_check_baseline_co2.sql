-- title: Baseline CO2 factors are possible for their fuel
-- cite: IPCC 2006 Guidelines, vol. 2, ch. 1, table 1.4
-- grain: project_id, substation, category
-- check: baseline-factor-impossible
-- section: quality
-- note: A fuel of unknown kind is held to the bound of oil shale, the highest among boiler fuels.
-- suspects: categories.co2_t_gj = suggested by substation, category
-- message: '{fuel}' in the category '{category}' of sub-station '{substation}' cannot have a CO2 factor of {observed} t/GJ.
--   Correct the number, its unit or the fuel.
-- subject: {category} of {substation}
-- suggested: [t CO2/GJ] The IPCC's default, or without a known kind that of coal
select
    given.project_id, given.substation, given.category, given.fuel, given.file, given.line,
    given.co2_t_gj as observed,
    coalesce(ipcc.co2_high_t_gj, 0.125) * 1.25 as highest,
    coalesce(ipcc.co2_t_gj, 0.0946) as suggested
from {{ ref('am0058_categories') }} as given
left join {{ ref('ipcc_fuels') }} as ipcc on ipcc.kind = given.kind
where given.co2_t_gj is not null
