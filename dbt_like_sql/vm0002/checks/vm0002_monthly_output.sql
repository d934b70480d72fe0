-- title: Electricity and heat by month, to compare with the fuel
-- cite: Conservation of energy
-- grain: project_id, year, month, equipment
-- adds_to: fuel_outputs
-- output_gj: [GJ] Electricity and heat
-- highest_efficiency: [fraction] A plant that condenses its flue gas can reach the gross energy of the gas
select
    outputs.project_id, outputs.year, outputs.month, '' as equipment,
    sum(outputs.output_gj) as output_gj,
    max(outputs.hours) as hours,
    1.11 as highest_efficiency
from {{ ref('vm0002_outputs') }} as outputs
group by outputs.project_id, outputs.year, outputs.month
