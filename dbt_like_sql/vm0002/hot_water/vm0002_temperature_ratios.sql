-- title: This year's temperature difference against the baseline's, under option II.A.b
-- cite: VM0002, option II.A.b
-- grain: project_id, year, customer, carrier
-- ruling: vm0002-eq17
-- difference_k: ΔT_P,i,y [K] The lowest of the history, the boiler and the supply; nullable
-- ratio: min(1, ΔT_P / ΔT_BL) [fraction] The ratio; nullable
select
    plants.project_id, plants.year, plants.customer, plants.carrier,
    least(
        best.baseline_difference_k,
        coalesce(own.difference_low_k, best.baseline_difference_k),
        coalesce(supply.difference_k, best.baseline_difference_k)
    ) as difference_k,
    case when plants.is_design_difference then 1 else difference_k / best.baseline_difference_k end as ratio
from {{ ref('vm0002_counted_years') }} as plants
join {{ ref('vm0002_plant_performance') }} as own using (project_id, year, customer, carrier)
join {{ ref('vm0002_best_to_date') }} as best using (project_id, year, customer, carrier)
left join {{ ref('vm0002_supply') }} as supply using (project_id, year, customer, carrier)
where plants.baseline_option = 'II.A.b'
