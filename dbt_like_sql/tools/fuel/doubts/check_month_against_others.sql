-- title: No month is far more efficient than the others
-- cite: heatledger, doubts
-- grain: project_id, year, month, equipment
-- check: month-unusually-efficient
-- severity: doubt
-- section: quality
-- suspects: fuel.quantity * scale by year, month, equipment = only_equipment
-- note: A month passes if its neighbours make up for it, as when meters are read on different days, or if an
--   outlier of its output explains it. A plant whose efficiency may swing with the season is judged only once it has
--   logged a year.
-- message: In {year}-{month:02d} the fuel log{equipment:of} implies an efficiency of {efficiency:.1%}, where the other months have
--   {usual:.1%}. Check that month's fuel and output, and correct what is wrong.
-- subject: {year}-{month:02d}{equipment:of}
-- only_equipment: ; nullable
-- efficiency: [fraction] Steady output per unit of fuel
-- usual: [fraction] That of the other months
-- scatter: [fraction] Their standard deviation, weighted by fuel
-- scale: By how much the fuel would have to rise
-- unexplained_gj: [GJ] The output beyond what its fuel usually gives
select
    months.project_id,
    months.year,
    months.month,
    months.equipment,
    months.file,
    months.line,
    nullif(months.equipment, '') as only_equipment,
    months.steady_gj / months.fuel_gj as efficiency,
    (totals.steady_gj - months.steady_gj) / (totals.fuel_gj - months.fuel_gj) as usual,
    sqrt(abs((totals.squares_gj - months.steady_gj * efficiency) / (totals.fuel_gj - months.fuel_gj) - usual * usual)) as scatter,
    efficiency / usual as scale,
    months.steady_gj - usual * months.fuel_gj as unexplained_gj,
    efficiency <= usual + greatest(0.1 * usual, 3 * scatter)
        or coalesce(months.output_gj <= months.fuel_gj * months.adjacent_efficiency * 1.05, true)
        or months.steady_gj + months.adjacent_steady_gj - usual * (months.fuel_gj + months.adjacent_fuel_gj)
            < unexplained_gj / 2
        or coalesce(doubted.excess_gj > unexplained_gj / 2, false) as passed
from {{ ref('fuel_month_neighbours') }} as months
join {{ ref('fuel_month_totals') }} as totals using (project_id, equipment)
left join {{ ref('fuel_output_excesses') }} as doubted using (project_id, year, month)
where months.fuel_gj > 0
    and totals.months >= case when months.highest_efficiency > 1 then 11 else 4 end
    and months.steady_gj between totals.steady_gj / totals.months / 4 and totals.steady_gj * 0.9
    and months.fuel_gj < totals.fuel_gj * 0.9
