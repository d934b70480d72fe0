-- title: Heat by month, to compare with the fuel
-- cite: Conservation of energy
-- grain: project_id, year, month, output
-- adds_to: vm0002_outputs
-- output_gj: [GJ] The least heat that the plant put into the supply
-- hours: [h] The longest interval
select
    months.project_id, months.year, months.month, 'heat' as output,
    sum(months.least_gj) as output_gj,
    max(months.longest_hours) as hours
from {{ ref('vm0002_supply_months') }} as months
group by months.project_id, months.year, months.month
