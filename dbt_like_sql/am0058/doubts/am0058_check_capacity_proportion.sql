-- title: Each capacity is in proportion to its floor area and its heat
-- cite: heatledger, doubts
-- grain: project_id, year, substation, category
-- check: capacity-out-of-proportion
-- severity: doubt
-- section: quality
-- suspects: categories.capacity_gj_h = suggested by substation, category
-- note: With no other category to compare, a capacity that dwarfs a whole year's highest load is tried at a tenth.
-- message: The capacity of '{category}' at '{substation}' is {observed} GJ/h, where {evidence} {suggested:.3g} GJ/h. That lifts
--   its cap, so check the number and its unit.
-- subject: '{category}' at '{substation}'
-- by_area: [GJ/h] The capacity for its floor area, at the other categories' ratio; nullable
-- evidence: What it is compared with
-- suggested: [GJ/h] The capacity that the evidence suggests
-- highest: [GJ/h] Four times that by area, or else five times its highest load; nullable
select
    own.project_id,
    own.year,
    own.substation,
    own.category,
    own.capacity_gj_h as observed,
    own.area_m2 * pow((usual.capacity_roots - pow(own.capacity_per_m2, 0.125)) / nullif(usual.capacities - 1, 0), 8) as by_area,
    case when by_area is null then 'the heat that it takes suggests about' else 'its floor area and the other categories suggest' end as evidence,
    coalesce(by_area, own.capacity_gj_h / 10) as suggested,
    coalesce(4 * by_area, case when years.days >= 300 then 5 * own.load_per_m2 * own.area_m2 end) as highest
from {{ ref('am0058_proportions') }} as own
join {{ ref('am0058_usual_proportions') }} as usual using (project_id, year)
join {{ ref('project_years') }} as years using (project_id, year)
where own.capacity_per_m2 is not null
