-- title: The share of its enthalpy that hot water delivers, where its whole enthalpy is credited
-- cite: VM0002, baseline emissions from production of hot water
-- grain: project_id, year, customer, carrier
-- ruling: vm0002-return-heat
-- filters: plants
-- known_gj: [GJ] Whole enthalpy of the supply whose return is known
-- share: [fraction] What that supply delivers of it
-- return_kj_kg: [kJ/kg] Mean enthalpy of its return
select
    months.project_id, months.year, months.customer, months.carrier,
    sum(months.return_known_gj) as known_gj,
    sum(months.net_gj) / known_gj as share,
    (known_gj - sum(months.net_gj)) * 1000 / sum(months.net_mass_t) as return_kj_kg,
    min(months.file) as file
from {{ ref('vm0002_supply_by_mass') }} as months
join {{ ref('vm0002_plants') }} as plants using (project_id, customer, carrier)
where months.carrier = 'hot_water' and not plants.is_net and months.return_known_gj > 0
group by months.project_id, months.year, months.customer, months.carrier
