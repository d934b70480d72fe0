-- title: No fuel of an existing plant is out of proportion both to its heat and to its own history
-- cite: heatledger, doubts
-- grain: project_id, row_id
-- check: customer-fuel-out-of-proportion
-- severity: doubt
-- section: quality
-- suspects: customer_fuel.quantity = suggested by row_id
-- filters: plant, history, history_plant
-- note: A crediting year's amounts cannot be compared with history's, but their ratio can. The year's mix sets its CO2 factor.
-- message: In {year} the {carrier} of '{customer}' took {quantity:,.0f} {unit} of '{fuel}', where its heat and its history suggest
--   {suggested:,.0f}, and no other fuel makes up the difference. Check the number and its unit.
-- subject: '{customer}' {carrier} {fuel}
-- suggested: [unit] Its historical share of the fuel that the year's heat would take
-- excess_gj: [GJ] The energy beyond that
select
    fuel.project_id,
    fuel.row_id,
    fuel.year,
    fuel.customer,
    fuel.carrier,
    fuel.fuel,
    fuel.quantity,
    fuel.unit,
    fuel.file,
    fuel.line,
    plant.usual_gj * avg(history.quantity / history_plant.input_gj) as suggested,
    (fuel.quantity - suggested) * avg(history.ncv) as excess_gj,
    fuel.quantity between suggested / 4 and suggested * 4
        or abs(excess_gj) < 0.05 * plant.usual_gj
        or not coalesce((plant.input_gj - plant.usual_gj) / nullif(excess_gj, 0) between 0.5 and 1.5, false) as passed
from {{ ref('vm0002_fuel_rows') }} as fuel
join {{ ref('vm0002_usual_inputs') }} as plant using (project_id, year, customer, carrier)
join {{ ref('vm0002_fuel_rows') }} as history
    on history.project_id = fuel.project_id and history.customer = fuel.customer and history.carrier = fuel.carrier
    and history.fuel = fuel.fuel and history.unit = fuel.unit and history.quantity > 0
join {{ ref('vm0002_plant_balances') }} as history_plant
    on history_plant.project_id = history.project_id and history_plant.year = history.year
    and history_plant.customer = history.customer and history_plant.carrier = history.carrier
    and history_plant.is_history and history_plant.input_gj > 0
where not plant.is_history and plant.usual_gj > 0 and not (plant.is_standby and plant.input_gj > plant.usual_gj)
group by
    fuel.project_id, fuel.row_id, fuel.year, fuel.customer, fuel.carrier, fuel.fuel, fuel.quantity, fuel.unit, fuel.file,
    fuel.line, plant.usual_gj, plant.input_gj
