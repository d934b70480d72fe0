-- title: The efficiency and the fuel of each existing plant whose factor rests on its design
-- cite: VM0002, options I.B, II.A.b and II.B.b, and lifetime of the boilers
-- grain: project_id, year, customer, carrier
-- efficiency: [fraction] As stated, or that of new equipment if it is higher; ruling vm0002-new-equipment
-- co2_t_gj: EF_CO2,FF,i,y [t CO2/GJ] CO2 factor of the year's fuel, or with none, of the cleanest to date; ruling
--   vm0002-lowest-intensity; nullable
select
    plants.project_id, plants.year, plants.customer, plants.carrier, plants.baseline_option, plants.is_design_difference,
    case when plants.is_new then greatest(plants.efficiency, best.new_efficiency) else plants.efficiency end as efficiency,
    case when own.co2_t_gj is null and not plants.is_history then best.lowest_co2_t_gj else own.co2_t_gj end as co2_t_gj
from {{ ref('vm0002_counted_years') }} as plants
join {{ ref('vm0002_plant_performance') }} as own using (project_id, year, customer, carrier)
join {{ ref('vm0002_best_to_date') }} as best using (project_id, year, customer, carrier)
where plants.method = 'design'
