-- title: Each floor area is in proportion to its capacity and its sub-station's heat
-- cite: heatledger, doubts
-- grain: project_id, year, substation, category
-- check: area-out-of-proportion
-- severity: doubt
-- section: quality
-- suspects: buildings.area_m2 = suggested by year, substation, category
-- note: An area only shares out its sub-station's heat. It is suspected where that heat per m2 is far from the other
--   sub-stations', and either its capacity says the same or it has none and is the area that could explain it.
-- message: In {year} '{category}' at '{substation}' has {area_m2:,.0f} m2, where its heat and the rest of the network suggest
--   {suggested:,.0f} m2. Check the number and its unit.
-- subject: '{category}' at '{substation}'
-- crowding: The sub-station's load per m2, as a multiple of the others'
-- by_capacity: [m2] The area for its capacity, at the other categories' ratio; nullable
-- by_load: [m2] The area that would give the sub-station the others' load per m2
-- suggested: [m2] The first of the two that is known
select
    own.project_id,
    own.year,
    own.substation,
    own.category,
    own.area_m2,
    own.load_per_m2 / pow((usual.load_roots - pow(own.load_per_m2, 0.125)) / (usual.substations - 1), 8) as crowding,
    own.capacity_gj_h / nullif(pow(
        (usual.capacity_roots - pow(coalesce(own.capacity_per_m2, 0), 0.125))
            / nullif(usual.capacities - case when own.capacity_per_m2 is null then 0 else 1 end, 0),
        8
    ), 0) as by_capacity,
    greatest(own.area_m2 + own.total_area_m2 * (crowding - 1), own.area_m2 / 10) as by_load,
    coalesce(nullif(by_capacity, 0), by_load) as suggested,
    not case
        when by_capacity > 0 then (own.area_m2 > 4 * by_capacity and crowding < 1 / 1.5) or (own.area_m2 < by_capacity / 4 and crowding > 1.5)
        when usual.substations = 2 then false
        else (crowding < 1 / 3 and own.area_m2 > 0.7 * own.total_area_m2) or (crowding > 3 and own.area_m2 < 0.5 * own.total_area_m2)
    end as passed
from {{ ref('am0058_proportions') }} as own
join {{ ref('am0058_usual_proportions') }} as usual using (project_id, year)
where usual.substations > 1 and own.area_m2 < own.total_area_m2
