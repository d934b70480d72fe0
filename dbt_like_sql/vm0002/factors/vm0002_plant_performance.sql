-- title: Each existing plant's own intensity and fuel in a year
-- cite: VM0002, notes for monitoring
-- grain: project_id, year, customer, carrier
-- input_gj: HEC [GJ] Fuel, or an exchanger's steam. None if it made no heat, or by design; nullable
-- intensity: HEC / HSC [GJ/GJ] Fuel, or an exchanger's steam, per unit of heat. None if idle or by design; nullable
-- co2_t_gj: EF_CO2,FF,i,y [t CO2/GJ] CO2 factor of the year's fuel, logged or assumed; ruling non-fossil; nullable
-- is_idle: The plant took no fuel or steam
-- net_share: ; nullable
-- recovered: ; nullable
-- difference_low_k: ; nullable
-- difference_high_k: ; nullable
-- new_efficiency: ; nullable
-- assumed_fuel: ; nullable
select
    plants.project_id, plants.year, plants.customer, plants.carrier, plants.is_history,
    heat.heat_high_gj, heat.net_share, heat.recovered, heat.difference_low_k, heat.difference_high_k,
    heat.new_efficiency, heat.assumed_fuel,
    case when heat.heat_high_gj = 0 then null when plants.method = 'fuel' then fuel.energy_gj else heat.input_gj end as input_gj,
    input_gj / heat.heat_high_gj as intensity,
    case
        when heat.assumed_fuel is null then fuel.co2_t_gj
        when fuel.co2_t_gj is null then assumed.co2_low_t_gj
        else least(assumed.co2_low_t_gj, fuel.co2_t_gj)
    end as co2_t_gj,
    coalesce(fuel.energy_gj, heat.heat_low_gj) = 0 as is_idle
from {{ ref('vm0002_counted_years') }} as plants
join {{ ref('vm0002_plant_heat') }} as heat using (project_id, year, customer, carrier)
left join {{ ref('vm0002_plant_mixes') }} as fuel using (project_id, year, customer, carrier)
left join {{ ref('fuel_factors') }} as assumed
    on assumed.project_id = plants.project_id and assumed.year = plants.year and assumed.fuel = heat.assumed_fuel
    and assumed.unit = 'GJ'
