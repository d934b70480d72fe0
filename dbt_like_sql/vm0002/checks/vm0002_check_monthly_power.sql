-- title: Each month's fuel could have made that month's electricity
-- cite: Conservation of energy
-- grain: project_id, year, month
-- ruling: fuel-balance
-- check: month-power-exceeds-fuel
-- section: quality
-- filters: months
-- note: A tenth, and a thousandth of the year's electricity, are allowed on top of 65 %.
-- message: In {year}-{month:02d} the plant generated {observed:,.0f} GJ of electricity from {fuel_gj:,.0f} GJ of fuel, but no
--   gas plant exceeds 65 %. Look for a fuel reading that is too low, or a wrong unit.
-- subject: {year}-{month:02d}
-- highest: [GJ] The most that the fuel could have made, with the allowances
select
    power.project_id, power.year, power.month, months.fuel_gj, power.output_gj as observed,
    months.fuel_gj * 0.65 * 1.1 + years.energy_mwh * 3.6 / 1000 as highest
from {{ ref('vm0002_monthly_power') }} as power
join {{ ref('fuel_month_balances') }} as months using (project_id, year, month)
join {{ ref('vm0002_generation') }} as years using (project_id, year)
where months.is_aligned
