-- title: Baseline efficiencies are possible for a boiler
-- cite: AM0058 v02, appendix 1
-- grain: project_id, substation, category
-- check: baseline-efficiency-impossible
-- section: quality
-- note: The appendix knows no boiler below 45 %, and a condensing one reaches 111 % of net energy.
-- message: The baseline efficiency of '{category}' at sub-station '{substation}' is {observed:.1%}, outside {lowest:.0%} to
--   {highest:.0%}. Correct the number, or the units of its historical fuel and heat.
-- subject: {category} of {substation}
select
    factors.project_id, factors.substation, factors.category, given.file, given.line,
    factors.efficiency as observed, 0.3 as lowest, 1.11 as highest
from {{ ref('am0058_heat_factors') }} as factors
join {{ ref('categories') }} as given using (project_id, substation, category)
where factors.is_boiler_house
