-- title: Energy in each row of an existing plant's fuel
-- cite: VM0002 eq. 7 and 14
-- grain: project_id, row_id
-- filters: plants
-- quantity: HFC_BL,FF,i,y [unit] Fuel burnt
-- ncv: NCV_FF,i,y [GJ per unit] Net calorific value, which a row of 0 does not need; ruling default-bounds
-- energy_gj: HEC_BL,FF,i,y [GJ] Fuel energy, for steam or for hot water; cite VM0002 eq. 7 and 14
-- co2_t_gj: [t CO2/GJ] CO2 factor, which is 0 for biomass; ruling default-bounds, non-fossil; nullable
select
    burnt.project_id, burnt.row_id, burnt.year, burnt.customer, burnt.carrier, burnt.fuel, burnt.file, burnt.line,
    burnt.quantity_unit as unit,
    burnt.quantity as quantity,
    case when quantity = 0 then 0 else factors.ncv_low end as ncv,
    quantity * ncv as energy_gj,
    factors.co2_low_t_gj as co2_t_gj
from {{ ref('customer_fuel') }} as burnt
join {{ ref('vm0002_counted_years') }} as plants using (project_id, year, customer, carrier)
left join {{ ref('fuel_factors') }} as factors
    on factors.project_id = burnt.project_id and factors.year = burnt.year and factors.fuel = burnt.fuel
    and factors.unit = burnt.quantity_unit
