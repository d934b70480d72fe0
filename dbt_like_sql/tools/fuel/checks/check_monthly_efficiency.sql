-- title: Each month's fuel could have made that month's output
-- cite: Conservation of energy
-- grain: project_id, year, month, equipment
-- ruling: fuel-balance
-- check: month-exceeds-fuel
-- section: quality
-- note: A thousandth of the year's output is allowed on top, so that the noise of an idle month does not count.
-- suspects: fuel.quantity * scale by year, month, equipment = only_equipment
-- message: In {year}-{month:02d} the output{equipment:of} is {observed:,.0f} GJ from {fuel_gj:,.0f} GJ of fuel, which is
--   impossible. Look for a missing fuel row, a zero in place of a reading, or a wrong unit.
-- subject: {year}-{month:02d}{equipment:of}
-- observed: [GJ] Heat and power produced
-- highest: [GJ] The most that the fuel could have made, with the allowances
-- only_equipment: ; nullable
-- scale: By how much the fuel would have to rise; nullable
select
    months.project_id,
    months.year,
    months.month,
    months.equipment,
    months.fuel_gj,
    months.file,
    months.line,
    months.output_gj as observed,
    months.fuel_gj * months.highest_efficiency * 1.1 + years.output_gj / 1000 as highest,
    nullif(months.equipment, '') as only_equipment,
    observed / nullif(months.fuel_gj * months.highest_efficiency, 0) as scale
from {{ ref('fuel_month_balances') }} as months
join {{ ref('fuel_year_outputs') }} as years using (project_id, year, equipment)
where months.is_aligned
