-- title: Each category that earns has the fuel and technology that the assessment selected
-- cite: AM0058 v02, baseline sub-steps 2b and 2c
-- grain: project_id, substation, category, assessed_category
-- ruling: assessed-baseline, am0058-assessed-categories
-- check: baseline-not-as-assessed
-- section: applicability
-- note: The bounds are the IPCC's highest for natural gas, residual oil and lignite.
-- message: The category '{category}' of sub-station '{substation}' {fault}.
-- subject: {category} of {substation}
-- selected_family: The fuel of the selected scenario; nullable
-- highest_t_gj: [t CO2/GJ] The most that such a fuel emits
-- fault: How it departs from the assessment, and its remedy; nullable
select
    covered.project_id, covered.substation, covered.category, covered.assessed_category, covered.file, covered.line,
    assessed.fuel_family as selected_family,
    case when selected_family = 'gas' then 0.0583 when selected_family = 'oil' then 0.0788 else 0.115 end as highest_t_gj,
    case
        when assessed.category is null
            then 'claims reductions, but assessment.yaml selects no baseline for it. Assess it there under that name, or set its '
                || 'technology to non_boiler'
        when given.building_type <> assessed.building_type
            then 'has ' || given.building_type || ' buildings, but is assessed for ' || assessed.building_type || ' ones. Correct one'
        when given.family is distinct from selected_family and given.co2_t_gj > highest_t_gj * (1 + 1e-9)
            then 'earns as ' || given.fuel || ', but the assessment selects ' || assessed.alternative || ', which burns '
                || selected_family || '. Give it the fuel, CO2 factor and technology of that scenario'
        when given.technology_family not in ('any', selected_family) and given.family is null
            then 'has a technology for ' || given.technology_family || ', but the assessment selects ' || assessed.alternative
                || ', which burns ' || selected_family || '. Give it the technology of that scenario'
        when factors.efficiency < assessed.efficiency * (1 - 1e-9)
            then 'has a lower efficiency than the ' || cast(round(assessed.efficiency * 100, 2) as varchar) || ' % with which the '
                || 'assessment selects ' || assessed.alternative || '. Use one efficiency in both'
    end as fault,
    fault is null as passed
from {{ ref('am0058_assessed_categories') }} as covered
join {{ ref('am0058_categories') }} as given using (project_id, substation, category)
join {{ ref('am0058_heat_factors') }} as factors using (project_id, substation, category)
left join {{ ref('assessed_baselines') }} as assessed
    on assessed.project_id = covered.project_id and assessed.category = covered.assessed_category
