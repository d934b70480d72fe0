-- title: The fraction of the steam's energy that returns to the boiler house
-- cite: VM0002, option I.B, condensate options 1a, 1b, 2a and 2b
-- grain: project_id, row_id
-- ruling: vm0002-condensate
-- flashed: [fraction] Condensate lost as flash steam, by the tank's enthalpy balance (1b and 2a); nullable
-- returned_kj_kg: [kJ/kg] Heat returned for each kilogram of steam
-- recovered: X_c [fraction] Heat recovered
select
    given.project_id, given.row_id, given.year,
    case
        when states.boiling_kj_kg <= tanks.water_kj_kg then 0
        else (states.boiling_kj_kg - tanks.water_kj_kg) / (tanks.vapour_kj_kg - tanks.water_kj_kg)
    end as flashed,
    case
        when plants.condensate_option = '1a' then (
            case when given.condensate_t > 0 then given.condensate_t * states.condensate_kj_kg else 0 end
            + case when given.flash_t > 0 then given.flash_t * states.flash_kj_kg else 0 end
        ) / given.mass_t
        when plants.condensate_option = '2b' then states.boiling_kj_kg
        else (1 - flashed) * tanks.water_kj_kg
    end as returned_kj_kg,
    returned_kj_kg / states.enthalpy_kj_kg as recovered
from {{ ref('vm0002_plant_rows') }} as counted
join {{ ref('customer_heat') }} as given using (project_id, row_id, year, customer, carrier)
join {{ ref('vm0002_counted_years') }} as plants using (project_id, year, customer, carrier)
join {{ ref('vm0002_plant_states') }} as states using (project_id, row_id)
left join {{ ref('vm0002_condensate_tanks') }} as tanks using (project_id, year, customer, carrier)
where plants.baseline_option = 'I.B' and given.mass_t > 0
