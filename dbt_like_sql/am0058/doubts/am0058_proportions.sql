-- title: Each category's capacity and its sub-station's highest load, per unit of floor area
-- cite: heatledger, doubts
-- grain: project_id, year, substation, category
-- filters: metered
-- capacity_gj_h: ; nullable
-- capacity_per_m2: [GJ/h per m2] Capacity of the replaced boilers; nullable
-- load_per_m2: [GJ/h per m2] The sub-station's highest rate of the year
-- heat_per_m2: [GJ per m2] Its heat in the year
select
    buildings.project_id,
    buildings.year,
    buildings.substation,
    buildings.category,
    buildings.area_m2,
    areas.total_area_m2,
    categories.capacity_gj_h,
    nullif(categories.capacity_gj_h, 0) / nullif(buildings.area_m2, 0) as capacity_per_m2,
    metered.peak_gj_h / areas.total_area_m2 as load_per_m2,
    metered.metered_gj / areas.total_area_m2 as heat_per_m2
from {{ ref('buildings') }} as buildings
join {{ ref('am0058_areas') }} as areas using (project_id, year, substation)
join {{ ref('am0058_metered_heat') }} as metered using (project_id, year, substation)
left join {{ ref('categories') }} as categories using (project_id, substation, category)
where areas.total_area_m2 > 0 and metered.peak_gj_h > 0
