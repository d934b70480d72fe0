-- title: The years of each existing plant that enter the equations
-- cite: VM0002, notes for monitoring
-- grain: project_id, year, customer, carrier
-- note: A late customer's plant with faulty data is left out, so that the years before it joined can be credited.
-- condensate_option: ; nullable
-- assumed_fuel: ; nullable
select
    plants.project_id, plants.year, plants.customer, plants.carrier,
    plants.baseline_option, plants.method, plants.is_from_steam, plants.is_net, plants.efficiency, plants.condensate_option,
    plants.is_design_difference, plants.is_history, plants.is_new, plants.assumed_fuel, plants.fault_year
from {{ ref('vm0002_plant_years') }} as plants
left join {{ ref('vm0002_unready_plants') }} as unready using (project_id, customer, carrier)
where unready.customer is null
