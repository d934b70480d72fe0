-- title: Sums over the months that burnt fuel, from which their efficiency's mean and scatter follow
-- cite: heatledger, doubts
-- grain: project_id, equipment
-- months: Months that burnt fuel
-- fuel_gj: [GJ] Their fuel
-- steady_gj: [GJ] Their steady output
-- squares_gj: [GJ] The sum of efficiency² × fuel
select
    months.project_id,
    months.equipment,
    count(*) as months,
    sum(months.fuel_gj) as fuel_gj,
    sum(months.steady_gj) as steady_gj,
    sum(months.steady_gj * months.steady_gj / months.fuel_gj) as squares_gj
from {{ ref('fuel_month_neighbours') }} as months
where months.fuel_gj > 0
group by months.project_id, months.equipment
