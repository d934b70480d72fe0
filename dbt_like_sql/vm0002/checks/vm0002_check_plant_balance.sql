-- title: Each existing plant's heat is in keeping with its fuel or steam
-- cite: Conservation of energy
-- grain: project_id, year, customer, carrier
-- ruling: vm0002-customer-rows
-- check: customer-balance
-- section: quality
-- voids: vm0002_plant_performance
-- message: In {year} the {carrier} of '{customer}' is {heat_high_gj:,.0f} GJ from {input_gj:,.0f} GJ of fuel or steam, which
--   no plant achieves. Check the units in customer_heat, customer_fuel and fuel_properties, and look for a missing row.
-- subject: '{customer}' {carrier}
-- input_gj: [GJ] Fuel, or an exchanger's steam
select
    heat.project_id, heat.year, heat.customer, heat.carrier, heat.heat_high_gj, heat.file, heat.line,
    case when plants.method = 'steam' then heat.steam_intensity * heat.heat_high_gj else fuel.energy_gj end as input_gj,
    heat.least_gj <= input_gj * 1.11 and heat.heat_high_gj >= input_gj * case when heat.is_history then 0.25 else 0.05 end as passed
from {{ ref('vm0002_plant_heat') }} as heat
join {{ ref('vm0002_plant_years') }} as plants using (project_id, year, customer, carrier)
left join {{ ref('vm0002_plant_mixes') }} as fuel using (project_id, year, customer, carrier)
where heat.heat_high_gj > 0 and (plants.method = 'steam' or fuel.energy_gj is not null)
