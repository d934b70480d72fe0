-- title: Each capacity is in proportion to its floor area and its heat
-- cite: heatledger, doubts
-- grain: project_id, year, substation, category
-- check: capacity-out-of-proportion
-- severity: doubt
-- section: quality
-- suspects: categories.capacity_gj_h = suggested by substation, category
-- note: It is tried at a tenth, as for a slipped decimal. Two other categories may suggest less, though never less than
--   its highest load, which the boilers must have met. A year with under half of its largest area is passed over.
-- message: The capacity of '{category}' at '{substation}' is {observed} GJ/h, where its floor area and its heat suggest {suggested:.3g} GJ/h.
--   That lifts its cap, so check the number and its unit.
-- subject: '{category}' at '{substation}'
-- by_area: [GJ/h] The capacity for its floor area, at the other categories' ratio; nullable
-- load_gj_h: [GJ/h] Its share of the sub-station's highest rate
-- suggested: [GJ/h] The capacity that the evidence suggests
-- highest: [GJ/h] Four times that by area and 2.5 times its load, or alone what would give a year's heat in 500 h; nullable
select
    own.project_id,
    own.year,
    own.substation,
    own.category,
    own.capacity_gj_h as observed,
    own.area_m2 * pow((usual.capacity_roots - pow(own.capacity_per_m2, 0.125)) / nullif(usual.capacities - 1, 0), 8) as by_area,
    own.load_per_m2 * own.area_m2 as load_gj_h,
    case
        when usual.capacities > 2 then greatest(least(by_area, own.capacity_gj_h / 10), load_gj_h)
        else own.capacity_gj_h / 10
    end as suggested,
    coalesce(greatest(4 * by_area, 2.5 * load_gj_h), case when years.days >= 300 then own.heat_per_m2 * own.area_m2 / 500 end) as highest
from {{ ref('am0058_proportions') }} as own
join {{ ref('am0058_usual_proportions') }} as usual using (project_id, year)
join {{ ref('project_years') }} as years using (project_id, year)
left join {{ ref('am0058_proportions') }} as larger
    on larger.project_id = own.project_id and larger.substation = own.substation and larger.category = own.category
    and larger.area_m2 > 2 * own.area_m2
where own.capacity_per_m2 is not null and larger.year is null
