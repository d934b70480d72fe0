-- title: The shifts' turbine meters are those that steam_supply uses
-- cite: AM0018 v03 step 13
-- grain: project_id
-- check: meters-do-not-fit
-- section: applicability
-- message: shifts has turbine meters that steam_supply '{steam_supply}' does not use. turbine_replaced takes steam,
--   turbine_inlet and other_steam; turbine_in_project takes the turbine's inlet as steam, and other_steam. Correct
--   steam_supply or the columns.
select
    shifts.project_id,
    plant.steam_supply,
    min(shifts.file) as file,
    plant.steam_supply = 'turbine_replaced'
        or (count(shifts.turbine_inlet_t) = 0 and (plant.steam_supply = 'turbine_in_project' or count(shifts.other_steam_t) = 0))
        as passed
from {{ ref('shifts') }} as shifts
join {{ ref('am0018_plant') }} as plant using (project_id)
group by shifts.project_id, plant.steam_supply
