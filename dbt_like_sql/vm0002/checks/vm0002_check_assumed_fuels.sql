-- title: An assumed fuel is natural gas, or the only fuel of a plant that measures none
-- cite: VM0002, fuel switching
-- grain: project_id, row_id
-- check: assumed-fuel
-- voids: vm0002_plant_performance
-- message: In {data_year} the {carrier} of '{customer}' assumes the fuel '{assumed_fuel}', {problem}.
-- subject: '{customer}' {carrier}
-- problem: What is wrong; nullable
select
    counted.project_id, counted.row_id, plants.fault_year as year, counted.year as data_year, counted.customer, counted.carrier,
    counted.assumed_fuel, counted.file, counted.line,
    case
        when factors.co2_low_t_gj is null then 'which has no co2_factor for that year. Add it to fuel_properties'
        when factors.kind = 'natural_gas' then null
        when plants.method = 'fuel' or burnt.energy_gj is not null or counted.assumed_fuel is distinct from plants.assumed_fuel
            then 'but only natural gas may stand for a logged fuel or for one year. Name a fuel whose kind is natural_gas'
    end as problem,
    problem is null as passed
from {{ ref('vm0002_plant_rows') }} as counted
join {{ ref('vm0002_plant_years') }} as plants using (project_id, year, customer, carrier)
left join {{ ref('vm0002_plant_mixes') }} as burnt using (project_id, year, customer, carrier)
left join {{ ref('fuel_factors') }} as factors
    on factors.project_id = counted.project_id and factors.year = counted.year and factors.fuel = counted.assumed_fuel
    and factors.unit = 'GJ'
where counted.assumed_fuel is not null
