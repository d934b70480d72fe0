-- title: Supply that counts net has the return temperatures that its option needs
-- cite: VM0002, option II.A.b, and monitoring of the return temperature
-- grain: project_id, year, customer, carrier
-- ruling: vm0002-return-heat, vm0002-eq17
-- check: supply-return-missing
-- voids: vm0002_capped_supply, vm0002_temperature_ratios
-- filters: months
-- message: In {year} the {carrier} supplied to '{customer}' {problem}.
-- subject: '{customer}' {carrier}
-- problem: What is wrong; nullable
select
    supply.project_id, supply.year, supply.customer, supply.carrier,
    case
        when supply.supplied_gj = 0 and bool_or(months.lacks_return)
            then 'counts net of the return, but has no return_temperature. Add that column to heat_supply'
        when plants.baseline_option = 'II.A.b' and not plants.is_design_difference and supply.has_gap
            then 'has a gap, which may hide a lower temperature difference (option II.A.b). Complete heat_supply, with 0 for no supply'
    end as problem,
    min(months.file) as file,
    problem is null as passed
from {{ ref('vm0002_supply') }} as supply
join {{ ref('vm0002_plants') }} as plants using (project_id, customer, carrier)
join {{ ref('vm0002_supply_by_mass') }} as months using (project_id, year, customer, carrier)
where plants.is_net
group by
    supply.project_id, supply.year, supply.customer, supply.carrier, supply.supplied_gj, supply.has_gap,
    plants.baseline_option, plants.is_design_difference
