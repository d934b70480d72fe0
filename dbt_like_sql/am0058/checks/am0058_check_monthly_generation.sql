-- title: Each month's fuel could have made that month's electricity
-- cite: Conservation of energy
-- grain: project_id, year, month
-- ruling: am0058-plant-balance
-- filters: plant, months
-- check: month-generation-exceeds-fuel
-- section: quality
-- note: A thousandth of the year's electricity is allowed on top, so that the noise of an idle month does not count.
-- message: In {year}-{month:02d} the plant supplied {observed:,.0f} GJ of electricity from {fuel_gj:,.0f} GJ of fuel, which no
--   plant with such fuel can. Look for missing fuel, a zero in place of a reading, or a mistyped generation.
-- subject: {year}-{month:02d}
-- observed: [GJ] Electricity supplied
-- highest: [GJ] The most that the fuel could have made, with the allowances
select
    power.project_id, power.year, power.month, months.fuel_gj, months.file, months.line,
    power.output_gj as observed,
    months.fuel_gj * plant.highest_efficiency * 1.1 + plant.generated_mwh * 3.6 / 1000 as highest
from {{ ref('am0058_monthly_power') }} as power
join {{ ref('am0058_plant_years') }} as plant using (project_id, year)
left join {{ ref('am0058_equipment') }} as equipment
    on equipment.project_id = power.project_id and equipment.source = power.source
join {{ ref('fuel_month_balances') }} as months
    on months.project_id = power.project_id and months.year = power.year and months.month = power.month
    and months.equipment = coalesce(equipment.equipment, '')
where months.is_aligned and power.hours > 0
