-- title: Each month's output and fuel beside those of the months before and after
-- cite: heatledger, doubts
-- grain: project_id, year, month, equipment
-- note: A cogeneration plant's heat swings with the season, so it adds its electricity to `fuel_power_outputs`.
-- steady_gj: [GJ] The output that follows the fuel most closely: electricity if there is any, else all
-- adjacent_fuel_gj: [GJ] The fuel of the two months
-- adjacent_efficiency: [fraction] Their output per unit of fuel; nullable
-- adjacent_steady_gj: [GJ] Their steady output
-- file: ; nullable
-- line: ; nullable
select
    months.project_id,
    months.year,
    months.month,
    months.equipment,
    months.output_gj,
    months.fuel_gj,
    months.highest_efficiency,
    months.file,
    months.line,
    coalesce(power.power_gj, months.output_gj) as steady_gj,
    coalesce(earlier.fuel_gj, 0) + coalesce(later.fuel_gj, 0) as adjacent_fuel_gj,
    nullif(coalesce(earlier.output_gj, 0) + coalesce(later.output_gj, 0), 0) / nullif(adjacent_fuel_gj, 0) as adjacent_efficiency,
    coalesce(earlier_power.power_gj, earlier.output_gj, 0) + coalesce(later_power.power_gj, later.output_gj, 0) as adjacent_steady_gj
from {{ ref('fuel_month_balances') }} as months
left join {{ ref('fuel_power_outputs') }} as power using (project_id, year, month, equipment)
left join {{ ref('fuel_month_balances') }} as earlier
    on earlier.project_id = months.project_id and earlier.equipment = months.equipment
    and earlier.year * 12 + earlier.month = months.year * 12 + months.month - 1
left join {{ ref('fuel_power_outputs') }} as earlier_power
    on earlier_power.project_id = earlier.project_id and earlier_power.equipment = earlier.equipment
    and earlier_power.year = earlier.year and earlier_power.month = earlier.month
left join {{ ref('fuel_month_balances') }} as later
    on later.project_id = months.project_id and later.equipment = months.equipment
    and later.year * 12 + later.month = months.year * 12 + months.month + 1
left join {{ ref('fuel_power_outputs') }} as later_power
    on later_power.project_id = later.project_id and later_power.equipment = later.equipment
    and later_power.year = later.year and later_power.month = later.month
where months.is_aligned
