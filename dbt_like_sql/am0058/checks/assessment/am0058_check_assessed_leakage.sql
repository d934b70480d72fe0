-- title: No leakage is avoided by a baseline with gas where the assessment selected coal or oil
-- cite: AM0058 v02, leakage
-- grain: project_id, year, substation, category
-- ruling: assessed-baseline
-- filters: assessed, switch
-- check: leakage-not-as-assessed
-- message: The assessment selects coal or oil for '{category}' at sub-station '{substation}', which may make {year} a switch to
--   gas with leakage, but the table categories gives it another fuel. Give it the fuel of the selected scenario.
-- subject: {category} of {substation}
select
    covered.project_id, switch.year, covered.substation, covered.category, covered.file, covered.line,
    factors.is_coal_or_oil as passed
from {{ ref('am0058_assessed_categories') }} as covered
join {{ ref('am0058_heat_factors') }} as factors using (project_id, substation, category)
join {{ ref('am0058_fuel_switch') }} as switch using (project_id)
join {{ ref('assessed_baselines') }} as assessed
    on assessed.project_id = covered.project_id and assessed.category = covered.assessed_category
where assessed.fuel_family in ('coal', 'oil') and switch.is_gas and not switch.is_switch
group by all
