-- title: Each category has what its baseline needs
-- cite: AM0058 v02, baseline steps 1 and 2
-- grain: project_id, substation, category
-- check: category-incomplete
-- voids: am0058_heat_factors
-- message: The category '{category}' of sub-station '{substation}' {fault}.
-- subject: {category} of {substation}
-- fault: What is wrong, and its remedy; nullable
select
    given.project_id, given.substation, given.category, given.file, given.line,
    case
        when not given.is_boiler_house then null
        when given.technology is not null and given.table_efficiency is null
            then 'has the technology ' || given.technology || ', which is not in Table 2. Choose from: state_of_the_art, '
                || 'new_gas, new_oil, new_coal, old_gas, old_oil, old_coal, non_boiler'
        when given.co2_t_gj is null
            then 'has no co2_factor. Add it, or set ipcc_default to true and give its fuel an IPCC kind'
        when coalesce(given.stated_efficiency, given.table_efficiency) is null
            and given.efficiency_source is distinct from 'historical_fuel'
            then 'has no efficiency. Add it, or its technology, or set efficiency_source to historical_fuel'
        when given.stated_efficiency is null and given.efficiency_source in ('measured', 'manufacturer')
            then 'names the source of its efficiency but gives none. Add the efficiency'
        when given.technology_family not in ('any', given.family)
            then 'burns ' || given.family || ' but has a technology for ' || given.technology_family || '. Correct one'
        when given.building_type = 'existing' and given.capacity_gj_h is null
            then 'has existing buildings but no capacity. Add that of the boilers that it replaces'
        when given.building_type = 'new' and given.capacity_gj_h > 0
            then 'has new buildings and a capacity, which only existing ones have. Correct its building_type or capacity'
    end as fault,
    fault is null as passed
from {{ ref('am0058_categories') }} as given
