-- title: The outliers of an existing plant's fuel and heat that its energy balance confirms
-- cite: heatledger, doubts
-- grain: project_id, table_name, field, row_id
-- adds_to: confirmed_outliers
-- filters: plant
-- note: A plant changes its fuels and goes on standby. An amount is confirmed if the year's fuel per unit of heat is nearer
--   to history's with it than with the value suggested. A historical year that is many times the others lifts the cap,
--   so its heat is never confirmed.
select outliers.project_id, outliers.table_name, outliers.field, outliers.row_id
from {{ ref('log_outliers') }} as outliers
left join {{ ref('vm0002_fuel_rows') }} as fuel
    on outliers.table_name = 'customer_fuel' and fuel.project_id = outliers.project_id and fuel.row_id = outliers.row_id
left join {{ ref('fuel_factors') }} as factors
    on factors.project_id = fuel.project_id and factors.year = fuel.year and factors.fuel = fuel.fuel and factors.unit = fuel.unit
left join {{ ref('customer_heat') }} as heat
    on outliers.table_name = 'customer_heat' and heat.project_id = outliers.project_id and heat.row_id = outliers.row_id
join {{ ref('vm0002_usual_inputs') }} as plant
    on plant.project_id = outliers.project_id and plant.year = outliers.year
    and plant.customer = coalesce(fuel.customer, heat.customer) and plant.carrier = coalesce(fuel.carrier, heat.carrier)
where (plant.is_standby and not plant.is_history and outliers.table_name = 'customer_heat' and outliers.stated = 0)
    or abs(plant.input_gj - plant.usual_gj) < case
        when outliers.table_name = 'customer_fuel'
            then abs(plant.input_gj + (outliers.suggested - outliers.stated) * factors.ncv_low - plant.usual_gj)
        when outliers.field in ('mass', 'heat') and not (plant.is_history and outliers.stated > 5 * outliers.suggested)
            then abs(plant.input_gj - plant.usual_gj * outliers.suggested / nullif(outliers.stated, 0))
    end
